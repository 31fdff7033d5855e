// Charts of the data itself: a path, and a scatter with its split.
import { gather, identity, withoutHoles } from "../../arrays.js";
import type { Series } from "../../prepare/series.js";
import type { PairBounds, Pairs } from "../../statistics/qcc.js";
import { contains, type Split } from "../../statistics/split.js";
import { grouped } from "../../words.js";
import { percent } from "../text.js";
import {
  axisOver,
  beyondNote,
  BLUE,
  clamp,
  envelope,
  GREY,
  layer,
  quantity,
  thinned,
  timeAxis,
  titled,
  VERMILION,
  viewRange,
  WIDTH,
  type Chart,
} from "./parts.js";

const MOST_POINTS = 1500;
const MOST_OUTLIERS = 200;
const OUTLIER_MARK = {
  type: "point",
  shape: "triangle",
  filled: true,
  color: VERMILION,
  size: 60,
  opacity: 1,
};

export function pathChart(
  heading: string,
  label: string,
  { values: all, times }: Pick<Series, "values" | "times">,
  level?: { readonly path: Float64Array; readonly remark: string },
): Chart {
  const places = identity(all.length).filter((t) => !Number.isNaN(all[t]));
  const values = withoutHoles(all);
  const drawn = envelope(values, WIDTH);
  const range = viewRange(gather(values, drawn));
  const points = drawn.map((i) => ({
    time: times ? times.values[places[i]] : places[i] + 1,
    value: clamp(values[i], range),
    isBeyond: !contains(range, values[i]),
  }));
  const levelPoints = (path: Float64Array): object[] =>
    envelope(path, WIDTH).map((t) => ({
      time: times ? times.values[t] : t + 1,
      value: clamp(path[t], range),
    }));
  const beyond = points.filter(({ isBeyond }) => isBeyond);
  const encoding = {
    x: timeAxis(times?.scale, points[points.length - 1].time - points[0].time),
    y: quantity("value", label, axisOver(range)),
  };
  return {
    ...titled(heading, level?.remark, beyondNote(values, range)),
    width: WIDTH,
    height: 200,
    layer: [
      layer(points, { type: "line", color: BLUE, strokeWidth: 0.8, strokeJoin: "round" }, encoding),
      ...(level
        ? [
            layer(
              levelPoints(level.path),
              { type: "line", color: VERMILION, strokeWidth: 2.2 },
              encoding,
            ),
          ]
        : []),
      ...(beyond.length > 0
        ? [
            layer(
              thinned(beyond.length, MOST_OUTLIERS).map((i) => beyond[i]),
              OUTLIER_MARK,
              encoding,
            ),
          ]
        : []),
    ],
  };
}

function boxNote(splits: readonly Split[] | undefined): string {
  const levels = [...new Set(splits?.map(({ p, q }) => `${percent(p)} and ${percent(q)}`))];
  const where = splits
    ? `between their ${levels.join(", and ")} quantiles`
    : "inside the given bounds";
  return `Each dot is a pair of values. The correlation is of those in the box, where both lie ${where}.`;
}

export function scatterChart(
  heading: string,
  labels: readonly [string, string],
  { x, y }: Pairs,
  bounds: PairBounds,
  splits?: readonly Split[],
): Chart {
  const rangeX = viewRange(x);
  const rangeY = viewRange(y);
  const pointAt = (i: number): object => ({
    x: clamp(x[i], rangeX),
    y: clamp(y[i], rangeY),
    place: contains(bounds.x, x[i]) && contains(bounds.y, y[i]) ? "counted" : "left out",
  });
  const isShown = (i: number): boolean => contains(rangeX, x[i]) && contains(rangeY, y[i]);
  const beyond: number[] = [];
  for (let i = 0; i < x.length; i++) if (!isShown(i)) beyond.push(i);
  const axes = {
    x: quantity("x", labels[0], axisOver(rangeX)),
    y: quantity("y", labels[1], axisOver(rangeY)),
  };
  const color = {
    field: "place",
    title: null,
    scale: { domain: ["counted", "left out"], range: [BLUE, GREY] },
  };
  const box = {
    x: clamp(bounds.x.lower, rangeX),
    x2: clamp(bounds.x.upper, rangeX),
    y: clamp(bounds.y.lower, rangeY),
    y2: clamp(bounds.y.upper, rangeY),
  };
  const hasBox = bounds.x.lower <= bounds.x.upper && bounds.y.lower <= bounds.y.upper;
  const boxMark = {
    type: "rect",
    fill: BLUE,
    fillOpacity: 0.07,
    stroke: "#000000",
    strokeWidth: 1.2,
  };
  return {
    ...titled(
      heading,
      boxNote(splits),
      x.length > MOST_POINTS
        ? `${grouped(MOST_POINTS)} of ${grouped(x.length)} pairs are drawn.`
        : undefined,
      beyond.length > 0 ? "Triangles mark pairs beyond the axes." : undefined,
    ),
    width: 420,
    height: 420,
    layer: [
      layer(
        thinned(x.length, MOST_POINTS).filter(isShown).map(pointAt),
        { type: "circle", size: 16, opacity: 0.65 },
        { ...axes, color },
      ),
      ...(beyond.length > 0
        ? [
            layer(
              thinned(beyond.length, MOST_OUTLIERS).map((i) => pointAt(beyond[i])),
              OUTLIER_MARK,
              axes,
            ),
          ]
        : []),
      ...(hasBox
        ? [layer([box], boxMark, { ...axes, x2: { field: "x2" }, y2: { field: "y2" } })]
        : []),
    ],
  };
}
