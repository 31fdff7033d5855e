// A series' level: its terms, dated exactly, and its path.
import { leastBy, stretchesOf, sum } from "../../../arrays.js";
import {
  centred,
  changesOf,
  difference,
  dot,
  meanSquare,
  product,
} from "../../../statistics/least-squares.js";
import { bounded, medianOf, untiedShare } from "../../../statistics/robust-line.js";
import { ChangepointSelection, type Selection } from "./selection.js";
import { exponentialAverage } from "../noise/autoregression.js";
import { PiecewiseLinear } from "./piecewise-linear.js";
import { CLIPPED_LIGHTLY, type Winsorized } from "../noise/winsorize.js";

export interface Trend extends Selection {
  readonly path: Float64Array;
  /** The part of the path that the sure terms make. */
  readonly surePath: Float64Array;
  /** For a wander under noise, the decay of the average that predicts it best. Else 0. */
  readonly decay: number;
}

/** The noise of a longer series is fitted to the means of so many blocks. */
const MOST_BLOCKS = 1600;

/** Changes with a lag-1 correlation below this are mostly noise: a walk has 0, and noise alone −0.5. */
const NOISY = -0.25;

/** Averages over about 1.5 to 25 values are tried, on at most so many values. */
const DECAYS = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.87, 0.92, 0.96];
const MOST_PREDICTED = 50_000;

/** A walk under noise is best predicted by a slow average (Muth, 1960). */
function decayOf(values: Float64Array): number {
  const changes = bounded(centred(changesOf(values)), 1, CLIPPED_LIGHTLY);
  if (!(dot(changes.subarray(1), changes) < NOISY * dot(changes, changes))) return 0;
  const sample = stretchesOf(values, MOST_PREDICTED);
  const errorOf = (decay: number): number => {
    const errors = difference(sample, exponentialAverage(sample, decay));
    return sum(centred(errors, medianOf(errors)).map(Math.abs));
  };
  return leastBy(DECAYS, errorOf);
}

/** A step is sure beside a wander if it is this many times the root mean square of all that the sketch leaves. */
const TOWERING = 6;

/** A walk's own large step is a heavy tail. But where the values are mostly noise, a lasting jump is no part of that noise. */
function wanderOf(
  values: Float64Array,
  pieces: PiecewiseLinear,
  sketch: Selection & Pick<Trend, "path">,
): Trend {
  const { terms, path } = sketch;
  const decay = decayOf(pieces.values);
  const sizes = pieces.sizesOf(terms);
  const left = Math.sqrt(meanSquare(bounded(difference(values, path), 1, CLIPPED_AT_LAST)));
  const sure = terms.filter(
    ({ kind }, i) => decay > 0 && kind === "step" && Math.abs(sizes[i]) > TOWERING * left,
  );
  const surePath = new Float64Array(path.length);
  for (const term of sure)
    for (let t = term.row; t < path.length; t++) surePath[t] += sizes[terms.indexOf(term)];
  return {
    ...sketch,
    sure,
    surePath,
    decay: sure.length > 0 ? decayOf(difference(pieces.values, surePath)) : decay,
  };
}

/** The final fit clips this share of the distances from the path, and not from a running median, which follows noise. */
const CLIPPED_AT_LAST = 0.05;

/** The values are in units near 1. */
export function fitTrend(series: Winsorized, positions: Float64Array, alpha: number): Trend {
  const values = series.raw;
  const pieces = new PiecewiseLinear(positions, series.values, series.weights);
  const found = new ChangepointSelection(pieces, series.fullness, MOST_BLOCKS).select(
    ["step", "bend"],
    alpha,
  );
  const { terms, settles } = found;
  const path = pieces.pathOf(terms);
  if (terms.length === 0) return { ...found, path, surePath: path, decay: 0 };
  if (!settles) return wanderOf(values, pieces, { ...found, path });
  const scales = series.weights.map(Math.sqrt);
  const kept = bounded(
    product(difference(values, path), scales),
    untiedShare(values),
    CLIPPED_AT_LAST,
  );
  const refitted = new PiecewiseLinear(
    positions,
    kept.map((distance, t) => path[t] + distance / scales[t]),
    series.weights,
  ).pathOf(terms);
  return { ...found, path: refitted, surePath: refitted, decay: 0 };
}
