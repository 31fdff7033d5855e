// From a series to its outcomes: the path that test, cacf, bootstrap, scan and map all take.
import type { Span } from "../../arrays.js";
import { FEWEST_PAIRS } from "../../limits.js";
import type { Omitted } from "../../resample/rough.js";
import { estimate } from "../../statistics/list.js";
import type { Statistic } from "../../statistics/measure.js";
import type { Estimate, Tail } from "../../statistics/statistic.js";
import { judgeJointly } from "../nulls/joint.js";
import { groupSeed, withSeedGroup } from "../nulls/seed-groups.js";
import { RESCALED } from "../nulls/stand-in.js";
import {
  judgeAsymptotically,
  needsOf,
  NO_VERDICT,
  tailOf,
  type Verdict,
} from "../nulls/verdict.js";
import { answerInOneSpan, type Data, type Procedure, type SpanWork } from "../procedure.js";
import { estimateWarnings, holdsOnlyRounding, ROUNDING_WARNING } from "../warnings.js";
import { checkAnalysis, checkSeries } from "./checks.js";
import { classicalOutcomes } from "./classical.js";
import { hitRemarks } from "./hits.js";
import { hasLongMemory, LONG_MEMORY, statisticInterval } from "./interval.js";
import { asksPartial, partialCaveats, NO_PARTIAL } from "./order.js";
import { costOf, mayBeRough, nullsFor, standInOf, statisticsFor } from "./plan.js";
import { eachNull } from "./replicates.js";
import { judgeBySidak, judgeEach } from "./shared-nulls.js";
import type { Analysis, Outcome, TestAnswer } from "./types.js";

/** Part of one series' null distribution: for each statistic, the replicates of the span. */
export function replicatesOf(
  { values: series }: Data,
  analysis: Analysis,
  span: Span,
): Float64Array[] {
  let copies: Float64Array[] = [];
  eachNull(
    [series],
    nullsFor(analysis, series.length).resampled,
    analysis,
    span,
    (_, rows) => (copies = rows.map((row) => row.slice())),
  );
  return copies;
}

function verdictsOf(
  members: readonly { value: number; pairs: number; tail: Tail }[],
  analysis: Analysis,
  length: number,
  replicates: readonly Float64Array[],
  omitted?: readonly Omitted[],
): (Verdict & Pick<Outcome, "z">)[] {
  const { alpha, joint } = analysis;
  if (analysis.null.method === "asymptotic") {
    const verdicts = joint
      ? judgeBySidak(members, alpha)
      : members.map(({ value, pairs, tail }) => judgeAsymptotically(value, pairs, alpha, tail));
    return verdicts.map((verdict, i) => ({
      ...verdict,
      z: members[i].value * Math.sqrt(members[i].pairs),
    }));
  }
  if (!joint) return judgeEach(members, nullsFor(analysis, length), replicates, alpha, omitted);
  const { verdicts } = judgeJointly(
    members.map((member, i) => ({ ...member, replicates: replicates[i], weight: 1 })),
    alpha,
  );
  return verdicts;
}

type Remarks = Pick<Outcome, "warnings" | "caveats">;

function remarker(
  series: Float64Array,
  analysis: Analysis,
): (statistic: Statistic, estimated: Estimate) => Remarks {
  if (asksPartial(analysis)) {
    const caveats = partialCaveats(series, analysis.measures);
    return (_, { degenerate }) => ({
      caveats,
      warnings: degenerate ? [...caveats, NO_PARTIAL] : caveats,
    });
  }
  return (statistic, estimated) =>
    statistic.statistic === "hits"
      ? hitRemarks(estimated, analysis)
      : { warnings: estimateWarnings(series, statistic, estimated) };
}

