// Charts over many series, windows or settings.
import { groupBy } from "../../arrays.js";
import type { PowerRecord, Study } from "../../batch/power-study.js";
import { decisivePValue, testOf, type TestRecord } from "../../batch/records.js";
import type { SummaryRecord } from "../../batch/summary.js";
import { fixed, inert, percent, statisticName } from "../text.js";
import { studyName } from "../views/power.js";
import {
  BLUE,
  envelope,
  horizontalLine,
  layer,
  PALETTE,
  quantity,
  SKY,
  thinned,
  timeAxis,
} from "./parts.js";
import { titled, VERMILION, WIDTH, type Panel } from "./parts.js";

const MOST_PANELS = 8;
const DASHES = [
  [1, 0],
  [6, 3],
  [2, 2],
  [8, 3, 2, 3],
];

/** Colour and dash both tell the curves of the field `name` apart. */
function curveStyles(names: readonly string[]): Panel {
  const common = { field: "name", title: null, legend: { symbolType: "stroke", symbolSize: 500 } };
  return {
    color: { ...common, scale: { domain: names, range: PALETTE } },
    strokeDash: {
      ...common,
      scale: { domain: names, range: names.map((_, i) => DASHES[i % DASHES.length]) },
    },
  };
}

const testName = (record: TestRecord): string => statisticName(testOf(record));

/** For each statistic, the share of p-values at or below each level. */
export function pValuePanel(records: readonly TestRecord[]): Panel {
  const [first] = records;
  const curves = [...groupBy(records, testName)].slice(0, MOST_PANELS);
  const points = curves.flatMap(([name, own]) => {
    const sorted = own
      .map((record) => Math.max(1e-6, decisivePValue(record)))
      .sort((a, b) => b - a);
    const steps = thinned(sorted.length, 400).map((i) => ({
      name,
      p: sorted[i],
      share: 1 - i / sorted.length,
    }));
    return [{ name, p: 1, share: 1 }, ...steps].reverse();
  });
  const least = points.reduce((smallest, { p }) => Math.min(smallest, p), first.alpha / 5);
  const uniform = Array.from({ length: 41 }, (_, i) => least ** (i / 40)).map((p) => ({
    p,
    share: p,
  }));
  const isAdjusted = first.p_adjusted !== undefined;
  const x = quantity("p", isAdjusted ? "adjusted p-value" : "p-value", {
    scale: { type: "log", domain: [least, 1], nice: false },
    axis: {
      format: "~g",
      values: [1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, first.alpha].filter((p) => p >= least),
    },
  });
  const y = quantity("share", "share of tests at or below it", { axis: { format: "%" } });
  return {
    ...titled(
      "The batch's p-values",
      `Left of the vertical line, i.i.d. is rejected at ${percent(first.alpha)}.`,
      isAdjusted ? undefined : "The grey area is what i.i.d. series would give.",
    ),
    width: WIDTH,
    height: 320,
    layer: [
      ...(isAdjusted
        ? []
        : [layer(uniform, { type: "area", color: "#d0d7de", opacity: 0.7 }, { x, y })]),
      layer([{ p: first.alpha }], "rule", { x }),
      layer(
        points,
        { type: "line", interpolate: "step-after" },
        { x, y, order: { field: "share" }, ...curveStyles(curves.map(([name]) => name)) },
      ),
    ],
  };
}

/** Reads back the `end` of a record: a date, a time of day or a number. */
function timeOf(end: TestRecord["end"]): { time: number; scale: "calendar" | "clock" | "count" } {
  if (typeof end !== "string") return { time: Number(end), scale: "count" };
  if (end[2] === ":") return { time: Date.parse(`1970-01-01T${end}Z`), scale: "clock" };
  return { time: Date.parse(end.includes("T") ? `${end}Z` : end), scale: "calendar" };
}

