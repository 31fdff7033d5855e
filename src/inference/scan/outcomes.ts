// From a scan's replicates to the verdict on each statistic.
import { concatenate, groupBy } from "../../arrays.js";
import { estimate } from "../../statistics/list.js";
import type { Outcome } from "../iid/types.js";
import { judgeJointly, type JointTest, type MemberVerdict } from "../nulls/joint.js";
import { normalTwoTail } from "../nulls/normal.js";
import { RESCALED } from "../nulls/stand-in.js";
import { onTail } from "../nulls/verdict.js";
import type { Data } from "../procedure.js";
import { estimateWarnings } from "../warnings.js";
import { leastScore, RankScale } from "./rank-null.js";
import { lagsOf, valueMembers, type ScanSettings } from "./settings.js";

export type ScanOutcome = Outcome & MemberVerdict & { readonly weight: number };

export interface ScanTest {
  readonly outcomes: readonly ScanOutcome[];
  readonly memberCount: number;
  readonly maxLag: number;
}

export const byScore = (a: Pick<MemberVerdict, "score">, b: Pick<MemberVerdict, "score">): number =>
  a.score - b.score;

export function strongestOf<T extends Pick<MemberVerdict, "score">>(members: readonly T[]): T {
  return members.reduce((best, next) => (next.score < best.score ? next : best));
}

/** What the rank members give for one series: their figures, and their least score on each replicate. */
export interface RankEvidence {
  readonly scales: readonly RankScale[];
  readonly raw: Float64Array;
  readonly leastScores: Float64Array;
  /** It sorts the series, if that is known. */
  readonly order?: Int32Array;
}

function rankOutcomes(
  values: Float64Array,
  { scales, raw, order }: RankEvidence,
  joint: JointTest,
  settings: ScanSettings,
): ScanOutcome[] {
  const all = scales.map((scale, i) => ({
    scale,
    raw: raw[i],
    score: Math.exp(-scale.evidenceOf(raw[i])),
  }));
  const rivals = settings.isBrief
    ? [all]
    : [...groupBy(all, ({ scale }) => scale.member.statistic).values()];
  const shown = settings.details ? all : rivals.map(strongestOf);
  const estimates = estimate(
    values,
    shown.map(({ scale }) => scale.member),
    order,
  );
  return shown.map(({ scale, raw, score }, i) => {
    const { value, pairs, degenerate = false } = estimates[i];
    const z = scale.zOf(raw);
    const beyond =
      scale.tail === "both"
        ? normalTwoTail(z)
        : z > 0
          ? normalTwoTail(z) / 2
          : 1 - normalTwoTail(z) / 2;
    // The range is as far from the value as the critical figure is from the raw one.
    const unit = scale.form.isSquared ? 1 / pairs : 1 / Math.sqrt(pairs);
    const reach = scale.rawAt(joint.critical);
    const region = onTail(
      { lower: value - (reach + raw) * unit, upper: value + (reach - raw) * unit },
      scale.tail,
    );
    const p_adjusted = joint.adjusted(score);
    const p_value = Math.min(p_adjusted, Math.max(beyond, 2 / (settings.resamples + 1)));
    return {
      ...scale.member,
      ...region,
      z,
      value,
      pairs,
      degenerate,
      p_value,
      p_adjusted,
      score,
      reject: p_adjusted <= settings.alpha,
      warnings: [],
    };
  });
}

export function conclude(
  { values }: Data,
  settings: ScanSettings,
  ranks: RankEvidence,
  replicates: readonly Float64Array[],
  isRescaled = false,
): ScanTest {
  const { scales, raw } = ranks;
  const statistics = valueMembers(settings, values.length, isRescaled);
  const estimates = estimate(values, statistics);
  const members = statistics.map(({ lag }, i) => ({
    value: estimates[i].value,
    replicates: replicates[i],
    weight: 1 / lag,
    tail: "both" as const,
  }));
  const others = concatenate([Float64Array.of(leastScore(raw, scales)), ranks.leastScores]);
  const joint = judgeJointly(members, settings.alpha, others);
  const valueOutcomes = statistics.map((statistic, i): ScanOutcome => {
    const { value, pairs, degenerate = false } = estimates[i];
    const warnings = settings.isBrief ? [] : estimateWarnings(values, statistic, estimates[i]);
    return {
      ...statistic,
      ...joint.verdicts[i],
      value,
      pairs,
      degenerate,
      weight: members[i].weight,
      warnings,
    };
  });
  const outcomes = [...valueOutcomes, ...rankOutcomes(values, ranks, joint, settings)];
  return {
    outcomes: isRescaled ? outcomes.map((own) => ({ ...own, method: RESCALED })) : outcomes,
    memberCount: statistics.length + scales.length,
    maxLag: lagsOf(settings, values.length),
  };
}
