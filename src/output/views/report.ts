// What `report` says.
import { extent } from "../../arrays.js";
import { FEWEST_REPEATS } from "../../inference/cycles/cycles.js";
import { periodText, showsHertz } from "../../inference/cycles/words.js";
import { DIAGNOSIS_LAGS } from "../../inference/diagnose/diagnose.js";
import { partsOf } from "../../inference/level/parts.js";
import { QUESTION_COUNT } from "../../inference/level/structure.js";
import { RESCALED, STAND_IN_LENGTH } from "../../inference/nulls/stand-in.js";
import type { Region } from "../../inference/nulls/verdict.js";
import type { ReportQuestion } from "../../inference/report/report.js";
import type { Result } from "../../results/list.js";
import { decisivePValue } from "../../results/records.js";
import type { ReportRecord } from "../../results/report.js";
import { questionName, questionTitle } from "../../results/words/questions.js";
import { reportSentences } from "../../results/words/report.js";
import { shellCommand } from "../../shell.js";
import { capitalised, counted, fixed, grouped, pValueText } from "../../words.js";
import { reportCharts } from "../charts/report.js";
import { rollingPValueCharts, rollingSignedCharts } from "../charts/rolling.js";
import { note, numeric, paragraph, verdict, type Block, type TableCell } from "../document.js";
import { hasLasted, levelOf, OF_RANKS, pHeading, starredPValue } from "./common.js";
import { shortPeriod } from "./cycles.js";
import { valuesText } from "./values.js";
import type { BatchColumns, Dot, View, ViewContext } from "./view.js";

/** The first record of each question. */
export const leading = (records: readonly ReportRecord[]): ReportRecord[] =>
  records.filter(({ rank }) => rank === undefined || rank === 1);

/** A finding in a word or a figure. */
export function briefOf(record: ReportRecord): string {
  const { shape, period = null, hertz = null, value } = record;
  if (shape) return shape;
  if (record.statistic === "other") return "pattern";
  return value === undefined ? shortPeriod({ period, hertz }) : fixed(value, 2);
}

function foundTable({ series, answer, records }: Result<"report">): Block[] {
  const rows = leading(records)
    .filter(({ reject }) => reject)
    .map((record) => [
      questionName(record, series.isReturns ?? false),
      record.period
        ? periodText(record.period, answer.calendar)
        : isSigned(record)
          ? `correlation ${briefOf(record)}`
          : briefOf(record),
      numeric(decisivePValue(record), pValueText),
    ]);
  return rows.length > 0
    ? [{ kind: "table", head: ["found", "what", pHeading(records[0])], rows }]
    : [];
}

/** What was not found, and what could not have been. A correlation of 4 / √n is found about four times in five. */
function limitsText({ series, answer, records }: Result<"report">): string {
  const { calendar, maxLag, other, rest } = answer;
  const absent = leading(records).filter(({ reject, degenerate }) => !reject && !degenerate);
  const slowest = periodText(
    Number((series.values.length / FEWEST_REPEATS.cycle).toPrecision(2)),
    calendar,
  );
  const weakest = Math.min(0.9, 4 / Math.sqrt(rest.length)).toPrecision(1);
  const memory = `, memory past ${counted(other?.maxLag ?? maxLag, calendar.unit)}, or a correlation under ${weakest}`;
  return [
    ...(absent.length > 0 && absent.length < leading(records).length
      ? [
          `Not found: ${absent.map((record) => questionName(record, series.isReturns ?? false)).join(", ")}.`,
        ]
      : []),
    `The ${QUESTION_COUNT} questions together are tested ${levelOf(records[0])}.`,
    `They could miss a cycle ${showsHertz(calendar) ? "under" : "over"} ${slowest}${maxLag > 0 ? memory : ""}.`,
    ...(other?.method === RESCALED
      ? [
          `The search for other dependence permutes ${grouped(STAND_IN_LENGTH)} of the values, and rescales to them all.`,
        ]
      : []),
  ].join(" ");
}

