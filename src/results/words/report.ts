// A report's answer, as an analyst would tell it: what explains most first, and the dependence last.
import { blockMeans, sum } from "../../arrays.js";
import { componentsOf } from "../../inference/decomposition/confounders.js";
import { MOST_OUTLIERS } from "../../inference/decomposition/outliers.js";
import { isFound, isLevelCycle } from "../../inference/decomposition/periodic/cycle.js";
import { CYCLE_QUESTIONS, type CycleQuestion } from "../../inference/questions.js";
import type { ReportAnswer, ReportSettings } from "../../inference/report/report.js";
import type { Calendar } from "../../prepare/calendar.js";
import type { Series } from "../../prepare/series.js";
import { centred, meanSquare } from "../../statistics/least-squares.js";
import { quantilesOf } from "../../statistics/select.js";
import { capitalised, dataValue, toScale } from "../../words.js";
import { rateSentence } from "./clustering.js";
import { cycleClause, cyclesSentences } from "./cycle.js";
import { askedSentences, closingSentences, hasMemory, nounOf } from "./dependence.js";
import {
  constantSentence,
  MOST_UNUSUAL,
  spreadClause,
  unusualSentences,
  unusualText,
  unusualValues,
} from "./events.js";
import { givenSentences, laterSentences } from "./follow-ups.js";
import { extremesClause, withoutCycles } from "./landmarks.js";
import { levelStory } from "./level.js";
import { memoryWords } from "./memory.js";
import { cycleFinding } from "./periods.js";
import { extremeReturnsSentence, priceClause, priceSentences } from "./price.js";
import { Timing } from "./times.js";
import { clearTurning, turningSentence } from "./turning.js";

/** What the words need to know of a series. */
export type Subject = Pick<Series, "values" | "times" | "isReturns" | "prices" | "fit">;

export interface Story {
  /** The main finding in a few words, and then in a sentence. */
  readonly title: string;
  readonly lead: string;
  /** The rest of what happened. */
  readonly description: readonly string[];
  readonly dependence: readonly string[];
}

/** One thing that happened, and the variance that it explains. */
interface Topic {
  readonly variance: number;
  readonly title: string;
  readonly sentences: readonly string[];
}

/** A cycle is averaged over if it fits so many times. */
const FEWEST_TURNS = 8;

/** A sketch also follows a cycle's uneven turns, so a wander has only the variance of the means over each turn. */
function levelVariance({ values }: Subject, { level, isSure, cycles }: ReportAnswer): number {
  const periods = cycles.filter(isLevelCycle).map(({ period }) => Math.round(Number(period)));
  const longest = Math.max(
    1,
    ...periods.filter((period) => FEWEST_TURNS * period <= values.length),
  );
  const own = meanSquare(centred(level));
  return isSure ? own : Math.min(own, meanSquare(centred(blockMeans(values, longest))));
}

function levelTopic(series: Subject, answer: ReportAnswer, timing: Timing): Topic[] {
  if (answer.shape === "flat") return [];
  const { title, sentences } = levelStory(answer, timing);
  return [{ variance: levelVariance(series, answer), title, sentences }];
}

function growthSentences({ growth, rest }: ReportAnswer, count: number): string[] {
  if (growth === undefined) return [];
  const [heights, ending] = count > 1 ? ["those heights", ""] : ["that height", "s"];
  const subject = rest.isOfLogs ? `As a share of the level, ${heights}` : capitalised(heights);
  return [`${subject} ${growth > 1 ? "grow" : "fade"}${ending} over the series.`];
}

/** `least` is the lowest cycle of the level that is told. */
function cyclesTopic(answer: ReportAnswer, statistic: CycleQuestion, least = 0): Topic[] {
  const { calendar, level, season, rest } = answer;
  // The table has the cycles that are too slight to see.
  const found = answer.cycles.filter(
    (cycle) =>
      cycle.statistic === statistic &&
      isFound(cycle) &&
      (statistic !== "cycle" || Number(cycle.swing) >= least),
  );
  if (found.length === 0) return [];
  const isOfLevel = statistic === "cycle";
  const meanLevel = isOfLevel && rest.isOfLogs ? sum(level) / level.length : undefined;
  return [
    {
      variance: isOfLevel ? meanSquare(season) : 0,
      title: isOfLevel ? cycleClause(found[0], calendar) : cycleFinding(found[0], calendar),
      sentences: [
        ...cyclesSentences(found, calendar, meanLevel),
        ...(isOfLevel ? growthSentences(answer, found.length) : []),
      ],
    },
  ];
}

/** How far the series strayed, where the fitted level has not told that. A wander has told it already. */
function excursionTopic(
  { isReturns, fit }: Subject,
  answer: ReportAnswer,
  timing: Timing,
): Topic[] {
  const clause = answer.isSure && !isReturns && !fit ? extremesClause(answer, timing) : undefined;
  if (!clause) return [];
  const hasCycles = answer.cycles.some(isLevelCycle);
  const subject = hasCycles
    ? withoutCycles(answer, "the level")
    : answer.shape === "flat"
      ? "The level keeps returning to its mean, but it"
      : "It also";
  return [{ variance: 0, title: `the level ${clause}`, sentences: [`${subject} ${clause}.`] }];
}

function constantTopic(series: Subject, answer: ReportAnswer, timing: Timing): Topic[] {
  const sentence = constantSentence(answer, timing, series);
  return sentence
    ? [{ variance: 0, title: "a long stretch has one value", sentences: [sentence] }]
    : [];
}

function spreadTopic(answer: ReportAnswer, timing: Timing): Topic[] {
  const clause = spreadClause(answer, timing);
  return clause ? [{ variance: 0, title: clause, sentences: [`${capitalised(clause)}.`] }] : [];
}

