// A scan's one record, and with --details one for each member.
import { defaultScanLags, SCAN_LAGS } from "../inference/scan/family.js";
import { strongestOf } from "../inference/scan/outcomes.js";
import { SCAN, overallOf, type ScanAnswer } from "../inference/scan/scan.js";
import { valueAnalysis, type ScanSettings } from "../inference/scan/settings.js";
import type { Series } from "../prepare/series.js";
import { SCAN_DETAILS_FIELDS, SCAN_FIELDS } from "./fields.js";
import type { Kind } from "./kind.js";
import type { Test } from "./records.js";
import {
  FAMILY_KIND,
  statisticRecords,
  type FamilyRecord,
  type StatisticRecord,
} from "./statistics.js";
import { signWords } from "./words/patterns.js";

export type ScanRecord = StatisticRecord & {
  readonly max_lag: number;
  readonly finding: string;
  /** Not a field: the test of clustering is part of the p-value. */
  readonly isBinary: boolean;
  readonly split_p: number | null;
  readonly split_q: number | null;
  readonly split_lag: number;
  readonly split_p_adjusted: number;
};

export const SCAN_TEST: Test = { statistic: "scan", p: null, q: null, lag: null };

/** The strongest member with the overall p-value, and the strongest split. */
export function scanRecord(series: Series, settings: ScanSettings, answer: ScanAnswer): ScanRecord {
  const { outcomes, maxLag, sign } = answer;
  const best = strongestOf(outcomes);
  const split = strongestOf(outcomes.filter(({ p }) => p !== null));
  return {
    ...statisticRecords(series, valueAnalysis(settings, series.values.length), {
      outcomes: [best],
    })[0],
    ...overallOf(answer),
    p_adjusted: undefined,
    degenerate: false,
    max_lag: maxLag,
    finding: signWords(sign),
    isBinary: answer.clustering !== undefined,
    split_p: split.p,
    split_q: split.q,
    split_lag: split.lag,
    split_p_adjusted: split.p_adjusted,
  };
}

export const SCAN_KIND: Kind<ScanSettings, ScanAnswer, ScanRecord> = {
  procedure: SCAN,
  isFooledByLevel: true,
  fields: SCAN_FIELDS,
  records: (series, settings, scanned) => [scanRecord(series, settings, scanned)],
  warnings: ({ outcomes }) => strongestOf(outcomes).warnings,
  testOf: () => SCAN_TEST,
  counted(record) {
    // A default scan shrinks to fit a short series, and is still the same test.
    const isDefault = record.max_lag === defaultScanLags(Number(record.n));
    return { ...record, ...SCAN_TEST, max_lag: isDefault ? SCAN_LAGS : record.max_lag };
  },
  withdrawn: (record) => ({ ...record, finding: signWords({ code: "none" }) }),
};

export const SCAN_DETAILS_KIND: Kind<ScanSettings, ScanAnswer, FamilyRecord> = {
  procedure: SCAN,
  isFooledByLevel: true,
  fields: SCAN_DETAILS_FIELDS,
  records: (series, settings, scanned) =>
    FAMILY_KIND.records(series, valueAnalysis(settings, series.values.length), scanned),
  warnings: SCAN_KIND.warnings,
  testOf: (record) => record,
};
