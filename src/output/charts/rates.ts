// Charts of rejection rates: a summary's, and a power study's.
import type { Study } from "../../inference/power/power.js";
import type { PowerRecord } from "../../results/power.js";
import type { SummaryRecord } from "../../results/summary.js";
import { fixed } from "../../words.js";
import { distinctions, studyName } from "../run-names.js";
import { escapeControls, statisticName } from "../text.js";
import {
  curveStyles,
  horizontalLine,
  layer,
  quantity,
  SKY,
  titled,
  WIDTH,
  type Chart,
} from "./parts.js";

const SHARE_SCALE = { scale: { domain: [0, 1] } };

function barChart(
  heading: Chart,
  label: string,
  bars: readonly { name: string; share: number; low?: number; high?: number }[],
): Chart {
  const axes = {
    x: quantity("share", label, SHARE_SCALE),
    y: {
      field: "name",
      type: "nominal",
      title: null,
      scale: { domain: bars.map(({ name }) => name) },
    },
  };
  const labelled = bars.map((bar) => ({
    ...bar,
    end: bar.high ?? bar.share,
    text: fixed(bar.share),
  }));
  return {
    ...heading,
    width: 520,
    layer: [
      layer(labelled, { type: "bar", color: SKY }, axes),
      ...(bars[0].low === undefined
        ? []
        : [
            layer(
              labelled,
              { type: "rule", strokeWidth: 1.5 },
              { ...axes, x: quantity("low", label), x2: { field: "high" } },
            ),
          ]),
      layer(
        labelled,
        { type: "text", align: "left", dx: 4 },
        { ...axes, x: quantity("end", label), text: { field: "text" } },
      ),
    ],
  };
}

export function summaryChart(records: readonly SummaryRecord[]): Chart {
  const runs = distinctions(records);
  const hasLevels = records.some(({ alpha }) => alpha !== records[0].alpha);
  const bars = records.map((record, i) => ({
    name:
      escapeControls(statisticName(record) + (runs[i] && `, ${runs[i]}`)) +
      (record.lag ? `, lag ${record.lag}` : "") +
      (hasLevels ? `, level ${record.alpha}` : ""),
    share: record.rejects,
  }));
  return barChart(titled("How often each test rejects"), "share of series", bars);
}

/** Bars for one setting, curves for one varied parameter, a heat map per statistic for two. */
export function powerCharts(study: Study, records: readonly PowerRecord[]): Chart[] {
  const [across, down, ...averaged] = Object.keys(study.settings[0].varied);
  const heading = titled(
    `Power against ${studyName(study)}`,
    "Power is the share of simulated paths on which a test rejects.",
    down === undefined
      ? "Whiskers reach two standard errors."
      : `Standard errors are at most ${fixed(Math.max(...new Set(records.map(({ std_error }) => std_error))))}.`,
    across !== undefined && down === undefined ? "The dotted line is the level." : undefined,
    averaged.length > 0 ? `Averaged over ${averaged.join(" and ")}.` : undefined,
  );
  const points = records.map((record) => ({
    name: statisticName(record),
    share: record.power,
    low: Math.max(0, record.power - 2 * record.std_error),
    high: Math.min(1, record.power + 2 * record.std_error),
    across: record[across],
    down: record[down],
  }));
  const names = [...new Set(points.map(({ name }) => name))];
  if (across === undefined) return [barChart(heading, "power", points)];
  if (down === undefined) {
    const axes = {
      x: quantity("across", across, { scale: { zero: false } }),
      y: quantity("share", "power", SHARE_SCALE),
    };
    const styles = curveStyles(names);
    const layers = [
      horizontalLine(study.alpha, { strokeDash: [2, 3] }),
      layer(points, "rule", {
        x: axes.x,
        y: quantity("low", "power"),
        y2: { field: "high" },
        color: styles.color,
      }),
      layer(points, "line", { ...axes, ...styles }),
      layer(points, { type: "circle", opacity: 1 }, { ...axes, color: styles.color }),
    ];
    return [{ ...heading, width: WIDTH, height: 320, layer: layers }];
  }
  const encoding = {
    x: {
      field: "across",
      type: "ordinal",
      title: across,
      axis: { labelAngle: 0, labelOverlap: true },
    },
    y: {
      field: "down",
      type: "ordinal",
      title: down,
      sort: "descending",
      axis: { labelOverlap: true },
    },
    color: quantity("share", "power", {
      aggregate: "mean",
      scale: { domain: [0, 1], scheme: "viridis" },
    }),
  };
  const facet = { field: "name", title: null, sort: names };
  return [
    {
      ...heading,
      data: { values: points },
      facet,
      columns: 3,
      spec: { width: 200, height: 170, mark: "rect", encoding },
      resolve: { axis: { x: "independent", y: "independent" } },
    },
  ];
}
