// What `summary` says.
import type { SummaryRecord } from "../../results/summary.js";
import { fixed, grouped } from "../../words.js";
import { note, numeric, title, type Block, type TableBlock } from "../document.js";
import { distinctions } from "../run-names.js";
import { percent, statisticName } from "../text.js";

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
