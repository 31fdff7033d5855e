// Rejection rates over many series: the paper's Rejects and U.
import { groupBy } from "../arrays.js";
import { parameterNames, parametersOf } from "../statistics/list.js";
import { SERIES } from "./fields.js";
import { countedRecord } from "./list.js";
import { testKey, type FlatRecord, type Test, type Value } from "./records.js";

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
  /** The run was asked to take a level or cycles out first, or was a report, which always does. */
  readonly removed: boolean;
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
  "removed",
];

/** Records that agree on these and on their conditions describe the same values, tested the same way. */
const SAME_RUN = [...Object.keys(SERIES), "lag", "seed"];

interface Tally {
  readonly test: Test;
  readonly conditions: Conditions;
  readonly verdicts: { readonly run: string; readonly reject: boolean }[];
}

const numberIn = (value: Value | undefined): number | null =>
  typeof value === "number" ? value : null;
const textIn = (value: Value | undefined): string | null =>
  typeof value === "string" ? value : null;

function testOf(record: FlatRecord): Test {
  const [p, q, lag] = [record.p, record.q, record.lag].map(numberIn);
  const statistic = String(record.statistic);
  return { statistic, p, q, lag, ...parametersOf({ ...record, statistic }) };
}

function conditionsOf(record: FlatRecord): Conditions {
  const has = (field: string): boolean => (record[field] ?? null) !== null;
  const unnamed = has("p_overall") ? "family" : has("p_adjusted") ? "unknown" : null;
  return {
    alpha: numberIn(record.alpha),
    method: textIn(record.method),
    model: textIn(record.model),
    max_lag: numberIn(record.max_lag),
    adjustment: textIn(record.adjustment) ?? unnamed,
    residuals: textIn(record.residuals),
    alternative: record.alternative === "two-sided" ? null : textIn(record.alternative),
    removed: "removed" in record || record.kind === "report",
  };
}

/** Takes records in any order. */
export class Summary {
  /** How many records were the same as an earlier one, as those of a shard given twice are. */
  repeats = 0;
  private readonly tallies = new Map<string, Tally>();
  private readonly seen = new Set<string>();
  /** The series that one test has seen over more than one period. */
  readonly pooled = new Set<string>();
  private readonly periods = new Map<string, string>();

  add(saved: FlatRecord): void {
    const record = countedRecord(saved);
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
    const series = [key, record.series, record.column].join("\n");
    const period = [record.start, record.end].join();
    if ((this.periods.get(series) ?? period) !== period) this.pooled.add(String(record.series));
    this.periods.set(series, period);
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
      for (const [run, own] of groupBy(verdicts, ({ run }) => run)) {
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
