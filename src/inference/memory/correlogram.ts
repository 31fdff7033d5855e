// The autocorrelations at lags that widen, and what can be read off them.

import { laggedDotsOf } from "../../statistics/vectors.js";

export interface Correlogram {
  readonly lags: readonly number[];
  readonly values: readonly number[];
  /** Of the series. */
  readonly length: number;
}

/** Every lag is taken up to 10, and then each is this much longer than the last. */
const WIDENING = 0.15;

/** Lags are taken up to at least `fewest`, and to `pastHalving` times that at which it halves; but never past `share` of the series. */
const REACH = { fewest: 24, pastHalving: 10, share: 0.5 };

/** `scores` are centred. `atLeast` is a lag that it should reach. */
export function correlogramOf(scores: Float64Array, atLeast = 0): Correlogram {
  const { length } = scores;
  const totalAt = laggedDotsOf(scores);
  const squares = totalAt(0);
  const lags: number[] = [];
  const values: number[] = [];
  let last = Infinity;
  for (let lag = 1; lag <= REACH.share * length; lag += Math.max(1, Math.round(WIDENING * lag))) {
    const value = totalAt(lag) / squares || 0;
    lags.push(lag);
    values.push(value);
    if (value <= Math.abs(values[0]) / 2)
      last = Math.min(last, Math.max(REACH.fewest, atLeast, REACH.pastHalving * lag));
    if (lag >= last) break;
  }
  return { lags, values, length };
}

/** By linear interpolation. It is 1 at lag 0, and 0 beyond the last lag. */
export function correlationAt({ lags, values }: Correlogram, lag: number): number {
  const next = lags.findIndex((each) => each >= lag);
  if (next < 0) return 0;
  const [from, before] = next > 0 ? [lags[next - 1], values[next - 1]] : [0, 1];
  return before + ((values[next] - before) * (lag - from)) / (lags[next] - from);
}

/** The steps after lag 1 in which the correlation first falls to a height. Infinity, if it never does. */
export function stepsUntil({ lags, values }: Correlogram, height: number): number {
  const at = values.findIndex((value) => value <= height);
  if (at <= 0) return at === 0 ? 0 : Infinity;
  const [before, after] = [values[at - 1], values[at]];
  // A fading correlation falls by factors, so the logarithms are interpolated where they exist.
  const share =
    after > 0
      ? Math.log(before / height) / Math.log(before / after)
      : (before - height) / (before - after);
  return lags[at - 1] - 1 + share * (lags[at] - lags[at - 1]);
}

/** Bartlett's (1946) standard error at a lag, if the correlations beyond `memory` are 0. */
export function bartlettError(correlogram: Correlogram, lag: number, memory: number): number {
  const at = (k: number): number =>
    Math.abs(k) > memory ? 0 : correlationAt(correlogram, Math.abs(k));
  const stride = Math.ceil((lag + memory) / 100);
  let total = 0;
  for (let k = (stride + 1) / 2; k <= lag + memory; k += stride)
    total += stride * (at(k + lag) + at(k - lag) - 2 * at(lag) * at(k)) ** 2;
  return Math.sqrt(total / correlogram.length);
}
