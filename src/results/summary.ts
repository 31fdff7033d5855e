// Rejection rates over many series: the paper's Rejects and U.
import { groupBy } from "../arrays.js";
import { defaultScanLags, SCAN_LAGS } from "../inference/scan/family.js";
import { parametersOf } from "../statistics/list.js";
import { parameterNames } from "../statistics/list.js";
import { LEAD_NAMES } from "./cross.js";
import { SERIES_FIELDS, testKey, type FlatRecord, type Test, type Value } from "./records.js";
import { SCAN_TEST } from "./scan.js";

/** How a test was run. Records that differ in any of these are counted apart. */
type Conditions = {
  readonly alpha: number | null;
  readonly method: string | null;
  readonly model: string | null;
  readonly max_lag: number | null;
  /** A method of --adjust; "family" for one series' statistics; "unknown" if the record does not say. */
  readonly adjustment: string | null;
  readonly residuals: string | null;
  readonly alternative: string | null;
};

export type SummaryRecord = Test &
  Conditions & {
    readonly series: number;
    readonly rejects: number;
    /** Rejected here and not by `acf2`, among the series that have both; null if none has. */
    readonly unique: number | null;
  };

export const SUMMARY_FIELDS = [
  ...["statistic", "p", "q", "lag", "series", "rejects", "unique"],
  ...["alpha", "method", "model", "max_lag", "adjustment", "residuals", "alternative"],
  ...parameterNames(),
];

/** Records that agree on these and on their conditions describe the same values, tested the same way. */
const SAME_RUN = [...SERIES_FIELDS, "lag", "seed"];

interface Tally {
  readonly test: Test;
  readonly conditions: Conditions;
  readonly verdicts: { readonly run: string; readonly reject: boolean }[];
}

const numberIn = (value: Value | undefined): number | null =>
  typeof value === "number" ? value : null;
const textIn = (value: Value | undefined): string | null =>
  typeof value === "string" ? value : null;

/** What a saved record tested. A scan is one test, whichever of its statistics was the strongest. */
function testOf(record: FlatRecord): Test {
  if (typeof record.max_lag === "number") return SCAN_TEST;
  const [p, q, lag] = [record.p, record.q, record.lag].map(numberIn);
  const statistic = String(record.statistic ?? "qcc");
  // A diagnosis gives the lag of its strongest member, and is one test whichever that was.
  if (typeof record.lags === "number") return { statistic, p, q, lag: null };
  return { statistic, p, q, lag, ...parametersOf({ ...record, statistic }) };
}

function conditionsOf(record: FlatRecord): Conditions {
  const has = (field: string): boolean => (record[field] ?? null) !== null;
  const unnamed = has("p_overall") ? "family" : has("p_adjusted") ? "unknown" : null;
  return {
    alpha: numberIn(record.alpha),
    method: textIn(record.method),
    model: textIn(record.model),
    // A default scan shrinks to fit a short series, and is still the same test.
    max_lag:
      record.max_lag === defaultScanLags(Number(record.n))
        ? SCAN_LAGS
        : numberIn(record.max_lag ?? record.lags),
    adjustment: textIn(record.adjustment) ?? unnamed,
    residuals: textIn(record.residuals),
    alternative: record.alternative === "two-sided" ? null : textIn(record.alternative),
  };
}

/** A pair has one verdict for each direction, which its lags 1 and −1 stand for. */
function leadVerdict(record: FlatRecord): FlatRecord | undefined {
  if (Math.abs(Number(record.lag)) !== 1) return undefined;
  const reject = Number(record.p_overall) <= Number(record.alpha);
  const statistic = LEAD_NAMES[Number(record.lag === -1)];
  return { ...record, statistic, reject, p: null, q: null, p_overall: null, p_adjusted: null };
}

/** Takes records in any order. */
export class Summary {
  /** How many records were the same as an earlier one, as those of a shard given twice are. */
  repeats = 0;
  private readonly tallies = new Map<string, Tally>();
  private readonly seen = new Set<string>();

  add(saved: FlatRecord): void {
    const record = saved.statistic === "cross" ? leadVerdict(saved) : saved;
    if (!record) return;
    const test = testOf(record);
    const conditions = conditionsOf(record);
    const how = Object.values(conditions).join("\n");
    const key = `${testKey(test)}\n${how}`;
    const tally = this.tallies.get(key) ?? { test, conditions, verdicts: [] };
    this.tallies.set(key, tally);
    const run = [how, ...SAME_RUN.map((field) => record[field] ?? "")].join("\n");
    tally.verdicts.push({ run, reject: record.reject === true });
    // The path is left out, since one file can be named in several ways.
    const identity = [key, record.series, record.start, record.n, record.value].join("\n");
    if (this.seen.has(identity)) this.repeats++;
    this.seen.add(identity);
  }

  records(): SummaryRecord[] {
    const tallies = [...this.tallies.values()];
    const baselines = tallies.flatMap(({ test, verdicts }) =>
      test.statistic === "acf2" ? verdicts : [],
    );
    const baselinesOf = groupBy(baselines, ({ run }) => run);
    return tallies.map(({ test, conditions, verdicts }) => {
      let compared = 0;
      let unique = 0;
      // Runs that cannot be told apart, such as several from stdin, are paired in order.
      for (const [run, own] of groupBy(test === SCAN_TEST ? [] : verdicts, ({ run }) => run)) {
        const theirs = baselinesOf.get(run)?.slice(0, own.length) ?? [];
        compared += theirs.length;
        unique += theirs.filter(({ reject }, i) => own[i].reject && !reject).length;
      }
      const series = verdicts.length;
      const rejects = verdicts.filter(({ reject }) => reject).length / series;
      return {
        ...test,
        ...conditions,
        series,
        rejects,
        unique: compared > 0 ? unique / compared : null,
      };
    });
  }
}

export function summarise(records: readonly FlatRecord[]): SummaryRecord[] {
  const summary = new Summary();
  for (const record of records) summary.add(record);
  return summary.records();
}
