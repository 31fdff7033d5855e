// What `bootstrap` says.
import type { StatisticRecord } from "../../results/statistics.js";
import { fixed } from "../../words.js";
import { nullChart } from "../charts/single.js";
import { note, title, type Block } from "../document.js";
import { nullName } from "../run-names.js";
import { drawHistogram } from "../terminal/histogram.js";
import { statisticName } from "../text.js";
import { statisticsTable } from "./common.js";
import { glossary, testVerdict } from "./test.js";
import type { View } from "./view.js";

function histogramBlocks(record: StatisticRecord, replicates: Float64Array): Block[] {
  return [
    title(`${statisticName(record)} at lag ${record.lag} if the values were i.i.d.`),
    note(
      `From ${nullName(record)}. Values outside [${fixed(record.lower)}, ${fixed(record.upper)}] are rejected.`,
    ),
    { kind: "drawing", draw: (paint) => drawHistogram(replicates, record, paint) },
  ];
}

export const BOOTSTRAP_VIEW: View<"bootstrap"> = {
  document: ({ records, answer: { replicates = [] } }) => [
    ...records.flatMap((record, i) => histogramBlocks(record, replicates[i])),
    statisticsTable(records),
    glossary(records),
    ...testVerdict(records),
  ],
  charts: ({ series, records, answer: { replicates = [] } }) =>
    records.map((record, i) => nullChart(series, record, replicates[i])),
};
