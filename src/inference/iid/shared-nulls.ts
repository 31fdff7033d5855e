// Which statistics get replicates of their own, and the verdicts that those give.
import type { Omitted } from "../../resample/rough.js";
import { definitionOf } from "../../statistics/list.js";
import type { Statistic } from "../../statistics/measure.js";
import type { Tail } from "../../statistics/statistic.js";
import type { MemberVerdict } from "../nulls/joint.js";
import {
  judgeAsymptotically,
  pValueAmong,
  regionWith,
  spreadOf,
  zScore,
  type Region,
  type Verdict,
} from "../nulls/verdict.js";
import type { Analysis } from "./types.js";

/** A correlogram of more lags than this shares its nulls. */
const MOST_UNSHARED_LAGS = 50;

/** Lags share a null while they have at least this share of the first one's pairs. */
const SHARED_PAIRS = 0.95;

export interface NullPlan {
  /** Those that are resampled. */
  readonly resampled: readonly Statistic[];
  /** For each statistic: whose replicates it uses, and what they are multiplied by. */
  readonly sources: readonly { readonly row: number; readonly scale: number }[];
}

/** A permutation null promises an exact level, so it is never shared. Holes give each lag its own number of pairs. */
export function sharesNulls({ lags, keepsHoles, null: { method } }: Analysis): boolean {
  return (
    method !== "permutation" &&
    !keepsHoles &&
    lags.last !== undefined &&
    lags.last - lags.first >= MOST_UNSHARED_LAGS
  );
}

/** Under an i.i.d. null a lag matters almost only through its pairs, and the spread goes as 1 / √pairs. */
export function planNulls(
  statistics: readonly Statistic[],
  length: number,
  isShared: boolean,
): NullPlan {
  const resampled: Statistic[] = [];
  const sources = statistics.map((statistic, i) => {
    const followsOn =
      isShared &&
      !definitionOf(statistic).isDiscrete &&
      statistics[i - 1]?.lag === statistic.lag - 1;
    const pairsOf = ({ lag }: Statistic): number => length - lag;
    if (!followsOn || pairsOf(statistic) < SHARED_PAIRS * pairsOf(resampled[resampled.length - 1]))
      resampled.push(statistic);
    const row = resampled.length - 1;
    return { row, scale: Math.sqrt(pairsOf(resampled[row]) / pairsOf(statistic)) };
  });
  return { resampled, sources };
}

/** Each statistic's verdict on its own. */
export function judgeEach(
  members: readonly { readonly value: number; readonly tail: Tail }[],
  { sources }: NullPlan,
  replicates: readonly Float64Array[],
  alpha: number,
  omitted: readonly Omitted[] = [],
): (Verdict & { z: number | null })[] {
  const spreads = replicates.map((row, i) => spreadOf(row, omitted[i]));
  const regions: Region[] = [];
  return members.map(({ value, tail }, i) => {
    const { row, scale } = sources[i];
    const { lower, upper } = (regions[row] ??= regionWith(
      spreads[row],
      replicates[row],
      alpha,
      tail,
      omitted[row],
    ));
    const p_value = pValueAmong(value / scale, replicates[row], tail, omitted[row]);
    const z = zScore(value / scale, spreads[row]);
    return { lower: lower * scale, upper: upper * scale, p_value, reject: p_value <= alpha, z };
  });
}

export const sidakLevel = (alpha: number, count: number): number =>
  -Math.expm1(Math.log1p(-alpha) / count);

/** Under i.i.d. the lags are independent in large samples, so Šidák's (1967) correction holds for all at once. */
export function judgeBySidak(
  members: readonly { readonly value: number; readonly pairs: number; readonly tail: Tail }[],
  alpha: number,
): MemberVerdict[] {
  const ownAlpha = sidakLevel(alpha, members.length);
  return members.map(({ value, pairs, tail }) => {
    const own = judgeAsymptotically(value, pairs, ownAlpha, tail);
    const p_adjusted = -Math.expm1(members.length * Math.log1p(-own.p_value));
    return { ...own, p_adjusted, score: own.p_value, reject: p_adjusted <= alpha };
  });
}
