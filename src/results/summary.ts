// Rejection rates over many series: the paper's Rejects and U.
import { groupBy } from "../arrays.js";
import { testKey, type FlatRecord, type Test } from "./records.js";
import { SCAN_TEST } from "./scan.js";

export type SummaryRecord = Test & {
  readonly series: number;
  readonly rejects: number;
  /** Rejected here and not by `acf2`, among the series that have both; null if none has. */
  readonly unique: number | null;
  readonly alpha: number | null;
};

export const SUMMARY_FIELDS = [
  "statistic",
  "p",
  "q",
  "lag",
  "series",
  "rejects",
  "unique",
  "alpha",
];

/** Records that agree on these describe the same values, tested the same way. */
const SAME_RUN = [
  "file",
  "series",
  "column",
  "transform",
  "start",
  "end",
  "n",
  "lag",
  "alpha",
  "method",
  "seed",
];

interface Tally {
  readonly test: Test;
  readonly alpha: number | null;
  readonly verdicts: { readonly run: string; readonly reject: boolean }[];
}

/** What a saved record tested. A scan is one test, whichever of its statistics was the strongest. */
function testOf(record: FlatRecord): Test {
  if (typeof record.max_lag === "number") return SCAN_TEST;
  const [p, q, lag] = [record.p, record.q, record.lag].map((v) =>
    typeof v === "number" ? v : null,
  );
  return { statistic: String(record.statistic), p, q, lag };
}

/** Takes records in any order. Tests at different levels are counted apart. */
export class Summary {
  private readonly tallies = new Map<string, Tally>();

  add(record: FlatRecord): void {
    const alpha = typeof record.alpha === "number" ? record.alpha : null;
    const key = `${testKey(testOf(record))} ${alpha}`;
    const tally = this.tallies.get(key) ?? { test: testOf(record), alpha, verdicts: [] };
    this.tallies.set(key, tally);
    const run = SAME_RUN.map((field) => record[field] ?? "").join("\n");
    tally.verdicts.push({ run, reject: record.reject === true });
  }

  records(): SummaryRecord[] {
    const tallies = [...this.tallies.values()];
    const baselines = tallies.flatMap(({ test, verdicts }) =>
      test.statistic === "acf2" ? verdicts : [],
    );
    const baselinesOf = groupBy(baselines, ({ run }) => run);
    return tallies.map(({ test, alpha, verdicts }) => {
      let [compared, unique] = [0, 0];
      // Runs that cannot be told apart, such as several from stdin, are paired in order.
      for (const [run, own] of groupBy(
        test.statistic === "scan" ? [] : verdicts,
        ({ run }) => run,
      )) {
        const theirs = baselinesOf.get(run)?.slice(0, own.length) ?? [];
        compared += theirs.length;
        unique += theirs.filter(({ reject }, i) => own[i].reject && !reject).length;
      }
      const series = verdicts.length;
      const rejects = verdicts.filter(({ reject }) => reject).length / series;
      return { ...test, series, rejects, unique: compared > 0 ? unique / compared : null, alpha };
    });
  }
}
