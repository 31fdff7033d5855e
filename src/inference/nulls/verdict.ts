// The rule for p-values and rejection regions. Every test in qcc goes through it.
import { usageError } from "../../errors.js";
import type { Needs } from "../../resample/refine.js";
import type { Omitted } from "../../resample/rough.js";
import { definitionOf } from "../../statistics/list.js";
import type { Measure } from "../../statistics/measure.js";
import { orderStatistics } from "../../statistics/select.js";
import type { Tail } from "../../statistics/statistic.js";
import { grouped } from "../../words.js";
import { normalCriticalValue, normalTwoTail } from "./normal.js";

/** Values this close are tied: they differ only by the order in which sums were rounded. */
export const TIE = 1e-9;

/** A value is rejected exactly when it lies outside. An end that rejects nothing is infinite. */
export interface Region {
  readonly lower: number;
  readonly upper: number;
}

export interface Verdict extends Region {
  readonly p_value: number;
  readonly reject: boolean;
}

const sidesOf = (tail: Tail): number => (tail === "both" ? 2 : 1);

/**
 * The p-value when `atMost` of the replicates are ≤ the value and `atLeast` are ≥ it. The value
 * counts as one more replicate, which makes the level exact (Phipson and Smyth, 2010).
 */
export function pValueOf(atMost: number, atLeast: number, resamples: number, tail: Tail): number {
  const asExtreme =
    tail === "both" ? Math.min(atMost, atLeast) : tail === "upper" ? atLeast : atMost;
  return Math.min(1, (sidesOf(tail) * (1 + asExtreme)) / (resamples + 1));
}

/** k = ⌊alpha (B + 1) / sides⌋, found from the p-value so that rounding cannot set the two apart. */
function tailSize(resamples: number, alpha: number, tail: Tail): number {
  const k = Math.round((alpha * (resamples + 1)) / sidesOf(tail));
  return k > 0 && pValueOf(k - 1, k - 1, resamples, tail) > alpha ? k - 1 : k;
}

export const ALTERNATIVES = { "two-sided": "both", greater: "upper", less: "lower" } as const;
export type Alternative = keyof typeof ALTERNATIVES;

/** The side that rejects: the user's, or the statistic's own. */
export function tailOf(
  measure: Measure,
  { alternative = "two-sided" }: { alternative?: Alternative },
): Tail {
  return alternative === "two-sided" ? definitionOf(measure).tail : ALTERNATIVES[alternative];
}

export function checkCanReject(resamples: number, alpha: number): void {
  if (tailSize(resamples, alpha, "both") > 0) return;
  throw usageError(
    `${grouped(resamples)} resamples are too few to reject anything at alpha ${alpha}; ` +
      `raise --resamples to at least ${grouped(Math.ceil(2 / alpha - 1))}`,
  );
}

const PILOT = 250;
let scratch = new Float64Array(0);

function copyOutside(
  values: Float64Array,
  low: number,
  high: number,
  target: Float64Array,
): number {
  const middle = (low + high) / 2;
  const reach = (high - low) / 2;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    target[count] = values[i];
    // One comparison and no branch: whether a value is in a tail cannot be predicted.
    count = (count + +(Math.abs(values[i] - middle) > reach)) | 0;
  }
  return count;
}

/** The replicates in the two tails, by bounds from the first few; all, if a tail is short of k. */
function tailsOf(replicates: Float64Array, k: number): Float64Array {
  const rank = Math.ceil((1.6 * k * PILOT) / replicates.length) + 4;
  if (replicates.length < 10 * PILOT || rank > PILOT / 4) return replicates;
  const [low, high] = orderStatistics(replicates.subarray(0, PILOT), [rank, PILOT - 1 - rank]);
  if (scratch.length <= replicates.length) scratch = new Float64Array(replicates.length + 1);
  const tails = scratch;
  const count = copyOutside(replicates, low, high, tails);
  let lows = 0;
  for (let i = 0; i < count; i++) lows += +(tails[i] < (low + high) / 2);
  return Math.min(lows, count - lows) >= k ? tails.subarray(0, count) : replicates;
}

export function onTail({ lower, upper }: Region, tail: Tail): Region {
  return {
    lower: tail === "upper" ? -Infinity : lower,
    upper: tail === "lower" ? Infinity : upper,
  };
}

const NONE: Omitted = { below: 0, above: 0 };

const countOf = (replicates: Float64Array, { below, above }: Omitted): number =>
  replicates.length + below + above;

