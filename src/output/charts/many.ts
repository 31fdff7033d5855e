// Charts over many series or windows.
import { groupBy } from "../../arrays.js";
import { decisivePValue, testOf, type TestRecord } from "../../results/records.js";
import { percent, statisticName } from "../text.js";
import {
  BLUE,
  curveStyles,
  envelope,
  horizontalLine,
  layer,
  quantity,
  SKY,
  thinned,
  timeAxis,
  titled,
  VERMILION,
  WIDTH,
  type Chart,
} from "./parts.js";

const MOST_CHARTS = 8;

const testName = (record: TestRecord): string => statisticName(testOf(record));

/** For each statistic, the share of p-values at or below each level. */
export function pValueChart(records: readonly TestRecord[]): Chart {
  const [first] = records;
  const curves = [...groupBy(records, testName)].slice(0, MOST_CHARTS);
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
export function rollingCharts(records: readonly TestRecord[]): Chart[] {
  const lag = records[0].lag;
  const isScan = records[0].finding !== undefined;
  const shown = records.filter((record) => isScan || record.lag === lag);
  const groups = groupBy(
    shown,
    (record) => `${record.file}\n${record.series}\n${testName(record)}`,
  );
  return [...groups.values()].slice(0, MOST_CHARTS).map((own) => {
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
    const y = (field: string): Chart =>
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
        groups.size > MOST_CHARTS
          ? `The first ${MOST_CHARTS} of ${groups.size} charts are drawn.`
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
