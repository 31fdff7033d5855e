import { usageError } from "../errors.js";
import { percentHint } from "../words.js";
import { orderStatistics } from "./select.js";

/** Two quantile levels, 0 ≤ p < q ≤ 1. */
export interface Split {
  readonly p: number;
  readonly q: number;
}

/** An interval of values with both ends included. It is empty when lower > upper. */
export interface Bounds {
  readonly lower: number;
  readonly upper: number;
}

export const DEFAULT_SPLIT: Split = { p: 0.01, q: 0.65 };

export const NOTHING: Bounds = { lower: Infinity, upper: -Infinity };

export function checkSplit({ p, q }: Split): Split {
  if (Number.isFinite(p) && Number.isFinite(q) && p >= 0 && p < q && q <= 1) return { p, q };
  throw usageError(`a split needs 0 ≤ p < q ≤ 1, but p is ${p} and q is ${q}${percentHint(p, q)}`);
}

/** ⌊n × level⌋, with the level read as the decimal that was typed: 100 × 0.29 is 29, not 28. */
export function floorOfShare(n: number, level: number): number {
  const product = n * level;
  if (Math.abs(product - Math.round(product)) > 1e-6) return Math.floor(product);
  const [mantissa, exponent] = level.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const places = digits.length - 1 - Number(exponent);
  return Number((BigInt(n) * BigInt(digits)) / 10n ** BigInt(places));
}

/** The ranks, from 1, at which a split of n values starts and ends. */
export function splitRanks(n: number, { p, q }: Split): { first: number; last: number } {
  return { first: floorOfShare(n, p) + 1, last: floorOfShare(n, q) };
}

/** For each split, its bounds: the (⌊np⌋ + 1)-th and the ⌊nq⌋-th smallest value. */
export function boundsOfSplits(values: Float64Array, splits: readonly Split[]): Bounds[] {
  const ranks = splits.map((split) => splitRanks(values.length, split));
  const indices = ranks.flatMap(({ first, last }) => [first - 1, Math.max(last - 1, 0)]);
  const bounds = splits.length > 0 && values.length > 0 ? orderStatistics(values, indices) : [];
  return ranks.map(({ first, last }, i) =>
    first > last ? NOTHING : { lower: bounds[2 * i], upper: bounds[2 * i + 1] },
  );
}

export function contains({ lower, upper }: Bounds, value: number): boolean {
  return (+(value >= lower) & +(value <= upper)) === 1;
}

export function countInside(values: Float64Array, { lower, upper }: Bounds): number {
  let count = 0;
  for (let t = 0; t < values.length; t++) count += +(values[t] >= lower) & +(values[t] <= upper);
  return count;
}
