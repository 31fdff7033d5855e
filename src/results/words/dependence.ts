// The end of a report: does what is left depend on its past?
import { groupBy } from "../../arrays.js";
import type { Other, ReportAnswer } from "../../inference/report/report.js";
import type { Calendar, SeasonName } from "../../prepare/calendar.js";
import type { Series } from "../../prepare/series.js";
import { equalsP, fixed, joined } from "../../words.js";
import { holdoutSentence } from "./holdout.js";
import { memorySentence, type Noun } from "./memory.js";
import { patternWords } from "./patterns.js";
import { cycleName, lagText, SIGNAL_NAMES } from "./periods.js";
import { questionName } from "./questions.js";

export function nounOf({ isReturns }: Pick<Series, "isReturns">, { rest }: ReportAnswer): Noun {
  if (rest.of === "changes") return "change";
  return isReturns ? "return" : "value";
}

export const hasMemory = ({ memory, other }: ReportAnswer): boolean =>
  other?.reject === true || Object.values(memory).some(({ reject }) => reject);

/** A split is qcc's own statistic, so it is given in full. */
export function otherWords({ pattern, value }: Other, noun: Noun, calendar: Calendar): string {
  const words = patternWords(pattern, noun, calendar);
  return pattern.p === null
    ? words
    : `${words}, ${lagText(pattern.lag, calendar)} later (correlation ${fixed(value, 2)})`;
}

function otherSentence(other: Other, noun: Noun, calendar: Calendar): string {
  const narrower =
    other.akinTo &&
    `, though the one test of ${questionName({ statistic: other.akinTo }, noun === "return")} falls short`;
  return `A scan of many statistics finds that ${otherWords(other, noun, calendar)}${narrower ?? ""}.`;
}

function changingSentence(names: readonly SeasonName[]): string {
  const changes =
    names.length > 1 ? "those seasons change their shapes" : "that season changes its shape";
  return `Memory remains ${joined(names.map((name) => `from ${name} to ${name}`))}, so ${changes} over time.`;
}

/** What was found of the questions that were asked. */
export function memorySentences(
  answer: ReportAnswer,
  noun: Noun,
  isAsked: (name: string) => boolean,
  turning: readonly string[],
): string[] {
  const { memory, other, calendar, changingSeasons = [] } = answer;
  return [
    ...Object.values(memory)
      .filter(({ statistic, reject }) => reject && isAsked(statistic))
      .flatMap((own) => [
        memorySentence(own, noun, calendar),
        ...(own.statistic === "direction" ? turning : []),
      ]),
    ...(other?.reject ? [otherSentence(other, noun, calendar)] : []),
    ...(isAsked("direction") && changingSeasons.length > 0
      ? [changingSentence(changingSeasons)]
      : []),
  ];
}

/** The question and its short answer. `hasParts` is whether anything was taken out first. */
export function closingQuestion(
  answer: ReportAnswer,
  noun: Noun | "residual",
  hasParts: boolean,
): string {
  if (answer.rest.isExact) return "That explains the series, but for rounding.";
  if (answer.maxLag === 0)
    return "There are too few values to ask whether they depend on their past.";
  const question =
    hasParts && noun !== "change"
      ? "Does what is left depend on its past?"
      : `Do the ${noun}s depend on their past?`;
  return `${question} ${hasMemory(answer) ? "Yes." : "There is no evidence of that."}`;
}

export function givenSentences({ cycles }: ReportAnswer): string[] {
  const asked = groupBy(
    cycles.filter(({ given }) => given !== null),
    ({ given }) => given,
  );
  return [...asked].map(([given, own]) => {
    const places = own
      .filter(({ reject }) => reject)
      .map(({ statistic }) => SIGNAL_NAMES[statistic].full);
    return places.length > 0
      ? `The period ${given} shows in ${places.join(" and in ")}.`
      : `There is no evidence of a cycle at ${given}.`;
  });
}

export function laterSentences(
  answer: ReportAnswer,
  isAsked: (name: string) => boolean,
  alpha: number,
): string[] {
  const cycles = answer.cycles.flatMap((cycle, i) => {
    const later = answer.laterCycles?.[i];
    if (!later || !isAsked(cycle.statistic)) return [];
    const name = cycleName(cycle, answer.calendar, "The");
    return [
      `${name} ${later.reject ? "lasted" : "could not be confirmed in the later values"} (${equalsP(later.p_value)}).`,
    ];
  });
  const memory = Object.values(answer.memory).filter(
    ({ statistic, reject, holdout_n }) => reject && holdout_n && isAsked(statistic),
  );
  return [
    ...cycles,
    ...Object.values(memory).map((own) =>
      holdoutSentence(`The ${own.statistic}`, own.value, own, alpha),
    ),
  ];
}