/** The k-th smallest and the k-th largest replicate. */
export function regionOf(
  replicates: Float64Array,
  alpha: number,
  tail: Tail,
  omitted = NONE,
): Region {
  const k = tailSize(countOf(replicates, omitted), alpha, tail);
  const tails = tailsOf(replicates, k);
  const [lower, upper] = orderStatistics(tails, [k - 1, tails.length - k]);
  return onTail({ lower, upper }, tail);
}

export function liesOutside({ lower, upper }: Region, value: number): boolean {
  return lower > value + TIE || upper < value - TIE;
}

export function pValueAmong(
  value: number,
  replicates: Float64Array,
  tail: Tail,
  omitted = NONE,
): number {
  let atMost = omitted.below;
  let atLeast = omitted.above;
  for (let i = 0; i < replicates.length; i++) {
    atMost += +(replicates[i] <= value + TIE);
    atLeast += +(replicates[i] >= value - TIE);
  }
  return pValueOf(atMost, atLeast, countOf(replicates, omitted), tail);
}

export function judge(
  value: number,
  replicates: Float64Array,
  alpha: number,
  tail: Tail = "both",
): Verdict {
  const p_value = pValueAmong(value, replicates, tail);
  return { ...regionOf(replicates, alpha, tail), p_value, reject: p_value <= alpha };
}

/** The centre of a null is the median of its first replicates, which is close enough and quick. */
const CENTRE_REPLICATES = 501;
const Z_LEVEL = 0.05;

/** A null's median, and its 2.5% and 97.5% points. */
export interface Spread extends Region {
  readonly centre: number;
  /** Where a standard normal has those points. */
  readonly reach: number;
}

const spreadLevel = (resamples: number): number => Math.max(Z_LEVEL, 2 / (resamples + 1));

export function spreadOf(replicates: Float64Array, omitted = NONE): Spread {
  const resamples = countOf(replicates, omitted);
  const level = spreadLevel(resamples);
  const start = replicates.subarray(0, CENTRE_REPLICATES);
  const [centre] = orderStatistics(start, [start.length >> 1]);
  const reach = normalCriticalValue((2 * tailSize(resamples, level, "both")) / (resamples + 1));
  return { ...regionOf(replicates, level, "both", omitted), centre, reach };
}

/** A value's distance from the centre of its null, scaled on each side so that a normal null gives a z-score. */
export function zScore(value: number, { centre, lower, upper, reach }: Spread): number | null {
  const side = value > centre ? upper - centre : centre - lower;
  return side > TIE ? (reach * (value - centre)) / side : null;
}

/** The region at any level. At the usual one, the spread has it already. */
export function regionWith(
  spread: Spread,
  replicates: Float64Array,
  alpha: number,
  tail: Tail,
  omitted = NONE,
): Region {
  return alpha === Z_LEVEL && tail === "both" ? spread : regionOf(replicates, alpha, tail, omitted);
}

/** What a verdict and a z-score read from the replicates. */
export function needsOf(
  resamples: number,
  alpha: number,
  tails: readonly Tail[],
): Omit<Needs, "observed"> {
  const ranks = [
    tailSize(resamples, spreadLevel(resamples), "both"),
    ...tails.map((tail) => tailSize(resamples, alpha, tail)),
  ];
  return { ranks: [...new Set(ranks)], head: CENTRE_REPLICATES };
}

/** Takes a correlation × √pairs to be standard normal. */
export function judgeAsymptotically(
  value: number,
  pairs: number,
  alpha: number,
  tail: Tail,
): Verdict {
  const z = value * Math.sqrt(pairs);
  const beyond = normalTwoTail(z);
  const isOnItsSide = z > 0 === (tail === "upper");
  const p_value = Math.max(
    Number.MIN_VALUE,
    tail === "both" ? beyond : isOnItsSide ? beyond / 2 : 1 - beyond / 2,
  );
  const twoSided = (2 * alpha) / sidesOf(tail);
  const critical =
    twoSided <= 1 ? normalCriticalValue(twoSided) : -normalCriticalValue(2 - twoSided);
  const upper = Math.min(1, critical / Math.sqrt(pairs));
  return { ...onTail({ lower: -upper, upper }, tail), p_value, reject: p_value <= alpha };
}

/** For a correlation that means nothing: no value could be rejected. */
export const NO_VERDICT: Verdict = { lower: -1, upper: 1, p_value: 1, reject: false };
