// A pair of series has one verdict for each direction, and prints one record for each lag.
import {
  CROSS,
  type CrossAnswer,
  type CrossCorrelation,
  type CrossSettings,
} from "../inference/cross/cross.js";
import { mostEvident, type Holdout, type PairingVerdict } from "../inference/nulls/multipliers.js";
import { tracksOf, type Series } from "../prepare/series.js";
import type { Split } from "../statistics/split.js";
import { CROSS_FIELDS } from "./fields.js";
import type { Kind } from "./kind.js";
import { decisivePValue, joinWarnings, seriesFields, type VerdictRecord } from "./records.js";

const LEAD_NAMES = ["x-leads", "y-leads"] as const;

/** Whether one series leads the other. `lag`, `value` and `z` are those of the strongest lag. */
export type LeadRecord = VerdictRecord &
  Split & {
    readonly statistic: (typeof LEAD_NAMES)[number];
    readonly x: string;
    readonly y: string;
    readonly transform_x: string;
    readonly transform_y: string;
    readonly lag: number;
    readonly lags: number;
    readonly value: number;
    readonly z: number;
    readonly answer: CrossAnswer;
  };

/** The figures of one lag. The last four are null at lag 0, where neither series leads. */
export type LagFigures = CrossCorrelation &
  Partial<Holdout> & {
    readonly z: number | null;
    readonly p_adjusted: number | null;
    readonly p_overall: number | null;
    readonly reject: boolean | null;
  };

/** `overall` has each direction's p-value, which --adjust may have raised. Its lags are raised in step. */
export function lagFigures(
  { correlations, leads }: CrossAnswer,
  alpha: number,
  overall?: readonly number[],
): LagFigures[] {
  return correlations.map((correlation) => {
    const { lag } = correlation;
    if (lag === 0)
      return { ...correlation, z: null, p_adjusted: null, p_overall: null, reject: null };
    const side = Number(lag < 0);
    const least = mostEvident(leads[side]).p_value;
    const p_overall = overall?.[side] ?? least;
    const { z, p_value, holdout_n, holdout_value, holdout_p, holdout_share } =
      leads[side][Math.abs(lag) - 1];
    const later =
      holdout_n === undefined ? {} : { holdout_n, holdout_value, holdout_p, holdout_share };
    const p_adjusted = p_overall === least ? p_value : Math.min(1, p_overall * (p_value / least));
    return { ...correlation, ...later, z, p_adjusted, p_overall, reject: p_adjusted <= alpha };
  });
}

export function figuresOf(records: readonly LeadRecord[]): LagFigures[] {
  return lagFigures(records[0].answer, records[0].alpha, records.map(decisivePValue));
}

function leadRecords(series: Series, settings: CrossSettings, answer: CrossAnswer): LeadRecord[] {
  const { alpha, resamples, seed, split, maxLag } = settings;
  const [x, y] = tracksOf(series);
  const common = {
    ...seriesFields(series),
    ...split,
    x: x.source ?? x.column,
    y: y.source ?? y.column,
    transform_x: x.transform,
    transform_y: y.transform,
    lags: maxLag,
    alpha,
    method: "multiplier",
    resamples,
    seed,
    warnings: joinWarnings(series.warnings, answer.warnings),
    answer,
  };
  return answer.leads.map((verdicts, side) => {
    const best = mostEvident(verdicts);
    const lag = (side === 0 ? 1 : -1) * (verdicts.indexOf(best) + 1);
    const { z, p_value, reject, degenerate } = best;
    const { value } = answer.correlations[maxLag + lag];
    return { ...common, statistic: LEAD_NAMES[side], lag, value, z, p_value, reject, degenerate };
  });
}

export const CROSS_KIND: Kind<CrossSettings, CrossAnswer, LeadRecord> = {
  procedure: CROSS,
  fields: CROSS_FIELDS,
  records: leadRecords,
  warnings: ({ warnings }) => warnings,
  testOf: ({ statistic }) => ({ statistic, p: null, q: null, lag: null }),
  // A pair has one verdict for each direction, which its lags 1 and −1 stand for.
  counted(record) {
    if (Math.abs(Number(record.lag)) !== 1) return undefined;
    const statistic = LEAD_NAMES[record.lag === 1 ? 0 : 1];
    const reject = Number(record.p_overall) <= Number(record.alpha);
    const unused = { p: null, q: null, lag: null, p_overall: null, p_adjusted: null };
    return { ...record, ...unused, statistic, reject, max_lag: record.lags };
  },
  printed(records) {
    const common = { ...records[0], answer: undefined, statistic: "cross" };
    return figuresOf(records).map((figures) => ({ ...common, ...figures }));
  },
};

/** The lead test at a record's strongest lag. */
export function strongestLead({
  answer,
  statistic,
}: LeadRecord): PairingVerdict & Partial<Holdout> {
  return mostEvident(answer.leads[LEAD_NAMES.indexOf(statistic)]);
}
