// The record of two columns' conditional correlation.
import { CORR, type CorrAnswer, type CorrSettings } from "../inference/corr/corr.js";
import type { Correlation } from "../inference/corr/estimate.js";
import type { Series, Track } from "../prepare/series.js";
import type { Kind } from "./kind.js";
import { CLOSING_FIELDS, joinWarnings, seriesFields, type VerdictRecord } from "./records.js";

export type CorrRecord = VerdictRecord &
  Omit<Correlation, "warnings"> & {
    readonly statistic: "qcc";
    readonly block: number | null;
    readonly x: string;
    readonly y: string;
    readonly transform_x: string;
    readonly transform_y: string;
    readonly p: number | null;
    readonly q: number | null;
    readonly p2: number | null;
    readonly q2: number | null;
  };

const PAIR_FIELDS = [
  ...["file", "series", "x", "y", "transform_x", "transform_y", "start", "end", "n"],
  ...["p", "q", "p2", "q2", "pairs", "value", "std_error", "ci_lower", "ci_upper", "p_value"],
  ...["x_lower", "x_upper", "y_lower", "y_upper", "mean_x", "mean_y", "var_x", "var_y", "cov"],
  ...["pearson", ...CLOSING_FIELDS],
];

function pairRecord(series: Series, settings: CorrSettings, answer: CorrAnswer): CorrRecord {
  const { choice, alpha, resamples, seed } = settings;
  const partner = series.partner as Track;
  const [splitX, splitY] = "splits" in choice ? choice.splits : [];
  return {
    ...seriesFields(series),
    ...answer,
    alpha,
    resamples,
    seed,
    statistic: "qcc",
    x: series.column,
    y: partner.column,
    transform_x: series.transform,
    transform_y: partner.transform,
    p: splitX?.p ?? null,
    q: splitX?.q ?? null,
    p2: splitY?.p ?? null,
    q2: splitY?.q ?? null,
    method: answer.block === null ? "permutation" : "block-bootstrap",
    warnings: joinWarnings(series.warnings, answer.warnings),
  };
}

export const CORR_KIND: Kind<CorrSettings, CorrAnswer, CorrRecord> = {
  procedure: CORR,
  fields: () => PAIR_FIELDS,
  laterFields: () => ["statistic", "block"],
  records: (series, settings, answer) => [pairRecord(series, settings, answer)],
  warnings: ({ warnings }) => warnings,
  testOf: ({ p, q }) => ({ statistic: "qcc", p, q, lag: null }),
  // The records of 0.1.0 name no statistic.
  counted: (record) => ({ ...record, statistic: "qcc" }),
};
