// Calendar arithmetic and names. Times are milliseconds on a clock with no time zone.
import { DAY, MINUTE, weekdayOf } from "../../prepare/time.js";
import { DATE_LANGUAGES, ENGLISH_MONTHS, wordOf } from "../vocabulary.js";

/** Rows come in runs of one month, and Date.UTC is slow. */
const lastMonth = { year: 0, month: 0, start: NaN, end: NaN };

/** The start of a day, or NaN if there is no such day. */
export function dayStart(year: number, month: number, day: number): number {
  if (!(year >= 100 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  if (year !== lastMonth.year || month !== lastMonth.month) {
    Object.assign(lastMonth, {
      year,
      month,
      start: Date.UTC(year, month - 1),
      end: Date.UTC(year, month),
    });
  }
  const time = lastMonth.start + (day - 1) * DAY;
  return time < lastMonth.end ? time : NaN;
}

/** The Monday of an ISO week, or NaN if the year has no such week. A week belongs to the year of its Thursday. */
export function isoWeekStart(year: number, week: number): number {
  const fourth = dayStart(year, 1, 4);
  const monday = fourth + (7 * (week - 1) - weekdayOf(fourth)) * DAY;
  return new Date(monday + 3 * DAY).getUTCFullYear() === year ? monday : NaN;
}

export function clockTime(hour: number, minute: number, second: number): number {
  return hour <= 24 && minute < 60 && second < 61
    ? (hour * 60 + minute) * MINUTE + second * 1000
    : NaN;
}

/** The start of the day that has this one's day and month exchanged. */
export function swapDayAndMonth(day: number): number {
  const date = new Date(day);
  return Date.UTC(date.getUTCFullYear(), date.getUTCDate() - 1, date.getUTCMonth() + 1);
}

const ENGLISH = new Map(
  ENGLISH_MONTHS.flatMap((name, i) =>
    [name, name.slice(0, 3), name.slice(0, 4)].map((word) => [word, i + 1]),
  ),
);

let foreign: { months: Map<string, number>; weekdays: Set<string> } | undefined;

/** Built on first need: it takes longer than testing a series. */
function foreignNames(): NonNullable<typeof foreign> {
  if (foreign) return foreign;
  const months = new Map([["mrz", 3]]);
  const weekdays = new Set<string>();
  for (const language of DATE_LANGUAGES) {
    for (const length of ["long", "short"] as const) {
      // Some languages inflect the month when a day is given.
      for (const day of ["numeric", undefined] as const) {
        const options = { weekday: length, month: length, day, timeZone: "UTC" };
        const format = new Intl.DateTimeFormat(language, options);
        for (let month = 1; month <= 12; month++) {
          for (const { type, value } of format.formatToParts(dayStart(2001, month, 1))) {
            if (type === "weekday") weekdays.add(wordOf(value));
            if (type === "month" && !months.has(wordOf(value))) months.set(wordOf(value), month);
          }
        }
      }
    }
  }
  for (const [name, month] of [...months]) {
    const rivals = [...months].filter(([other]) => other.startsWith(name.slice(0, 3)));
    if (rivals.every(([, other]) => other === month)) months.set(name.slice(0, 3), month);
  }
  return (foreign = { months, weekdays });
}

/** The month, from 1, that a word names. */
export function monthNamed(word: string): number | undefined {
  return ENGLISH.get(word) ?? foreignNames().months.get(word);
}

export function isWeekday(word: string): boolean {
  return foreignNames().weekdays.has(word);
}
