// Charts of rolling windows over time.
import { extent, groupBy } from "../../arrays.js";
import type { Region } from "../../inference/nulls/verdict.js";
import { readClock, readIsoDate } from "../../input/cells/dates.js";
import type { TimeScale } from "../../prepare/time.js";
import type { MemoryRecord } from "../../results/memory.js";
import { decisivePValue, type SeriesFields, type VerdictRecord } from "../../results/records.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { definitionOf } from "../../statistics/list.js";
import { grouped } from "../../words.js";
import { percent, statisticName } from "../text.js";
import { MOST_CHARTS, withRestNoted } from "./many.js";
import {
  BLUE,
  curveStyles,
  envelope,
  GREY,
  horizontalLine,
  layer,
  quantity,
  SKY,
  timeAxis,
  titled,
  VERMILION,
  WIDTH,
  withClosedBands,
  type Chart,
} from "./parts.js";

/** Reads back the `end` of a record: a date, a time of day or a number. */
function timeOf(end: SeriesFields["end"]): { time: number; scale: TimeScale } {
  if (typeof end !== "string") return { time: Number(end), scale: "count" };
  const date = readIsoDate(end);
  if (date) return { time: date.time, scale: "calendar" };
  return { time: readClock(end)?.time ?? NaN, scale: "clock" };
}

/** What a rolling chart draws of each record, and what it draws that against. */
interface Trace<Row> {
  nameOf(record: Row): string;
  pointOf(record: Row): { value: number; lower?: number; upper?: number };
  y(field: string): Chart;
  readonly remark: string;
  background(points: readonly object[], x: Chart): Chart[];
}

const REJECTION_MARK = {
  type: "point",
  shape: "diamond",
  color: VERMILION,
  filled: true,
  size: 45,
  opacity: 1,
};

const SHARE_STEPS = 150;

/** For each test, the share of all series' windows that are rejected, over time. */
function shareChart<Row extends VerdictRecord>(
  records: readonly Row[],
  trace: Trace<Row>,
  seriesCount: number,
): Chart {
  const windows = records.map((record) => ({
    name: trace.nameOf(record),
    reject: record.reject,
    ...timeOf(record.end),
  }));
  const [first, last] = extent(windows.map(({ time }) => time));
  const steps = groupBy(
    windows,
    ({ name, time }) =>
      `${name} ${Math.round((SHARE_STEPS * (time - first)) / (last - first || 1))}`,
  );
  // A few series with a calendar of their own would make spikes of 0% and 100%.
  const fullest = extent([...steps.values()].map(({ length }) => length))[1];
  const points = [...steps.values()]
    .filter(({ length }) => length >= fullest / 10)
    .map((own) => ({
      name: own[0].name,
      time: own[0].time,
      share: own.filter(({ reject }) => reject).length / own.length,
    }));
  const styles = curveStyles([...new Set(points.map(({ name }) => name))]);
  const axes = {
    x: timeAxis(windows[0].scale, last - first, "end of the window"),
    y: quantity("share", "share of series rejected", {
      scale: { domain: [0, 1] },
      axis: { format: "%" },
    }),
  };
  return {
    ...titled(
      `All ${grouped(seriesCount)} series, in windows of ${records[0].n}`,
      "The dotted line is what chance alone would give.",
    ),
    width: WIDTH,
    height: 200,
    layer: [
      horizontalLine(records[0].alpha, { strokeDash: [2, 3] }),
      layer(points, "line", { ...axes, ...styles }),
      ...(points.length < 60
        ? [layer(points, { type: "circle", opacity: 1 }, { ...axes, color: styles.color })]
        : []),
    ],
  };
}

function rollingCharts<Row extends VerdictRecord>(
  records: readonly Row[],
  trace: Trace<Row>,
): Chart[] {
  const all = [...groupBy(records, ({ file, series }) => `${file}\n${series}`).values()];
  const charts = all
    .slice(0, MOST_CHARTS)
    .flatMap((ofSeries) => [...groupBy(ofSeries, trace.nameOf).values()])
    .map((own) => traceChart(own, trace));
  return all.length > MOST_CHARTS
    ? [shareChart(records, trace, all.length), ...withRestNoted(charts, all.length)]
    : charts;
}

