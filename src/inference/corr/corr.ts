// The test of whether two columns are independent inside their bounds.
import { extent, type Span } from "../../arrays.js";
import { inputError } from "../../errors.js";
import { FEWEST_PAIRS } from "../../limits.js";
import type { Component } from "../../prepare/series.js";
import { keyFor, Stream } from "../../random/stream.js";
import { blockCorrelations } from "../../resample/blocks.js";
import { estimate } from "../../statistics/list.js";
import { atLags, unsplitMeasure } from "../../statistics/measure.js";
import { locationOf, moments } from "../../statistics/moments.js";
import { orderedPairs } from "../../statistics/order.js";
import { pairsInside, type Pairs } from "../../statistics/qcc.js";
import { contains } from "../../statistics/split.js";
import {
  blockLength,
  checkBlock,
  memoryOf,
  percentileInterval,
  widened,
  type Interval,
  type IntervalSettings,
} from "../iid/interval.js";
import { checkSampling, type Sampling } from "../nulls/settings.js";
import { judge, type Verdict } from "../nulls/verdict.js";
import { confoundersIn, isOfLevel } from "../decomposition/confounders.js";
import {
  answerInOneSpan,
  areAlike,
  type Data,
  type Procedure,
  type SpanWork,
} from "../procedure.js";
import { boundsFor, correlate, type BoundsChoice, type Correlation } from "./estimate.js";

export interface CorrSettings extends Sampling, IntervalSettings {
  readonly choice: BoundsChoice;
  /** Whether to resample blocks of rows. By default, only if both columns are serially dependent. */
  readonly inBlocks?: boolean;
}

export type CorrAnswer = Correlation &
  Pick<Verdict, "p_value" | "reject"> &
  Pick<Interval, "block"> & {
    /** One of each column, if both have any. */
    readonly confounders?: readonly [Component, Component];
  };

const SHUFFLE_MS_PER_PAIR = 1.5e-5;

export function pairsOf({ values, partner }: Data): Pairs {
  return { x: values, y: (partner as Data).values };
}

export function checkPair(data: Data): void {
  const { length } = data.values;
  if (length < FEWEST_PAIRS)
    throw inputError(`too few pairs: ${length}, and a test needs ${FEWEST_PAIRS}`);
  for (const track of [data, data.partner as Data]) {
    if (areAlike(...extent(track.values), track))
      throw inputError(`column ${track.column} is constant: nothing to correlate`);
  }
}

/**
 * The correlation after shuffling y against x, for each replicate of the span. A shuffle moves no
 * bound, so only the x inside their bounds need a partner drawn.
 */
function shuffledCorrelations(
  pairs: Pairs,
  { choice, seed }: CorrSettings,
  { first, count }: Span,
): Float64Array {
  const bounds = boundsFor(pairs, choice);
  const x = pairs.x.filter((value) => contains(bounds.x, value));
  const y = new Float64Array(x.length);
  const pool = new Float64Array(pairs.y.length);
  const key = keyFor(seed, "permutation");
  return new Float64Array(count).map((_, slot) => {
    pool.set(pairs.y);
    new Stream(key, first + slot).deal(y, pool);
    const inside = pairsInside({ x, y }, bounds);
    return moments(inside.x, inside.y).value;
  });
}

/** Independent rows give so large a z in both columns about once in a million. */
const CLEAR_Z = 3.5;

function isClearlyDependent(values: Float64Array): boolean {
  const statistics = atLags(["rank", "size"].map(unsplitMeasure), [1, 2, 3]);
  return estimate(values, statistics).some(
    ({ value, pairs }) => Math.abs(value) * Math.sqrt(pairs) > CLEAR_Z,
  );
}

/** The length of the blocks, if the rows are to be resampled in blocks. */
export function blockFor(pairs: Pairs, settings: CorrSettings): number | undefined {
  const inBlocks =
    settings.inBlocks ?? (isClearlyDependent(pairs.x) && isClearlyDependent(pairs.y));
  return inBlocks ? blockLength(orderedPairs(pairs), settings) : undefined;
}

function dependenceWarnings(pairs: Pairs, block: number | undefined): string[] {
  if (!isClearlyDependent(pairs.x) || !isClearlyDependent(pairs.y)) return [];
  if (block === undefined)
    return ["both columns are serially dependent, which shuffling ignores; leave out --null"];
  const isTooShort = memoryOf(orderedPairs(pairs)) > block / 1.5;
  return isTooShort
    ? ["both columns are so persistent that chance can fake a correlation; try --transform diff"]
    : [];
}

/** Any two series that trend, step or share a season correlate. Only the level counts, and not a cycle in size. */
function sharedConfounders(data: Data): CorrAnswer["confounders"] {
  const firstIn = (track: Data): Component | undefined =>
    confoundersIn({ ...track, times: data.times }).find(isOfLevel);
  const ofX = firstIn(data);
  const ofY = ofX && firstIn(data.partner as Data);
  return ofX && ofY && [ofX, ofY];
}

/** The p-value is the least alpha whose interval leaves out 0. */
function judgeByBlocks(
  result: Correlation,
  raw: Float64Array,
  pairs: Pairs,
  block: number,
  alpha: number,
): CorrAnswer {
  if (result.degenerate) return { ...result, block, p_value: 1, reject: false };
  const replicates = widened(raw, result.value, orderedPairs(pairs), block);
  const { p_value, reject } = judge(0, replicates, alpha);
  const std_error = locationOf(replicates).deviation;
  return { ...result, ...percentileInterval(replicates, alpha, block), std_error, p_value, reject };
}

const IN_SPANS: SpanWork<CorrSettings, CorrAnswer> = {
  start(data, settings) {
    const block = blockFor(pairsOf(data), settings);
    return { data, settings: { ...settings, block, inBlocks: block !== undefined } };
  },
  replicates(data, settings, span) {
    const { block: length, choice, seed } = settings;
    if (length === undefined) return [shuffledCorrelations(pairsOf(data), settings, span)];
    const cuts = "splits" in choice ? choice.splits : ([choice.bounds.x, choice.bounds.y] as const);
    return [blockCorrelations(orderedPairs(pairsOf(data)), cuts, { length, seed }, span)];
  },
  conclude(data, settings, [replicates]) {
    const { choice, alpha } = settings;
    const pairs = pairsOf(data);
    const block = blockFor(pairs, settings);
    const estimated = correlate(pairs, choice, alpha);
    const result = {
      ...estimated,
      warnings: [...estimated.warnings, ...dependenceWarnings(pairs, block)],
      confounders: sharedConfounders(data),
    };
    if (block !== undefined) return judgeByBlocks(result, replicates, pairs, block, alpha);
    const { p_value, reject } = judge(result.value, replicates, alpha);
    return { ...result, block: null, p_value, reject };
  },
};

export const CORR: Procedure<CorrSettings, CorrAnswer> = {
  usesTimes: true,
  checkSettings: checkSampling,
  shortest: () => FEWEST_PAIRS,
  check(data, settings) {
    checkPair(data);
    checkBlock(settings, data.values.length);
  },
  cost(length, { resamples }) {
    const replicateMs = length * SHUFFLE_MS_PER_PAIR;
    return {
      replicates: resamples,
      replicateMs,
      totalMs: replicateMs * resamples,
      perBlock: 1,
      bytes: 120 * length,
      records: 1,
    };
  },
  answerAll: (block, settings) =>
    block.map((data) => answerInOneSpan(IN_SPANS, data, settings, settings.resamples)),
  inSpans: IN_SPANS,
};
