// Estimates with their confidence intervals.
import type { Interval } from "../../inference/iid/interval.js";
import type { LagFigures, LeadRecord } from "../../results/cross.js";
import type { Measure } from "../../statistics/measure.js";
import { percent, statisticName } from "../text.js";
import {
  BLUE,
  horizontalLine,
  INTERVAL_MARK,
  layer,
  quantity,
  titled,
  VERMILION,
  WIDTH,
  type Chart,
} from "./parts.js";

export function crossChart(
  { x: first, y: second, alpha }: LeadRecord,
  lags: readonly LagFigures[],
): Chart {
  const points = lags.map((figures) => ({
    ...figures,
    verdict: figures.reject ? "a lead" : "no lead",
  }));
  const reach = lags[lags.length - 1].lag + 0.5;
  const x = quantity("lag", `← ${second} first   |   lag   |   ${first} first →`, {
    scale: { domain: [-reach, reach], nice: false },
    axis: { tickMinStep: 1, format: "d", grid: false },
  });
  const y = (field: string): Chart => quantity(field, "correlation");
  const legend = (range: readonly string[]): Chart => ({
    field: "verdict",
    title: null,
    scale: { domain: ["a lead", "no lead"], range },
  });
  const color = legend([VERMILION, BLUE]);
  return {
    ...titled(
      `${first} against ${second}, by lag`,
      `The lines are ${percent(1 - alpha)} confidence intervals. A lead allows for each series' own past.`,
    ),
    width: WIDTH,
    height: 260,
    layer: [
      horizontalLine(0),
      layer(
        points.filter(({ ci_lower }) => ci_lower !== null),
        INTERVAL_MARK,
        { x, y: y("ci_lower"), y2: { field: "ci_upper" } },
      ),
      layer(
        points,
        { type: "point", filled: true, size: 70, opacity: 1 },
        { x, y: y("value"), color, shape: legend(["diamond", "circle"]) },
      ),
    ],
  };
}

export function hasInterval<T extends Partial<Interval>>(
  record: T,
): record is T & { ci_lower: number; ci_upper: number } {
  return typeof record.ci_lower === "number";
}

/** A few correlations, each on a row. Nothing, if none has an interval. */
export function intervalCharts(
  records: readonly (Partial<Interval> & Measure & { value: number; alpha: number })[],
): Chart[] {
  const points = records.filter(hasInterval).map((record) => ({
    name: statisticName(record),
    value: record.value,
    low: record.ci_lower,
    high: record.ci_upper,
  }));
  if (points.length === 0) return [];
  const y = { field: "name", type: "nominal", title: null, sort: null };
  const x = (field: string): Chart =>
    quantity(field, "correlation", { scale: { zero: true, padding: 12 } });
  return [
    {
      ...titled(
        "How strong is it?",
        `Each line is a ${percent(1 - records[0].alpha)} confidence interval for the true correlation.`,
      ),
      width: WIDTH,
      height: 30 * points.length + 10,
      layer: [
        layer([{ value: 0 }], { type: "rule", color: "#57606a" }, { x: x("value") }),
        layer(points, INTERVAL_MARK, { x: x("low"), x2: { field: "high" }, y }),
        layer(points, { type: "circle", color: BLUE, size: 70, opacity: 1 }, { x: x("value"), y }),
      ],
    },
  ];
}
