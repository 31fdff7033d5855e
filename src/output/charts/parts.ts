// What the charts share: colours, axes that outliers cannot stretch, and labels.
import { extent } from "../../arrays.js";
import type { Region } from "../../inference/nulls/verdict.js";
import { DAY, HOUR, type TimeScale } from "../../prepare/time.js";
import { orderStatistics } from "../../statistics/select.js";
import { contains, type Bounds } from "../../statistics/split.js";
import { counted } from "../../words.js";
import { escapeControls } from "../text.js";

/** A Vega-Lite view. */
export type Chart = Readonly<Record<string, unknown>>;

// Okabe and Ito's palette, which stays distinct under colour blindness.
export const BLUE = "#0072b2";
export const VERMILION = "#d55e00";
export const SKY = "#56b4e9";
export const GREY = "#8c959f";
const PALETTE = [BLUE, VERMILION, "#009e73", "#cc79a7", "#e69f00", SKY, "#000000", GREY];

export const WIDTH = 640;

export function titled(text: string, ...remarks: (string | undefined)[]): Chart {
  return {
    title: {
      text: escapeControls(text),
      subtitle: escapeControls(remarks.filter(Boolean).join(" ")),
    },
  };
}

export function quantity(field: string, title: string | null, more: Chart = {}): Chart {
  return { field, type: "quantitative", title: title && escapeControls(title), ...more };
}

export function layer(values: readonly object[], mark: Chart | string, encoding: Chart): Chart {
  return { data: { values }, mark, encoding };
}

export function horizontalLine(y: number, more: Chart = {}): Chart {
  return layer(
    [{}],
    { type: "rule", color: "#57606a", ...more },
    { y: { datum: y, type: "quantitative" } },
  );
}

const VERDICTS = ["significant", "not significant"];

/** Colour and shape both tell a rejection, from the field `verdict`. */
export const VERDICT_COLOUR: Chart = {
  field: "verdict",
  title: null,
  scale: { domain: VERDICTS, range: [VERMILION, BLUE] },
};
export const VERDICT_SHAPE: Chart = {
  ...VERDICT_COLOUR,
  scale: { domain: VERDICTS, range: ["diamond", "circle"] },
};

export const verdictOf = (reject: boolean): string => VERDICTS[reject ? 0 : 1];

/** In every chart, pale blue is where chance would put a value, and a thin dark line is a confidence interval. */
export const INTERVAL_MARK = { type: "rule", color: "#24292f", strokeWidth: 1.5 };

/** The range to draw: that of the values, without those far outside the central 96%. */
export function viewRange(values: Float64Array): Bounds {
  const tail = Math.min(Math.ceil(0.02 * values.length), (values.length - 1) >> 1);
  const [low, high] = orderStatistics(values, [tail, values.length - 1 - tail]);
  const reach = high > low ? 1.5 * (high - low) : Infinity;
  const [lower, upper] = extent(values.filter((v) => v >= low - reach && v <= high + reach));
  const margin = upper / 20 - lower / 20 || 1;
  return { lower: lower - margin, upper: upper + margin };
}

export function clamp(value: number, { lower, upper }: Bounds): number {
  return Math.max(lower, Math.min(upper, value));
}

export function axisOver({ lower, upper }: Bounds): Chart {
  const size = Math.max(-lower, upper);
  const axis = size > 1e7 || size < 1e-5 ? { format: "~g" } : {};
  return {
    scale: { domain: [lower, upper], nice: false, zero: false },
    axis: { tickCount: 7, ...axis },
  };
}

export function beyondNote(values: Float64Array, range: Bounds): string | undefined {
  const count = values.reduce((sum, value) => sum + Number(!contains(range, value)), 0);
  return count > 0 ? `Triangles mark ${counted(count, "value")} beyond the axis.` : undefined;
}

/** The shortest labels that tell apart the ticks of an axis that spans so long. */
function timeFormat(scale: TimeScale, span: number): string {
  if (span < 10_000) return "%M:%S.%L";
  if (scale === "clock" || span < DAY) return span < HOUR ? "%H:%M:%S" : "%H:%M";
  if (span < 7 * DAY) return "%d %b %H:%M";
  return span < 200 * DAY ? "%d %b %Y" : span < 5 * 365 * DAY ? "%b %Y" : "%Y";
}

/** The x axis for the field `time`. Times have no zone, so they are drawn as UTC. */
export function timeAxis(scale: TimeScale | undefined, span: number, title = "time"): Chart {
  if (scale === undefined || scale === "count") {
    return quantity("time", scale ? title : "observation", { scale: { zero: false, nice: false } });
  }
  const axis = { tickCount: 6, format: timeFormat(scale, Math.abs(span)) };
  return { field: "time", type: "temporal", title, scale: { type: "utc" }, axis };
}

/** The indices of the least and greatest value in each of `buckets` runs: all that a line can show. */
export function envelope(values: ArrayLike<number>, buckets: number): number[] {
  const size = Math.ceil(values.length / buckets);
  const kept: number[] = [];
  for (let start = 0; start < values.length; start += size) {
    let least = start;
    let most = start;
    for (let i = start; i < Math.min(values.length, start + size); i++) {
      if (values[i] < values[least]) least = i;
      if (values[i] > values[most]) most = i;
    }
    kept.push(...new Set([Math.min(least, most), Math.max(least, most)]));
  }
  return kept;
}

/** At most `most` indices, evenly spaced over 0 … length − 1. */
export function thinned(length: number, most: number): number[] {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, i) => Math.floor((i * length) / count));
}

const DASHES = [
  [1, 0],
  [6, 3],
  [2, 2],
  [8, 3, 2, 3],
];

/** Colour and dash both tell the curves of the field `name` apart. */
export function curveStyles(names: readonly string[]): Chart {
  const common = { field: "name", title: null, legend: { symbolType: "stroke", symbolSize: 500 } };
  return {
    color: { ...common, scale: { domain: names, range: PALETTE } },
    strokeDash: {
      ...common,
      scale: { domain: names, range: names.map((_, i) => DASHES[i % DASHES.length]) },
    },
  };
}

/** A one-sided band is drawn out to the farthest of the values and the other end. */
export function withClosedBands<T extends Region & { value: number }>(points: readonly T[]): T[] {
  const sizes = points.flatMap(({ value, lower, upper }) =>
    [value, lower, upper].filter(Number.isFinite).map(Math.abs),
  );
  const reach = extent(sizes)[1];
  return points.map((point) => ({
    ...point,
    lower: Math.max(-reach, point.lower),
    upper: Math.min(reach, point.upper),
  }));
}
