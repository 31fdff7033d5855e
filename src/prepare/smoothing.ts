// Signs that a series was filled forward, interpolated or averaged. Each of those makes dependence by itself.

import { extent, range, sum } from "../arrays.js";
import { centred, changesOf, dot, meanSquare, dots } from "../statistics/least-squares.js";
import { moments } from "../statistics/moments.js";
import { laggedPairs } from "../statistics/qcc.js";
import { bounded, medianOf, reachOf } from "../statistics/robust-line.js";
import { lastDigitOf } from "./digits.js";

export interface Smoothing {
  readonly kind: "filled" | "interpolated" | "rolling";
  /** The rows from one true value to the next, or in one average. */
  readonly span: number;
}

/** A longer series is judged by so many values from its middle. */
const MOST_VALUES = 20_000;

/** At least `fewest` true values must come evenly: `share` of their gaps within `slack` of the typical one, as months do. */
const EVEN = { fewest: 8, share: 0.8, slack: 0.15 };

/** The typical gap between the rows at which something happens, if they are even and not adjacent. */
function evenGapOf(changes: Float64Array, least: number): number | undefined {
  let count = 0;
  // With more, over half of the gaps are 1.
  for (let t = 0; t < changes.length; t++) {
    count += +(Math.abs(changes[t]) > least);
    if (count > 0.7 * changes.length) return undefined;
  }
  const gaps: number[] = [];
  for (let t = 0, last = -1; t < changes.length; t++) {
    if (!(Math.abs(changes[t]) > least)) continue;
    if (last >= 0) gaps.push(t - last);
    last = t;
  }
  if (gaps.length < EVEN.fewest) return undefined;
  const typical = medianOf(new Float64Array(gaps));
  const even = gaps.filter((gap) => Math.abs(gap - typical) <= EVEN.slack * typical);
  return typical > 1 && even.length >= EVEN.share * gaps.length ? typical : undefined;
}

/**
 * The second changes of a sum of k terms correlate at −0.5 at lag k, and hardly at all at 2k or two lags beyond k.
 * That holds whether the terms are noise or a random walk.
 */
const ROLLING = {
  shortest: 3,
  longest: 260,
  repeats: 6,
  least: -0.36,
  others: 0.12,
  beside: 0.45,
  clipped: 0.02,
};

/** Cap for speed: every file is checked, so only the lags that pass `least` in so many values are tried on all. */
const SCREEN = { values: 400, least: -0.2 };

function promisingLags(scores: Float64Array, lags: readonly number[]): readonly number[] {
  if (scores.length < 2 * SCREEN.values) return lags;
  const first = scores.subarray(0, SCREEN.values);
  // A calm start says little of the rest.
  if (meanSquare(first) < meanSquare(scores) / 2) return lags;
  const totals = dots(
    first,
    lags.map((lag) => scores.subarray(lag)),
  );
  const least = SCREEN.least * dot(first, first);
  return lags.filter((_, i) => totals[i] < least);
}

function rollingSpanOf(secondChanges: Float64Array): number | undefined {
  const { length } = secondChanges;
  const scores = centred(bounded(secondChanges, 1, ROLLING.clipped));
  const squares = dot(scores, scores);
  const correlationAt = (lag: number): number => dot(scores.subarray(lag), scores) / squares;
  const longest = Math.min(ROLLING.longest, Math.floor(length / ROLLING.repeats));
  const lags = promisingLags(scores, range(ROLLING.shortest, longest));
  if (lags.length === 0) return undefined;
  const correlations = lags.map(correlationAt);
  const [lowest] = extent(correlations);
  // Such a correlation has a standard error of up to 1.5 / √n.
  const error = 1.5 / Math.sqrt(length);
  if (!(lowest < Math.min(ROLLING.least, -3.5 * error))) return undefined;
  const span = lags[correlations.indexOf(lowest)];
  // Beside its own lag, a sum has from 0 to 0.25. A season has far more there, and a smooth swing less.
  const beside = [span - 1, span + 1].map(correlationAt);
  const least = -ROLLING.others - error;
  if (beside.some((value) => value > ROLLING.beside || value < least)) return undefined;
  const others = [span + 2, 2 * span, 2 * span + 1].map(correlationAt);
  return others.every((value) => Math.abs(value) < ROLLING.others + 3 * error) ? span : undefined;
}

/** Filling every second row gives a lag-1 correlation of 0.5, and the other smoothings more. */
const LEAST_CORRELATION = 0.35;

/** Every file is checked, so its digits are read from few values. */
const DIGITS_SAMPLED = 50;

/** Rounding moves a second change by at most twice the last digit. */
const ROUNDING = 2.01;

function signsOfSmoothing(values: Float64Array, asksRolling: boolean): Smoothing | undefined {
  const changes = changesOf(values);
  const filled = evenGapOf(changes, 0);
  // A square wave also changes at even gaps, but between few values.
  if (filled)
    return new Set(values).size >= EVEN.fewest ? { kind: "filled", span: filled } : undefined;
  const secondChanges = changesOf(changes);
  const size = Math.max(...extent(values).map(Math.abs));
  const digit = Math.max(lastDigitOf(values, DIGITS_SAMPLED)(size), 1e-14 * size);
  const between = evenGapOf(secondChanges, ROUNDING * digit);
  if (between && reachOf(changes, 0.5) > ROUNDING * digit)
    return { kind: "interpolated", span: between };
  const span = asksRolling && rollingSpanOf(secondChanges);
  return span ? { kind: "rolling", span } : undefined;
}

export function smoothingOf(all: Float64Array, asksRolling = true): Smoothing | undefined {
  const start = Math.max(0, (all.length - MOST_VALUES) >> 1);
  const values = all.subarray(start, start + MOST_VALUES);
  if (values.length < 3 * EVEN.fewest || !Number.isFinite(sum(values))) return undefined;
  const smoothing = signsOfSmoothing(values, asksRolling);
  if (!smoothing) return undefined;
  const { x, y } = laggedPairs(values, 1);
  return moments(x, y).value > LEAST_CORRELATION ? smoothing : undefined;
}

/** Half of what a mean of three gives: (2 / π) arcsin(2 / 3) is 0.46. */
const LEAST_AGREEMENT = 0.23;

/** A price wanders, and the changes of its mean over k ≥ 3 rows correlate at 1 − 1 / k. Their signs then mostly agree. */
export function changesPersist(prices: Float64Array): boolean {
  let agreement = 0;
  for (let t = 2; t < prices.length; t++)
    agreement += Math.sign((prices[t] - prices[t - 1]) * (prices[t - 1] - prices[t - 2])) || 0;
  return agreement > LEAST_AGREEMENT * prices.length;
}

/** Whether the rows between true values were filled forward or interpolated. */
export const isFilledIn = (values: Float64Array): boolean =>
  smoothingOf(values, false) !== undefined;
