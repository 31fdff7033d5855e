// The options that several functions share.
import { checkWholeNumber, usageError } from "../errors.js";
import type { Analysis } from "../inference/iid/types.js";
import { DEFAULT_SAMPLING, type Sampling } from "../inference/nulls/settings.js";
import { ALTERNATIVES } from "../inference/nulls/verdict.js";
import type { Data } from "../inference/procedure.js";
import { LIMITS } from "../limits.js";
import { unsplitMeasure, type Measure } from "../statistics/measure.js";
import { checkSplit, DEFAULT_SPLIT } from "../statistics/split.js";
import { quoted } from "../words.js";
import { finiteValues } from "./arguments.js";

export interface CacfOptions {
  /** The quantile split. Defaults: 0.01 and 0.65. */
  readonly p?: number;
  readonly q?: number;
  /** Default: 1. */
  readonly lag?: number;
  /** `acf` and `acf2` are the baselines, and have no split. Default: `cacf`. */
  readonly statistic?: "cacf" | "acf" | "acf2";
}

export interface HitsOptions {
  /** The statistic "hits" in place of "cacf": it tests the number of pairs inside the split. */
  readonly hits?: boolean;
}

export interface ResamplingOptions {
  /** Default: 10,000. */
  readonly resamples?: number;
  /** Default: 0.05. */
  readonly alpha?: number;
  /** Default: 1. */
  readonly seed?: string | number;
}

export const SAMPLING_TYPES = {
  resamples: "number",
  alpha: "number",
  seed: "text or a number",
} as const;
export const MEASURE_TYPES = { p: "number", q: "number", statistic: "text" } as const;
export const HITS_TYPES = { hits: "true or false" } as const;

export function measureFrom({
  hits,
  statistic = hits ? "hits" : "cacf",
  p,
  q,
}: HitsOptions & { statistic?: string; p?: number; q?: number }): Measure {
  if (hits && statistic !== "hits")
    throw usageError(`hits is a statistic itself, so it takes no ${quoted(statistic)}`);
  if (statistic === "cacf" || statistic === "hits")
    return { statistic, ...checkSplit({ p: p ?? DEFAULT_SPLIT.p, q: q ?? DEFAULT_SPLIT.q }) };
  if (statistic !== "acf" && statistic !== "acf2")
    throw usageError(`statistic must be cacf, hits, acf or acf2, not ${quoted(statistic)}`);
  if ((p ?? q) !== undefined) throw usageError(`${statistic} takes no p or q`);
  return unsplitMeasure(statistic);
}

export function checkLag(lag = 1): number {
  return checkWholeNumber("lag", lag, LIMITS.valuesPerSeries);
}

export function samplingFrom({ resamples, alpha, seed }: ResamplingOptions): Sampling {
  return {
    resamples: resamples ?? DEFAULT_SAMPLING.resamples,
    alpha: alpha ?? DEFAULT_SAMPLING.alpha,
    seed: String(seed ?? DEFAULT_SAMPLING.seed),
  };
}

export function dataFrom(name: string, values: ArrayLike<number>): Data {
  return { column: name, values: finiteValues(name, values) };
}

export interface IntervalOptions {
  /** Adds `ci_lower`, `ci_upper` and `block`, from a block bootstrap. */
  readonly interval?: boolean;
  /** The length of a block. Default: about the root of n. */
  readonly block?: number;
  /** The side that rejects. Default: "two-sided". */
  readonly alternative?: "two-sided" | "greater" | "less";
}

export const INTERVAL_TYPES = {
  interval: "true or false",
  block: "number",
  alternative: "text",
} as const;

export function checkBlockOption(block: number | undefined): number | undefined {
  return block === undefined ? undefined : checkWholeNumber("block", block, LIMITS.valuesPerSeries);
}

export function intervalFrom({
  interval,
  block,
  alternative,
}: IntervalOptions): Pick<Analysis, "interval" | "alternative"> {
  if (alternative !== undefined && !Object.hasOwn(ALTERNATIVES, alternative))
    throw usageError(`alternative must be two-sided, greater or less, not ${quoted(alternative)}`);
  return {
    alternative,
    interval: interval || block !== undefined ? { block: checkBlockOption(block) } : undefined,
  };
}
