// Correlations of a function of the rank s at t with another at t + lag: Spearman's (1904), and
// its kin. The functions are bounded, so no outlier can dominate.
import { moments, wholePower } from "./moments.js";
import { laggedPairs } from "./qcc.js";
import type { RankScore } from "./scores.js";
import type { StatisticDefinition } from "./statistic.js";

const INNER = 0.9;

function powerScore(exponent: number): RankScore {
  return (ranks, scores) => {
    for (let i = 0; i < ranks.length; i++) scores[i] = wholePower(ranks[i], exponent);
  };
}

export const rankScore = powerScore(1);
export const sizeScore = powerScore(2);

/** The outer tenth gets the mean of the rest, INNER² / 3, and so counts for nothing. */
const innerSizeScore: RankScore = (ranks, scores) => {
  for (let i = 0; i < ranks.length; i++)
    scores[i] = Math.abs(ranks[i]) < INNER ? ranks[i] * ranks[i] - INNER ** 2 / 3 : 0;
};

/** The best score for Cauchy data: it falls back to 0 in both tails. */
const innerRankScore: RankScore = (ranks, scores) => {
  for (let i = 0; i < ranks.length; i++) scores[i] = Math.sin(Math.PI * ranks[i]);
};

/** Close to the squares of normal data, and still bounded. */
export const extremeScore = powerScore(6);

const SIZE_SCORES = [sizeScore, innerSizeScore, extremeScore];

export function kindOfScores(
  earlier: RankScore,
  later: RankScore,
): StatisticDefinition["speaksOf"] {
  if (!SIZE_SCORES.includes(later)) return "direction";
  return SIZE_SCORES.includes(earlier) ? "volatility" : "asymmetry";
}

function rankCorrelation(
  scores: readonly [RankScore, RankScore],
  meaning: string,
  patterns: StatisticDefinition["patterns"],
): StatisticDefinition {
  return {
    meaning,
    patterns,
    tail: "both",
    speaksOf: kindOfScores(...scores),
    compute(sample, { lag }) {
      const [earlier, later] = scores.map((score) => laggedPairs(sample.scored(score), lag));
      return moments(earlier.x, later.y);
    },
    kernel: () => ({ scores }),
    rankForm: (lag) => ({ terms: [{ earlier: scores[0], later: scores[1], lag, weight: 1 }] }),
  };
}

export const OF_VALUES = ["values-persist", "values-reverse"] as const;
export const OF_SIZES = ["sizes-persist", "sizes-reverse"] as const;

export const RANK_CORRELATIONS: Readonly<Record<string, StatisticDefinition>> = {
  rank: rankCorrelation([rankScore, rankScore], "the autocorrelation of the ranks", OF_VALUES),
  size: rankCorrelation(
    [sizeScore, sizeScore],
    "the autocorrelation of the moves' sizes, by rank",
    OF_SIZES,
  ),
  "inner-rank": rankCorrelation(
    [innerRankScore, innerRankScore],
    "rank, without the extremes",
    OF_VALUES,
  ),
  "inner-size": rankCorrelation(
    [innerSizeScore, innerSizeScore],
    "size, without the extremes",
    OF_SIZES,
  ),
  extreme: rankCorrelation(
    [extremeScore, extremeScore],
    "size, with most weight on the extremes",
    OF_SIZES,
  ),
  "size-rank": rankCorrelation(
    [sizeScore, rankScore],
    "the correlation of a move's size with a later rank",
    ["size-then-high", "size-then-low"],
  ),
  "rank-size": rankCorrelation(
    [rankScore, extremeScore],
    "the correlation of a rank with a later move's size",
    ["high-then-size", "low-then-size"],
  ),
};
