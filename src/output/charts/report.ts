// A report's charts: the series with its level, each cycle's shape, and a check of what is left.
import { range } from "../../arrays.js";
import { partsOf } from "../../inference/level/parts.js";
import { isFound } from "../../inference/level/structure.js";
import { normalCriticalValue } from "../../inference/nulls/normal.js";
import { withRows } from "../../prepare/series.js";
import type { Result } from "../../results/list.js";
import { levelFinding } from "../../results/words/level.js";
import { estimate } from "../../statistics/list.js";
import { atLags, unsplitMeasure } from "../../statistics/measure.js";
import { medianOf } from "../../statistics/robust-line.js";
import { quantilesOf } from "../../statistics/select.js";
import { shapeChart } from "./cycles.js";
import { pathChart } from "./data.js";
import {
  axisOver,
  BLUE,
  clamp,
  horizontalLine,
  layer,
  quantity,
  SKY,
  titled,
  VERMILION,
  viewRange,
  WIDTH,
  type Chart,
} from "./parts.js";

const MOST_LAGS = 36;

function restCorrelogram(
  rest: Float64Array,
  statistic: "rank" | "size",
  heading: string,
  unit: string,
): Chart {
  const lags = range(1, Math.min(MOST_LAGS, Math.floor(rest.length / 4)));
  const estimates = estimate(rest, atLags([unsplitMeasure(statistic)], lags));
  const reach = normalCriticalValue(0.05) / Math.sqrt(rest.length);
  const points = estimates.map(({ value }, i) => ({ lag: lags[i], value }));
  const ends = [0.5, lags.length + 0.5];
  const x = quantity("lag", `lag (${unit}s)`, {
    scale: { domain: ends, nice: false, zero: false },
    axis: { tickMinStep: 1, format: "d", grid: false },
  });
  const y = (field: string): Chart => quantity(field, "correlation", { axis: { tickCount: 5 } });
  return {
    ...titled(
      heading,
      "The band holds 95% of i.i.d. results at each lag, so about one lag in twenty leaves it by chance.",
    ),
    width: WIDTH,
    height: 110,
    layer: [
      layer(
        ends.map((lag) => ({ lag, lower: -reach, upper: reach })),
        { type: "area", color: SKY, opacity: 0.25 },
        { x, y: y("lower"), y2: { field: "upper" } },
      ),
      horizontalLine(0),
      layer(
        points,
        { type: "rule", color: BLUE, strokeWidth: 1.5 },
        { x, y: y("value"), y2: { datum: 0 } },
      ),
      layer(points, { type: "circle", color: BLUE, size: 30, opacity: 1 }, { x, y: y("value") }),
    ],
  };
}

function restHistogram(rest: Float64Array, heading: string): Chart {
  const view = viewRange(rest);
  const count = Math.min(60, Math.ceil(2 * Math.sqrt(rest.length)));
  const width = (view.upper - view.lower) / count;
  const counts = new Array<number>(count).fill(0);
  for (const value of rest)
    counts[Math.min(count - 1, Math.floor((clamp(value, view) - view.lower) / width))]++;
  const bars = counts.map((height, i) => ({
    from: view.lower + i * width,
    to: view.lower + (i + 1) * width,
    height,
  }));
  const [low, median, high] = quantilesOf(rest, [0.25, 0.5, 0.75]);
  const spread = (high - low) / 1.349;
  const curve = range(0, 200).map((i) => {
    const from = view.lower + (i * count * width) / 200;
    const density =
      Math.exp(-(((from - median) / spread) ** 2) / 2) / (spread * Math.sqrt(2 * Math.PI));
    return { from, height: rest.length * width * density };
  });
  const x = quantity("from", null, axisOver(view));
  const y = quantity("height", "values", { axis: { tickCount: 4 } });
  return {
    ...titled(
      heading,
      "The curve is the normal distribution with the same median and quartiles. The end bars hold any values beyond.",
    ),
    width: WIDTH,
    height: 110,
    layer: [
      layer(
        bars,
        { type: "rect", color: SKY, stroke: "white", strokeWidth: 0.5 },
        { x, x2: { field: "to" }, y, y2: { datum: 0 } },
      ),
      ...(spread > 0
        ? [layer(curve, { type: "line", color: VERMILION, strokeWidth: 1.8 }, { x, y })]
        : []),
    ],
  };
}

export function reportCharts({ series, answer, records }: Result<"report">): Chart[] {
  const { level, rest, calendar } = answer;
  const heading = `${series.name}: ${levelFinding(series, answer)}`;
  const flat = new Float64Array(series.values.length).fill(medianOf(series.values));
  const line =
    level.shape === "wanders"
      ? undefined
      : {
          path: level.path ?? flat,
          remark: level.path
            ? "The thick line is the level that was found."
            : "The thick line is the median.",
        };
  const shown = answer.cycles.filter(
    (cycle) => isFound(cycle) && records.some(({ statistic }) => statistic === cycle.statistic),
  );
  const found = [
    pathChart(heading, series.label, series, line),
    ...shown.map((cycle) => shapeChart(series, cycle, answer)),
  ];
  if (answer.isExact) return found;
  const isWhole = partsOf(answer).length === 0;
  const name = isWhole ? "the values" : "what is left";
  const left = withRows(series, (all) => all.subarray(-rest.length));
  const label = `${level.shape === "wanders" ? "change" : "residual"}${answer.isOfLogs ? " in logarithms" : ""}`;
  return [
    ...found,
    ...(isWhole
      ? []
      : [
          {
            ...pathChart(`What is left, without ${partsOf(answer).join(" and ")}`, label, {
              ...left,
              values: rest,
            }),
            height: 120,
          },
        ]),
    restCorrelogram(rest, "rank", `Direction: autocorrelation of ${name}, by rank`, calendar.unit),
    restCorrelogram(
      rest,
      "size",
      `${series.isReturns ? "Volatility" : "Spread"}: autocorrelation of the sizes of ${name}`,
      calendar.unit,
    ),
    restHistogram(rest, `Distribution of ${name}`),
  ];
}