function traceChart<Row extends VerdictRecord>(own: readonly Row[], trace: Trace<Row>): Chart {
  const [first] = own;
  const all = own.map(trace.pointOf);
  const points = envelope(
    all.map(({ value }) => value),
    300,
  ).map((i) => ({
    ...all[i],
    time: timeOf(own[i].end).time,
    reject: own[i].reject,
  }));
  const axes = {
    x: timeAxis(
      timeOf(first.end).scale,
      points[points.length - 1].time - points[0].time,
      "end of the window",
    ),
    y: trace.y("value"),
  };
  const rejected = points.filter(({ reject }) => reject);
  return {
    ...titled(
      `${first.series}: ${trace.nameOf(first)} in windows of ${first.n}`,
      trace.remark,
      rejected.length > 0 ? "Diamonds mark rejections." : undefined,
    ),
    width: WIDTH,
    height: 170,
    layer: [
      ...trace.background(points, axes.x),
      layer(
        points,
        { type: "line", color: BLUE, strokeWidth: 1.3, point: points.length === 1 },
        axes,
      ),
      ...(rejected.length > 0 ? [layer(rejected, REJECTION_MARK, axes)] : []),
    ],
  };
}

function chanceBand(points: readonly object[], x: Chart): Chart {
  const encoding = { x, y: quantity("lower", "correlation"), y2: { field: "upper" } };
  return layer(points, { type: "area", color: SKY, opacity: 0.25 }, encoding);
}

/** Each statistic at its first lag, with its band. */
export function rollingValueCharts(records: readonly StatisticRecord[]): Chart[] {
  const [{ lag, alpha, block }] = records;
  const y = (field: string): Chart => quantity(field, "correlation");
  return rollingCharts(
    withClosedBands(
      records.filter((record) => record.lag === lag && !definitionOf(record).textbook),
    ),
    {
      nameOf: (record) => `${statisticName(record)} at lag ${lag}`,
      pointOf: ({ value, lower, upper, ci_lower, ci_upper }) => ({
        value,
        lower,
        upper,
        ci_lower,
        ci_upper,
      }),
      y,
      remark: `The band holds ${percent(1 - alpha)} of i.i.d. results.${block ? " Dashes bound the confidence interval." : ""}`,
      background: (points, x) => [
        chanceBand(points, x),
        horizontalLine(0),
        ...(block ? ["ci_lower", "ci_upper"] : []).map((end) =>
          layer(
            points,
            { type: "line", color: BLUE, strokeWidth: 0.8, strokeDash: [3, 2] },
            { x, y: y(end) },
          ),
        ),
      ],
    },
  );
}

/** For a test that has no one statistic. */
export function rollingPValueCharts<Row extends VerdictRecord>(
  records: readonly Row[],
  nameOf: (record: Row) => string,
): Chart[] {
  return rollingCharts(records, {
    nameOf,
    pointOf: (record) => ({ value: decisivePValue(record) }),
    y: (field) => quantity(field, "p-value", { scale: { type: "log" } }),
    remark: "The line is the significance level.",
    background: () => [horizontalLine(records[0].alpha)],
  });
}

/** Each question's correlation with its sign, so that a turn from momentum to reversal shows. */
export function rollingSignedCharts<
  Row extends VerdictRecord & Region & { statistic: string; value: number },
>(records: readonly Row[]): Chart[] {
  const y = (field: string): Chart => quantity(field, "correlation");
  return rollingCharts(records, {
    nameOf: ({ statistic }) => statistic,
    pointOf: ({ value, lower, upper }) => ({ value, lower, upper }),
    y,
    remark:
      "The line is each window's strongest correlation, and the band is where chance would put it.",
    background: (points, x) => [chanceBand(points, x), horizontalLine(0)],
  });
}

export function rollingMeanCharts(records: readonly MemoryRecord[]): Chart[] {
  const y = (field: string): Chart => quantity(field, "mean", { scale: { zero: false } });
  const trace: Trace<MemoryRecord> = {
    nameOf: () => "the mean",
    pointOf: ({ mean, mean_lower, mean_upper }) => ({
      value: mean,
      lower: mean_lower,
      upper: mean_upper,
    }),
    y,
    remark: "The band is its interval, which allows for memory.",
    background: (points, x) => [
      layer(
        points,
        { type: "area", color: GREY, opacity: 0.25 },
        { x, y: y("lower"), y2: { field: "upper" } },
      ),
    ],
  };
  const all = [...groupBy(records, ({ file, series }) => `${file}\n${series}`).values()];
  const charts = all.slice(0, MOST_CHARTS).map((ofSeries) => traceChart(ofSeries, trace));
  return withRestNoted(charts, all.length);
}
