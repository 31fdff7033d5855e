// What `cacf` says.
import { groupBy } from "../../arrays.js";
import { decisivePValue } from "../../results/records.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { counted } from "../../words.js";
import { rollingValueCharts } from "../charts/rolling.js";
import { correlogramCharts } from "../charts/single.js";
import { paragraph, title, verdict, type Block } from "../document.js";
import { drawCorrelogram } from "../terminal/correlogram.js";
import { fixed, percent, runsOf, statisticName } from "../text.js";
import {
  AFTER_REJECTION,
  anyRejection,
  cannotTest,
  intervalBlocks,
  nullName,
  overallVerdict,
  starredPValue,
  statisticsTable,
} from "./common.js";
import { TEST_BATCH } from "./test.js";
import type { BatchLayout, View } from "./view.js";

const rejectedLags = (records: readonly StatisticRecord[]): string =>
  runsOf(records.filter(({ reject }) => reject).map(({ lag }) => lag));

function drawings(records: readonly StatisticRecord[], scope: string): Block[] {
  const [first] = records;
  return [
    ...[...groupBy(records, statisticName)].flatMap(([name, own]): Block[] => [
      title(`${name} by lag`),
      {
        kind: "drawing",
        draw: (paint) => drawCorrelogram(own, paint),
        instead: statisticsTable(own),
      },
    ]),
    paragraph(
      `[ ] is the ${percent(1 - first.alpha)} band of i.i.d. data for ${scope}, by ${nullName(first)}. * marks a value outside it.`,
    ),
    ...intervalBlocks(records),
  ];
}

function findings(records: readonly StatisticRecord[]): string {
  const sentences = [...groupBy(records, statisticName)].map(([name, own]) => {
    const lags = rejectedLags(own);
    if (own.every(({ degenerate }) => degenerate))
      return `${name} cannot test these data; qcc scan can.`;
    return `${name} ${lags ? `leaves its band at lag ${lags}` : "stays in its band"}.`;
  });
  return sentences.join(" ");
}

/** One row for each statistic of a series, with its least p-value. */
export function perLagColumns(leastHeading: string): BatchLayout<StatisticRecord>["columns"] {
  return (groups) => {
    if (groups.every((records) => records.every(({ lag }) => lag === groups[0][0].lag)))
      return TEST_BATCH.columns(groups);
    return {
      head: ["statistic", leastHeading, "lags rejected"],
      rowsOf: (records) =>
        [...groupBy(records, statisticName)].map(([name, own]) => {
          const least = own.reduce((a, b) => (decisivePValue(b) < decisivePValue(a) ? b : a));
          return [name, starredPValue(least), rejectedLags(own)];
        }),
    };
  };
}

export const FAMILY_BATCH: BatchLayout<StatisticRecord> = {
  columns: perLagColumns("adjusted p"),
  headlines: anyRejection,
  meaning: AFTER_REJECTION,
  rolling: (records) => rollingValueCharts(records),
};

export const CORRELOGRAM_VIEW: View<"correlogram"> = {
  document({ records }) {
    const lagCount = new Set(records.map(({ lag }) => lag)).size;
    return [
      ...drawings(records, "each lag"),
      verdict(findings(records)),
      paragraph(
        `Of ${counted(lagCount, "lag")}, about ${fixed(lagCount * records[0].alpha, 1)} would leave it by chance; --simultaneous gives one test for all lags.`,
      ),
    ];
  },
  charts: ({ series, records }) => correlogramCharts(series, records, "each lag"),
  batch: { ...TEST_BATCH, columns: perLagColumns("least p") },
};

export const SIMULTANEOUS_VIEW: View<"simultaneous"> = {
  document: ({ records }) => [
    ...drawings(records, "all lags at once"),
    ...(records.every(({ degenerate }) => degenerate)
      ? cannotTest(records[0])
      : [overallVerdict(records), paragraph(findings(records))]),
  ],
  charts: ({ series, records }) => correlogramCharts(series, records, "all lags at once"),
  batch: FAMILY_BATCH,
};
