// What `memory` says: the mean with its error bar, how long the memory lasts, and the cautions.

import { neverFades, type Duration } from "../../inference/memory/duration.js";
import { independentReach, type IntervalEstimate } from "../../inference/memory/mean.js";
import { SHORTEST_FOR_MEMORY, type MemoryAnswer } from "../../inference/memory/memory.js";
import { timeWriter, type Component, type Series } from "../../prepare/series.js";
import { leadOf } from "../../prepare/transform.js";
import { capitalised, grouped, rounded, toPlace } from "../../words.js";
import { componentName } from "./components.js";
import {
  correlationClause,
  fadingText,
  hasCost,
  reversionSentence,
  worthClause,
} from "./duration.js";
import { roughLagText } from "./periods.js";

export type Measured = Pick<Series, "values" | "times" | "transform" | "isReturns">;

/** An estimate and the ends of its interval and of any other, to the second digit of its half-width. */
export function estimateTexts(
  { value, lower, upper }: IntervalEstimate,
  ...others: number[]
): string[] {
  const reach = (upper - lower) / 2 || Math.abs(value) / 100;
  return [value, lower, upper, ...others].map((figure) => toPlace(figure, reach));
}

const isLevel = ({ kind }: Component): boolean => kind !== "cycle";

/** The first sentence: a mean that exists with its interval, or else why there is none. */
export function meanSentence(answer: MemoryAnswer, confidence: string): string {
  const { mean, median, obstacles, warmup } = answer;
  const [value, lower, upper] = estimateTexts(mean);
  const level = obstacles.find(isLevel);
  if (level)
    return `These values average ${value}, but the series has ${componentName(level)}, so it ${level.kind === "wander" ? "may have" : "has"} no one mean.`;
  if (warmup > 0)
    return `These values average ${value}, but that includes a start that has not settled.`;
  if (!answer.hasHeavyTails)
    return `The mean is ${value}, and lies between ${lower} and ${upper} with ${confidence} confidence.`;
  const [middle, least, most] = estimateTexts(median);
  return `The tails are too heavy to trust a mean. The median is ${middle}, and lies between ${least} and ${most} with ${confidence} confidence.`;
}

export function costSentence(
  { values }: Measured,
  { mean, calendar, ofValues }: MemoryAnswer,
  alpha: number,
): string {
  const { length } = values;
  const { ess } = mean;
  if (!hasCost(ess, length)) return "Memory hardly changes the mean's error bar.";
  const worth = capitalised(worthClause(ess, length));
  if (ess > length) return `${worth}, since their errors partly cancel.`;
  const factor = (mean.upper - mean.value) / independentReach(mean, length, alpha);
  const cost = `${worth}, so the mean's error bar is ${rounded(factor)} times as wide as independence would claim.`;
  const halfLife = "halfLife" in ofValues ? ofValues.halfLife : undefined;
  if (ofValues.kind === "long" || halfLife?.upper === Infinity) return cost;
  // Three half-lives are about the autocorrelation time of an AR(1). Noise shortens that time, but not the memory.
  const apart = Math.ceil(Math.max(length / ess, 3 * (halfLife?.value ?? 0)));
  return `${cost} Values count as independent when they are about ${roughLagText(apart, calendar)} apart.`;
}

/** The half-life of a trend or a wander is only a share of the series' length, and is not told. */
export function toldDuration({ ofValues, obstacles }: MemoryAnswer): Duration {
  return neverFades(ofValues) && obstacles.some(isLevel) ? { ...ofValues, kind: "none" } : ofValues;
}

/** A correlation at lag 1 is told from so many standard errors. */
const CLEAR = 3;

export function lastingSentences({ values }: Measured, answer: MemoryAnswer): string[] {
  const { ofValues, ofSizes, reversion, calendar } = answer;
  const [first] = ofValues.correlogram.values;
  const isTold = ofValues.kind !== "none" || Math.abs(first) * Math.sqrt(values.length) > CLEAR;
  const shown = toldDuration(answer);
  const fading = ofSizes && fadingText(ofSizes, calendar);
  return [
    isTold
      ? `${capitalised(correlationClause(shown, calendar))}${shown === ofValues ? "" : ", and may never fade"}.`
      : "There is no evidence that high or low values last.",
    ...(fading
      ? [`Volatility comes in spells: the correlation of the moves' sizes ${fading}.`]
      : []),
    ...(reversion ? [reversionSentence(reversion, calendar)] : []),
  ];
}

/** The flag that starts the series at a row. A transform has used up the first value that was read. */
function fromFlag({ times, transform }: Measured, row: number): string {
  const time = times ? timeWriter(times)(row) : row + 1 + leadOf([{ transform }]);
  return `--from ${time}`;
}

function obstacleCaution(series: Measured, obstacle: Component): string {
  const name = componentName(obstacle);
  if (obstacle.kind === "cycle")
    return `the series has ${name}, which these figures take for memory; --remove auto gives the memory of what is left`;
  if (obstacle.kind === "wander")
    return "the level wanders, so the error bars may be far too narrow; --transform diff gives those of the changes";
  const mend =
    "steadyFrom" in obstacle &&
    obstacle.steadyFrom !== undefined &&
    series.values.length - obstacle.steadyFrom >= SHORTEST_FOR_MEMORY
      ? `${fromFlag(series, obstacle.steadyFrom)} gives the mean since the last change`
      : "--remove auto gives the memory of what is left";
  return `the series has ${name}, which these figures take for memory; ${mend}`;
}

/** With fewer independent values than `fewest`, the memory itself is badly measured. `enough` of them would do. */
const ESS = { fewest: 15, enough: 50 };

export function memoryCautions(series: Measured, answer: MemoryAnswer): string[] {
  const { warmup, obstacles, mean, ofValues } = answer;
  const { length } = series.values;
  const settling = warmup > 1 ? `the first ${grouped(warmup)} values are` : "the first value is";
  const cautions = [
    ...(warmup > 0
      ? [
          `${settling} still settling; ${fromFlag(series, warmup)} leaves ${warmup > 1 ? "them" : "it"} out`,
        ]
      : []),
    ...obstacles.slice(0, 1).map((obstacle) => obstacleCaution(series, obstacle)),
  ];
  if (cautions.length > 0) return cautions;
  if (answer.hasHeavyTails)
    return ["the tails are so heavy that the mean or its error may not exist; use the median"];
  if (mean.ess >= ESS.fewest || ofValues.kind === "none") return [];
  return [
    `the series is short for its memory, so the error bars may be too narrow; about ${rounded((ESS.enough * length) / mean.ess)} values would do`,
  ];
}
