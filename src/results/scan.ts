// A scan's one record, and with --details one for each member.
import { ANALYSIS, type Analysis, type Tested } from "../inference/analysis.js";
import { strongest } from "../inference/joint.js";
import { findingOf, NO_FINDING } from "../inference/scan.js";
import type { Series } from "../prepare/series.js";
import type { Kind } from "./kind.js";
import type { Test } from "./records.js";
import {
  FAMILY,
  statisticFields,
  statisticRecords,
  type FamilyRecord,
  type StatisticRecord,
} from "./statistics.js";

export type ScanRecord = StatisticRecord & {
  readonly max_lag: number;
  readonly finding: string;
  readonly split_p: number | null;
  readonly split_q: number | null;
  readonly split_lag: number;
  readonly split_p_adjusted: number;
};

export const SCAN_TEST: Test = { statistic: "scan", p: null, q: null, lag: null };

const SCAN_FIELDS = ["max_lag", "finding", "split_p", "split_q", "split_lag", "split_p_adjusted"];

/** The strongest statistic with the overall p-value, and the strongest split. */
export function scanRecord(series: Series, analysis: Analysis, { outcomes }: Tested): ScanRecord {
  const best = strongest(outcomes);
  const split = strongest(outcomes.filter(({ p }) => p !== null));
  return {
    ...statisticRecords(series, analysis, { outcomes: [best] })[0],
    p_value: best.p_adjusted as number,
    p_adjusted: undefined,
    max_lag: outcomes[outcomes.length - 1].lag,
    finding: findingOf(best),
    split_p: split.p,
    split_q: split.q,
    split_lag: split.lag,
    split_p_adjusted: split.p_adjusted as number,
  };
}

export const SCAN: Kind<Analysis, Tested, ScanRecord> = {
  procedure: ANALYSIS,
  fields: (analysis) => [...statisticFields(analysis), ...SCAN_FIELDS],
  records: (series, analysis, tested) => [scanRecord(series, analysis, tested)],
  warnings: FAMILY.warnings,
  testOf: () => SCAN_TEST,
  withdrawn: (record) => ({ ...record, finding: NO_FINDING }),
};

export const SCAN_DETAILS: Kind<Analysis, Tested, FamilyRecord> = {
  ...FAMILY,
  fields: (analysis) => [...FAMILY.fields(analysis), "weight"],
};
