// What `diagnose` says.
import type { DiagnosisRecord } from "../../results/diagnose.js";
import type { Result } from "../../results/list.js";
import { decisivePValue } from "../../results/records.js";
import { capitalised, counted } from "../../words.js";
import { diagnosisCharts } from "../charts/diagnose.js";
import { rollingPValueCharts } from "../charts/rolling.js";
import { note, numeric, paragraph, verdict, type Block, type TableCell } from "../document.js";
import { fixed, pValueText } from "../text.js";
import { levelOf, nullName, pHeading, rangeText, starredValue } from "./common.js";
import type { View } from "./view.js";

/** A correlation's size, in words. */
export function strengthWord(value: number): string {
  const size = Math.abs(value);
  return size < 0.1 ? "weak" : size < 0.3 ? "moderate" : "strong";
}

function answerCell({ reject, degenerate }: DiagnosisRecord): TableCell {
  return { text: reject ? "yes" : degenerate ? "cannot tell" : "not found", marked: reject };
}

function sentenceOf({ statistic, finding, value, lag, reject }: DiagnosisRecord): string {
  const when =
    statistic === "direction" || lag === 1
      ? `${counted(lag, "step")} later`
      : `over about ${lag} steps`;
  const detail = reject ? ` (${strengthWord(value)}: ${fixed(value, 2)}, ${when})` : "";
  return `${capitalised(statistic)}: ${finding}${detail}.`;
}

function headline(records: readonly DiagnosisRecord[]): string {
  const [direction, volatility, asymmetry] = records.map(({ reject }) => reject);
  if (direction && (volatility || asymmetry))
    return "Both the direction and the volatility depend on the past.";
  if (direction)
    return "The direction depends on the past, with no evidence that the volatility does.";
  if (volatility || asymmetry)
    return "The volatility depends on the past, with no evidence that the direction does.";
  return "No evidence that the direction or the volatility depends on the past.";
}

function document({ records }: Result<"diagnose">): Block[] {
  const [first] = records;
  return [
    paragraph(
      "Does the past shift the next value (direction)? Do large moves cluster (volatility)? Do falls and rises change later volatility differently (asymmetry)?",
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
      `Each row shows its strongest correlation of ranks; z is that over its standard error. Each is a test of its own ${levelOf(first)}, by ${nullName(first)}.`,
    ),
    verdict(headline(records)),
    paragraph(records.map(sentenceOf).join(" ")),
  ];
}

export const DIAGNOSE_VIEW: View<"diagnose"> = {
  document,
  charts: ({ series, records }) => diagnosisCharts(series, records),
  batch: {
    columns: ([first]) => ({
      head: first.map(({ statistic }) => statistic),
      rowsOf: (records) => [records.map(starredValue)],
      legend: "Each figure is a correlation of ranks, and * marks one that is beyond chance.",
    }),
    headlines: (records) =>
      records.map(({ statistic, reject }) => ({
        claim: `${capitalised(statistic)} is found in`,
        reject,
      })),
    dots: (records) =>
      records.map((record) => ({ ...record, panel: capitalised(record.statistic) })),
    meaning: "Each question is tested allowing for the other two.",
    rolling: (records) => rollingPValueCharts(records, ({ statistic }) => statistic),
  },
};
