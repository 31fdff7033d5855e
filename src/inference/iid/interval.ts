// Confidence intervals that hold under serial dependence: percentiles of a block bootstrap.
import { withoutHoles } from "../../arrays.js";
import { inputError } from "../../errors.js";
import { blockCorrelations } from "../../resample/blocks.js";
import { indicators, FEWEST_HITS } from "../../statistics/hits.js";
import { dot } from "../../statistics/least-squares.js";
import { definitionOf } from "../../statistics/list.js";
import { splitOf, type Statistic } from "../../statistics/measure.js";
import { moments } from "../../statistics/moments.js";
import { ordered, orderedPairs, ranksOf, type OrderedPairs } from "../../statistics/order.js";
import { laggedPairs, estimateBounds } from "../../statistics/qcc.js";
import { centredRanks, scoresAt, squares, type Score } from "../../statistics/scores.js";
import type { Split } from "../../statistics/split.js";
import { counted } from "../../words.js";
import type { Sampling } from "../nulls/settings.js";
import { regionOf } from "../nulls/verdict.js";

export interface IntervalSettings {
  /** The length of a block. By default it is chosen from the data. */
  readonly block?: number;
}

export interface Interval {
  readonly ci_lower: number | null;
  readonly ci_upper: number | null;
  readonly block: number | null;
}

export const NO_INTERVAL: Interval = { ci_lower: null, ci_upper: null, block: null };

export const INTERVAL_RESAMPLES = 2000;
export const BLOCK_MS_PER_PAIR = 3e-7;
/** The running totals, and each margin sorted and scaled. */
export const BLOCK_BYTES_PER_PAIR = 70;

export function checkBlock({ block = 1 }: IntervalSettings, pairs: number): void {
  if (block > pairs / 2)
    throw inputError(`--block ${block} leaves under two blocks in ${counted(pairs, "pair")}`);
}

/**
 * The pairs over which the products of two series forget their past: (1 + r) / (1 − r), with r the
 * product of their lag-1 rank correlations (Bartlett, 1935).
 */
export function memoryOf({ x, y }: OrderedPairs): number {
  const [first, second] = [x, y]
    .map(ranksOf)
    .map((ranks) => moments(ranks.subarray(0, -1), ranks.subarray(1)).value);
  return (1 + first * second) / (1 - first * second);
}

const MEMORIES_PER_BLOCK = 3;
const FEWEST_BLOCKS = 8;

/** ⌊√n⌋, or more for series so persistent that this would cut their dependence short. */
export function blockLength(pairs: OrderedPairs, { block }: IntervalSettings): number {
  const n = pairs.x.values.length;
  return (
    block ??
    Math.floor(
      Math.max(Math.sqrt(n), Math.min(n / FEWEST_BLOCKS, MEMORIES_PER_BLOCK * memoryOf(pairs))),
    )
  );
}

/**
 * For persistent series, replicates made of k blocks spread too little, as a normal does beside
 * Student's t with about k degrees of freedom. This widens them on Fisher's z scale.
 */
export function widened(
  replicates: Float64Array,
  value: number,
  pairs: OrderedPairs,
  block: number,
): Float64Array {
  const persistence = Math.max(0, 1 - 1 / memoryOf(pairs));
  const factor = 1 + (2.5 * persistence * block) / pairs.x.values.length;
  const fisher = (r: number): number => Math.atanh(r * (1 - 1e-15));
  return replicates.map((r) => Math.tanh(fisher(value) + factor * (fisher(r) - fisher(value))));
}

export function percentileInterval(
  replicates: Float64Array,
  alpha: number,
  block: number,
): Interval {
  const { lower, upper } = regionOf(replicates, alpha, "both");
  return { ci_lower: lower, ci_upper: upper, block };
}

/** At most INTERVAL_RESAMPLES, unless alpha is so small that their tails would be empty. */
export function intervalResamples({ resamples, alpha }: Sampling): number {
  return Math.min(resamples, Math.max(INTERVAL_RESAMPLES, Math.ceil(20 / alpha)));
}

export function blockInterval(
  pairs: OrderedPairs,
  split: Split,
  value: number,
  settings: Sampling & IntervalSettings,
): Interval {
  const length = blockLength(pairs, settings);
  const span = { first: 0, count: intervalResamples(settings) };
  const replicates = blockCorrelations(
    pairs,
    [split, split],
    { length, seed: settings.seed },
    span,
  );
  // Widening keeps the replicates in order, so only the two ends need it.
  const { lower, upper } = regionOf(replicates, settings.alpha, "both");
  const [ci_lower, ci_upper] = widened(Float64Array.of(lower, upper), value, pairs, length);
  return { ci_lower, ci_upper, block: length };
}

/** The interval of a statistic that is a correlation of a series with its own past. */
export function statisticInterval(
  values: Float64Array,
  outcome: Statistic & { value: number; pairs: number; degenerate: boolean },
  settings: Sampling & IntervalSettings,
): Interval {
  const form = definitionOf(outcome).kernel?.(outcome);
  if (!form || outcome.degenerate) return NO_INTERVAL;
  if ("split" in form && form.isOfHits) {
    if (outcome.pairs < FEWEST_HITS) return NO_INTERVAL;
    const pairs = laggedPairs(values, outcome.lag);
    const inside = indicators(pairs, estimateBounds(pairs, form.split, form.split));
    return blockInterval(orderedPairs(inside), { p: 0, q: 1 }, outcome.value, settings);
  }
  const scored = (score: Score): Float64Array =>
    score === "square" ? squares(values) : scoresAt(centredRanks(values), score);
  const [earlier, later] = "scores" in form ? form.scores.map(scored) : [values, values];
  const pairs = { x: laggedPairs(earlier, outcome.lag).x, y: laggedPairs(later, outcome.lag).y };
  return blockInterval(orderedPairs(pairs), splitOf(outcome), outcome.value, settings);
}

export const LONG_MEMORY =
  "the series remembers further back than the interval's blocks reach, so the interval is too narrow";

/**
 * Whether the ranks still correlate one to two blocks apart. Without long memory, the mean of
 * those correlations is 0, with a standard error of about (1 + r) / (1 − r) / √(n × lags).
 */
export function hasLongMemory(series: Float64Array): boolean {
  const whole = ordered(withoutHoles(series));
  const ranks = ranksOf(whole);
  const { length } = ranks;
  const block = blockLength({ x: whole, y: whole }, {});
  const squares = dot(ranks, ranks);
  const first = Math.max(0, dot(ranks.subarray(1), ranks) / squares);
  let earlier = 0;
  let total = 0;
  for (let t = block; t < length; t++) {
    earlier += ranks[t - block] - (t >= 2 * block ? ranks[t - 2 * block] : 0);
    total += ranks[t] * earlier;
  }
  const error = (1 + first) / (1 - first) / Math.sqrt(length * block);
  return total / squares / block > 3 * error;
}
