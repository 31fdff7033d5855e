// One permutation test over the family of family.ts, and its finding in words.
import { ascending, concatenate, groupBy, type Span } from "../../arrays.js";
import { checkWholeNumber } from "../../errors.js";
import { FEWEST_PAIRS, LIMITS } from "../../limits.js";
import { resampleEach } from "../../resample/resampled.js";
import { estimate } from "../../statistics/list.js";
import type { Statistic } from "../../statistics/measure.js";
import { hasHeavyTies } from "../../statistics/ties.js";
import { ANALYSIS, replicatesOf } from "../iid/analysis.js";
import { checkLength } from "../iid/checks.js";
import { RESCALED, rescaledReplicates, STAND_IN_LENGTH, standInFor } from "../nulls/stand-in.js";
import { wordsFor, type ScanWords } from "./findings.js";

import { statisticsFor } from "../iid/plan.js";
import type { Analysis, Outcome } from "../iid/types.js";
import { judgeJointly, type JointTest, type MemberVerdict } from "../nulls/joint.js";
import { normalTwoTail } from "../nulls/normal.js";
import { withSeedGroup } from "../nulls/seed-groups.js";
import { onTail } from "../nulls/verdict.js";
import { checkVaries, type Data, type Procedure, type SpanWork } from "../procedure.js";
import type { Sampling } from "../settings.js";
import { estimateWarnings } from "../warnings.js";
import {
  defaultScanLags,
  lastValueLag,
  rankMembers,
  SPLIT_MEASURES,
  VALUE_MEASURES,
} from "./family.js";
import { leastScore, leastScores, positionsOf, RankScale, rankSumsFor } from "./rank-null.js";

export interface ScanSettings extends Sampling {
  /** By default, it depends on the length. */
  readonly maxLag?: number;
  /** Report every member, and not only the strongest of each statistic. */
  readonly details?: boolean;
  /** Permute a long series itself, and no shorter stand-in. */
  readonly isExact?: boolean;
}

export type ScanOutcome = Outcome & MemberVerdict & { readonly weight: number };

export interface ScanTest {
  readonly outcomes: readonly ScanOutcome[];
  readonly memberCount: number;
  readonly maxLag: number;
}

export type ScanAnswer = ScanTest & ScanWords;

const lagsOf = ({ maxLag }: ScanSettings, length: number): number =>
  maxLag ?? defaultScanLags(length);

/** The value members as an analysis of their own. */
export function valueAnalysis(settings: ScanSettings, length: number): Analysis {
  const { resamples, alpha, seed } = settings;
  const lags = { first: 1, last: lastValueLag(lagsOf(settings, length)) };
  return {
    measures: VALUE_MEASURES,
    lags,
    null: { method: "permutation" },
    joint: true,
    resamples,
    alpha,
    seed,
  };
}

const scalesOf = (settings: ScanSettings, length: number): RankScale[] =>
  rankMembers(lagsOf(settings, length)).map((member) => new RankScale(member));

/** A few outliers rule the null of acf and acf2, so it cannot be rescaled, and a stand-in goes without them. */
function valueMembers(settings: ScanSettings, length: number, isRescaled: boolean): Statistic[] {
  const measures = isRescaled ? SPLIT_MEASURES : VALUE_MEASURES;
  return statisticsFor({ ...valueAnalysis(settings, length), measures }, length);
}

function standInOfScan(values: Float64Array, settings: ScanSettings): Float64Array | undefined {
  const { length } = values;
  if (settings.isExact || length <= STAND_IN_LENGTH) return undefined;
  const members = valueMembers(settings, length, true);
  return standInFor(values, [...members, ...rankMembers(lagsOf(settings, length))]);
}

export const byScore = (a: Pick<MemberVerdict, "score">, b: Pick<MemberVerdict, "score">): number =>
  a.score - b.score;

export function strongestOf<T extends Pick<MemberVerdict, "score">>(members: readonly T[]): T {
  return members.reduce((best, next) => (next.score < best.score ? next : best));
}

function withFinding(test: ScanTest, data: Data, settings: ScanSettings): ScanAnswer {
  return { ...test, ...wordsFor(test.outcomes.toSorted(byScore), data, settings) };
}

/** What the rank members give for one series: their figures, and their least score on each replicate. */
interface RankEvidence {
  readonly scales: readonly RankScale[];
  readonly raw: Float64Array;
  readonly leastScores: Float64Array;
}

