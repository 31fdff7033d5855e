// What a scan found, in words.
import type { Pattern, Sign } from "../../inference/scan/findings.js";
import type { Calendar } from "../../prepare/calendar.js";
import type { PatternCode } from "../../statistics/statistic.js";
import { memoryWords, type Noun } from "./memory.js";
import { cycleName, lagText } from "./periods.js";

/** A pool over at least so many lags shows a slow drift. */
const SLOW = 20;

interface Setting {
  readonly lag: number;
  /** "3 days later". */
  readonly after: string;
  /** The values may be said to rise and fall. */
  readonly ofMoves: boolean;
  /** What their local mean is called. That of a wander's changes is not its level. */
  readonly mean: string;
}

const WORDS: Readonly<Record<PatternCode, (setting: Setting) => string>> = {
  "values-persist": ({ lag, after }) =>
    lag === 1 ? "values persist from one step to the next" : `values echo ${after}`,
  "values-reverse": ({ after }) => `values reverse ${after}`,
  "split-persist": () => "values persist",
  "split-reverse": () => "values reverse",
  "sizes-persist": ({ lag, after }) =>
    lag === 1 ? "large moves come in bursts" : `large moves echo ${after}`,
  "sizes-reverse": ({ after }) => `large moves bring small ones ${after}`,
  "sizes-drift": ({ lag }) =>
    `volatility ${lag >= SLOW ? "drifts slowly" : "comes in short spells"}`,
  "size-then-high": ({ after }) => `large moves bring high values ${after}`,
  "size-then-low": ({ after }) => `large moves bring low values ${after}`,
  "pair-then-high": () => "two values on one side bring a high one",
  "pair-then-low": () => "two values on one side bring a low one",
  "high-then-size": ({ after }) => `high values bring large moves ${after}`,
  "low-then-size": ({ after }) => `low values bring large moves ${after}`,
  "high-then-spell": ({ ofMoves }) =>
    `${ofMoves ? "rises raise volatility" : "high values raise volatility"} for a while`,
  "low-then-spell": ({ ofMoves }) =>
    `${ofMoves ? "falls raise volatility" : "low values raise volatility"} for a while`,
  "level-drifts": ({ lag, mean }) =>
    `${mean} ${lag >= SLOW ? "drifts slowly" : "persists for a few steps"}`,
  "level-returns": () => "the values pull back towards their mean",
  curve: () => "the next value is a curve in the last one",
  wave: () => "the next value oscillates with the last one",
};

export function patternWords(
  { code, lag, p, q }: Pattern,
  noun: Noun = "move",
  calendar?: Calendar,
): string {
  const after = calendar
    ? `${lagText(lag, calendar)} later`
    : lag === 1
      ? "at the next step"
      : `${lag} steps later`;
  const mean = noun === "change" || noun === "forecast error" ? `the mean ${noun}` : "the level";
  const words = WORDS[code]({ lag, after, mean, ofMoves: noun === "move" || noun === "return" });
  return p === null ? words : `${words} between quantiles ${p} and ${q}`;
}

export function signWords(sign: Sign): string {
  if (sign.code === "none") return "no evidence of dependence";
  if (sign.code === "fakeable") return "a correlation that changing volatility could explain";
  if (sign.code === "events-echo") return "the events follow a pattern other than clusters";
  if (sign.code === "events-cluster" || sign.code === "events-apart") return memoryWords(sign.code);
  if (sign.code !== "cycle") return patternWords(sign);
  const subject = sign.cycle.statistic === "cycle" ? "" : "volatility has ";
  return subject + cycleName(sign.cycle, sign.calendar);
}
