import { groupBy } from "../arrays.js";
import { moments, type Moments } from "./moments.js";
import { conditionalMoments, laggedPairs, type PairBounds } from "./qcc.js";
import { centredRanks, RANK_SCORES, squares, type RankScore, type Score } from "./scores.js";
import { boundsOfSplits, type Split } from "./split.js";

/** Statistics over all pairs: the correlation of one score at t with another at t + lag. */
export const SCORE_PAIRS = {
  acf2: ["square", "square"],
  rank: ["rank", "rank"],
  size: ["size", "size"],
  "inner-rank": ["inner-rank", "inner-rank"],
  "inner-size": ["inner-size", "inner-size"],
  "size-rank": ["size", "rank"],
} as const satisfies Record<string, readonly [Score, Score]>;

export type ScoreStatistic = keyof typeof SCORE_PAIRS;

/** What is measured, whatever the lag. Only `cacf` has a split. */
export type Measure =
  | { readonly statistic: "cacf"; readonly p: number; readonly q: number }
  | { readonly statistic: "acf" | ScoreStatistic; readonly p: null; readonly q: null };

export type Statistic = Measure & { readonly lag: number };

export function cacfMeasure({ p, q }: Split): Measure {
  return { statistic: "cacf", p, q };
}

export function unsplitMeasure(statistic: "acf" | ScoreStatistic): Measure {
  return { statistic, p: null, q: null };
}

export const BASELINES: readonly Measure[] = [unsplitMeasure("acf"), unsplitMeasure("acf2")];

export function atLags<M extends Measure>(
  measures: readonly M[],
  lags: readonly number[],
): (M & { lag: number })[] {
  return measures.flatMap((measure) => lags.map((lag) => ({ ...measure, lag })));
}

/** The split of a measure that has a set of values; `acf` is the split (0, 1). */
export function splitOf(measure: Measure): Split | undefined {
  if (measure.statistic === "cacf") return measure;
  return measure.statistic === "acf" ? { p: 0, q: 1 } : undefined;
}

export function scoresOf({ statistic }: Measure): readonly [Score, Score] | undefined {
  return statistic === "cacf" || statistic === "acf" ? undefined : SCORE_PAIRS[statistic];
}

/** Computes each rank score of a series once, and only if it is asked for. */
export function rankScorer(series: Float64Array): (score: RankScore) => Float64Array {
  const known = new Map<RankScore, Float64Array>();
  let ranks: Float64Array | undefined;
  return (score) => {
    ranks ??= centredRanks(series);
    const values = known.get(score) ?? ranks.map(RANK_SCORES[score]);
    known.set(score, values);
    return values;
  };
}

export interface Estimate extends Moments {
  /** Where the split cuts, for a statistic that has one. */
  readonly bounds?: PairBounds;
}

/** The plain estimator of each statistic. Every faster path is tested against this one. */
export function estimate(series: Float64Array, statistics: readonly Statistic[]): Estimate[] {
  const results = new Array<Estimate>(statistics.length);
  const rankScore = rankScorer(series);
  for (const [lag, indices] of groupBy(statistics.keys(), (i) => statistics[i].lag)) {
    const pairs = laggedPairs(series, lag);
    const splits = indices.map((i) => statistics[i]).filter((each) => each.statistic === "cacf");
    const boundsX = boundsOfSplits(pairs.x, splits);
    const boundsY = boundsOfSplits(pairs.y, splits);
    const scored = (score: Score, margin: "x" | "y"): Float64Array =>
      score === "square" ? squares(pairs[margin]) : laggedPairs(rankScore(score), lag)[margin];
    let split = 0;
    for (const i of indices) {
      const scores = scoresOf(statistics[i]);
      if (scores) {
        results[i] = moments(scored(scores[0], "x"), scored(scores[1], "y"));
      } else if (statistics[i].statistic === "acf") {
        results[i] = moments(pairs.x, pairs.y);
      } else {
        const bounds = { x: boundsX[split], y: boundsY[split++] };
        results[i] = { ...conditionalMoments(pairs, bounds), bounds };
      }
    }
  }
  return results;
}
