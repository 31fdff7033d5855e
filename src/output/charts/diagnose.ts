// The charts of a diagnosis: what follows each decile of the past, or when the events came.
import { gather, groupBy, sum } from "../../arrays.js";
import type { Series } from "../../prepare/series.js";
import type { DiagnosisRecord } from "../../results/diagnose.js";
import { binaryOf, type Binary } from "../../statistics/binary.js";
import { locationOf } from "../../statistics/moments.js";
import { centredRanks } from "../../statistics/scores.js";
import { capitalised, counted } from "../../words.js";
import { Plot } from "./data.js";
import {
  BLUE,
  GREY,
  horizontalLine,
  INTERVAL_MARK,
  layer,
  quantity,
  titled,
  VERMILION,
  WIDTH,
  type Chart,
} from "./parts.js";

const BINS = 10;

/** The mean of `later` in each tenth of `earlier`, with two standard errors on each side. */
function binned(earlier: Float64Array, later: Float64Array): object[] {
  const places = centredRanks(earlier);
  const bins = groupBy(places.keys(), (t) =>
    Math.min(BINS - 1, Math.floor(((places[t] + 1) * BINS) / 2)),
  );
  const points = [...bins.values()].map((times) => {
    const { mean, deviation } = locationOf(gather(later, times));
    const reach = (2 * deviation) / Math.sqrt(times.length);
    const place = (sum(gather(places, times)) / times.length + 1) / 2;
    return { place, mean, low: mean - reach, high: mean + reach };
  });
  return points.sort((a, b) => a.place - b.place);
}

/** For each t from `lag` on, the mean of the last `lag` scores. */
function recentMeans(scores: Float64Array, lag: number): Float64Array {
  return scores.subarray(lag).map((_, t) => sum(scores.subarray(t, t + lag)) / lag);
}

export function diagnosisCharts(series: Series, records: readonly DiagnosisRecord[]): Chart[] {
  const rank = centredRanks(series.values);
  const level = rank.map((s) => (s + 1) / 2);
  const size = rank.map(Math.abs);
  return records.map(({ statistic, lag, code, finding, reject }) => {
    const isDirection = statistic === "direction";
    const usesSize =
      statistic === "volatility" || code === "size-then-rise" || code === "size-then-fall";
    const [scores, noun] = usesSize ? [size, "size of the move"] : [level, "value"];
    const earlier = isDirection ? scores.subarray(0, -lag) : recentMeans(scores, lag);
    const points = binned(earlier, (isDirection ? level : size).subarray(lag));
    const past =
      isDirection || lag === 1
        ? `${noun} ${counted(lag, "step")} earlier`
        : `${noun}, over the last ${lag} steps`;
    const x = quantity("place", `${past} (percentile)`, {
      scale: { domain: [0, 1] },
      axis: { format: "%" },
    });
    const y = (field: string): Chart =>
      quantity(field, `next ${isDirection ? "value" : "size"} (percentile)`, {
        scale: { zero: false },
        axis: { format: ".0%", tickCount: 5, titlePadding: 10 },
      });
    const color = reject ? VERMILION : BLUE;
    return {
      ...titled(
        `${isDirection ? `${series.name}. ` : ""}${capitalised(statistic)}: ${finding}`,
        "The earlier values are sorted into deciles, and each point is the mean of what came next. With no dependence, the points stay near 50%. The lines reach two standard errors.",
      ),
      width: WIDTH,
      height: 190,
      layer: [
        horizontalLine(0.5, { strokeDash: [4, 3] }),
        layer(points, INTERVAL_MARK, { x, y: y("low"), y2: { field: "high" } }),
        layer(points, { type: "line", color, point: { color, size: 45 } }, { x, y: y("mean") }),
      ],
    };
  });
}

/** For a binary series: the count of its events so far. Clusters are steep stretches. */
export function eventCountChart(series: Series, finding: string): Chart {
  const { event, rows } = binaryOf(series.values) as Binary;
  let count = 0;
  const counts = series.values.map((value) => (count += Number(value === event)));
  const even = counts.map((_, t) => (rows.length * (t + 1)) / counts.length);
  const plot = new Plot({ ...series, values: counts });
  const axes = plot.axes("events so far");
  return {
    ...titled(
      `${series.name}: ${finding}`,
      "The line climbs steeply where events cluster. The dashed one has the same number at an even rate.",
    ),
    width: WIDTH,
    height: 220,
    layer: [
      plot.line(axes, { color: GREY, strokeDash: [4, 3] }, even),
      plot.line(axes, { color: BLUE, strokeWidth: 1.6 }),
    ],
  };
}
