// Where in its season a phase lies, by the calendar: "July", "Monday", "09:30". A phase runs from 0 to 1.
import type { SeasonName } from "../../prepare/calendar.js";
import { LEAP_YEAR } from "../../prepare/phases.js";
import { DAY, MINUTE } from "../../prepare/time.js";
import { abbreviated, MONTHS } from "./times.js";

const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

/** The part that a phase falls in, when a turn has `count` of them. */
export const partAt = (phase: number, count: number): number =>
  Math.floor(phase * count + 1e-6) % count;

function ordinal(day: number): string {
  const ending = day > 10 && day < 14 ? undefined : ["th", "st", "nd", "rd"][day % 10];
  return day + (ending ?? "th");
}

/** `period` tells a year of quarters or months from one of days. */
export function phaseName(season: SeasonName, period: number, phase: number): string {
  if (season === "day")
    return new Date(Math.round((phase * DAY) / MINUTE) * MINUTE).toISOString().slice(11, 16);
  if (season === "week") return WEEKDAYS[partAt(phase, 7)];
  if (season === "month") return ordinal(1 + partAt(phase, 31));
  if (period === 4) return `Q${1 + partAt(phase, 4)}`;
  return MONTHS[
    12 % period === 0
      ? partAt(phase, 12)
      : new Date(Date.UTC(LEAP_YEAR, 0, 1 + partAt(phase, 366))).getUTCMonth()
  ];
}

/** "at 09:30", "on Mondays", "on the 1st", "in July". */
export function phaseText(season: SeasonName, period: number, phase: number): string {
  const name = phaseName(season, period, phase);
  return { day: `at ${name}`, week: `on ${name}s`, month: `on the ${name}`, year: `in ${name}` }[
    season
  ];
}

/** For an axis: "Jul", "Mon", "09:30". */
export function phaseLabel(season: SeasonName, period: number, phase: number): string {
  const name = phaseName(season, period, phase);
  return season === "week" || season === "year" ? abbreviated(name) : name;
}