function rankOutcomes(
  values: Float64Array,
  { scales, raw }: RankEvidence,
  joint: JointTest,
  settings: ScanSettings,
): ScanOutcome[] {
  const all = scales.map((scale, i) => ({
    scale,
    raw: raw[i],
    score: Math.exp(-scale.evidenceOf(raw[i])),
  }));
  const shown = settings.details
    ? all
    : [...groupBy(all, ({ scale }) => scale.member.statistic).values()].map(strongestOf);
  const estimates = estimate(
    values,
    shown.map(({ scale }) => scale.member),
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

function conclude(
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
    const warnings = estimateWarnings(values, statistic, estimates[i]);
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

/** The first row is the rank members' least score, and the rest are the value members. */
function replicatesAlone(data: Data, settings: ScanSettings, span: Span): Float64Array[] {
  const { length } = data.values;
  const { seed } = settings;
  const scales = scalesOf(settings, length);

  const standIn = standInOfScan(data.values, settings);
  const scores = leastScores(
    rankSumsFor(standIn ?? ascending(data.values), scales, seed),
    scales,
    span,
  );
  const rows = standIn
    ? rescaledReplicates(standIn, length, valueMembers(settings, length, true), seed, span)
    : replicatesOf(data, valueAnalysis(settings, length), span);
  return [scores, ...rows];
}

function concludeAlone(
  data: Data,
  settings: ScanSettings,
  [scores, ...replicates]: readonly Float64Array[],
): ScanTest {
  const sorted = ascending(data.values);
  const scales = scalesOf(settings, sorted.length);
  const raw = rankSumsFor(sorted, scales, settings.seed).ofPositions(
    positionsOf(data.values, settings.seed),
  );
  const isRescaled = standInOfScan(sorted, settings) !== undefined;
  return conclude(data, settings, { scales, raw, leastScores: scores }, replicates, isRescaled);
}

function scanAlone(data: Data, settings: ScanSettings): ScanTest {
  const span = { first: 0, count: settings.resamples };
  return concludeAlone(data, settings, replicatesAlone(data, settings, span));
}

/** Scans series of one length, all on the draws of `settings.seed` itself. */
export function scanTogether(block: readonly Data[], settings: ScanSettings): ScanTest[] {
  const { seed, resamples } = settings;
  const { length } = block[0].values;
  if (length > STAND_IN_LENGTH) return block.map((data) => scanAlone(data, settings));
  const span = { first: 0, count: resamples };
  const scales = scalesOf(settings, length);
  const sorted = block.map(({ values }) => values.toSorted());
  const evidence = new Array<RankEvidence>(block.length);
  for (const sharing of groupBy(block.keys(), (i) => (hasHeavyTies(sorted[i]) ? i : -1)).values()) {
    const sums = rankSumsFor(sorted[sharing[0]], scales, seed);
    const shared = leastScores(sums, scales, span);
    for (const i of sharing)
      evidence[i] = {
        scales,
        raw: sums.ofPositions(positionsOf(block[i].values, seed)).slice(),
        leastScores: shared,
      };
  }
  const answers = new Array<ScanTest>(block.length);
  const statistics = valueMembers(settings, length, false);
  resampleEach(sorted, statistics, { method: "permutation", seed }, span, (i, replicates) => {
    answers[i] = conclude(block[i], settings, evidence[i], replicates);
  });
  return answers;
}

const IN_SPANS: SpanWork<ScanSettings, ScanAnswer> = {
  start: (data, settings) => ({
    data: { ...data, values: data.values.toSorted() },
    settings: withSeedGroup(data.values, settings),
  }),
  replicates: replicatesAlone,
  conclude(data, settings, rows) {
    const test = concludeAlone(data, withSeedGroup(data.values, settings), rows);
    return withFinding(test, data, settings);
  },
};

/** So many series share one null of the rank members, if they are short enough. */
const MOST_SHARING = 128;

export const SCAN: Procedure<ScanSettings, ScanAnswer> = {
  usesTimes: true,
  checkSettings(settings) {
    checkWholeNumber("the last lag", settings.maxLag ?? 1, LIMITS.scanLags);
    ANALYSIS.checkSettings(valueAnalysis(settings, Infinity));
  },
  shortest: ({ maxLag = 1 }) => maxLag + FEWEST_PAIRS,
  check(data, settings) {
    checkLength(data.values.length, lagsOf(settings, data.values.length));
    checkVaries(data);
  },
  cost(length, settings) {
    const ofValues = ANALYSIS.cost(length, valueAnalysis(settings, length));
    const rankMs = (length + 200) * (8 + lagsOf(settings, length) / 5) * 1e-6;
    const perBlock =
      ofValues.perBlock === 1
        ? 1
        : Math.max(2, Math.min(MOST_SHARING, Math.floor(250_000 / length)));
    const records = settings.details ? ofValues.records + 2 * lagsOf(settings, length) : 30;
    // The value members are resampled a few series at a time, whatever the block.
    const bytes = (ofValues.bytes * ofValues.perBlock) / perBlock + 150 * length;
    const drawn = settings.isExact ? 1 : Math.min(1, STAND_IN_LENGTH / length);
    return {
      ...ofValues,
      perBlock,
      records,
      bytes,
      replicateMs: drawn * (ofValues.replicateMs + rankMs),
      totalMs: drawn * (ofValues.totalMs + rankMs * settings.resamples),
    };
  },
  groupKey: ANALYSIS.groupKey,
  answerAll: (block, settings) =>
    scanTogether(block, withSeedGroup(block[0].values, settings)).map((test, i) =>
      withFinding(test, block[i], settings),
    ),
  inSpans: IN_SPANS,
};
