// What `summary` says.
import { groupBy } from "../../arrays.js";
import { testKey } from "../../results/records.js";
import type { SummaryRecord } from "../../results/summary.js";
import { fixed, grouped } from "../../words.js";
import { note, numeric, title, type Block, type TableBlock } from "../document.js";
import { percent, statisticName } from "../text.js";

const ADJUSTED: Readonly<Record<string, string>> = { family: "as a family", unknown: "adjusted" };

/** For each row, how it was run, as far as that differs from another row of the same test. */
export function distinctions(records: readonly SummaryRecord[]): string[] {
  const wordsOf = ({
    method,
    model,
    max_lag,
    adjustment,
    residuals,
    alternative,
    removed,
  }: SummaryRecord): string[] => [
    alternative ?? "",
    removed ? "of what is left" : "",
    residuals === null ? "" : `after ${residuals}`,
    model ?? method ?? "",
    max_lag === null ? "" : `lags to ${max_lag}`,
    adjustment === null ? "" : (ADJUSTED[adjustment] ?? adjustment),
  ];
  const tests = groupBy(records, testKey);
  return records.map((record) => {
    const rivals = (tests.get(testKey(record)) ?? []).map(wordsOf);
    const differing = wordsOf(record).filter(
      (word, i) => word && rivals.some((other) => other[i] !== word),
    );
    return differing.join(", ");
  });
}

export function summaryTable(records: readonly SummaryRecord[]): Block[] {
  const hasUnique = records.some(({ unique }) => unique !== null);
  const runs = distinctions(records);
  const hasRuns = runs.some(Boolean);
  const share = (value: number | null): string =>
    value === null ? "-" : `${fixed(100 * value, 1)}%`;
  const table: TableBlock = {
    kind: "table",
    head: [
      "statistic",
      ...(hasRuns ? ["run"] : []),
      "lag",
      "level",
      "series",
      "rejects",
      ...(hasUnique ? ["unique"] : []),
    ],
    rows: records.map((record, i) => [
      statisticName(record),
      ...(hasRuns ? [runs[i]] : []),
      numeric(record.lag, (lag) => String(lag ?? "-")),
      numeric(record.alpha, (alpha) => (alpha === null ? "-" : percent(alpha))),
      numeric(record.series, grouped),
      numeric(record.rejects, share),
      ...(hasUnique ? [numeric(record.unique, share)] : []),
    ]),
  };
  const unique = hasUnique ? " unique: rejected here and not by acf2." : "";
  return [
    title("Summary"),
    table,
    note(`rejects: the share of series in which dependence was found.${unique}`),
  ];
}
