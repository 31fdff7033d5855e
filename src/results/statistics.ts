// One record per statistic: each judged alone, or all as one family.
import { ANALYSIS } from "../inference/iid/analysis.js";
import type { Interval } from "../inference/iid/interval.js";
import type { Analysis, TestAnswer } from "../inference/iid/types.js";
import { strongest } from "../inference/nulls/joint.js";
import type { Alternative } from "../inference/nulls/verdict.js";
import { formatScenario } from "../models/spec.js";
import type { Series } from "../prepare/series.js";
import { definitionOf, parameterNames } from "../statistics/list.js";
import type { Statistic } from "../statistics/measure.js";
import type { Kind } from "./kind.js";
import {
  CLOSING_FIELDS,
  decisivePValue,
  joinWarnings,
  SERIES_FIELDS,
  seriesFields,
  type VerdictRecord,
} from "./records.js";

export type StatisticRecord = VerdictRecord &
  Statistic &
  Partial<Interval> & {
    readonly alternative?: Alternative;
    readonly pairs: number;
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

export const MEASURED_FIELDS = [
  "statistic",
  "p",
  "q",
  "lag",
  "pairs",
  "value",
  "lower",
  "upper",
  "p_value",
];

export function statisticFields(analysis: Analysis): string[] {
  const model = analysis.null.method === "monte-carlo" ? ["model"] : [];
  return [...SERIES_FIELDS, ...MEASURED_FIELDS, ...CLOSING_FIELDS, ...model];
}

function laterFields({ classical = [], alternative, interval, rate }: Analysis): string[] {
  return [
    "z",
    ...parameterNames(classical.map(({ statistic }) => statistic)),
    ...(alternative ? ["alternative"] : []),
    ...(interval ? ["ci_lower", "ci_upper", "block"] : []),
    ...(rate ? ["seconds", "hertz"] : []),
    ...classical.flatMap((test) => definitionOf(test).figures ?? []),
  ];
}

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
  fields: statisticFields,
  laterFields,
  records: statisticRecords,
  warnings: ({ outcomes }) => outcomes.flatMap(({ warnings }) => warnings),
  testOf: (record) => record,
};

export const FAMILY_KIND: Kind<Analysis, TestAnswer, FamilyRecord> = {
  procedure: ANALYSIS,
  fields: (analysis) => [...statisticFields(analysis), "p_adjusted", "p_overall"],
  laterFields,
  records(series, analysis, tested) {
    const p_overall = strongest(tested.outcomes).p_adjusted as number;
    const records = statisticRecords(series, analysis, tested);
    return records.map((record) => ({ ...record, p_adjusted: decisivePValue(record), p_overall }));
  },
  // A family has small splits by design, so only its strongest member's warnings need attention.
  warnings: ({ outcomes }) => strongest(outcomes).warnings,
  testOf: (record) => record,
};
