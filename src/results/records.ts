// Results → the flat records that commands emit. docs/records.md describes the fields.
import type { Tested } from "../execution/rounds.js";
import type { Analysis, Outcome } from "../inference/analysis.js";
import { strongest } from "../inference/joint.js";
import { findingOf } from "../inference/scan.js";
import { formatScenario } from "../models/spec.js";
import type { Series } from "../prepare/series.js";
import { formatTime } from "../prepare/time.js";

export type Value = string | number | boolean | null;
export type FlatRecord = Readonly<Record<string, Value | undefined>>;

export type SeriesFields = {
  readonly file: string;
  readonly series: string;
  readonly column: string;
  readonly transform: string;
  readonly start: string | number | null;
  readonly end: string | number | null;
  readonly n: number;
};

export type TestRecord = SeriesFields & {
  readonly statistic: string;
  readonly p: number | null;
  readonly q: number | null;
  readonly lag: number;
  readonly pairs: number;
  readonly value: number;
  readonly lower: number;
  readonly upper: number;
  readonly p_value: number;
  readonly alpha: number;
  readonly reject: boolean;
  readonly method: string;
  readonly resamples: number | null;
  readonly seed: string | null;
  readonly warnings: string;
  readonly p_adjusted?: number;
  readonly p_overall?: number;
  readonly weight?: number;
  readonly model?: string;
  readonly max_lag?: number;
  readonly finding?: string;
  readonly split_p?: number | null;
  readonly split_q?: number | null;
  readonly split_lag?: number;
  readonly split_p_adjusted?: number;
};

const SERIES_FIELDS = ["file", "series", "column", "transform", "start", "end", "n"];
export const CLOSING_FIELDS = [
  "alpha",
  "reject",
  "method",
  "resamples",
  "seed",
  "warnings",
  "error",
];
export const SCAN_FIELDS = [
  "max_lag",
  "finding",
  "split_p",
  "split_q",
  "split_lag",
  "split_p_adjusted",
];
export const JOINT_FIELDS = ["p_adjusted", "p_overall"];

/** The fields of a test's records, in order, with those that only some runs have at the end. */
export function testFields(analysis: Analysis, extra: readonly string[]): string[] {
  const measured = ["statistic", "p", "q", "lag", "pairs", "value", "lower", "upper", "p_value"];
  const model = analysis.null.method === "monte-carlo" ? ["model"] : [];
  return [...SERIES_FIELDS, ...measured, ...CLOSING_FIELDS, ...model, ...extra];
}

export function seriesFields({
  file,
  name,
  column,
  transform,
  times,
  values,
}: Series): SeriesFields {
  const [start, end] = [0, values.length - 1].map((i) =>
    times ? formatTime(times.values[i], times.scale) : null,
  );
  return { file, series: name, column, transform, start, end, n: values.length };
}

function recordMaker(series: Series, analysis: Analysis): (outcome: Outcome) => TestRecord {
  const { null: model, alpha } = analysis;
  const isRandom = model.method !== "asymptotic";
  const common = {
    ...seriesFields(series),
    alpha,
    method: model.method,
    model: model.method === "monte-carlo" ? formatScenario(model.scenario) : undefined,
    resamples: isRandom ? analysis.resamples : null,
    seed: isRandom ? analysis.seed : null,
  };
  return (outcome) => {
    const warnings = [...series.warnings, ...outcome.warnings].join(WARNING_SEPARATOR);
    return { ...common, ...outcome, warnings };
  };
}

export const WARNING_SEPARATOR = " | ";

/** One record per statistic. */
export function statisticRecords({ series, outcomes }: Tested, analysis: Analysis): TestRecord[] {
  const records = outcomes.map(recordMaker(series, analysis));
  if (!analysis.joint) return records;
  const p_overall = strongest(outcomes).p_adjusted;
  return records.map((record) => ({ ...record, p_overall }));
}

/** A scan's one record: its strongest statistic with the overall p-value, and its strongest split. */
export function scanRecord({ series, outcomes }: Tested, analysis: Analysis): TestRecord {
  const best = strongest(outcomes);
  const split = strongest(outcomes.filter(({ statistic }) => statistic === "cacf"));
  return {
    ...recordMaker(series, analysis)(best),
    p_value: best.p_adjusted as number,
    p_adjusted: undefined,
    max_lag: outcomes[outcomes.length - 1].lag,
    finding: findingOf(best),
    split_p: split.p,
    split_q: split.q,
    split_lag: split.lag,
    split_p_adjusted: split.p_adjusted,
  };
}

/** What a record tested. A scan is one test, whichever of its statistics was the strongest. */
export function testOf(record: FlatRecord): {
  statistic: string;
  p: number | null;
  q: number | null;
  lag: number | null;
} {
  if (typeof record.max_lag === "number") return { statistic: "scan", p: null, q: null, lag: null };
  const [p, q, lag] = [record.p, record.q, record.lag].map((v) =>
    typeof v === "number" ? v : null,
  );
  return { statistic: String(record.statistic), p, q, lag };
}

export function testKey(record: FlatRecord): string {
  return Object.values(testOf(record)).join(" ");
}

/** The p-value that `reject` follows. */
export function decisivePValue({ p_value, p_adjusted }: TestRecord): number {
  return p_adjusted ?? p_value;
}
