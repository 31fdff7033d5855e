// What `diagnose` says.
import type { Clustering, ClusteringCode } from "../../inference/diagnose/clustering.js";
import type { DiagnosisRecord } from "../../results/diagnose.js";
import type { Result } from "../../results/list.js";
import { decisivePValue } from "../../results/records.js";
import { rateSentence, clusteringSentences } from "../../results/words/clustering.js";
import { diagnosisHeadline, diagnosisSentence } from "../../results/words/diagnosis.js";
import { holdoutSentence } from "../../results/words/holdout.js";
import { clearTurning, turningSentence } from "../../results/words/turning.js";
import { capitalised, fixed, pValueText, equalsP } from "../../words.js";
import { diagnosisCharts, eventCountChart } from "../charts/diagnose.js";
import { WIDTH } from "../charts/parts.js";
import { rollingSignedCharts } from "../charts/rolling.js";
import { turningChart } from "../charts/turning.js";
import {
  note,
  numeric,
  paragraph,
  verdict,
  withHint,
  type Block,
  type TableCell,
} from "../document.js";
import { nullName } from "../run-names.js";
import { atAlpha, hasLasted, OF_RANKS, pHeading, rangeText, starredValue } from "./common.js";
import { memoryColumns } from "./memory-columns.js";
import type { Headline, View } from "./view.js";

function answerCell({ reject, degenerate, laterLag }: DiagnosisRecord): TableCell {
  if (laterLag) return { text: `at lag ${laterLag}` };
  return { text: reject ? "yes" : degenerate ? "cannot tell" : "not found", marked: reject };
}

function holdoutSentences(records: readonly DiagnosisRecord[]): string[] {
  return records
    .filter(({ reject, holdout_n }) => reject && holdout_n !== undefined)
    .map((record) =>
      holdoutSentence(`The ${record.statistic}`, record.value, record, record.alpha),
    );
}

function binaryDocument(record: DiagnosisRecord, clustering: Clustering): Block[] {
  return [
    paragraph(rateSentence(clustering)),
    verdict(
      [
        ...clusteringSentences({ ...clustering, code: record.code as ClusteringCode }),
        ...holdoutSentences([record]),
      ].join(" "),
    ),
    withHint(
      note(
        `The test has ${equalsP(decisivePValue(record))}, ${atAlpha(record)}, by ${nullName(record)}. Two values have no volatility or asymmetry of their own.`,
      ),
      "qcc cycles looks for a rhythm.",
    ),
  ];
}

function document({ series, records }: Result<"diagnose">): Block[] {
  const [first] = records;
  if (first.clustering) return binaryDocument(first, first.clustering);
  const turning = clearTurning(first, first.alpha);
  return [
    paragraph(
      "Does the past shift the next value (direction)? Do large moves cluster (volatility)? Do falls and rises change later volatility differently (asymmetry, the leverage effect)?",
    ),
    {
      kind: "table",
      head: ["question", "answer", "lag", "correlation", "chance range", "z", pHeading(first)],
      rows: records.map((record) => [
        record.statistic,
        answerCell(record),
        numeric(record.lag, String),
        numeric(record.value, fixed),
        numeric(record.upper, () => rangeText(record)),
        numeric(record.z, (z) => fixed(z, 1)),
        numeric(decisivePValue(record), pValueText),
      ]),
    },
    note(
      `Each row shows its strongest correlation of ranks; z is that over its standard error. The direction is looked for at ${first.lags === 1 ? "lag 1" : `lags 1 to ${first.lags}`}. Each is a test of its own ${atAlpha(first)}, by ${nullName(first)}.`,
    ),
    verdict(
      [
        diagnosisHeadline(records),
        ...(turning ? [turningSentence(series, turning)] : []),
        ...holdoutSentences(records),
      ].join(" "),
    ),
    ...(records.length > 1 ? [paragraph(records.map(diagnosisSentence).join(" "))] : []),
    ...(first.statistic === "direction" && first.reject ? [OF_RANKS] : []),
  ];
}

/** With no column for the later values, brackets say that it did not last. */
function lastingValue(record: DiagnosisRecord, marksFading: boolean): TableCell {
  const cell = starredValue(record);
  return marksFading && record.reject && hasLasted(record) === false
    ? { ...cell, text: `(${cell.text})` }
    : cell;
}

const foundIn = (record: DiagnosisRecord): Headline => ({
  claim: `${capitalised(record.statistic)} is found in`,
  reject: record.reject,
  lasted: hasLasted(record),
});

export const DIAGNOSE_VIEW: View<"diagnose"> = {
  document,
  charts({ series, records }) {
    if (records[0].clustering) return [eventCountChart(series, records[0].finding)];
    const turning = clearTurning(records[0], records[0].alpha);
    return diagnosisCharts(series, records).toSpliced(
      1,
      0,
      ...(turning ? [turningChart(series, turning, WIDTH)] : []),
    );
  },
  batch: {
    columns(groups) {
      const details = groups[0].map((_, i) =>
        memoryColumns(
          groups.map((records) => records[i]),
          groups[0].length === 1,
        ),
      );
      return {
        head: groups[0].flatMap(({ statistic }, i) => [statistic, ...details[i].head]),
        rowsOf: (records) => [
          records.flatMap((record, i) => [
            lastingValue(record, details[i].head.length === 0),
            ...details[i].cellsOf(record),
          ]),
        ],
        legend: `Each figure is a correlation of ranks, and * marks one that is beyond chance.${details[0].legend}${groups[0].length > 1 && groups[0][0].holdout_n ? " Brackets mark a volatility or an asymmetry that did not last." : ""}`,
      };
    },
    headlines: (records) => records.map(foundIn),
    namesRare: true,
    dots: (records) =>
      records.map((record) => ({ ...record, panel: capitalised(record.statistic) })),
    meaning: "Each question is tested allowing for the other two.",
    rolling: (records) => rollingSignedCharts(records),
  },
};
