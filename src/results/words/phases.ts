// Where in its season a value lies, by the calendar: "July", "Monday", "09:30".
import { range } from "../../arrays.js";
import type { Cycle } from "../../inference/cycles/cycles.js";
import type { Season } from "../../prepare/calendar.js";
import type { Series } from "../../prepare/series.js";
import { weekdayOf } from "../../prepare/time.js";

export const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );
const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

function nameAt(time: number, season: Season["name"], period: number): string {
  const date = new Date(time);
  if (season === "day") return date.toISOString().slice(11, 16);
  if (season === "week") return WEEKDAYS[weekdayOf(time)];
  return period === 4 ? `Q${Math.floor(date.getUTCMonth() / 3) + 1}` : MONTHS[date.getUTCMonth()];
}

/** The name of a step of the first period. None, if absent rows make the season slip against the calendar. */
export function phaseName(
  { times }: Pick<Series, "times">,
  { season, period }: Cycle,
  step: number,
): string | undefined {
  if (!times || !season || period === null) return undefined;
  const names = range(0, Math.floor((times.values.length - 1 - step) / period))
    .slice(0, 2000)
    .map((turn) => nameAt(times.values[Math.floor(step + turn * period)], season, period));
  const usual = names.filter((name) => name === names[0]).length;
  return usual >= (season === "year" ? 0.5 : 0.9) * names.length ? names[0] : undefined;
}
