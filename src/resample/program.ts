// Turns statistics into the tables that the kernel runs (see kernel/state.ts).
import { groupBy } from "../arrays.js";
import { definitionOf } from "../statistics/list.js";
import type { Statistic } from "../statistics/measure.js";
import type { Score } from "../statistics/scores.js";
import { splitRanks } from "../statistics/split.js";
import type { KernelForm } from "../statistics/statistic.js";

/** Bands are numbered in a byte. More cuts than this at one lag take another pass. */
const MOST_CUTS = 254;

export interface Pass {
  readonly lag: number;
  readonly isOfHits: boolean;
  /** [rank, after], by ascending rank. */
  readonly cuts: readonly (readonly [number, number])[];
  /** [lowCut, highCut, statistic]. */
  readonly splits: readonly (readonly [number, number, number])[];
}

export interface Program {
  readonly statisticCount: number;
  readonly passes: readonly Pass[];
  readonly scores: readonly Score[];
  /** [scoreX, scoreY, lag, statistic]. */
  readonly products: readonly (readonly [number, number, number, number])[];
  /** Some split holds no rank. Its statistic is in no table, and its result is 0. */
  readonly hasEmptySplit: boolean;
  /** The statistics that the kernel cannot compute, and leaves to their plain estimators. */
  readonly plain: readonly number[];
}

/** A cut is coded as 2 × rank, plus 1 if it falls after that rank. An end of the axis needs none. */
interface CodedSplit {
  readonly low: number;
  readonly high: number;
  readonly statistic: number;
  readonly lag: number;
  readonly isOfHits: boolean;
}

function cutsOf({ low, high }: CodedSplit): number[] {
  return [low, high].filter(Number.isFinite);
}

function passFor(coded: readonly CodedSplit[]): Pass {
  const [{ lag, isOfHits }] = coded;
  const codes = [...new Set(coded.flatMap(cutsOf))].sort((a, b) => a - b);
  const axis = [-Infinity, ...codes, Infinity];
  const splits = coded.map(
    ({ low, high, statistic }) => [axis.indexOf(low), axis.indexOf(high), statistic] as const,
  );
  return {
    lag,
    isOfHits,
    cuts: codes.map((code) => [code >> 1, code & 1]),
    splits: splits.sort((a, b) => a[0] - b[0] || a[1] - b[1]),
  };
}

function passesFor(coded: readonly CodedSplit[], mostSplits: number): Pass[] {
  if (coded.length <= mostSplits && new Set(coded.flatMap(cutsOf)).size <= MOST_CUTS)
    return [passFor(coded)];
  const half = coded.length >> 1;
  return [coded.slice(0, half), coded.slice(half)].flatMap((part) => passesFor(part, mostSplits));
}

/** Ranks are scored once, which holds only if every replicate has the same values. */
function kernelFormOf(statistic: Statistic, keepsValues: boolean): KernelForm | undefined {
  const form = definitionOf(statistic).kernel?.(statistic);
  const needsRanks = form && "scores" in form && form.scores.some((score) => score !== "square");
  return needsRanks && !keepsValues ? undefined : form;
}

export function compile(
  statistics: readonly Statistic[],
  length: number,
  keepsValues: boolean,
  mostSplits = Infinity,
): Program {
  const forms = statistics.map((statistic) => kernelFormOf(statistic, keepsValues));
  const coded = statistics.flatMap((measure, statistic) => {
    const form = forms[statistic];
    if (!form || !("split" in form)) return [];
    const { split, isOfHits = false } = form;
    const pairs = length - measure.lag;
    const { first, last } = splitRanks(pairs, split);
    const low = first === 1 ? -Infinity : 2 * first;
    const high = last === pairs ? Infinity : 2 * last + 1;
    return first > last ? [] : [{ low, high, statistic, lag: measure.lag, isOfHits }];
  });
  const alike = groupBy(coded, ({ lag, isOfHits }) => `${lag} ${isOfHits}`);
  const passes = [...alike.values()].flatMap((some) => passesFor(some, mostSplits));
  const scorePairs = forms.map((form) => (form && "scores" in form ? form.scores : []));
  const scores = [...new Set(scorePairs.flat())];
  const products = statistics.flatMap(({ lag }, statistic) => {
    const [x, y] = scorePairs[statistic].map((score) => scores.indexOf(score));
    return x === undefined ? [] : [[x, y, lag, statistic] as const];
  });
  const plain = [...forms.keys()].filter((statistic) => !forms[statistic]);
  const hasEmptySplit = coded.length + products.length + plain.length < statistics.length;
  return { statisticCount: statistics.length, passes, scores, products, hasEmptySplit, plain };
}
