import { moments, type Moments } from "./moments.js";
import { quantileWindows, type Split, type Window } from "./split.js";

export interface Pairs {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The product of two windows. */
export interface PairSet {
  readonly x: Window;
  readonly y: Window;
}

/** The set that a split per margin selects from these pairs. */
export function estimateSet({ x, y }: Pairs, splitX: Split, splitY: Split): PairSet {
  return { x: quantileWindows(x, [splitX])[0], y: quantileWindows(y, [splitY])[0] };
}

export function pairsInside({ x, y }: Pairs, set: PairSet): Pairs {
  const { lower: x0, upper: x1 } = set.x;
  const { lower: y0, upper: y1 } = set.y;
  const [keptX, keptY] = [new Float64Array(x.length), new Float64Array(y.length)];
  let count = 0;
  for (let i = 0; i < x.length; i++) {
    keptX[count] = x[i];
    keptY[count] = y[i];
    // No branch: whether a pair is inside cannot be predicted.
    count += +(x[i] >= x0) & +(x[i] <= x1) & +(y[i] >= y0) & +(y[i] <= y1);
  }
  return { x: keptX.subarray(0, count), y: keptY.subarray(0, count) };
}

/** Quantile conditional correlation: the moments of the pairs in the set. */
export function conditionalMoments(pairs: Pairs, set: PairSet): Moments {
  const { x, y } = pairsInside(pairs, set);
  return moments(x, y);
}

/** The N − lag pairs (x[t], x[t + lag]). */
export function laggedPairs(series: Float64Array, lag: number): Pairs {
  return { x: series.subarray(0, series.length - lag), y: series.subarray(lag) };
}
