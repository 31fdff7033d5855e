// One permutation test over the family of family.ts, and its finding.
import { gather, groupBy, type Span } from "../../arrays.js";
import { checkWholeNumber } from "../../errors.js";
import { FEWEST_PAIRS, LIMITS } from "../../limits.js";
import { resampleEach } from "../../resample/resampled.js";
import { unsplitMeasure, type Statistic } from "../../statistics/measure.js";
import { ascending, sortedOrder } from "../../statistics/sort.js";
import { hasHeavyTies } from "../../statistics/ties.js";
import { ANALYSIS, replicatesOf } from "../iid/analysis.js";
import { checkLength } from "../iid/checks.js";
import type { Outcome } from "../iid/types.js";
import { withSeedGroup } from "../nulls/seed-groups.js";
import { rescaledReplicates, STAND_IN_LENGTH, standInFor } from "../nulls/stand-in.js";
import type { Verdict } from "../nulls/verdict.js";
import { checkVaries, type Data, type Procedure, type SpanWork } from "../procedure.js";
import { rankMembers } from "./family.js";
import { findingOf, type ScanFinding } from "./findings.js";
import { byScore, conclude, strongestOf, type RankEvidence, type ScanTest } from "./outcomes.js";
import { leastScores, positionsOf, RankScale, rankSumsFor } from "./rank-null.js";
import { lagsOf, valueAnalysis, valueMembers, type ScanSettings } from "./settings.js";

export type ScanAnswer = ScanTest & ScanFinding;

/** The scan's own verdict. For a binary series whose events cluster, that test is the strongest member too. */
export function overallOf({
  outcomes,
  clustering,
  overall,
}: ScanAnswer): Pick<Outcome, "p_value"> &
  Partial<Statistic & Verdict & { value: number; z: number }> {
  if (!clustering || !overall) return { p_value: strongestOf(outcomes).p_adjusted };
  const { lag, value, z, lower, upper } = clustering;
  const figures = clustering.reject
    ? { ...unsplitMeasure("clustering"), lag, value, z, lower, upper }
    : {};
  return { ...figures, ...overall };
}

const scalesOf = (settings: ScanSettings, length: number): RankScale[] =>
  rankMembers(lagsOf(settings, length)).map((member) => new RankScale(member));

function standInOfScan(values: Float64Array, settings: ScanSettings): Float64Array | undefined {
  const { length } = values;
  if (settings.isExact || length <= STAND_IN_LENGTH) return undefined;
  const members = valueMembers(settings, length, true);
  return standInFor(values, [...members, ...rankMembers(lagsOf(settings, length))]);
}

function withFinding(test: ScanTest, data: Data, settings: ScanSettings): ScanAnswer {
  return { ...test, ...findingOf(test.outcomes.toSorted(byScore), data, settings) };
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
  order = sortedOrder(data.values),
): ScanTest {
  const sorted = gather(data.values, order);
  const scales = scalesOf(settings, sorted.length);
  const raw = rankSumsFor(sorted, scales, settings.seed).ofPositions(
    positionsOf(data.values, settings.seed, order),
  );
  const isRescaled = standInOfScan(sorted, settings) !== undefined;
  return conclude(
    data,
    settings,
    { scales, raw, leastScores: scores, order },
    replicates,
    isRescaled,
  );
}

function scanAlone(data: Data, settings: ScanSettings): ScanTest {
  const span = { first: 0, count: settings.resamples };
  const order = sortedOrder(data.values);
  const sorted = { ...data, values: gather(data.values, order) };
  return concludeAlone(data, settings, replicatesAlone(sorted, settings, span), order);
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