/** Each statistic and its band over the windows. A scan has no one statistic: it shows its p-value. */
export function rollingPanels(records: readonly TestRecord[]): Panel[] {
  const lag = records[0].lag;
  const isScan = records[0].finding !== undefined;
  const shown = records.filter((record) => isScan || record.lag === lag);
  const groups = groupBy(
    shown,
    (record) => `${record.file}\n${record.series}\n${testName(record)}`,
  );
  return [...groups.values()].slice(0, MOST_PANELS).map((own) => {
    const [first] = own;
    const heights = own.map((record) => (isScan ? decisivePValue(record) : record.value));
    const points = envelope(heights, 300).map((i) => {
      const { end, lower, upper, reject } = own[i];
      return {
        time: timeOf(end).time,
        value: heights[i],
        lower,
        upper,
        reject,
      };
    });
    const x = timeAxis(timeOf(first.end).scale, "end of the window");
    const y = (field: string): Panel =>
      isScan
        ? quantity(field, "p-value", { scale: { type: "log" } })
        : quantity(field, "correlation");
    const band = layer(
      points,
      { type: "area", color: SKY, opacity: 0.25 },
      { x, y: y("lower"), y2: { field: "upper" } },
    );
    const rejected = points.filter(({ reject }) => reject);
    return {
      ...titled(
        `${first.series}: ${testName(first)}${isScan ? "" : ` at lag ${lag}`} in windows of ${first.n}`,
        isScan
          ? "The line is the significance level."
          : `The band holds ${percent(1 - first.alpha)} of i.i.d. results.`,
        "Diamonds mark rejections.",
        groups.size > MOST_PANELS
          ? `The first ${MOST_PANELS} of ${groups.size} charts are drawn.`
          : undefined,
      ),
      width: WIDTH,
      height: 170,
      layer: [
        ...(isScan ? [horizontalLine(first.alpha)] : [band, horizontalLine(0)]),
        layer(
          points,
          { type: "line", color: BLUE, strokeWidth: 1.3, point: points.length === 1 },
          { x, y: y("value") },
        ),
        ...(rejected.length > 0
          ? [
              layer(
                rejected,
                {
                  type: "point",
                  shape: "diamond",
                  color: VERMILION,
                  filled: true,
                  size: 45,
                  opacity: 1,
                },
                { x, y: y("value") },
              ),
            ]
          : []),
      ],
    };
  });
}

const SHARE_SCALE = { scale: { domain: [0, 1] } };

function barPanel(
  heading: Panel,
  label: string,
  bars: readonly { name: string; share: number }[],
): Panel {
  const axes = {
    x: quantity("share", label, SHARE_SCALE),
    y: {
      field: "name",
      type: "nominal",
      title: "statistic",
      sort: null,
      axis: { labelLimit: 260 },
    },
  };
  const labelled = bars.map((bar) => ({ ...bar, text: fixed(bar.share) }));
  return {
    ...heading,
    width: 520,
    layer: [
      layer(labelled, { type: "bar", color: BLUE }, axes),
      layer(labelled, { type: "text", align: "left", dx: 4 }, { ...axes, text: { field: "text" } }),
    ],
  };
}

export function summaryPanel(records: readonly SummaryRecord[]): Panel {
  const hasLevels = records.some(({ alpha }) => alpha !== records[0].alpha);
  const bars = records.map((record) => ({
    name:
      inert(statisticName(record)) +
      (record.lag ? `, lag ${record.lag}` : "") +
      (hasLevels ? `, level ${record.alpha}` : ""),
    share: record.rejects,
  }));
  return barPanel(titled("How often i.i.d. is rejected"), "share of series", bars);
}

/** Bars for one setting, curves for one varied parameter, a heat map per statistic for two. */
export function powerPanels(study: Study, records: readonly PowerRecord[]): Panel[] {
  const [across, down, ...averaged] = Object.keys(study.settings[0].varied);
  const heading = titled(
    `Power against ${studyName(study)}`,
    averaged.length > 0 ? `Averaged over ${averaged.join(" and ")}.` : undefined,
  );
  const points = records.map((record) => ({
    name: statisticName(record),
    share: record.power,
    across: record[across],
    down: record[down],
  }));
  const names = [...new Set(points.map(({ name }) => name))];
  if (across === undefined) return [barPanel(heading, "power", points)];
  if (down === undefined) {
    const axes = {
      x: quantity("across", across, { scale: { zero: false } }),
      y: quantity("share", "power", SHARE_SCALE),
    };
    const styles = curveStyles(names);
    const layers = [
      horizontalLine(study.alpha, { strokeDash: [2, 3] }),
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
