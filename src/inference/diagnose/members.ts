// The products that each question of a diagnosis sums. A rank is spread over (−1, 1), and a size is
// its square, less the mean.
import { range, sum } from "../../arrays.js";
import { past } from "../../statistics/autoregression.js";
import { centred, dot, product, Regression, type Matrix } from "../../statistics/least-squares.js";
import { clipped, inQuartileUnits } from "../../statistics/robust.js";
import { centredRanks } from "../../statistics/scores.js";
import type { Pairing } from "../nulls/multipliers.js";

export type MemoryPattern =
  | "continues"
  | "reverses"
  | "size-then-rise"
  | "size-then-fall"
  | "bursts"
  | "spells"
  | "alternates"
  | "rises-widen"
  | "falls-widen";

export interface QuestionMember extends Pairing {
  /** For an average of the past, its mean lag. */
  readonly lag: number;
  /** What a positive correlation shows, and what a negative one shows. */
  readonly codes: readonly [MemoryPattern, MemoryPattern];
}

const DECAYS = [0, 0.8, 0.95];
const meanLag = (decay: number): number => Math.round(1 / (1 - decay));

/** What every question needs of a series. Ranking is slow, so it is done once. */
export interface Scores {
  readonly rank: Float64Array;
  readonly size: Float64Array;
  /** Squares about the mean. With skewed shocks, ranks misjudge which side has the larger moves. */
  readonly squares: Float64Array;
}

export function scoresOf(values: Float64Array): Scores {
  const rank = centredRanks(values);
  const moves = centred(clipped(inQuartileUnits(values), 6));
  return { rank, size: centred(product(rank, rank)), squares: product(moves, moves) };
}

export function backwardsIn({ rank, size, squares }: Scores): Scores {
  return { rank: rank.toReversed(), size: size.toReversed(), squares: squares.toReversed() };
}

/** Gauges of volatility, from the moves `from` steps back and earlier. */
function volatilityGauges(
  squares: Float64Array,
  size: Float64Array,
  decays: readonly number[],
  from: number,
): Matrix {
  const typical = sum(squares) / squares.length;
  return decays.flatMap((decay) => {
    const logs = past(squares, decay, from, typical);
    for (let t = 0; t < logs.length; t++) logs[t] = Math.log(logs[t] + typical / 4);
    return [past(size, decay, from), logs];
  });
}

/** Most dependence shows at lag 1, so later lags need a larger z. */
const LATER_WEIGHT = 0.9;

/** With skewed shocks, volatility moves the median though not the mean. So that part is taken out. */
export function directionMembers(
  { rank, size, squares }: Scores,
  maxLag: number,
): QuestionMember[] {
  const gauges = new Regression(volatilityGauges(squares, size, [0.9], 2));
  const response = gauges.fit(rank).residuals;
  const earlier = (score: Float64Array, lag: number): Float64Array => past(score, 0, lag);
  const bias = -dot(response, response) / rank.length;
  return [
    ...range(1, maxLag).map((lag) => ({
      response,
      predictor: earlier(response, lag),
      bias,
      weight: lag === 1 ? 1 : LATER_WEIGHT,
      lag,
      codes: ["continues", "reverses"] as const,
    })),
    {
      response,
      predictor: gauges.fit(earlier(size, 1)).residuals,
      lag: 1,
      codes: ["size-then-rise", "size-then-fall"],
    },
  ];
}

export function volatilityMembers({ size }: Scores): QuestionMember[] {
  return DECAYS.map((decay) => ({
    response: size,
    predictor: past(size, decay),
    bias: -dot(size, size) / size.length,
    lag: meanLag(decay),
    codes: [decay === 0 ? "bursts" : "spells", "alternates"],
  }));
}

/** Asymmetry usually builds over many steps, so a single one needs a larger z. */
const ONE_STEP_WEIGHT = 0.85;

/**
 * A signed size with the size taken out, against what earlier sizes leave unexplained of the later ones.
 * Each product has a sign of its own, so they are uncorrelated even if volatility has a season.
 */
export function asymmetryMembers({ rank, size, squares }: Scores): QuestionMember[] {
  const [moves, signedSizes] = [squares, rank].map((score) => new Float64Array(score));
  for (let t = 0; t < rank.length; t++) {
    moves[t] = Math.sqrt(moves[t]);
    signedSizes[t] *= Math.abs(signedSizes[t]);
  }
  const side = new Regression([squares, moves]).fit(signedSizes).residuals;
  const gauges = new Regression(volatilityGauges(squares, size, DECAYS, 1));
  const backwards = gauges.fit(size).residuals.reverse();
  return DECAYS.map((decay) => ({
    response: past(backwards, decay).reverse(),
    predictor: side,
    weight: decay === 0 ? ONE_STEP_WEIGHT : 1,
    lag: meanLag(decay),
    codes: ["rises-widen", "falls-widen"],
  }));
}