function deeperCommands(
  { series, answer, records, settings }: Result<"report">,
  context: ViewContext,
): Block[] {
  const has = (...names: ReportQuestion[]): boolean =>
    records.some(({ statistic, reject }) => reject && names.includes(statistic));
  const again = context.readAgain(series);
  const hasStructure = partsOf(answer).length > 0;
  const left = hasStructure ? [...again, "--remove", "auto"] : again;
  const rate = settings.rate === undefined ? [] : ["--rate", String(settings.rate)];
  const lags = answer.maxLag > DIAGNOSIS_LAGS ? ["--max-lag", String(answer.maxLag)] : [];
  // Prices that grow severalfold have changes that grow with them, which returns do not.
  const [least, most] = extent(series.values);
  const suitsReturns =
    series.transform === "none" &&
    (answer.isOfLogs ?? (answer.level.shape === "wanders" && least > 0 && most > 2 * least));
  const commands = [
    has("cycle", "size-cycle") && ["cycles", ...again, ...rate],
    has("direction", "volatility", "asymmetry") && ["diagnose", ...left, ...lags],
    has("other") && ["scan", ...left],
    suitsReturns
      ? ["report", ...again, "--transform", "log-returns"]
      : has("level") && !has("direction", "volatility", "asymmetry", "other") && ["read", ...left],
  ].filter((words) => words !== false);
  if (commands.length === 0) return [];
  return [
    note("To go deeper:"),
    ...commands.map((words): Block => ({ kind: "command", text: shellCommand(["qcc", ...words]) })),
  ];
}

function document(result: Result<"report">, context: ViewContext): Block[] {
  const { series, answer, settings, records } = result;
  const sentences = reportSentences(series, answer, settings);
  return [
    verdict(sentences.length > 0 ? sentences.join(" ") : `${capitalised(records[0].finding)}.`),
    ...foundTable(result),
    paragraph(limitsText(result)),
    note(
      valuesText(
        series.values,
        answer.isExact ? undefined : partsOf(answer).length > 0 ? answer.rest : series.values,
      ),
    ),
    ...(series.isReturns &&
    records.some(({ statistic, reject }) => reject && statistic === "direction")
      ? [note(OF_RANKS)]
      : []),
    ...deeperCommands(result, context),
  ];
}

/** Each question once, with the given periods in the order of their names. */
const counting = (records: readonly ReportRecord[]): ReportRecord[] => [
  ...leading(records),
  ...records
    .filter(({ given }) => given)
    .sort((a, b) => (questionTitle(a) < questionTitle(b) ? -1 : 1)),
];

type Signed = ReportRecord & Region & { readonly value: number };
const isSigned = (record: ReportRecord): record is Signed => record.value !== undefined;

const MOST_WHOLE_HEADS = 4;

const BROKEN_HEADS: Readonly<Record<string, string>> = {
  "size-cycle": "size\ncycle",
  direction: "direc-\ntion",
  volatility: "vola-\ntility",
  asymmetry: "asym-\nmetry",
};

function briefCell(record: ReportRecord): TableCell {
  const text = record.reject ? briefOf(record) : "·";
  const hasFaded = record.reject && (record.holdout_p ?? 0) > record.alpha;
  return {
    text: hasFaded ? `(${text})` : text,
    number: record.reject ? (record.value ?? record.period ?? 1) : -Infinity,
  };
}

function oneQuestion(first: ReportRecord): BatchColumns<ReportRecord> {
  return {
    head: [pHeading(first), "finding"],
    rowsOf: ([record]) => [[starredPValue(record), record.reject ? record.finding : ""]],
    legend: "* marks a finding.",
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
  const faded = all.some(({ holdout_n }) => holdout_n)
    ? " Brackets mark one that did not last."
    : "";
  return {
    head: heads.map((name) =>
      heads.length > MOST_WHOLE_HEADS ? (BROKEN_HEADS[name] ?? name) : name,
    ),
    rowsOf: (records) => [shown(records).map(briefCell)],
    legend: `A cycle is given by its period, memory by its correlation, and a dot means that nothing was found.${faded} Add --only QUESTION to see one column in full.`,
  };
}

export const REPORT_VIEW: View<"report"> = {
  document,
  charts: reportCharts,
  batch: {
    columns: (groups, moreFollow = false) =>
      leading(groups[0]).length === 1
        ? oneQuestion(groups[0][0])
        : allQuestions(groups, moreFollow),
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
    meaning: "qcc FILE tells one series in full.",
    rolling(records) {
      const signed = records.filter(isSigned);
      return signed.length > 0
        ? rollingSignedCharts(signed)
        : rollingPValueCharts(leading(records), questionTitle);
    },
  },
};
