// Correlations of a function of the rank s at t with another at t + lag: Spearman's (1904), and
// its kin. The functions are bounded, so no outlier can dominate.
import { moments } from "./moments.js";
import { laggedPairs } from "./qcc.js";
import type { RankScore } from "./scores.js";
import type { StatisticDefinition } from "./statistic.js";

const INNER = 0.9;

const rank: RankScore = (s) => s;
const size: RankScore = (s) => s * s;
/** The outer tenth gets the mean of the rest, INNER² / 3, and so counts for nothing. */
const innerSize: RankScore = (s) => (Math.abs(s) < INNER ? s * s - INNER ** 2 / 3 : 0);
/** The best score for Cauchy data: it falls back to 0 in both tails. */
const innerRank: RankScore = (s) => Math.sin(Math.PI * s);

function rankCorrelation(
  scores: readonly [RankScore, RankScore],
  meaning: string,
  findings: readonly [string, string],
): StatisticDefinition {
  return {
    meaning,
    findings,
    tail: "both",
    compute(sample, { lag }) {
      const [earlier, later] = scores.map((score) => laggedPairs(sample.scored(score), lag));
      return moments(earlier.x, later.y);
    },
    kernel: () => ({ scores }),
  };
}

export const RANK_CORRELATIONS: Readonly<Record<string, StatisticDefinition>> = {
  rank: rankCorrelation([rank, rank], "the autocorrelation of the ranks", [
    "high values follow high values",
    "low values follow high values",
  ]),
  size: rankCorrelation([size, size], "the autocorrelation of the moves' sizes, by rank", [
    "large moves follow large moves",
    "small moves follow large moves",
  ]),
  "inner-rank": rankCorrelation([innerRank, innerRank], "rank, without the extremes", [
    "extremes aside, high values follow high values",
    "extremes aside, low values follow high values",
  ]),
  "inner-size": rankCorrelation([innerSize, innerSize], "size, without the extremes", [
    "extremes aside, large moves follow large moves",
    "extremes aside, small moves follow large moves",
  ]),
  "size-rank": rankCorrelation([size, rank], "the correlation of a move's size with a later rank", [
    "high values follow large moves",
    "low values follow large moves",
  ]),
};
