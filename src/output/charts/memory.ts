// The charts of `memory`: the correlogram with its fitted fading, and the running mean with its interval.

import { extent } from "../../arrays.js";
import type { Duration } from "../../inference/memory/duration.js";
import { independentReach } from "../../inference/memory/mean.js";
import type { MemoryAnswer } from "../../inference/memory/memory.js";
import { geometricGrid } from "../../inference/memory/whittle.js";
import { normalCriticalValue } from "../../inference/nulls/normal.js";
import type { Calendar } from "../../prepare/calendar.js";
import type { Series } from "../../prepare/series.js";
import { correlationClause } from "../../results/words/duration.js";
import { lagUnit } from "../../results/words/periods.js";
import { percent } from "../text.js";
import {
  axisOver,
  BLUE,
  clamp,
  GREY,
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

/** The fitted autocorrelation at a lag. Nothing, for a shape that no one curve follows. */
function curveOf(duration: Duration): ((lag: number) => number) | undefined {
  if (duration.kind === "long") {
    const power = (lag: number): number => lag ** (2 * duration.hurst);
    return (lag) => (power(lag + 1) + power(lag - 1)) / 2 - power(lag);
  }
  if (!("start" in duration)) return undefined;
  return (lag) => duration.start * 0.5 ** ((lag - 1) / duration.halfLife.value);
}

export function fadingChart(subject: string, duration: Duration, calendar: Calendar): Chart {
  const { lags, values, length } = duration.correlogram;
  const last = lags[lags.length - 1];
  const x = quantity("lag", `lag (${lagUnit(calendar)}s), on a log scale`, {
    scale: { type: "log", domain: [1, last], nice: false },
  });
  const y = quantity("value", "correlation");
  const chance = normalCriticalValue(0.05) / Math.sqrt(length);
  const band = [1, last].map((lag) => ({ lag, value: -chance, upper: chance }));
  const curve = curveOf(duration);
  const fitted = geometricGrid(1, last, 80).map((lag) => ({ lag, value: curve?.(lag) }));
  const halving = "halfLife" in duration ? 1 + duration.halfLife.value : Infinity;
  return {
    ...titled(
      `${subject}: ${correlationClause(duration, calendar)}`,
      "Dots are correlations of normal scores, and pale blue is where chance would put them.",
      curve && "The orange line is the fitted fading.",
      halving <= last ? "The dashed line marks the half-life." : undefined,
    ),
    width: WIDTH,
    height: 190,
    layer: [
      layer(band, { type: "area", color: SKY, opacity: 0.3 }, { x, y, y2: { field: "upper" } }),
      horizontalLine(0),
      ...(halving <= last
        ? [layer([{ lag: halving }], { type: "rule", color: GREY, strokeDash: [5, 4] }, { x })]
        : []),
      ...(curve
        ? [layer(fitted, { type: "line", color: VERMILION, strokeWidth: 2 }, { x, y })]
        : []),
      layer(
        lags.map((lag, i) => ({ lag, value: values[i] })),
        { type: "circle", color: BLUE, size: 28, opacity: 1 },
        { x, y },
      ),
    ],
  };
}

/** The running mean is drawn at so many points. Its first tenth may rest on the picture's edge. */
const RUNNING = { points: 400, settledFrom: 0.1 };

/** The mean of t values has the final error × (n / t)^(1 − H), where H is ½ unless the memory is long. */
export function runningMeanChart(
  { values, times }: Pick<Series, "values" | "times">,
  { mean, ofValues, warmup }: MemoryAnswer,
  alpha: number,
): Chart {
  const { length } = values;
  const power = 1 - (ofValues.kind === "long" ? ofValues.hurst : 0.5);
  const textbook = independentReach(mean, length, alpha);
  const timeAt = (row: number): number => times?.values[row] ?? row + 1;
  let total = 0;
  const means = values.map((value, t) => (total += value - mean.value) / (t + 1) + mean.value);
  const all = [...thinned(length, RUNNING.points), length - 1].map((row) => {
    const ratio = length / (row + 1);
    const [reach, plain] = [
      (mean.upper - mean.value) * ratio ** power,
      textbook * Math.sqrt(ratio),
    ];
    return { row, heights: [0, -reach, reach, -plain, plain].map((shift) => means[row] + shift) };
  });
  const settled = all.filter(({ row }) => row >= RUNNING.settledFrom * length);
  const [lower, upper] = extent(settled.flatMap(({ heights }) => heights));
  const points = all.map(({ row, heights }) => {
    const [value, low, high, least, most] = heights.map((height) =>
      clamp(height, { lower, upper }),
    );
    return { time: timeAt(row), value, low, high, least, most };
  });
  const x = timeAxis(times?.scale, timeAt(length - 1) - timeAt(0));
  const y = (field: string): Chart => quantity(field, "mean so far", axisOver({ lower, upper }));
  const dashed = { type: "line", color: GREY, strokeDash: [3, 3], strokeWidth: 1 };
  return {
    ...titled(
      "The running mean",
      `The band is its ${percent(1 - alpha)} interval, and the dashed lines are what independence would claim.`,
      warmup > 0 ? "The orange line ends the warm-up." : undefined,
    ),
    width: WIDTH,
    height: 190,
    layer: [
      layer(
        points,
        { type: "area", color: GREY, opacity: 0.25 },
        { x, y: y("low"), y2: { field: "high" } },
      ),
      ...["least", "most"].map((field) => layer(points, dashed, { x, y: y(field) })),
      layer(points, { type: "line", color: BLUE, strokeWidth: 1.6 }, { x, y: y("value") }),
      ...(warmup > 0
        ? [layer([{ time: timeAt(warmup) }], { type: "rule", color: VERMILION }, { x })]
        : []),
    ],
  };
}