function conclude(
  data: Data,
  analysis: Analysis,
  replicates: readonly Float64Array[],
  estimates = estimate(data.values, statisticsFor(analysis, data.values.length)),
  omitted?: readonly Omitted[],
): Outcome[] {
  const { alpha } = analysis;
  const series = data.values;
  const statistics = statisticsFor(analysis, series.length);
  const members = estimates.map(({ value, pairs, effectiveSize = pairs }, i) => ({
    value,
    pairs: effectiveSize,
    tail: tailOf(statistics[i], analysis),
  }));
  const verdicts = verdictsOf(members, analysis, series.length, replicates, omitted);
  const how = standInOf(series, analysis) && { method: RESCALED };
  const remarksOn = remarker(series, analysis);
  const outcomes = statistics.map((statistic, i): Outcome => {
    const { pairs, value, bounds, figures, degenerate = false } = estimates[i];
    const remarks = remarksOn(statistic, estimates[i]);
    const outcome = {
      ...statistic,
      ...figures,
      pairs,
      value,
      degenerate,
      ...verdicts[i],
      ...how,
      ...remarks,
    };
    if (!bounds || analysis.joint || !holdsOnlyRounding(bounds, data)) return outcome;
    return { ...outcome, ...NO_VERDICT, z: null, degenerate: true, warnings: [ROUNDING_WARNING] };
  });
  const all = [
    ...outcomes,
    ...classicalOutcomes(
      series,
      analysis.classical ?? [],
      alpha,
      analysis.fitted ?? data.fit?.order,
    ),
  ];
  if (!analysis.interval) return all;
  const settings = { ...analysis, ...analysis.interval };
  const caveats = hasLongMemory(series) ? [LONG_MEMORY] : [];
  return all.map((outcome) => {
    const interval = statisticInterval(series, outcome, settings);
    if (interval.block === null) return { ...outcome, ...interval };
    return { ...outcome, ...interval, caveats, warnings: [...outcome.warnings, ...caveats] };
  });
}

/** The outcomes of series of one length, all on the draws of `analysis.seed` itself. */
export function analyseTogether(block: readonly Data[], analysis: Analysis): Outcome[][] {
  const outcomes = new Array<Outcome[]>(block.length);
  const series = block.map(({ values }) => values);
  const statistics = statisticsFor(analysis, series[0].length);
  const known: Estimate[][] = [];
  const estimatesOf = (i: number): Estimate[] => (known[i] ??= estimate(series[i], statistics));
  const tails = statistics.map((statistic) => tailOf(statistic, analysis));
  const needs = {
    ...needsOf(analysis.resamples, analysis.alpha, tails),
    observed: (i: number, k: number): number => estimatesOf(i)[k].value,
  };
  eachNull(
    series,
    nullsFor(analysis, series[0].length).resampled,
    analysis,
    { first: 0, count: analysis.resamples },
    (i, replicates, omitted) =>
      (outcomes[i] = conclude(block[i], analysis, replicates, estimatesOf(i), omitted)),
    mayBeRough(analysis) ? needs : undefined,
  );
  return outcomes;
}

const IN_SPANS: SpanWork<Analysis, TestAnswer> = {
  // Replicates depend on the sorted values alone, so one sort serves every span.
  start: (data, analysis) => ({
    data: { ...data, values: analysis.keepsHoles ? data.values : data.values.toSorted() },
    settings: withSeedGroup(data.values, analysis),
  }),
  replicates: replicatesOf,
  conclude: (data, analysis, replicates) => ({
    outcomes: conclude(data, withSeedGroup(data.values, analysis), replicates),
    replicates: analysis.keepsReplicates ? replicates : undefined,
  }),
};

export const ANALYSIS: Procedure<Analysis, TestAnswer> = {
  checkSettings: checkAnalysis,
  shortest: ({ lags }) => (lags.last ?? lags.first) + FEWEST_PAIRS,
  check: checkSeries,
  cost: costOf,
  groupKey: ({ values }) => groupSeed(values, ""),
  answerAll(block, analysis) {
    if (analysis.keepsReplicates) {
      return block.map((data) => answerInOneSpan(IN_SPANS, data, analysis, analysis.resamples));
    }
    const all = analyseTogether(block, withSeedGroup(block[0].values, analysis));
    return all.map((outcomes) => ({ outcomes }));
  },
  inSpans: IN_SPANS,
};
