// A report's charts: the series with its level, each cycle's shape, and a check of what is left.
import { chunks, evenSize, range } from "../../arrays.js";
import { isFound } from "../../inference/decomposition/periodic/cycle.js";
import { withRows } from "../../prepare/series.js";
import { restTails, tailedOf, type RestLags } from "../../results/background.js";
import { restText } from "../../results/fit.js";
import type { Shown } from "../../results/list.js";
import { lagUnit } from "../../results/words/periods.js";
import { storyOf } from "../../results/words/report.js";
import { clearTurning } from "../../results/words/turning.js";
import { quantilesOf } from "../../statistics/select.js";
import { areNormal } from "../../statistics/tails.js";
import { capitalised } from "../../words.js";
import { histogram } from "../histogram.js";
import { correlogram } from "./correlogram.js";
import { shapeChart } from "./cycles.js";
import { Plot } from "./data.js";
import {
  axisOver,
  BLUE,
  layer,
  quantity,
  SKY,
  titled,
  VERMILION,
  viewRange,
  type Chart,
} from "./parts.js";
import { storyChart } from "./story.js";
import { turningChart } from "./turning.js";

/** The picture's width, and what each panel of a row needs for its axis. */
const FULL_WIDTH = 790;
const AXIS_ROOM = 80;
const PANEL_HEIGHT = 115;
const MOST_PANELS = 6;

type Panel = (width: number) => Chart;

function restHistogram(rest: Float64Array, heading: string, width: number): Chart {
  const view = viewRange(rest);
  const count = Math.min(60, Math.ceil(2 * Math.sqrt(rest.length)));
  const bin = (view.upper - view.lower) / count;
  const { counts, edge } = histogram(rest, view.lower, view.upper, count);
  const bars = counts.map((height, i) => ({ from: edge(i), to: edge(i + 1), height }));
  const [low, median, high] = quantilesOf(rest, [0.25, 0.5, 0.75]);
  const spread = (high - low) / 1.349;
  const curve = range(0, 200).map((i) => {
    const from = view.lower + (i * count * bin) / 200;
    const density =
      Math.exp(-(((from - median) / spread) ** 2) / 2) / (spread * Math.sqrt(2 * Math.PI));
    return { from, height: rest.length * bin * density };
  });
  const x = quantity("from", null, { ...axisOver(view), axis: { tickCount: 4 } });
  const y = quantity("height", "values", { axis: { tickCount: 4 } });
  return {
    ...titled(heading),
    width,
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

/** The memory of what is left, and its distribution. A panel that would show nothing is left out, but for the direction's. */
function restPanels({ series, settings, answer, background }: Shown<"report">): Panel[] {
  if (answer.rest.isExact) return [];
  const { rank, size } = background.restLags();
  const ofLags =
    (lags: RestLags, heading: string): Panel =>
    (width) => ({
      ...titled(heading),
      ...correlogram(lags, { unit: lagUnit(answer.calendar), isSmall: true }),
      width,
    });
  const { memory, other } = answer;
  const isOfSizes = memory.volatility.reject || (other?.reject && other.akinTo === "volatility");
  const turning = clearTurning(memory.direction, settings.alpha);
  const tails = restTails(answer);
  return [
    ...(turning ? [(width: number) => turningChart(series, turning, width)] : []),
    ofLags(rank, "Memory in direction"),
    ...(isOfSizes ? [ofLags(size, "Memory in size")] : []),
    ...(tails && !areNormal(tails)
      ? [(width: number) => restHistogram(tailedOf(answer), "Tails, against a normal curve", width)]
      : []),
  ];
}

/** What is tested for memory, unless the first panel has shown just that. */
function restChart({ series, answer }: Shown<"report">): Chart[] {
  const { rest } = answer;
  if (rest.isExact || (rest.of === "values" && !series.prices)) return [];
  const shown =
    rest.of === "values"
      ? series
      : { ...withRows(series, (all) => all.subarray(-rest.values.length)), values: rest.values };
  const plot = new Plot(shown);
  const { x, y } = plot.axes(null);
  const axes = {
    x: { ...x, title: null },
    y: { ...y, axis: { ...(y.axis as Chart), tickCount: 3 } },
  };
  return [
    {
      ...titled(
        rest.of === "values" ? capitalised(series.label) : `What is left: ${restText(rest)}`,
      ),
      isMinor: true,
      width: FULL_WIDTH,
      height: 70,
      layer: [plot.line(axes, { color: BLUE, strokeWidth: 0.7 }), ...plot.triangles(axes)],
    },
  ];
}

export function reportCharts(result: Shown<"report">): Chart[] {
  const { series, answer, settings, records } = result;
  const heading = `${series.name}: ${storyOf(series, answer, settings, records[0].finding).title}`;
  const shapes = answer.cycles
    .filter(
      (cycle) => isFound(cycle) && records.some(({ statistic }) => statistic === cycle.statistic),
    )
    .map(
      (cycle): Panel =>
        (width) =>
          shapeChart(cycle, answer.calendar, width),
    );
  const whole = { ...result, answer: result.background.described() };
  const ofRest = restPanels(result);
  const panels = [...shapes.slice(0, MOST_PANELS - Math.min(2, ofRest.length)), ...ofRest].slice(
    0,
    MOST_PANELS,
  );
  const across = panels.length > 0 ? evenSize(panels.length, 3) : 1;
  const width = (FULL_WIDTH + AXIS_ROOM) / across - AXIS_ROOM;
  return [
    {
      ...storyChart(whole, heading, FULL_WIDTH),
      forWidth: (own: number) => storyChart(whole, heading, own),
    },
    ...restChart(result),
    ...chunks(panels, across).map((row) => ({
      hconcat: row.map((panel) => ({ ...panel(width), height: PANEL_HEIGHT, isMinor: true })),
    })),
  ];
}
