// A report's first panel, which tells the story alone: the series, its level, and what happened when.
import { extent, range } from "../../arrays.js";
import type { Result } from "../../results/list.js";
import { courseOf } from "../../results/words/course.js";
import { MOST_UNUSUAL, toldSpreads, unusualValues } from "../../results/words/events.js";
import { toldExtremes, toldMove } from "../../results/words/landmarks.js";
import { priceTurns } from "../../results/words/price.js";
import { Timing } from "../../results/words/times.js";
import { isWorthShowing } from "../../results/words/turning.js";
import { contains } from "../../statistics/split.js";
import { dataValue } from "../../words.js";
import { Plot } from "./data.js";
import { BLUE, clamp, layer, titled, VERMILION, type Chart } from "./parts.js";

/** A dated label above the series, with a thin line down to the `height` that it speaks of. */
interface Mark {
  readonly row: number;
  readonly text: string;
  readonly height: number;
  readonly colour: string;
}

const DARK = "#24292f";
const MUTED = "#57606a";

/** In pixels: the width of a letter, and the height of a lane of labels and of the series. */
const SIZE = { letter: 6.1, lane: 14, series: 210 };
const MOST_LANES = 4;

/** Each label takes the lowest lane in which it meets no other. One that finds none is left out. */
function inLanes(
  marks: readonly Mark[],
  placeOf: (row: number) => number,
  width: number,
): (Mark & { lane: number; shift: number })[] {
  const taken: { lane: number; left: number; right: number }[] = [];
  return marks.flatMap((mark) => {
    const half = (SIZE.letter * mark.text.length) / 2;
    const middle = clamp(placeOf(mark.row), { lower: half + 2, upper: width - half - 2 });
    const [left, right] = [middle - half - 3, middle + half + 3];
    const lane = range(0, MOST_LANES - 1).find((own) =>
      taken.every((other) => other.lane !== own || other.right < left || right < other.left),
    );
    if (lane === undefined) return [];
    taken.push({ lane, left, right });
    return [{ ...mark, lane, shift: middle - placeOf(mark.row) }];
  });
}

function marksOf({ series, answer }: Result<"report">, values: Float64Array, plot: Plot): Mark[] {
  const timing = new Timing(series, answer.calendar);
  const ofValue = (row: number): Mark => ({
    row,
    text: `${dataValue(values[row])}, ${timing.label(row)}`,
    height: values[row],
    colour: DARK,
  });
  const turnings = answer.events
    .filter((found) => found.event === "direction" && isWorthShowing(found))
    .map(({ row }) => ({
      row,
      text: `direction, about ${timing.label(row, true)}`,
      height: -Infinity,
      colour: MUTED,
    }));
  if (series.prices) return [...priceTurns(series.prices).map(ofValue), ...turnings];
  const { changes, episodes } = courseOf(answer);
  const move = answer.isSure ? undefined : toldMove(answer);
  const landmarks = [...toldExtremes(answer), ...(move ? [move.to] : [])];
  const unusual = unusualValues(values, answer)
    .slice(0, MOST_UNUSUAL)
    .map(({ row }) => row);
  const furthest = extent(values)
    .map((value) => values.indexOf(value))
    .filter((row) => !contains(plot.range, values[row]));
  return [
    ...[...changes, ...episodes].map(({ event, row }) => ({
      row,
      text: timing.label(row, event === "bend"),
      height: answer.level[row],
      colour: VERMILION,
    })),
    ...landmarks.map(({ row, height }) => ({
      row,
      text: timing.label(row, true),
      height,
      colour: VERMILION,
    })),
    ...[...new Set([...furthest, ...unusual])].map(ofValue),
    ...turnings,
    ...toldSpreads(answer).map(({ row }) => ({
      row,
      text: `spread, ${timing.label(row)}`,
      height: -Infinity,
      colour: MUTED,
    })),
  ];
}

function legendOf({ series, answer }: Result<"report">): string | undefined {
  if (series.prices) return undefined;
  if (answer.shape === "flat") return "The orange line is the level.";
  return answer.isSure
    ? "The orange line is the level that a test found."
    : "The dashed line outlines a level that wanders. No test stands behind its turns.";
}

export function storyChart(result: Result<"report">, heading: string, width: number): Chart {
  const { series, answer } = result;
  const values = series.prices?.after ?? series.values;
  const plot = new Plot({ values, times: series.times });
  const [start, end] = [0, values.length - 1].map((row) => plot.timeAt(row));
  const marks = inLanes(
    marksOf(result, values, plot),
    (row) => (width * (plot.timeAt(row) - start)) / (end - start),
    width,
  );
  const lanes = Math.max(0, ...marks.map(({ lane }) => lane + 1));
  const { lower, upper } = plot.range;
  const laneAt = (lane: number): number =>
    upper + (lane * SIZE.lane * (upper - lower)) / SIZE.series;
  const { x, y } = plot.axes(series.prices ? "price" : (series.subject ?? series.label), {
    lower,
    upper: laneAt(lanes + 0.2),
  });
  const axes = { x: { ...x, ...(x.type === "temporal" && { title: null }) }, y };
  const points = marks.map(({ row, height, lane }) => ({
    time: plot.timeAt(row),
    value: clamp(height, plot.range),
    top: laneAt(lane),
  }));
  const level = {
    color: VERMILION,
    strokeWidth: 2.2,
    ...(!answer.isSure && { strokeDash: [7, 5] }),
  };
  return {
    ...titled(
      heading,
      legendOf(result),
      plot.beyond.length > 0 ? "Triangles mark values beyond the axis." : undefined,
    ),
    width,
    height: SIZE.series + SIZE.lane * lanes,
    layer: [
      ...marks.map(({ colour }, i) =>
        layer(
          [points[i]],
          { type: "rule", color: colour, opacity: 0.4 },
          { ...axes, y2: { field: "top" } },
        ),
      ),
      plot.line(axes, {
        color: BLUE,
        strokeWidth: values.length > width ? 0.7 : 1.2,
        opacity: series.prices ? 1 : 0.75,
      }),
      ...(series.prices ? [] : [plot.line(axes, level, answer.level)]),
      ...plot.triangles(axes),
      ...marks.flatMap(({ colour, text, shift }, i) => [
        ...(colour === DARK
          ? [
              layer(
                [points[i]],
                { type: "point", color: DARK, size: 36, strokeWidth: 1.2, opacity: 1 },
                axes,
              ),
            ]
          : []),
        layer(
          [{ ...points[i], value: points[i].top, text }],
          { type: "text", color: colour, baseline: "bottom", dx: shift, dy: -1, fontSize: 11 },
          { ...axes, text: { field: "text" } },
        ),
      ]),
    ],
  };
}
