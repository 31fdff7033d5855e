// The rule for p-values and rejection regions. Every test in qcc goes through it.
import { usageError } from "../errors.js";
import { orderStatistics } from "../estimators/select.js";
import { grouped } from "../words.js";
import { normalCriticalValue, normalTwoTail } from "./normal.js";

/** Values this close are tied: they differ only by the order in which sums were rounded. */
export const TIE = 1e-9;

/** A value is rejected exactly when it lies outside [lower, upper]. */
export interface Region {
  readonly lower: number;
  readonly upper: number;
}

export interface Verdict extends Region {
  readonly p_value: number;
  readonly reject: boolean;
}

/** The two-sided p-value, when `asExtreme` of the replicates lie as far out on the nearer side. */
export function twoSidedPValue(asExtreme: number, resamples: number): number {
  return Math.min(1, (2 * (1 + asExtreme)) / (resamples + 1));
}

/** k = ⌊alpha (B + 1) / 2⌋, found from the p-value so that rounding cannot set the two apart. */
function tailSize(resamples: number, alpha: number): number {
  const k = Math.round((alpha * (resamples + 1)) / 2);
  return k > 0 && twoSidedPValue(k - 1, resamples) > alpha ? k - 1 : k;
}

export function checkCanReject(resamples: number, alpha: number): void {
  if (tailSize(resamples, alpha) > 0) return;
  throw usageError(
    `${grouped(resamples)} resamples are too few to reject anything at alpha ${alpha}; ` +
      `raise --resamples to at least ${grouped(Math.ceil(2 / alpha - 1))}`,
  );
}

/** The k-th smallest and the k-th largest replicate. */
export function regionOf(replicates: Float64Array, alpha: number): Region {
  const k = tailSize(replicates.length, alpha);
  const [lower, upper] = orderStatistics(replicates, [k - 1, replicates.length - k]);
  return { lower, upper };
}

export function liesOutside({ lower, upper }: Region, value: number): boolean {
  return lower > value + TIE || upper < value - TIE;
}

export function judge(value: number, replicates: Float64Array, alpha: number): Verdict {
  let [atMost, atLeast] = [0, 0];
  for (let i = 0; i < replicates.length; i++) {
    atMost += +(replicates[i] <= value + TIE);
    atLeast += +(replicates[i] >= value - TIE);
  }
  const p_value = twoSidedPValue(Math.min(atMost, atLeast), replicates.length);
  return { ...regionOf(replicates, alpha), p_value, reject: p_value <= alpha };
}

/** Takes value × √pairs to be standard normal. */
export function judgeAsymptotically(value: number, pairs: number, alpha: number): Verdict {
  const upper = Math.min(1, normalCriticalValue(alpha) / Math.sqrt(pairs));
  const p_value = Math.max(Number.MIN_VALUE, normalTwoTail(value * Math.sqrt(pairs)));
  return { lower: -upper, upper, p_value, reject: p_value <= alpha };
}
