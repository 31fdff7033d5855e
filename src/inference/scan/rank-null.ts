// The rank members of a scan. Each is put on one scale by a fixed formula for its p-value, so that a
// permutation's best score serves every series of its length. The formula only shares the level out
// among the members: the test stays exact because the series and its permutations are scored alike.
import { gather, type Span } from "../../arrays.js";
import { keyFor, Stream } from "../../random/stream.js";
import { RankSums } from "../../resample/rank-sums.js";
import { definitionOf } from "../../statistics/list.js";
import { centredRanks } from "../../statistics/scores.js";
import { sortedOrder } from "../../statistics/sort.js";
import type { RankForm, Tail } from "../../statistics/statistic.js";
import { hasHeavyTies } from "../../statistics/ties.js";
import { chiSquareZ } from "../nulls/chi-square.js";
import { whereTailIs } from "../nulls/normal.js";
import type { ScanMember } from "./family.js";

/** About −log of a normal's two-sided p-value. */
const surprise = (z: number): number => (z * z) / 2 + Math.log(1 + 1.1 * Math.abs(z));

/** A member, with the ways between its raw figure, its z-score and its score. */
export class RankScale {
  readonly form: RankForm;
  readonly tail: Tail;
  private readonly logWeight: number;

  constructor(readonly member: ScanMember) {
    const definition = definitionOf(member);
    this.form = definition.rankForm?.(member.lag) as RankForm;
    this.tail = definition.tail;
    this.logWeight = Math.log(member.weight * (this.tail === "upper" ? 2 : 1));
  }

  zOf(raw: number): number {
    return this.form.isSquared ? chiSquareZ(raw, this.form.terms.length) : raw;
  }

  /** −log of p-value over weight; or `least`, if it is no more than that. */
  evidenceOf(raw: number, least = -Infinity): number {
    const signed = this.zOf(raw);
    const z = this.tail === "upper" ? Math.max(0, signed) : Math.abs(signed);
    // The logarithm is slow, and at most 1.1 z.
    if ((z / 2 + 1.1) * z + this.logWeight <= least) return least;
    return Math.max(least, surprise(z) + this.logWeight);
  }

  /** The raw figure at which the score falls to `critical`. */
  rawAt(critical: number): number {
    return whereTailIs(Math.log(critical), (raw) => -this.evidenceOf(raw), 1e4);
  }
}

/** Each value's position in sorted order. Ties are broken at random, so that i.i.d. values give a uniform permutation. That changes `order`. */
export function positionsOf(
  values: Float64Array,
  seed: string,
  order = sortedOrder(values),
): Int32Array {
  const sorted = gather(values, order);
  const lots = new Float64Array(values.length);
  new Stream(keyFor(seed, "ties"), 0).uniform(lots);
  const positions = new Int32Array(values.length);
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (end < sorted.length && sorted[end] === sorted[start]) end++;
    if (end - start > 1) order.subarray(start, end).sort((a, b) => lots[a] - lots[b]);
    for (let i = start; i < end; i++) positions[order[i]] = i;
  }
  return positions;
}

function untiedRanks(length: number): Float64Array {
  const ranks = new Float64Array(length);
  for (let i = 0; i < length; i++) ranks[i] = (2 * i + 1 - length) / length;
  return ranks;
}

/** Heavy ties keep their mean ranks, and so need a null of their own. */
export function rankSumsFor(
  sorted: Float64Array,
  scales: readonly RankScale[],
  seed: string,
): RankSums {
  const ranks = hasHeavyTies(sorted) ? centredRanks(sorted) : untiedRanks(sorted.length);
  return new RankSums(
    ranks,
    scales.map(({ form }) => form),
    seed,
  );
}

/** The least p-value over weight among the members. */
export function leastScore(raw: Float64Array, scales: readonly RankScale[]): number {
  let most = -Infinity;
  for (let i = 0; i < scales.length; i++) most = scales[i].evidenceOf(raw[i], most);
  return Math.exp(-most);
}

export function leastScores(
  sums: RankSums,
  scales: readonly RankScale[],
  { first, count }: Span,
): Float64Array {
  return new Float64Array(count).map((_, slot) =>
    leastScore(sums.ofReplicate(first + slot), scales),
  );
}
