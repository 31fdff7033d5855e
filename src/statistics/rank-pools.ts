// Statistics that pool several rank correlations: over many lags, or over many shapes of dependence.
// Each correlation is R's autocorrelation of two scores: one mean and one divisor for all lags.
import { range, sum } from "../arrays.js";
import { cosineScore } from "./cosine-score.js";
import { dot, product } from "./least-squares.js";
import { extremeScore, kindOfScores, rankScore, sizeScore } from "./rank-correlations.js";
import type { Sample } from "./sample.js";
import type { RankScore } from "./scores.js";
import type { RankForm, RankTerm, StatisticDefinition, Tail } from "./statistic.js";

function termCorrelation(sample: Sample, { earlier, later, lag, isTriple }: RankTerm): number {
  const x = sample.standardScores(earlier);
  const y = sample.standardScores(later);
  const past = isTriple ? product(x.subarray(0, -1), x.subarray(1)) : x;
  return dot(past.subarray(0, x.length - lag), y.subarray(lag)) / x.length || 0;
}

function pool(
  meaning: string,
  tail: Tail,
  patterns: StatisticDefinition["patterns"],
  rankForm: (lag: number) => RankForm,
): StatisticDefinition {
  const { terms, isSquared } = rankForm(1);
  const isShape = isSquared ?? terms[0].isTriple;
  return {
    meaning,
    patterns,
    tail,
    speaksOf: isShape ? undefined : kindOfScores(terms[0].earlier, terms[0].later),
    rankForm,
    compute(sample, { lag }) {
      const { terms, isSquared } = rankForm(lag);
      const parts = terms.map((term) =>
        isSquared
          ? termCorrelation(sample, term) ** 2
          : term.weight * termCorrelation(sample, term),
      );
      return { value: sum(parts), pairs: sample.values.length - 1 };
    },
  };
}

/** Lags 1 to `last`, with weights that fall in a straight line (Bartlett's). */
function overLags(earlier: RankScore, later: RankScore): (last: number) => RankForm {
  return (last) => {
    const norm = Math.sqrt((last * (last + 1) * (2 * last + 1)) / 6);
    return {
      terms: range(1, last).map((lag) => ({
        earlier,
        later,
        lag,
        weight: (last + 1 - lag) / norm,
      })),
    };
  };
}

const COSINES = range(0, 12).map(cosineScore);

/** Neyman's (1937) smooth test: the share of a rank's variance that waves in the last rank explain. */
function overWaves(first: number, last: number): (lag: number) => RankForm {
  const waves = COSINES.slice(first, last + 1);
  return (lag) => ({
    isSquared: true,
    terms: waves.map((earlier) => ({ earlier, later: rankScore, lag, weight: 1 })),
  });
}

export const RANK_POOLS: Readonly<Record<string, StatisticDefinition>> = {
  "rank-pool": pool(
    "a weighted average of rank over all lags up to its own",
    "both",
    ["level-drifts", "level-returns"],
    overLags(rankScore, rankScore),
  ),
  "size-pool": pool(
    "the same average of size",
    "upper",
    ["sizes-drift"],
    overLags(sizeScore, sizeScore),
  ),
  "extreme-pool": pool(
    "the same average of extreme",
    "upper",
    ["sizes-drift"],
    overLags(extremeScore, extremeScore),
  ),

  "rank-size-pool": pool(
    "the same average of rank-size",
    "both",
    ["high-then-spell", "low-then-spell"],
    overLags(rankScore, extremeScore),
  ),
  curve: pool(
    "the share of a rank that slow waves in the last one explain",
    "upper",
    ["curve"],
    overWaves(2, 6),
  ),
  wave: pool("the same for faster waves", "upper", ["wave"], overWaves(4, 12)),
  triple: pool(
    "the mean product of three successive ranks",
    "both",
    ["pair-then-high", "pair-then-low"],
    (lag) => ({
      terms: [{ earlier: rankScore, later: rankScore, lag, weight: 1, isTriple: true }],
    }),
  ),
};
