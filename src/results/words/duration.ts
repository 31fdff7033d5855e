// How long a memory lasts and what it costs, in words.

import { neverFades, type Duration, type HalfLife } from "../../inference/memory/duration.js";
import { coefficientCount } from "../../inference/memory/mean.js";
import type { Calendar } from "../../prepare/calendar.js";
import { counted, fixed, rounded } from "../../words.js";
import { distanceText, lagRangeText, lagText, roughLagText } from "./periods.js";

/** "halves in about 7 hours". */
export function halvingText({ value }: HalfLife, calendar: Calendar): string {
  return value < 1
    ? `halves within ${lagText(1, calendar)}`
    : `halves in about ${roughLagText(value, calendar)}`;
}

export function halfLifeRange({ lower, upper }: HalfLife, calendar: Calendar): string {
  return upper === Infinity
    ? `${roughLagText(lower, calendar)} or more`
    : lagRangeText(lower, upper, calendar);
}

/** What a correlation goes on to do: a predicate. Nothing, if no positive memory was found. */
export function fadingText(duration: Duration, calendar: Calendar): string | undefined {
  if (duration.kind === "none") return undefined;
  if (duration.kind === "long")
    return `fades too slowly for a half-life (long memory, Hurst exponent ${fixed(duration.hurst, 2)})`;
  const halving = halvingText(duration.halfLife, calendar);
  if (duration.kind === "swings" || duration.kind === "two-part") {
    const { lag, value } = duration.later;
    const later = `${fixed(value, 2)} after ${roughLagText(lag, calendar)}`;
    return duration.kind === "swings"
      ? `${halving}, then swings to ${later}`
      : `${halving}, but a slow part is still ${later}`;
  }
  return neverFades(duration) ? `${halving}, if it fades at all` : halving;
}

/** "the correlation is 0.82 from one hour to the next, and halves in about 7 hours". */
export function correlationClause(duration: Duration, calendar: Calendar): string {
  const [first] = duration.correlogram.values;
  const near = `the correlation is ${fixed(first, 2)} ${distanceText(1, calendar)}`;
  const fading = fadingText(duration, calendar);
  if (!fading) return near;
  return isHidden(duration)
    ? `${near}, but a slow memory beneath that ${fading}`
    : `${near}, and ${fading}`;
}

/** Whether lag 1 does not show the positive memory that was found. */
export const isHidden = ({ kind, correlogram }: Duration): boolean =>
  kind === "slow" || (kind !== "none" && correlogram.values[0] <= 0);

/** An effective sample size is worth telling if it is this factor from the length, and three of its own standard errors. */
const COST = { factor: 1.3, errors: 3 };

export function hasCost(ess: number, length: number): boolean {
  const error = Math.sqrt(2 / coefficientCount(length));
  return Math.abs(Math.log(ess / length)) > Math.max(Math.log(COST.factor), COST.errors * error);
}

/** "These 8,703 values are worth about 250 independent ones". */
export function worthClause(ess: number, length: number, noun = "value"): string {
  const count =
    ess < 1.5 ? "one independent value" : `${rounded(Math.round(ess))} independent ones`;
  return `these ${counted(length, noun)} are worth about ${count}`;
}

export const reversionSentence = (halfLife: HalfLife, calendar: Calendar): string =>
  `The price returns to its mean: its distance from there ${halvingText(halfLife, calendar)}.`;
