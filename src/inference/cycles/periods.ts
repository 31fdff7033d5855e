// Periods as a user writes them: 12 for steps, 24h, 107.3Hz, or with a name, inner=162.1Hz.
import { inputError, usageError } from "../../errors.js";
import { decimalOf } from "../../models/spec.js";
import { SEASON_DAYS, type Calendar } from "../../prepare/calendar.js";
import { quoted } from "../../words.js";

export interface GivenPeriod {
  /** As it was typed. */
  readonly text: string;
  /** Its own name, or else that text. */
  readonly name: string;
  readonly value: number;
  readonly unit: "steps" | "hertz" | "seconds";
}

const SECONDS: Readonly<Record<string, number>> = {
  ms: 0.001,
  s: 1,
  min: 60,
  h: 3600,
  d: 86_400,
  w: 7 * 86_400,
  y: SEASON_DAYS.year * 86_400,
};

export function parsePeriod(typed: string): GivenPeriod {
  const text = typed.trim();
  const [, name = text, number, ending = ""] =
    /^(?:([^=]*[^=\s])\s*=)?\s*(.*?)\s*(hz|ms|s|min|h|d|w|y)?$/is.exec(text) as (
      string | undefined
    )[];
  const unit = ending === "" ? "steps" : /hz/i.test(ending) ? "hertz" : "seconds";
  const value = decimalOf(number ?? "") * (SECONDS[ending.toLowerCase()] ?? 1);
  if (unit === "steps" ? value >= 2 : value > 0) return { text, name, value, unit };
  throw usageError(
    `a period is at least 2 steps, as in 12; a duration in ms, s, min, h, d, w or y, as in 24h; or a frequency, as in 107.3Hz; not ${quoted(text)}`,
  );
}

/** Each once. */
export function distinctPeriods(periods: readonly GivenPeriod[]): GivenPeriod[] {
  const distinct = [...new Map(periods.map((each) => [each.text, each])).values()];
  const twice = distinct.find(
    ({ name }, i) => distinct.findIndex((other) => other.name === name) < i,
  );
  if (twice) throw usageError(`two periods are named ${quoted(twice.name)}`);
  return distinct;
}

export function parseBetween(texts: readonly string[]): [GivenPeriod, GivenPeriod] {
  if (texts.length !== 2)
    throw usageError("--between needs two periods, as in 20,300 or 40Hz,500Hz");
  // In "40,500Hz", the unit is meant for both.
  const unit = texts.some((text) => /hz\s*$/i.test(text)) ? "Hz" : "";
  const [first, second] = texts.map((text) => parsePeriod(text.replace(/(?<=[\d.])\s*$/, unit)));
  if (first.value === second.value && first.unit === second.unit)
    throw usageError("--between needs two different periods");
  return [first, second];
}

/** Convention: a duration this near to a season's stands for it, so that 7d is a week of five trading days too. */
const SAME_DURATION = 0.02;

/** A duration in typical steps. Closed hours and days have none. */
function stepsIn(seconds: number, { rate, step, seasons }: Calendar): number | undefined {
  if (rate !== undefined) return seconds * rate;
  const days = seconds / SECONDS.d;
  const season = seasons.findLast(
    ({ name }) => name !== "month" && days > (1 - SAME_DURATION) * SEASON_DAYS[name],
  );
  if (!season) return step && (1000 * seconds) / step;
  const turns = days / SEASON_DAYS[season.name];
  return season.period * (Math.abs(turns - 1) < SAME_DURATION ? 1 : turns);
}

/** In cycles per step. */
export function frequencyOf({ text, value, unit }: GivenPeriod, calendar: Calendar): number {
  if (unit === "steps") return 1 / value;
  const steps = unit === "seconds" ? stepsIn(value, calendar) : undefined;
  if (steps) return 1 / steps;
  if (calendar.rate === undefined)
    throw inputError(
      `${text} needs the values per second, which the times do not give; add --rate`,
    );
  return value / calendar.rate;
}
