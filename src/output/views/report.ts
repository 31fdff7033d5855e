// What `report` says.
import { groupBy } from "../../arrays.js";
import { componentsOf } from "../../inference/decomposition/confounders.js";
import { DIAGNOSIS_LAGS } from "../../inference/diagnose/diagnose.js";
import { RESCALED, STAND_IN_LENGTH } from "../../inference/nulls/stand-in.js";
import { commandFor, QUESTION_COUNT, type AskingCommand } from "../../inference/questions.js";
import type { ReportAnswer } from "../../inference/report/report.js";
import { restTails } from "../../results/background.js";
import type { Result, Shown } from "../../results/list.js";
import { decisivePValue } from "../../results/records.js";
import type { ReportRecord } from "../../results/report.js";
import { hasMemory } from "../../results/words/dependence.js";
import { cycleName, lagText, periodText, showsHertz } from "../../results/words/periods.js";
import { questionName } from "../../results/words/questions.js";
import { storyOf } from "../../results/words/report.js";
import { valuesText } from "../../results/words/values.js";
import { shellCommand } from "../../shell.js";
import { counted, grouped, joined, pValueText } from "../../words.js";
import { reportCharts } from "../charts/report.js";
import { note, numeric, paragraph, verdict, ofSender, title, type Block } from "../document.js";
import { atAlpha, OF_RANKS, pHeading } from "./common.js";
import { eventBlocks } from "./listings.js";
import { briefOf, isSigned, leading, REPORT_BATCH } from "./report-batch.js";
import type { View, ViewContext } from "./view.js";

/** What the memory of a wander was tested in. */
const TESTED = {
  values: "",
  remainder: "",
  changes: ", of the changes",
  "forecast-errors": ", of forecast errors",
};

const nameIn = ({ isBinary }: ReportAnswer, record: ReportRecord): string =>
  isBinary && record.statistic === "direction" ? "clustering" : questionName(record);

function foundTable({ answer, records }: Result<"report">): Block[] {
  const whatOf = (record: ReportRecord): string => {
    const { period, season, changes } = record;
    if (period)
      return season
        ? cycleName({ period, season }, answer.calendar)
        : periodText(period, answer.calendar);
    if (changes && record.shape !== "step")
      return `${briefOf(record)}, ${counted(changes, "sure change")}`;
    if (!isSigned(record)) return briefOf(record);
    return `correlation ${briefOf(record)}${TESTED[answer.rest.of]}`;
  };
  const rows = leading(records)
    .filter(({ reject }) => reject)
    .map((record) => [
      nameIn(answer, record),
      whatOf(record),
      numeric(decisivePValue(record), pValueText),
    ]);
  return rows.length > 0
    ? [{ kind: "table", head: ["found by a test", "what", pHeading(records[0])], rows }]
    : [];
}

/** The questions that would be found if they were asked alone, by the command that asks them so. */
function nearMisses({ records, answer, background }: Shown<"report">): Map<string, ReportRecord[]> {
  const near = leading(records).filter(
    ({ statistic, reject, degenerate, p_value, p_adjusted, alpha }) =>
      !reject &&
      !degenerate &&
      p_adjusted === undefined &&
      p_value < 1 &&
      p_value <= QUESTION_COUNT * alpha &&
      !(answer.isBinary && statistic === "direction") &&
      ["cycles", "diagnose"].includes(commandFor(statistic)) &&
      !(answer.other?.reject && statistic === answer.other.akinTo) &&
      (commandFor(statistic) !== "cycles" || background.foundAlone().includes(statistic)),
  );
  return groupBy(near, ({ statistic }) => commandFor(statistic));
}

