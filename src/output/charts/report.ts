// A report's charts: the series with its level, each cycle's shape, and a check of what is left.
import { range } from "../../arrays.js";
import { partsOf } from "../../inference/level/parts.js";
import { isFound } from "../../inference/level/structure.js";
import { withRows } from "../../prepare/series.js";
import type { RestLags } from "../../results/background.js";
import type { Shown } from "../../results/list.js";
import { levelFinding } from "../../results/words/level.js";
import { medianOf } from "../../statistics/robust-line.js";
import { quantilesOf } from "../../statistics/select.js";
import { histogram } from "../histogram.js";
import { correlogram } from "./correlogram.js";
import { shapeChart } from "./cycles.js";
import { pathChart } from "./data.js";
import {
  axisOver,
  layer,
  quantity,
  SKY,
  titled,
  VERMILION,
  viewRange,
  WIDTH,
  type Chart,
} from "./parts.js";

function restCorrelogram(lags: RestLags, heading: string, unit: string): Chart {
  return {
    ...titled(
      heading,
      "The band holds 95% of i.i.d. results at each lag, so about one lag in twenty leaves it by chance.",
    ),
    ...correlogram(lags, { unit }),
    height: 110,
  };
}

function restHistogram(rest: Float64Array, heading: string): Chart {
  const view = viewRange(rest);
  const count = Math.min(60, Math.ceil(2 * Math.sqrt(rest.length)));
  const width = (view.upper - view.lower) / count;
  const { counts, edge } = histogram(rest, view.lower, view.upper, count);
  const bars = counts.map((height, i) => ({ from: edge(i), to: edge(i + 1), height }));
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

export function reportCharts({ series, answer, records, background }: Shown<"report">): Chart[] {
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
  const { rank, size } = background();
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
    restCorrelogram(rank, `Direction: autocorrelation of ${name}, by rank`, calendar.unit),
    restCorrelogram(
      size,
      `${series.isReturns ? "Volatility" : "Spread"}: autocorrelation of the sizes of ${name}`,
      calendar.unit,
    ),
    restHistogram(rest, `Distribution of ${name}`),
  ];
}
