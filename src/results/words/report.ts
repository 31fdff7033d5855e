// A report's answer, in sentences that can be repeated.
import { groupBy } from "../../arrays.js";
import { CYCLE_QUESTIONS, type CycleQuestion } from "../../inference/cycles/signals.js";
import { periodText, SIGNAL_NAMES } from "../../inference/cycles/words.js";
import { isFound } from "../../inference/level/structure.js";
import type { ReportAnswer, ReportSettings } from "../../inference/report/report.js";
import type { Series } from "../../prepare/series.js";
import { capitalised, equalsP } from "../../words.js";
import { cyclesSentences } from "./cycle.js";
import { holdoutSentence } from "./holdout.js";
import { levelFinding } from "./level.js";
import { memorySentence, type Noun } from "./memory.js";
import { patternWords } from "./patterns.js";

/** What the words need to know of a series. */
export type Subject = Pick<Series, "values" | "times" | "isReturns">;

export function nounOf({ isReturns }: Subject, { level }: ReportAnswer): Noun {
  if (level.shape === "wanders") return "change";
  return isReturns ? "return" : "value";
}

function growthSentence({ growth, isOfLogs }: ReportAnswer): string[] {
  if (growth === undefined) return [];
  if (isOfLogs)
    return [
      "The cycle's height changes in step with the level, so the rest was asked of logarithms, as --transform log-returns would.",
    ];
  return [
    `The cycle ${growth > 1 ? "grows" : "fades"} over the series, so that is its average height.`,
  ];
}

function cycleSentences(series: Subject, answer: ReportAnswer, statistic: CycleQuestion): string[] {
  const { calendar } = answer;
  const found = answer.cycles.filter((cycle) => cycle.statistic === statistic && isFound(cycle));
  if (found.length === 0) return [];
  return [
    ...cyclesSentences(series, found, calendar),
    ...(statistic === "cycle" ? growthSentence(answer) : []),
  ];
}

function givenSentences({ cycles }: ReportAnswer): string[] {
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

function laterSentences(
  answer: ReportAnswer,
  isAsked: (name: string) => boolean,
  alpha: number,
): string[] {
  const cycles = answer.cycles.flatMap((cycle, i) => {
    const later = answer.laterCycles?.[i];
    if (!later || !isAsked(cycle.statistic)) return [];
    const name = `The cycle of ${periodText(Number(cycle.period), answer.calendar)}`;
    return [
      `${name} ${later.reject ? "lasted" : "could not be confirmed in the later values"} (${equalsP(later.p_value)}).`,
    ];
  });
  const memory = answer.memory.filter(
    ({ statistic, reject, holdout_n }) => reject && holdout_n && isAsked(statistic),
  );
  return [
    ...cycles,
    ...memory.map((own) => holdoutSentence(`The ${own.statistic}`, own.value, own, alpha)),
  ];
}

function closingSentence({ isExact, maxLag, other }: ReportAnswer, hasFindings: boolean): string[] {
  if (isExact) return ["That explains the series, but for rounding."];
  if (maxLag === 0)
    return [
      `${hasFindings ? "There" : "No trend, step or cycle was found, and there"} are too few values to ask about memory.`,
    ];
  if (other?.reject !== false) return [];
  return [
    hasFindings
      ? "Nothing else was found to depend on the past."
      : "Nothing was found: no trend, step or cycle, and no dependence on the past.",
  ];
}

export function reportSentences(
  series: Subject,
  answer: ReportAnswer,
  { only, alpha }: ReportSettings,
): string[] {
  const { level, memory, other, calendar } = answer;
  const isAsked = (name: string): boolean => name === (only ?? name);
  const noun = nounOf(series, answer);
  const structure = [
    ...(level.shape !== "flat" && isAsked("level")
      ? [`${capitalised(levelFinding(series, answer))}.`]
      : []),
    ...CYCLE_QUESTIONS.filter(isAsked).flatMap((statistic) =>
      cycleSentences(series, answer, statistic),
    ),
  ];
  const [first, ...others] = [
    ...memory
      .filter(({ statistic, reject }) => reject && isAsked(statistic))
      .map((own) => memorySentence(own, noun, calendar)),
    ...(other?.reject
      ? [`There is dependence of another kind: ${patternWords(other.pattern, noun)}.`]
      : []),
  ];
  const lead =
    first && structure.length > 0
      ? `Apart from that, ${first[0].toLowerCase()}${first.slice(1)}`
      : first;
  const found = [...structure, ...(lead ? [lead] : []), ...others];
  return [
    ...found,
    ...(only === undefined ? closingSentence(answer, found.length > 0) : []),
    ...givenSentences(answer),
    ...laterSentences(answer, isAsked, alpha),
  ];
}
