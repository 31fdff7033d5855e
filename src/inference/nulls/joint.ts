// One test for a family of statistics: Westfall and Young's (1993) min-p. Its level is exact
// because the observed series and its permutations are treated alike throughout.
import { gather } from "../../arrays.js";
import { wholePower } from "../../statistics/moments.js";
import { orderStatistics } from "../../statistics/select.js";
import type { Tail } from "../../statistics/statistic.js";
import { orderOf } from "./ranking.js";
import { onTail, pValueOf, spreadOf, TIE, zScore, type Region, type Verdict } from "./verdict.js";

export interface Member {
  readonly value: number;
  readonly replicates: Float64Array;
  readonly weight: number;
  readonly tail: Tail;
}

/** `p_value` is the member's own. `reject` and the region follow `p_adjusted`. */
export interface MemberVerdict extends Verdict {
  readonly p_adjusted: number;
  /** The p-value over the weight, refined beyond the smallest p-value. Less is stronger. */
  readonly score: number;
  readonly z?: number | null;
}

const TAIL_VALUES = 10;

/**
 * The most extreme value of every member has the same p-value, however far out it lies. To break
 * that tie, it is multiplied by the chance of so wide a gap to the runner-up under an exponential
 * tail fitted to the next few values. `inward(i)` is the (i + 1)-th most extreme value.
 */
function chanceOfGap(inward: (i: number) => number, count: number): number {
  const used = Math.min(TAIL_VALUES, count - 2);
  const gap = Math.abs(inward(0) - inward(1));
  let excess = 0;
  for (let i = 1; i <= used; i++) excess += (i + 1) * Math.abs(inward(i) - inward(i + 1));
  return gap > TIE && excess > TIE ? 1 / wholePower(1 + gap / excess, used) : 1;
}

/** One member's values and scores over the B + 1 series. The observed series is number 0. */
interface Ranked {
  readonly sorted: Float64Array;
  readonly order: Int32Array;
  /** In the order of `sorted`. */
  readonly scores: Float64Array;
  readonly p_value: number;
  readonly score: number;
}

function rankMember({ value, replicates, weight, tail }: Member): Ranked {
  const resamples = replicates.length;
  const values = new Float64Array(resamples + 1);
  values[0] = value;
  values.set(replicates, 1);
  const order = orderOf(values);
  const sorted = gather(values, order);
  const observed = order.indexOf(0);
  const scores = values;
  let p_value = 1;
  for (let i = 0, firstTied = 0, lastTied = 0; i <= resamples; i++) {
    while (sorted[firstTied] < sorted[i] - TIE) firstTied++;
    while (lastTied < resamples && sorted[lastTied + 1] <= sorted[i] + TIE) lastTied++;
    const p = pValueOf(lastTied, resamples - firstTied, resamples, tail);
    if (i === observed) p_value = p;
    scores[i] = p / weight;
  }
  if (tail !== "upper") scores[0] *= chanceOfGap((i) => sorted[i], sorted.length);
  if (tail !== "lower")
    scores[resamples] *= chanceOfGap((i) => sorted[resamples - i], sorted.length);
  return { sorted, order, scores, p_value, score: scores[observed] };
}

/** The range of a member's values that do not score below the critical score. */
function acceptedRange({ sorted, scores }: Ranked, critical: number): Region {
  const accepted = (score: number): boolean => score >= critical;
  return {
    lower: sorted[scores.findIndex(accepted)],
    upper: sorted[scores.findLastIndex(accepted)],
  };
}

export interface JointTest {
  /** The overall p-value is the smallest `p_adjusted`. */
  readonly verdicts: MemberVerdict[];
  /** A score below this rejects. */
  readonly critical: number;
  adjusted(score: number): number;
}

/** `others` has, for the series and then each replicate, the least score of any further members. */
export function judgeJointly(
  members: readonly Member[],
  alpha: number,
  others?: Float64Array,
): JointTest {
  const total = members[0].replicates.length + 1;
  const ranked = members.map(rankMember);
  const best = others?.slice() ?? new Float64Array(total).fill(Infinity);
  for (const { order, scores } of ranked) {
    for (let i = 0; i < total; i++) if (scores[i] < best[order[i]]) best[order[i]] = scores[i];
  }
  const nearest = Math.round(alpha * total);
  const [critical] = orderStatistics(best, [nearest / total > alpha ? nearest - 1 : nearest]);
  const adjusted = (score: number): number => {
    let asStrong = 0;
    for (let i = 0; i < total; i++) asStrong += +(best[i] <= score);
    // No adjusted p-value is below the smallest two-sided one.
    return Math.max(2, asStrong) / total;
  };
  const verdicts = ranked.map((member, index) => {
    const { p_value, score } = member;
    const p_adjusted = adjusted(score);
    const region = onTail(acceptedRange(member, critical), members[index].tail);
    const z = zScore(members[index].value, spreadOf(members[index].replicates));
    return { ...region, z, p_value, p_adjusted, score, reject: p_adjusted <= alpha };
  });
  return { verdicts, critical, adjusted };
}

type Judged = Region & { readonly value: number; readonly p_adjusted?: number };

/** How far a value has gone from the middle of its region: beyond ±1 it is rejected. */
export function strengthOf({ value, lower, upper }: Judged): number {
  // A one-sided region is measured from 0.
  if (lower === -Infinity) return Math.max(0, value / Math.max(Math.abs(upper), TIE));
  if (upper === Infinity) return Math.min(0, value / Math.max(Math.abs(lower), TIE));
  return (2 * value - lower - upper) / Math.max(upper - lower, TIE);
}

/** Orders a family's members by their evidence, strongest first. */
export function byEvidence(a: Judged, b: Judged): number {
  const gap = (a.p_adjusted ?? 1) - (b.p_adjusted ?? 1);
  return gap || Math.abs(strengthOf(b)) - Math.abs(strengthOf(a));
}

/** The member whose `p_adjusted` is the overall p-value. */
export function strongest<T extends Judged>(members: readonly T[]): T {
  return members.reduce((best, next) => (byEvidence(next, best) < 0 ? next : best));
}
