// One record per statistic: each judged alone, or all as one family.
import { ANALYSIS } from "../inference/iid/analysis.js";
import type { Interval } from "../inference/iid/interval.js";
import type { Analysis, TestAnswer } from "../inference/iid/types.js";
import { strongest } from "../inference/nulls/joint.js";
import type { Alternative } from "../inference/nulls/verdict.js";
import { formatScenario } from "../models/spec.js";
import type { Series } from "../prepare/series.js";
import { definitionOf } from "../statistics/list.js";
import type { Statistic } from "../statistics/measure.js";
import { FAMILY_FIELDS, TEST_FIELDS } from "./fields.js";
import type { Kind } from "./kind.js";
import { decisivePValue, joinWarnings, seriesFields, type VerdictRecord } from "./records.js";

export type StatisticRecord = VerdictRecord &
  Statistic &
  Partial<Interval> & {
    readonly alternative?: Alternative;
    readonly pairs: number;
    /** For hits. */
    readonly pairs_expected?: number;
    readonly z?: number | null;
    /** The lag as a time and as a frequency, with --rate. */
    readonly seconds?: number;
    readonly hertz?: number;
    readonly value: number;
    readonly lower: number;
    readonly upper: number;
  };

export type FamilyRecord = StatisticRecord & {
  readonly p_adjusted: number;
  readonly p_overall: number;
};

export function statisticRecords(
  series: Series,
  analysis: Analysis,
  { outcomes }: TestAnswer,
): StatisticRecord[] {
  const { null: model, alpha, rate } = analysis;
  const isRandom = model.method !== "asymptotic";
  const common = {
    ...seriesFields(series),
    alternative: analysis.alternative,
    alpha,
    method: model.method,
    model: model.method === "monte-carlo" ? formatScenario(model.scenario) : undefined,
    resamples: isRandom ? analysis.resamples : null,
    seed: isRandom ? analysis.seed : null,
  };
  return outcomes.map((outcome) => ({
    ...common,
    ...outcome,
    caveats: undefined,
    ...(rate && { seconds: outcome.lag / rate, hertz: rate / outcome.lag }),
    ...(definitionOf(outcome).textbook && {
      method: "asymptotic",
      model: undefined,
      alternative: undefined,
      resamples: null,
      seed: null,
    }),
    warnings: joinWarnings(series.warnings, outcome.warnings),
  }));
}

export const TEST_KIND: Kind<Analysis, TestAnswer, StatisticRecord> = {
  procedure: ANALYSIS,
  fields: TEST_FIELDS,
  records: statisticRecords,
  warnings: ({ outcomes }) => outcomes.flatMap(({ warnings }) => warnings),
  testOf: (record) => record,
};

export const FAMILY_KIND: Kind<Analysis, TestAnswer, FamilyRecord> = {
  procedure: ANALYSIS,
  fields: FAMILY_FIELDS,
  records(series, analysis, tested) {
    const p_overall = strongest(tested.outcomes).p_adjusted as number;
    const records = statisticRecords(series, analysis, tested);
    return records.map((record) => ({ ...record, p_adjusted: decisivePValue(record), p_overall }));
  },
  // A family has small splits by design, so only its strongest member's warnings need attention.
  warnings: ({ outcomes }) => strongest(outcomes).warnings,
  testOf: (record) => record,
};