/** What was not found, and what could not have been. A correlation of 4 / √n is found about four times in five. */
function limitsText(result: Shown<"report">): string {
  const { answer, records } = result;
  const { calendar, maxLag, other, rest } = answer;
  const namesOf = (own: readonly ReportRecord[]): string[] =>
    own.map((record) => nameIn(answer, record));
  const near = [...nearMisses(result)];
  // What the scan has found is not also said to be absent.
  const isTold = (record: ReportRecord): boolean =>
    near.some(([, own]) => own.includes(record)) ||
    (other?.reject === true && record.statistic === other.akinTo);
  const absent = leading(records).filter(
    (record) => !record.reject && !record.degenerate && !isTold(record),
  );
  const slowest = periodText(1 / answer.outlines.cycle.frequencies[0], calendar, 2);
  const weakest = Math.min(0.9, 4 / Math.sqrt(rest.values.length)).toPrecision(1);
  const memory = `, memory past ${lagText(other?.maxLag ?? maxLag, calendar)}, or a correlation under ${weakest}`;
  return [
    ...(absent.length > 0 && absent.length < leading(records).length
      ? [`Not found: ${namesOf(absent).join(", ")}.`]
      : []),
    `The ${answer.isBinary ? 3 : QUESTION_COUNT} questions together are tested ${atAlpha(records[0])}.`,
    ...near.map(
      ([command, own]) =>
        `Asked alone, qcc ${command} finds ${joined(namesOf(own))}, which narrowly ${own.length > 1 ? "miss" : "misses"} here.`,
    ),
    `The report could miss a cycle ${showsHertz(calendar) ? "under" : "over"} ${slowest}${maxLag > 0 && !answer.isBinary && !hasMemory(answer) && !answer.lasting.wander && !answer.lasting.reversion ? memory : ""}.`,
    ...(other?.method === RESCALED
      ? [
          `The search for other dependence permutes ${grouped(STAND_IN_LENGTH)} of the values, and rescales to them all.`,
        ]
      : []),
  ].join(" ");
}

function deeperCommands(result: Shown<"report">, context: ViewContext): Block[] {
  const { series, answer, records, settings } = result;
  const near = nearMisses(result);
  const hasMore = (command: AskingCommand): boolean =>
    near.has(command) ||
    records.some(({ statistic, reject }) => reject && commandFor(statistic) === command);
  const again = context.readAgain(series);
  const left = componentsOf(answer).length > 0 ? [...again, "--remove", "auto"] : again;
  const rate = settings.rate === undefined ? [] : ["--rate", String(settings.rate)];
  const lags = answer.maxLag > DIAGNOSIS_LAGS ? ["--max-lag", String(answer.maxLag)] : [];
  const commands = [
    answer.events.length > 0 && ["report", ...again, ...rate, "--events"],
    (answer.lasting.direction ?? answer.lasting.wander) !== undefined && [
      "memory",
      ...(answer.lasting.wander ? again : left),
    ],
    hasMore("cycles") && ["cycles", ...again, ...rate],
    hasMore("diagnose") && ["diagnose", ...left, ...lags],
    hasMore("scan") && ["scan", ...left],
  ].filter((words) => words !== false);
  if (commands.length === 0) return [];
  return [
    ofSender(note("To go deeper:")),
    ...commands.map((words): Block => ({ kind: "command", text: shellCommand(["qcc", ...words]) })),
  ];
}

function document(result: Shown<"report">, context: ViewContext): Block[] {
  const { series, answer, settings, records } = result;
  const { lead, description, dependence } = storyOf(series, answer, settings, records[0].finding);
  const events = context.isPage && !settings.only && !answer.isBinary ? eventBlocks(result) : [];
  const hasDirection = records.some(({ statistic, reject }) => reject && statistic === "direction");
  return [
    verdict(lead),
    ...[description, dependence]
      .filter(({ length }) => length > 0)
      .map((sentences) => paragraph(sentences.join(" "))),
    ...(events.length > 0 ? [title("What happened, and when"), ...events, title("The tests")] : []),
    ...foundTable(result),
    { ...note(limitsText(result)), isApart: true },
    ...(answer.isBinary ? [] : [note(valuesText(series.values, answer.rest, restTails(answer)))]),
    ...(series.isReturns && hasDirection ? [OF_RANKS] : []),
    ...deeperCommands(result, context),
  ];
}

export const REPORT_VIEW: View<"report"> = {
  document,
  subject: ({ series, answer, settings, records }) =>
    storyOf(series, answer, settings, records[0].finding).title,
  charts: reportCharts,
  batch: REPORT_BATCH,
};
