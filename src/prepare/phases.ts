// Where in a calendar's season each row lies. It comes from the row's date, and never from its place.
import { gather, groupBy, range, sum } from "../arrays.js";
import { SEASON_DAYS, type Season } from "./calendar.js";
import { byDay } from "./clock.js";
import { DAY, dayOf, isWeekend, weekdayOf } from "./time.js";

export interface Phases {
  /** Each row's phase, from 0 to `count` − 1. A season starts at midnight, on Monday, on the first or in January. */
  readonly ofRows: Int32Array;
  readonly count: number;
  /** For a day or a week, the milliseconds from its start to phase 0. */
  readonly offset: number;
}

/** A day is cut no finer than into minutes, and a week into fives of them. */
const MOST_PER_DAY = { day: 1440, week: 288 };

function clockPhases(name: "day" | "week", dates: Float64Array, step: number): Phases {
  const perDay = Math.max(1, Math.min(MOST_PER_DAY[name], Math.round(DAY / step)));
  const width = DAY / perDay;
  const count = perDay * SEASON_DAYS[name];
  // Phases are centred on the first row's time, so that a clock's jitter moves no row to the next.
  const offset = perDay === 1 ? 0 : dates[0] - Math.floor(dates[0] / width) * width;
  const ofRows = new Int32Array(dates.length);
  for (let t = 0; t < dates.length; t++) {
    const day = dayOf(dates[t]);
    const inDay = perDay === 1 ? 0 : Math.round((dates[t] - day * DAY - offset) / width) | 0;
    ofRows[t] = (count + perDay * (weekdayOf(dates[t]) | 0) + inDay) % count;
  }
  return { ofRows, count, offset };
}

/** Every year is laid over this leap year, so that a date has one phase. */
export const LEAP_YEAR = 2000;

const dayOfYear = (day: Date): number =>
  (Date.UTC(LEAP_YEAR, day.getUTCMonth(), day.getUTCDate()) - Date.UTC(LEAP_YEAR)) / DAY;

export function phasesOf({ name, period }: Season, dates: Float64Array, step: number): Phases {
  if (name === "day" || name === "week") return clockPhases(name, dates, step);
  const from = (count: number, of: (day: Date) => number): Phases => ({
    ofRows: new Int32Array(byDay(dates, of)),
    count,
    offset: 0,
  });
  if (name === "month") return from(31, (day) => day.getUTCDate() - 1);
  if (12 % period === 0)
    return from(period, (day) => Math.floor((day.getUTCMonth() * period) / 12));
  return from(366, dayOfYear);
}

/** The days from Monday to Friday in each row's month, less their mean for that month of the year. */
export function extraWorkingDays(dates: Float64Array): Float64Array {
  const counts = byDay(dates, (day) => {
    const [start, end] = [0, 1].map((next) =>
      Date.UTC(day.getUTCFullYear(), day.getUTCMonth() + next),
    );
    return range(dayOf(start), dayOf(end) - 1).filter((each) => !isWeekend(each * DAY)).length;
  });
  const months = byDay(dates, (day) => day.getUTCMonth());
  for (const rows of groupBy(months.keys(), (t) => months[t]).values()) {
    const mean = sum(gather(counts, rows)) / rows.length;
    for (const t of rows) counts[t] -= mean;
  }
  return counts;
}
