// What `report` says of many series or windows.
import type { Region } from "../../inference/nulls/verdict.js";
import { QUESTION_COUNT, commandFor } from "../../inference/questions.js";
import { decisivePValue } from "../../results/records.js";
import type { ReportRecord } from "../../results/report.js";
import { narrowHeading, questionName, questionTitle } from "../../results/words/questions.js";
import { fixed } from "../../words.js";
import type { Dot } from "../batch.js";
import { rollingPValueCharts, rollingSignedCharts } from "../charts/rolling.js";
import type { TableCell } from "../document.js";
import { hasLasted, pHeading, starredPValue, starredValue } from "./common.js";
import { shortPeriod } from "./cycles-batch.js";
import { memoryColumns } from "./memory-columns.js";
import type { BatchColumns, BatchLayout } from "./view.js";

/** The first record of each question. */
export const leading = (records: readonly ReportRecord[]): ReportRecord[] =>
  records.filter(({ rank }) => rank === undefined || rank === 1);

/** A finding in a word or a figure. */
export function briefOf(record: ReportRecord): string {
  const { shape, period = null, hertz = null, value } = record;
  if (shape) return shape === "wanders" && record.isSure ? "piecewise" : shape;
  if (record.statistic === "other") return "pattern";
  return value === undefined ? shortPeriod({ period, hertz }) : fixed(value, 2);
}

/** Each question once, with the given periods in the order of their names. */
const counting = (records: readonly ReportRecord[]): ReportRecord[] => [
  ...leading(records),
  ...records
    .filter(({ given }) => given)
    .sort((a, b) => (questionTitle(a) < questionTitle(b) ? -1 : 1)),
];

type Signed = ReportRecord & Region & { readonly value: number };
export const isSigned = (record: ReportRecord): record is Signed => record.value !== undefined;

const MOST_WHOLE_HEADS = 3;

function briefCell(record: ReportRecord): TableCell {
  const text = record.reject ? briefOf(record) : "·";
  const hasFaded = record.reject && (record.holdout_p ?? 0) > record.alpha;
  return {
    text: hasFaded ? `(${text})` : text,
    number: record.reject ? (record.value ?? record.period ?? 1) : -Infinity,
  };
}

const PRICED = `The p-values allow for all ${QUESTION_COUNT} of the report's questions, so many are 1.`;

function askingAlone({ statistic }: ReportRecord): string | undefined {
  const command = commandFor(statistic);
  return command === "diagnose" || command === "cycles"
    ? `qcc ${command} --only ${statistic} asks this one alone, and finds more.`
    : undefined;
}

function oneQuestion(groups: readonly (readonly ReportRecord[])[]): BatchColumns<ReportRecord> {
  const [[first]] = groups;
  if (!isSigned(first))
    return {
      head: [pHeading(first), "finding"],
      rowsOf: ([record]) => [[starredPValue(record), record.reject ? record.finding : ""]],
      legend: `* marks a finding. ${PRICED}`,
      hint: askingAlone(first),
    };
  const { head, legend, cellsOf } = memoryColumns(
    groups.map(([record]) => record),
    true,
  );
  return {
    head: ["value", ...head, "finding"],
    rowsOf: ([record]) => [
      [starredValue(record as Signed), ...cellsOf(record), record.reject ? record.finding : ""],
    ],
    legend: `The value is a correlation of ranks, and * marks a finding.${legend} ${PRICED}`,
    hint: askingAlone(first),
  };
}

function allQuestions(
  groups: readonly (readonly ReportRecord[])[],
  moreFollow: boolean,
): BatchColumns<ReportRecord> {
  const all = groups.flatMap(leading);
  const found = new Set(all.filter(({ reject }) => reject).map(({ statistic }) => statistic));
  // The verdict lists what no series has, and a column of dots would push findings off a phone.
  const showsAll = moreFollow || found.size === 0;
  const shown = (records: readonly ReportRecord[]): ReportRecord[] =>
    leading(records).filter(({ statistic }) => showsAll || found.has(statistic));
  const heads = shown(groups[0]).map(({ statistic }) => statistic);
  const ofDirection = all.filter(({ statistic }) => statistic === "direction");
  // A live table has no room for them beside all seven questions.
  const details =
    showsAll || !found.has("direction")
      ? { head: [], legend: "", cellsOf: () => [] }
      : memoryColumns(ofDirection, false);
  const faded = all.some(({ holdout_n }) => holdout_n)
    ? " Brackets mark one that did not last."
    : "";
  return {
    head: heads.flatMap((name) => [
      heads.length > MOST_WHOLE_HEADS ? narrowHeading(name) : name,
      ...(name === "direction" ? details.head : []),
    ]),
    rowsOf: (records) => [
      shown(records).flatMap((record) => [
        briefCell(record),
        ...(record.statistic === "direction" ? details.cellsOf(record) : []),
      ]),
    ],
    legend: `A cycle is given by its period, memory by its correlation, and a dot means that nothing was found.${faded}${details.legend}`,
    hint: "Add --only QUESTION to see one column in full.",
  };
}

export const REPORT_BATCH: BatchLayout<ReportRecord> = {
  columns: (groups, moreFollow = false) =>
    leading(groups[0]).length === 1 ? oneQuestion(groups) : allQuestions(groups, moreFollow),
  headlines: (records) =>
    counting(records).map((record) => ({
      claim: `${questionTitle(record)} is found in`,
      noun: record.given ? undefined : questionName(record),
      reject: record.reject,
      lasted: hasLasted(record),
    })),
  namesRare: true,
  ranksByRarity: true,
  shareOfLevel: 1 / QUESTION_COUNT,
  dots: (records) =>
    leading(records).flatMap((record): Dot[] => {
      if (isSigned(record))
        return record.reject || records.length === 1
          ? [{ ...record, panel: questionTitle(record) }]
          : [];
      const evidence = -Math.log10(Math.max(1e-30, decisivePValue(record)));
      const dot = {
        panel: questionTitle(record),
        measure: "evidence (−log₁₀ p, up to 30)",
        value: evidence,
        reject: record.reject,
      };
      return record.reject
        ? [{ ...dot, remark: briefOf(record) }]
        : record.statistic === records[0].statistic && records.length === 1
          ? [dot]
          : [];
    }),
  subject: "changes, cycles and memory",
  hint: "qcc FILE tells one series in full.",
  rolling(records) {
    const signed = records.filter(isSigned);
    return signed.length > 0
      ? rollingSignedCharts(signed)
      : rollingPValueCharts(leading(records), questionTitle);
  },
};
