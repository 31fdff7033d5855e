// Charts of the results for one series.
import type { MemberVerdict } from "../../inference/nulls/joint.js";
import type { Sampling } from "../../inference/nulls/settings.js";
import type { Series } from "../../prepare/series.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { estimateBounds, laggedPairs } from "../../statistics/qcc.js";
import { counted, fixed, pValueText } from "../../words.js";
import { nullHistogram } from "../histogram.js";
import { nullName } from "../run-names.js";
import { percent, statisticName } from "../text.js";
import { pathChart, scatterChart } from "./data.js";
import {
  GREY,
  layer,
  quantity,
  titled,
  VERDICT_COLOUR,
  VERDICT_SHAPE,
  verdictOf,
  WIDTH,
  type Chart,
} from "./parts.js";

export function seriesChart(series: Series): Chart {
  return pathChart(series.name, series.label, series);
}

/** The series, and its lag plot with the first split. */
export function testCharts(series: Series, [record]: readonly StatisticRecord[]): Chart[] {
  const { lag, value, p_value } = record;
  const split = { p: record.p ?? 0, q: record.q ?? 1 };
  const pairs = laggedPairs(series.values, lag);
  const heading = `${statisticName(record)} = ${fixed(value)} at lag ${lag}, p-value ${pValueText(p_value)}`;
  const labels = ["value", `value ${counted(lag, "step")} later`] as const;
  return [
    seriesChart(series),
    scatterChart(heading, labels, pairs, estimateBounds(pairs, split, split), [split]),
  ];
}

export function nullChart(
  series: Series,
  record: StatisticRecord,
  replicates: Float64Array,
): Chart {
  const { counts, edge } = nullHistogram(replicates, record, 60);
  const { lower, upper, value, lag } = record;
  // A bar that a bound runs through is cut there, so that the colours show the region exactly.
  const bars = counts.flatMap((count, bin) => {
    const edges = [
      edge(bin),
      ...[lower, upper].filter((b) => b > edge(bin) && b < edge(bin + 1)),
      edge(bin + 1),
    ];
    return edges.slice(1).map((to, i) => ({
      x: edges[i],
      to,
      count,
      verdict: verdictOf(to <= lower || edges[i] >= upper),
    }));
  });
  const x = quantity("x", `${statisticName(record)} at lag ${lag}`, {
    scale: { zero: false, padding: 12 },
  });
  const observed = [{ x: value, label: `observed ${fixed(value)}` }];
  const side = value > edge(30) ? { align: "right", dx: -5 } : { align: "left", dx: 5 };
  return {
    ...titled(
      `${series.name}: the statistic if the values were i.i.d.`,
      `From ${nullName(record)}. Outside the dashed lines, i.i.d. is rejected.`,
    ),
    width: WIDTH,
    height: 240,
    layer: [
      layer(bars, "rect", {
        x,
        x2: { field: "to" },
        // The room above the bars is for the label.
        y: quantity("count", "replicates", { scale: { domainMax: 1.12 * Math.max(...counts) } }),
        y2: { datum: 0 },
        color: VERDICT_COLOUR,
      }),
      layer(
        [{ x: lower }, { x: upper }],
        { type: "rule", strokeDash: [4, 3], color: "#57606a" },
        { x },
      ),
      layer(observed, { type: "rule", strokeWidth: 2 }, { x }),
      layer(
        observed,
        { type: "text", y: 12, fontWeight: "bold", fontSize: 12, ...side },
        { x, text: { field: "label" } },
      ),
    ],
  };
}

const MOST_LABELLED_LEVELS = 14;

/** From −1 to 1. Narrow splits have wild values, so it follows the p-value, and only a rejection gets past half. */
function shadeOf({ value, p_value, reject }: StatisticRecord): number {
  return Math.sign(value) * (reject ? 1 : Math.min(0.5, -Math.log10(p_value) / 6));
}

export function mapChart(series: Series, records: readonly StatisticRecord[]): Chart {
  const [{ lag, alpha }] = records;
  const levels = new Set(records.map(({ p }) => p)).size;
  const cells = records.map((record) => {
    const { p, q, value, reject } = record;
    const label = (levels <= MOST_LABELLED_LEVELS ? fixed(value, 2) : "") + (reject ? "*" : "");
    return { p, q, reject, label, shade: shadeOf(record) };
  });

  const axes = {
    x: {
      field: "q",
      type: "ordinal",
      title: "upper quantile q",
      axis: { labelAngle: 0, labelOverlap: true },
    },
    y: { field: "p", type: "ordinal", title: "lower quantile p" },
  };
  const color = quantity("shade", null, {
    scale: { scheme: "blueorange", domain: [-1.2, 1.2] },
    legend: null,
  });
  const textColour = {
    condition: { test: "datum.reject", value: "white" },
    value: "black",
  };
  return {
    ...titled(
      `${series.name}: cacf at lag ${lag}, by split`,
      "Each figure is the correlation of the values between quantiles p and q. Orange is positive and blue negative, and a smaller p-value is darker.",
      `A frame and a star mark one that rejects i.i.d. at ${percent(alpha)}, allowing for the whole grid.`,
    ),
    width: 520,
    height: 420,
    layer: [
      layer(cells, "rect", { ...axes, color }),
      layer(
        cells.filter(({ reject }) => reject),
        { type: "rect", filled: false, stroke: "black" },
        axes,
      ),
      layer(
        cells,
        { type: "text", fontSize: 12 },
        { ...axes, text: { field: "label" }, color: textColour },
      ),
    ],
  };
}

const PATTERNS_DRAWN = 10;

/** The patterns that a scan looked for, each with a bar that grows with its evidence. */
export function scanChart(
  patterns: readonly (MemberVerdict & { readonly pattern: string })[],
  { alpha, resamples }: Sampling,
): Chart {
  const bars = patterns.slice(0, PATTERNS_DRAWN).map(({ pattern, p_adjusted, reject }) => ({
    pattern,
    p: p_adjusted,
    none: 1,
    verdict: verdictOf(reject),
  }));
  const least = Math.min(alpha / 2, 2 / (resamples + 1));
  const x = quantity("p", "adjusted p-value (stronger to the right)", {
    scale: { type: "log", domain: [1, least], nice: false },
    axis: {
      format: "~g",
      values: [1, 0.1, alpha, 0.01, 1e-3, 1e-4, 1e-5].filter((p) => p >= least),
    },
  });
  const y = { field: "pattern", type: "nominal", sort: null, axis: null };
  return {
    ...titled(
      "What the scan looked for",
      `Past the dashed line, a pattern is significant at ${percent(alpha)}.`,
    ),
    width: WIDTH,
    height: 32 * bars.length,
    layer: [
      layer(
        bars,
        { type: "rule", strokeWidth: 3 },
        { x, x2: { field: "none" }, y, color: VERDICT_COLOUR },
      ),
      layer(
        bars,
        { type: "point", filled: true, size: 70, opacity: 1 },
        { x, y, color: VERDICT_COLOUR, shape: VERDICT_SHAPE },
      ),
      layer([{ p: alpha }], { type: "rule", strokeDash: [4, 3], color: GREY }, { x }),
      layer(
        bars,
        { type: "text", align: "left", x: 8, dy: -9, fontSize: 11 },
        { y, text: { field: "pattern" } },
      ),
    ],
  };
}
