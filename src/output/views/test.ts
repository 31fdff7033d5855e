// What `test` says.
import { decisivePValue } from "../../results/records.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { STATISTICS } from "../../statistics/list.js";
import { counted, grouped, listed } from "../../words.js";
import { rollingValueCharts } from "../charts/rolling.js";
import { testCharts } from "../charts/single.js";
import { note, numeric, paragraph, type Block } from "../document.js";
import { fixed, percent, pValueText, statisticName } from "../text.js";
import {
  equalsP,
  NOT_IID,
  nullName,
  pHeading,
  starredPValue,
  statisticHeading,
  statisticsTable,
  verdictCell,
  verdictLine,
} from "./common.js";
import type { BatchLayout, View } from "./view.js";

export const QUESTION = "Are the values independent and identically distributed (i.i.d.)?";

export function glossary(records: readonly StatisticRecord[]): Block {
  const [{ lag, p, q }] = records;
  const splits = records.filter((record) => record.p !== null);
  const levels =
    splits.length === 1
      ? `the ${percent(p ?? 0)} and ${percent(q ?? 1)} quantiles`
      : "quantiles p and q";
  const others = records.filter((record) => record.p === null).map(({ statistic }) => statistic);
  const meanings =
    others.join() === "acf,acf2"
      ? ["acf is the ordinary autocorrelation, and acf2 that of the squares."]
      : others.map((name) => `${name} is ${STATISTICS[name].meaning}.`);
  const split = `The cacf is the correlation of values ${counted(lag, "step")} apart when both lie between ${levels}.`;
  return paragraph([...(splits.length > 0 ? [split] : []), ...meanings].join(" "));
}

export function testVerdict(records: readonly StatisticRecord[]): Block[] {
  const [first] = records;
  const rejecting = records.filter(({ reject }) => reject);
  const evidence =
    records.length === 1
      ? equalsP(first.p_value)
      : rejecting.length > 0
        ? `by ${listed(rejecting.map(statisticName), 4)}`
        : `${records.length} statistics`;
  const several =
    records.length > 1
      ? " Each row is a test of its own; qcc scan gives one p-value for many."
      : "";
  const meaning =
    rejecting.length > 0
      ? NOT_IID + several
      : "Another split or lag may still show dependence; qcc scan tries many at once.";
  return [verdictLine(first, rejecting.length > 0, evidence), paragraph(meaning)];
}

export const TEST_BATCH: BatchLayout<StatisticRecord> = {
  columns([first]) {
    if (first.length > 1) {
      return {
        head: first.map(statisticHeading),
        rowsOf: (records) => [records.map(starredPValue)],
      };
    }
    return {
      head: ["pairs", "value", pHeading(first[0]), "i.i.d."],
      rowsOf: ([record]) => [
        [
          numeric(record.pairs, grouped),
          numeric(record.value, fixed),
          numeric(decisivePValue(record), pValueText),
          verdictCell(record),
        ],
      ],
    };
  },
  headline: ([first]) => ({
    name: `${statisticName(first)} at lag ${first.lag}`,
    reject: first.reject,
  }),
  rolling: (records) => rollingValueCharts(records),
};

export const TEST_VIEW: View<"test"> = {
  document: ({ records }) => [
    paragraph(QUESTION),
    statisticsTable(records),
    note(
      `The range holds ${percent(1 - records[0].alpha)} of i.i.d. results, by ${nullName(records[0])}.`,
    ),
    glossary(records),
    ...testVerdict(records),
  ],
  charts: ({ series, records }) => testCharts(series, records),
  batch: TEST_BATCH,
};
