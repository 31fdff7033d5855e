// The record of two columns' conditional correlation.
import { CORR, type CorrAnswer, type CorrSettings } from "../inference/corr/corr.js";
import type { Correlation } from "../inference/corr/estimate.js";
import type { Series, Track } from "../prepare/series.js";
import { CORR_FIELDS } from "./fields.js";
import type { Kind } from "./kind.js";
import { joinWarnings, seriesFields, type VerdictRecord } from "./records.js";
import { sharedComponentsWarning } from "./words/components.js";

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

export function corrWarnings({ warnings, confounders }: CorrAnswer): readonly string[] {
  return confounders ? [...warnings, sharedComponentsWarning(confounders)] : warnings;
}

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
    warnings: joinWarnings(series.warnings, corrWarnings(answer)),
  };
}

export const CORR_KIND: Kind<CorrSettings, CorrAnswer, CorrRecord> = {
  procedure: CORR,
  fields: CORR_FIELDS,
  records: (series, settings, answer) => [pairRecord(series, settings, answer)],
  warnings: corrWarnings,
  testOf: ({ p, q }) => ({ statistic: "qcc", p, q, lag: null }),
  // The records of 0.1.0 name no statistic.
  counted: (record) => ({ ...record, statistic: "qcc" }),
};
