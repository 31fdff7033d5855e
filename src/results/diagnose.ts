// The three records of a diagnosis.
import {
  DIAGNOSE,
  absentCode,
  type DiagnosisSettings,
  type Finding,
  type MemoryCode,
} from "../inference/diagnose/diagnose.js";
import type { Holdout } from "../inference/nulls/multipliers.js";
import type { MemoryQuestion } from "../inference/questions.js";
import { DIAGNOSE_FIELDS } from "./fields.js";
import type { Kind } from "./kind.js";
import { joinWarnings, seriesFields } from "./records.js";
import type { StatisticRecord } from "./statistics.js";
import { NO_TURNING, turningFigures, type TurningFigures } from "./turning.js";
import { memoryFinding, memoryWords } from "./words/memory.js";

export type DiagnosisRecord = StatisticRecord &
  Partial<Holdout> &
  TurningFigures &
  Pick<Finding, "turning" | "clustering"> & {
    readonly laterLag?: number;
    readonly code: MemoryCode;
    readonly statistic: MemoryQuestion;
    readonly z: number;
    readonly finding: string;
    readonly lags: number;
  };

const FEW_VALUES = 150;

export function diagnosisWarnings([direction]: readonly Finding[]): string[] {
  return direction.pairs < FEW_VALUES && !direction.clustering
    ? [`with under ${FEW_VALUES} values these p-values are rough`]
    : [];
}

export const DIAGNOSE_KIND: Kind<DiagnosisSettings, Finding[], DiagnosisRecord> = {
  procedure: DIAGNOSE,
  isFooledByLevel: true,
  fields: DIAGNOSE_FIELDS,
  records(series, { maxLag, only, ...sampling }, findings) {
    const warnings = joinWarnings(series.warnings, diagnosisWarnings(findings));
    const common = {
      ...seriesFields(series),
      ...sampling,
      p: null,
      q: null,
      method: findings[0].clustering ? "permutation" : "multiplier",
      lags: maxLag,
      warnings,
    };
    return findings
      .filter(({ statistic }) => statistic === (only ?? statistic))
      .map((finding) => ({
        ...common,
        ...finding,
        ...turningFigures(series, finding.turning, sampling.alpha),
        finding: memoryFinding(finding, maxLag),
      }));
  },
  warnings: diagnosisWarnings,
  testOf: ({ statistic }) => ({ statistic, p: null, q: null, lag: null }),
  // A question is one test, whichever of its lags was the strongest.
  counted: (record) => ({ ...record, lag: null, max_lag: record.lags }),
  withdrawn: (record) =>
    record.degenerate || record.laterLag
      ? record
      : {
          ...record,
          ...NO_TURNING,
          code: absentCode(record),
          finding: memoryWords(absentCode(record)),
        },
};
