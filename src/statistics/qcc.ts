import { moments, type Moments } from "./moments.js";
import { boundsOfSplits, type Bounds, type Split } from "./split.js";

export interface Pairs {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The bounds of x and of y. A pair is inside when both of its values are. */
export interface PairBounds {
  readonly x: Bounds;
  readonly y: Bounds;
}

const ANY_NUMBER: Bounds = { lower: -Infinity, upper: Infinity };

/** Where a split per margin cuts these pairs. */
export function estimateBounds({ x, y }: Pairs, splitX: Split, splitY: Split): PairBounds {
  return { x: boundsOfSplits(x, [splitX])[0], y: boundsOfSplits(y, [splitY])[0] };
}

export function pairsInside({ x, y }: Pairs, bounds: PairBounds): Pairs {
  const { lower: x0, upper: x1 } = bounds.x;
  const { lower: y0, upper: y1 } = bounds.y;
  const keptX = new Float64Array(x.length);
  const keptY = new Float64Array(y.length);
  let count = 0;
  for (let i = 0; i < x.length; i++) {
    keptX[count] = x[i];
    keptY[count] = y[i];
    // No branch: whether a pair is inside cannot be predicted.
    count += +(x[i] >= x0) & +(x[i] <= x1) & +(y[i] >= y0) & +(y[i] <= y1);
  }
  return { x: keptX.subarray(0, count), y: keptY.subarray(0, count) };
}

/** Quantile conditional correlation (Pączek et al., arXiv:2406.14650): the moments inside. */
export function conditionalMoments(pairs: Pairs, bounds: PairBounds): Moments {
  const { x, y } = pairsInside(pairs, bounds);
  return moments(x, y);
}

/** The N − lag pairs (x[t], x[t + lag]), without those that have a hole, which is NaN. */
export function laggedPairs(series: Float64Array, lag: number): Pairs {
  const pairs = { x: series.subarray(0, series.length - lag), y: series.subarray(lag) };
  return series.includes(NaN) ? pairsInside(pairs, { x: ANY_NUMBER, y: ANY_NUMBER }) : pairs;
}
