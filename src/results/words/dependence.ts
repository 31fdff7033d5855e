// The end of a report: does what is left depend on its past?
import { leastBy } from "../../arrays.js";
import type { Finding } from "../../inference/diagnose/diagnose.js";
import { neverFades, type Duration } from "../../inference/memory/duration.js";
import type { ChangingSeason } from "../../inference/report/changing-seasons.js";
import type { Lasting } from "../../inference/report/lasting.js";
import type { Other } from "../../inference/report/other.js";
import type { ReportAnswer } from "../../inference/report/report.js";
import type { Calendar } from "../../prepare/calendar.js";
import type { Series } from "../../prepare/series.js";
import { capitalised, FAINT_CORRELATION, fixed, strengthWord } from "../../words.js";
import { clusteringSentences } from "./clustering.js";
import {
  correlationClause,
  fadingText,
  halvingText,
  hasCost,
  reversionSentence,
  worthClause,
} from "./duration.js";
import { memoryWords, type Noun } from "./memory.js";
import { patternWords } from "./patterns.js";
import { distanceText, lagText, SEASON_ADJECTIVES } from "./periods.js";
import { questionName } from "./questions.js";

export function nounOf({ isReturns }: Pick<Series, "isReturns">, { rest }: ReportAnswer): Noun {
  if (rest.of === "changes") return "change";
  if (rest.of === "forecast-errors") return "forecast error";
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

/** One kind of memory, and the size of its correlation. */
interface Told {
  readonly size: number;
  readonly clause: string;
  /** Sentences that go on from it. */
  readonly further?: readonly string[];
  readonly isOfSize?: boolean;
}

function otherTold(other: Other, noun: Noun, calendar: Calendar): Told {
  const narrower =
    other.akinTo &&
    `, though the one test of ${questionName({ statistic: other.akinTo })} falls short`;
  const scanned = noun === "change" || noun === "forecast error" ? ` of its ${noun}s` : "";
  return {
    size: Math.abs(other.value),
    clause: `a scan of many statistics${scanned} finds that ${otherWords(other, noun, calendar)}${narrower ?? ""}`,
  };
}

/** Lag 1, or a season's lag, is named if its correlation has this share of the strongest lag's. */
const ALIKE = 0.7;

/** The direction's strongest lag, or lag 1 where the near lags are alike. */
function leadingLag(
  { lag, value, code }: Finding,
  { correlogram }: Duration,
): { lag: number; value: number } {
  const [first] = correlogram.values;
  const isLinear = code === "continues" || code === "reverses";
  return isLinear && lag > 1 && first / value > ALIKE ? { lag: 1, value: first } : { lag, value };
}

function costSentences({ ess, duration }: Lasting, noun: Noun): string[] {
  const { length } = duration.correlogram;
  return hasCost(ess, length) ? [`${capitalised(worthClause(ess, length, noun))}.`] : [];
}

function directionTold(finding: Finding, lasting: Lasting, noun: Noun, calendar: Calendar): Told {
  const { duration } = lasting;
  const { lag, value } = leadingLag(finding, duration);
  const fading = fadingText(duration, calendar);
  const near = `${fixed(value, 2)} ${distanceText(lag, calendar)}`;
  const further = costSentences(lasting, noun);
  const size = Math.abs(value);
  if (finding.code === "continues" && lag === 1)
    return {
      size,
      further,
      clause: `the correlation is ${near}${fading ? `, and ${fading}` : ""}`,
    };
  const beneath = fading && finding.code === "reverses" ? `, but a slower memory ${fading}` : "";
  return {
    size,
    further,
    clause: `${memoryWords(finding.code, noun)} (correlation ${near})${beneath}`,
  };
}

function seasonTold({ season, value }: ChangingSeason): Told {
  return {
    size: value,
    clause: `the ${SEASON_ADJECTIVES[season]} season changes its shape over time (correlation ${fixed(value, 2)} from ${season} to ${season})`,
  };
}

/** A wander's changes were tested, but its reader knows the series itself. */
function wanderTold(answer: ReportAnswer, wander: Lasting): Told {
  const { lasting, memory, other, rest, calendar } = answer;
  const { duration } = wander;
  const fades = duration.kind !== "none" && !neverFades(duration);
  const { reject, code, lag, value } = memory.direction;
  const leading = lasting.direction && leadingLag(memory.direction, lasting.direction.duration);
  const isClear = reject && Math.abs(value) >= FAINT_CORRELATION;
  const isNoisy = rest.of === "forecast-errors" || (isClear && code === "reverses" && lag === 1);
  // What the scan found of their direction is told after this.
  const isScanned =
    other?.reject === true &&
    Math.abs(other.value) >= FAINT_CORRELATION &&
    (other.akinTo ?? "direction") === "direction";
  const unclear = isScanned
    ? []
    : [`Its changes say ${reject ? "little" : "nothing clear"} about the next ones.`];
  const ofChanges = isNoisy
    ? ["Its changes are partly noise, which is taken back."]
    : isClear && leading
      ? [
          `${capitalised(memoryWords(code, "change"))} (correlation ${fixed(leading.value, 2)} ${distanceText(leading.lag, calendar)}).`,
        ]
      : unclear;
  const clause = fades
    ? correlationClause(duration, calendar)
    : "it shows no level to return to, so its mean says little";
  return {
    size: Math.abs(duration.correlogram.values[0]),
    clause,
    further: [...(fades ? costSentences(wander, "value") : []), ...ofChanges],
  };
}

/** Volatility and asymmetry, as one clause. */
function sizeTold(
  { memory, lasting, calendar }: ReportAnswer,
  noun: Noun,
  isAsked: IsAsked,
): Told[] {
  const found = [memory.volatility, memory.asymmetry].filter(
    ({ statistic, reject }) => reject && isAsked(statistic),
  );
  if (found.length === 0) return [];
  const size = Math.max(...found.map(({ value }) => Math.abs(value)));
  const clauses = found
    .filter(({ value }) => Math.abs(value) >= Math.min(size, FAINT_CORRELATION))
    .map(({ statistic, code, value }) => {
      const duration =
        statistic === "volatility" && value > 0 ? lasting.volatility?.duration : undefined;
      if (duration?.kind === "long")
        return `volatility comes in spells, with long memory (correlation ${fixed(value, 2)})`;
      const words =
        duration && "halfLife" in duration
          ? `volatility comes in spells, and a spell ${halvingText(duration.halfLife, calendar)}${neverFades(duration) ? " or more" : ""}`
          : memoryWords(code, noun);
      return `${words} (correlation ${fixed(value, 2)})`;
    });
  return [{ size, clause: clauses.join("; "), isOfSize: true }];
}

type IsAsked = (name: string) => boolean;

/** What was found of the questions that were asked. Faint findings are told only if there is nothing else. */
function memoryTold(
  answer: ReportAnswer,
  noun: Noun,
  isAsked: IsAsked,
  turning: readonly string[],
): Told[] {
  const { memory, other, calendar, lasting, changingSeasons = [] } = answer;
  const season = isAsked("direction")
    ? (leastBy(changingSeasons, ({ value }) => -value) as ChangingSeason | undefined)
    : undefined;
  const near =
    lasting.direction && isAsked("direction")
      ? directionTold(memory.direction, lasting.direction, noun, calendar)
      : undefined;
  // A season that changes also makes nearer lags and sizes correlate.
  if (season && !lasting.wander && season.value > ALIKE * (near?.size ?? 0))
    return [{ ...seasonTold(season), further: near?.further }];
  const first =
    lasting.wander && isAsked("level")
      ? wanderTold(answer, lasting.wander)
      : near && { ...near, further: turning.length > 0 ? turning : near.further };
  const all = [
    ...(first ? [first] : []),
    ...sizeTold(answer, noun, isAsked),
    ...(other?.reject ? [otherTold(other, noun, calendar)] : []),
  ];
  const clear = all.filter(
    (told) => told.size >= FAINT_CORRELATION || (told === first && turning.length > 0),
  );
  return clear.length > 0 ? clear : all.slice(0, 1);
}

function binarySentences({ memory, calendar }: ReportAnswer): string[] | undefined {
  const { clustering } = memory.direction;
  return clustering && clusteringSentences(clustering, lagText(clustering.lag, calendar));
}

/** With --only: what that question found. */
export function askedSentences(
  answer: ReportAnswer,
  noun: Noun,
  only: string,
  turning: readonly string[],
): string[] {
  if (only === "level") return [];
  const ofEvents = binarySentences(answer);
  if (ofEvents) return only === "direction" ? [ofEvents.join(" ")] : [];
  return memoryTold(answer, noun, (name) => name === only, turning).flatMap(sentencesOf);
}

const sentencesOf = ({ clause, further = [] }: Told): string[] => [
  `${capitalised(clause)}.`,
  ...further,
];

/** The last paragraph: the question, and then how strong the memory is, how long it lasts and what it costs. */
export function closingSentences(
  answer: ReportAnswer,
  noun: Noun,
  subject: string | undefined,
  turning: readonly string[],
): string[] {
  const { rest, maxLag, lasting, calendar } = answer;
  if (rest.isExact) return ["That explains the series, but for rounding."];
  if (maxLag === 0) return ["There are too few values to ask whether they depend on their past."];
  const ofEvents = binarySentences(answer);
  if (ofEvents) return ofEvents;
  const question = lasting.wander
    ? "Does the series depend on its past?"
    : subject
      ? `Do the ${subject}s depend on their past?`
      : "Does what is left depend on its past?";
  const all = memoryTold(answer, noun, () => true, turning);
  const ofPrice = lasting.reversion ? [reversionSentence(lasting.reversion, calendar)] : [];
  if (all.length === 0)
    return [
      question,
      ...(lasting.reversion
        ? ["Yes, over longer spans.", ...ofPrice]
        : ["There is no evidence of that."]),
    ];
  const [{ size, clause, further = [], isOfSize }, ...others] = all;
  const strength = size < FAINT_CORRELATION ? "but only faintly" : `${strengthWord(size)}ly`;
  const opening = isOfSize && size >= FAINT_CORRELATION ? "in size" : strength;
  return [
    question,
    `Yes, ${opening}: ${clause}.`,
    ...further,
    ...others.flatMap(sentencesOf),
    ...ofPrice,
  ];
}
