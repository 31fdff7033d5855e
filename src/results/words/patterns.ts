// What a scan found, in words.
import { cycleName } from "../../inference/cycles/words.js";
import type { Pattern, Sign } from "../../inference/scan/findings.js";
import type { PatternCode } from "../../statistics/statistic.js";
import type { Noun } from "./memory.js";

/** A pool over at least so many lags shows a slow drift. */
const SLOW = 20;

const after = (lag: number): string => (lag === 1 ? "at the next step" : `${lag} steps later`);

/** `ofMoves` is whether the values may be said to rise and fall, and to have a volatility. */
const WORDS: Readonly<Record<PatternCode, (lag: number, ofMoves: boolean) => string>> = {
  "values-persist": (lag) =>
    lag === 1 ? "values persist from one step to the next" : `values echo ${after(lag)}`,
  "values-reverse": (lag) => `values reverse ${after(lag)}`,
  "split-persist": () => "values persist",
  "split-reverse": () => "values reverse",
  "sizes-persist": (lag) =>
    lag === 1 ? "large moves come in bursts" : `large moves echo ${after(lag)}`,
  "sizes-reverse": (lag) => `large moves bring small ones ${after(lag)}`,
  "sizes-drift": (lag, ofMoves) =>
    `${ofMoves ? "volatility" : "the spread"} ${lag >= SLOW ? "drifts slowly" : "comes in short spells"}`,
  "size-then-high": (lag) => `large moves bring high values ${after(lag)}`,
  "size-then-low": (lag) => `large moves bring low values ${after(lag)}`,
  "pair-then-high": () => "two values on one side bring a high one",
  "pair-then-low": () => "two values on one side bring a low one",
  "high-then-size": (lag) => `high values bring large moves ${after(lag)}`,
  "low-then-size": (lag) => `low values bring large moves ${after(lag)}`,
  "high-then-spell": (_, ofMoves) =>
    `${ofMoves ? "rises raise volatility" : "high values widen the spread"} for a while`,
  "low-then-spell": (_, ofMoves) =>
    `${ofMoves ? "falls raise volatility" : "low values widen the spread"} for a while`,
  "level-drifts": (lag) =>
    lag >= SLOW ? "the level drifts slowly" : "the level persists for a few steps",
  "level-returns": () => "the values pull back towards their mean",
  curve: () => "the next value is a curve in the last one",
  wave: () => "the next value oscillates with the last one",
};

export function patternWords({ code, lag, p, q }: Pattern, noun: Noun = "move"): string {
  const words = WORDS[code](lag, noun === "move" || noun === "return");
  return p === null ? words : `${words} between quantiles ${p} and ${q}`;
}

export function signWords(sign: Sign): string {
  if (sign.code === "none") return "no evidence of dependence";
  if (sign.code === "fakeable") return "a correlation that changing volatility could explain";
  if (sign.code !== "cycle") return patternWords(sign);
  const subject = sign.cycle.statistic === "cycle" ? "" : "volatility has ";
  return subject + cycleName(sign.cycle, sign.calendar);
}