function unusualTopic(series: Subject, answer: ReportAnswer, timing: Timing): Topic[] {
  const { values, prices } = series;
  if (prices)
    return [{ variance: 0, title: "", sentences: [extremeReturnsSentence(prices, timing)] }];
  const unusual = unusualValues(values, answer);
  if (unusual.length === 0) return [];
  const squares = unusual.map(({ event: { row, lastRow = row } }) =>
    sum(answer.remainder.subarray(row, lastRow + 1).map((value) => value * value)),
  );
  return [
    {
      variance: sum(squares) / values.length,
      title: `the most unusual value is ${unusualText(unusual[0])}, ${timing.when(unusual[0].row)}`,
      sentences: unusualSentences(
        unusual.slice(0, MOST_UNUSUAL),
        timing,
        series.fit ? "residual" : series.isReturns ? "return" : "value",
      ),
    },
  ];
}

/** Beside a wander, a cycle lower than this share of its range is not told. */
const SLIGHT = 0.002;

/** Unusual values lead if they explain more than each other part, and this share of all the variance. */
const LEADING_SHARE = 0.25;

/** For a series whose level is flat and has no cycle. */
function steadyTopic(
  { values, isReturns, fit }: Subject,
  answer: ReportAnswer,
  isAlone: boolean,
): Topic {
  const [low, median, high] = quantilesOf(values, [0.25, 0.5, 0.75]);
  const subject = fit ? "the residuals" : isReturns ? "the returns" : "the values";
  const none =
    fit || isReturns
      ? "show no clear trend, step or cycle"
      : `stay around ${high > low ? toScale(median, high - low) : dataValue(median)}, with no clear trend, step or cycle`;
  return {
    variance: 0,
    title:
      isAlone && hasMemory(answer)
        ? `${subject} depend on their past`
        : "no trend, step or cycle was found",
    sentences: [`${capitalised(subject)} ${none}.`],
  };
}

function topicsOf(series: Subject, answer: ReportAnswer, timing: Timing): Topic[] {
  const fitted = [
    ...levelTopic(series, answer, timing),
    ...cyclesTopic(answer, "cycle", answer.isSure ? 0 : SLIGHT * answer.landmarks.range),
  ];
  const { clustering } = answer.memory.direction;
  if (answer.isBinary && clustering)
    return [
      { variance: 0, title: memoryWords(clustering.code), sentences: [rateSentence(clustering)] },
      ...fitted,
    ];
  const ofLevel = [
    ...fitted.sort((a, b) => b.variance - a.variance),
    ...excursionTopic(series, answer, timing),
  ];
  const constant = constantTopic(series, answer, timing);
  const ofSize = [...cyclesTopic(answer, "size-cycle"), ...spreadTopic(answer, timing)];
  const unusual = unusualTopic(series, answer, timing);
  const least = Math.max(
    LEADING_SHARE * meanSquare(centred(series.values)),
    ofLevel[0]?.variance ?? 0,
  );
  // Heavy tails have outliers without end, and none of them is the story.
  const areFew = answer.events.filter(({ isOfValues }) => isOfValues).length < MOST_OUTLIERS;
  const leads = !series.isReturns && areFew && unusual[0]?.variance > least;
  const steady =
    ofLevel.length > 0
      ? []
      : [steadyTopic(series, answer, ofSize.length === 0 && !leads && !series.prices)];
  if (leads) return [...unusual, ...ofLevel, ...ofSize, ...steady, ...constant];
  return [
    ...ofLevel,
    ...(series.prices ? [...steady, ...ofSize] : [...ofSize, ...steady]),
    ...constant,
    ...unusual,
  ];
}

/** With --only. It is empty if that question found nothing. */
function topicsAsked(series: Subject, answer: ReportAnswer, timing: Timing, only: string): Topic[] {
  if (only === "level") return levelTopic(series, answer, timing);
  return CYCLE_QUESTIONS.filter((name) => name === only).flatMap((name) =>
    cyclesTopic(answer, name),
  );
}

const EVERY: Partial<Record<Calendar["unit"], string>> = {
  day: "daily ",
  "trading day": "daily ",
  week: "weekly ",
  month: "monthly ",
};

/** `otherwise` is what to say if the one question that was asked found nothing. */
export function storyOf(
  series: Subject,
  answer: ReportAnswer,
  { only, alpha }: ReportSettings,
  otherwise: string,
): Story {
  const timing = new Timing(series, answer.calendar);
  const isAsked = (name: string): boolean => name === (only ?? name);
  const noun = nounOf(series, answer);
  const change = clearTurning(answer.memory.direction, alpha);
  const turning = change ? [turningSentence(series, change)] : [];
  const later = laterSentences(answer, isAsked, alpha);
  const topics = only
    ? topicsAsked(series, answer, timing, only)
    : topicsOf(series, answer, timing);
  const told = [...topics.flatMap(({ sentences }) => sentences), ...givenSentences(answer)];
  if (only) {
    const [lead = `${capitalised(otherwise)}.`, ...description] = [
      ...askedSentences(answer, noun, only, turning),
      ...told,
    ];
    return { title: topics[0]?.title ?? otherwise, lead, description, dependence: later };
  }
  const { prices } = series;
  const ofPrice = prices
    ? [
        ...priceSentences(prices, timing),
        `The rest is about its ${EVERY[answer.calendar.unit] ?? ""}returns.`,
      ]
    : [];
  const hasParts = componentsOf(answer).length > 0;
  const subject = hasParts ? undefined : series.fit ? "residual" : noun;
  const [lead, ...description] = [...ofPrice, ...told];
  return {
    title: prices ? priceClause(prices) : topics[0].title,
    lead,
    description,
    dependence: [...closingSentences(answer, noun, subject, turning), ...later],
  };
}
