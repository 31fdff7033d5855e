// A direction that changed: its correlation in each stretch, and on each side of the date.
import type { DirectionChange } from "../../inference/diagnose/change.js";
import type { Series } from "../../prepare/series.js";
import { turningDate } from "../../results/words/turning.js";
import {
  BLUE,
  horizontalLine,
  INTERVAL_MARK,
  layer,
  quantity,
  timeAxis,
  titled,
  VERMILION,
  WIDTH,
  type Chart,
} from "./parts.js";

export function turningChart(
  series: Pick<Series, "times" | "values">,
  change: DirectionChange,
  width: number,
): Chart {
  const { row, before, after, stretches } = change;
  const last = series.values.length - 1;
  const timeAt = (t: number): number => series.times?.values[t] ?? t + 1;
  const points = stretches.map(({ row: t, value, error }) => ({
    time: timeAt(t),
    value,
    low: value - 2 * error,
    high: value + 2 * error,
  }));
  const sides = [
    [0, before],
    [row, before],
    [row, after],
    [last, after],
  ] as const;
  const axis = timeAxis(series.times?.scale, timeAt(last) - timeAt(0));
  const isSmall = width !== WIDTH;
  const x = isSmall
    ? { ...axis, title: null, axis: { ...(axis.axis as Chart), tickCount: 3 } }
    : axis;
  const y = (field: string): Chart => quantity(field, "correlation", { axis: { tickCount: 5 } });
  return {
    ...titled(
      isSmall ? "The direction over time" : `The direction changed ${turningDate(series, change)}`,
      isSmall
        ? undefined
        : "Dots are its correlation in each stretch, with two standard errors. The line is that on each side of the change.",
    ),
    width,
    height: 150,
    layer: [
      horizontalLine(0),
      layer(
        points,
        { ...INTERVAL_MARK, strokeWidth: 0.6 },
        { x, y: y("low"), y2: { field: "high" } },
      ),
      layer(points, { type: "circle", color: BLUE, size: 24, opacity: 1 }, { x, y: y("value") }),
      layer(
        sides.map(([t, { value }], order) => ({ time: timeAt(t), value, order })),
        { type: "line", color: VERMILION, strokeWidth: 2 },
        { x, y: y("value"), order: { field: "order" } },
      ),
    ],
  };
}
