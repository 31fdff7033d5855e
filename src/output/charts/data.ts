// Charts of the data itself: a path, and a scatter with its split.
import { gather, identity, withoutHoles } from "../../arrays.js";
import { clockOf } from "../../prepare/calendar.js";
import type { Series } from "../../prepare/series.js";
import type { PairBounds, Pairs } from "../../statistics/qcc.js";
import { contains, type Bounds, type Split } from "../../statistics/split.js";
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

/** A line breaks at a gap of so many typical steps, if that is also this share of the axis. Irregular times have longer gaps by chance. */
const GAP = { regular: 1.5, irregular: 10, share: 1 / 300 };

/** For each row, the number of the unbroken stretch that it lies in. */
function stretchesIn({ values, times }: Pick<Series, "values" | "times">): Int32Array {
  const { positions } = clockOf(times, values.length);
  const steps = positions.every(Number.isInteger) ? GAP.regular : GAP.irregular;
  const least = Math.max(steps, GAP.share * positions[positions.length - 1]);
  const stretches = new Int32Array(values.length);
  for (let t = 1; t < values.length; t++)
    stretches[t] = stretches[t - 1] + Number(positions[t] - positions[t - 1] > least);
  return stretches;
}

/** A series on its axes, for layers to be drawn over. */
export class Plot {
  readonly range: Bounds;
  private readonly rows: readonly number[];
  private readonly stretches: Int32Array;

  constructor(private readonly series: Pick<Series, "values" | "times">) {
    const { values } = series;
    const places = identity(values.length).filter((t) => !Number.isNaN(values[t]));
    this.rows = envelope(withoutHoles(values), WIDTH).map((i) => places[i]);
    this.range = viewRange(gather(values, this.rows));
    this.stretches = stretchesIn(series);
  }

  timeAt(row: number): number {
    return this.series.times?.values[row] ?? row + 1;
  }

  /** The rows that are drawn as triangles at the edge. */
  get beyond(): number[] {
    return this.rows.filter((t) => !contains(this.range, this.series.values[t]));
  }

  axes(label: string | null, range = this.range): { x: Chart; y: Chart } {
    const span = this.timeAt(this.series.values.length - 1) - this.timeAt(0);
    return {
      x: timeAxis(this.series.times?.scale, span),
      y: quantity("value", label, axisOver(range)),
    };
  }

  private pointsOf(path: Float64Array, rows: readonly number[]): object[] {
    return rows.map((t) => ({
      time: this.timeAt(t),
      value: clamp(path[t], this.range),
      stretch: this.stretches[t],
    }));
  }

  /** The line of the values, or of another path over the same rows. */
  line(axes: Chart, mark: Chart, path?: Float64Array): Chart {
    const points = path
      ? this.pointsOf(path, envelope(path, WIDTH))
      : this.pointsOf(this.series.values, this.rows);
    return layer(
      points,
      { type: "line", strokeJoin: "round", strokeCap: "round", ...mark },
      { ...axes, detail: { field: "stretch" } },
    );
  }

  triangles(axes: Chart): Chart[] {
    const { beyond } = this;
    const rows = thinned(beyond.length, MOST_OUTLIERS).map((i) => beyond[i]);
    return rows.length > 0
      ? [layer(this.pointsOf(this.series.values, rows), OUTLIER_MARK, axes)]
      : [];
  }
}

export function pathChart(
  heading: string,
  label: string,
  series: Pick<Series, "values" | "times">,
): Chart {
  const plot = new Plot(series);
  const axes = plot.axes(label);
  return {
    ...titled(heading, beyondNote(withoutHoles(series.values), plot.range)),
    width: WIDTH,
    height: 200,
    layer: [plot.line(axes, { color: BLUE, strokeWidth: 0.8 }), ...plot.triangles(axes)],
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
