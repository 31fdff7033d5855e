// What a series' times say about its steps: how long one is, where each row lies, and which seasons can show.
import { areEqual, extent, sum } from "../arrays.js";
import { changesOf } from "../statistics/least-squares.js";
import { byDay, gridOf, openPositions, rowPositions, timetableOf, type Grid } from "./clock.js";
import { usableTimes } from "./odd-times.js";
import { DAY, type SeriesTimes } from "./time.js";

export type SeasonName = "day" | "week" | "month" | "year";

export interface Season {
  readonly name: SeasonName;
  /** In typical steps. It need not be whole: a year has 52.18 weeks. */
  readonly period: number;
}

export interface Calendar {
  /** What one step is called. */
  readonly unit: "step" | "day" | "trading day" | "week" | "month" | "quarter" | "year";
  /** Shortest first. */
  readonly seasons: readonly Season[];
  /** Values per second, if they come round the clock and closer than a day. */
  readonly rate?: number;
  /** The milliseconds in a typical step, if the times are dates or times of day. */
  readonly step?: number;
}

export interface Clock {
  readonly calendar: Calendar;
  /** Each row's distance from the first, in typical steps. */
  readonly positions: Float64Array;
  /** Each row's date, if the times are dates or decimal years. */
  readonly dates?: Float64Array;
}

export const SEASON_DAYS = { day: 1, week: 7, month: 365.25 / 12, year: 365.25 };

/** The seasons that take at least two steps, from the steps in each. */
function seasonsFrom(periods: Partial<Record<SeasonName, number>>): Season[] {
  const all = Object.entries(periods).map(([name, period]) => ({ name, period }) as Season);
  return all.filter(({ period }) => period >= 2);
}

const STEPS: Calendar = { unit: "step", seasons: [] };

/** Rows so many days apart or more are months, quarters or years. Four weeks are less. */
const LEAST_MONTH_DAYS = 29.5;

const MONTHLY_UNITS: Readonly<Record<number, Calendar["unit"]>> = {
  1: "month",
  3: "quarter",
  12: "year",
};

/** Months differ in length, so they are counted and not timed. */
function monthlyClock(dates: Float64Array, step: number): Clock | undefined {
  const months = byDay(dates, (day) => 12 * day.getUTCFullYear() + day.getUTCMonth());
  const grid = gridOf(months);
  if (!grid || Math.abs((grid.step * SEASON_DAYS.month * DAY) / step - 1) > 0.1) return undefined;
  const unit = MONTHLY_UNITS[Math.round(grid.step)] ?? "step";
  const seasons = seasonsFrom({ year: 12 / Math.round(grid.step) });
  return { calendar: { unit, seasons, step }, positions: grid.positions, dates };
}

/** Rows that are days or weeks apart, or irregular. */
function timedClock(dates: Float64Array, { positions, step, isRegular }: Grid): Clock {
  const inSteps = (name: SeasonName): number => (SEASON_DAYS[name] * DAY) / step;
  const names = Object.keys(SEASON_DAYS) as SeasonName[];
  const seasons = seasonsFrom(Object.fromEntries(names.map((name) => [name, inSteps(name)])));
  const unit = isRegular && Math.abs(inSteps("week") - 1) < 0.1 ? "week" : "step";
  return { calendar: { unit, seasons, step }, positions, dates };
}

/** A working week has a few holidays at most. A longer gap is no part of the usual year. */
const LONGEST_HOLIDAY = 5;

function workingShareOf(positions: Float64Array): number {
  const gaps = changesOf(positions).filter((gap) => gap <= LONGEST_HOLIDAY);
  return gaps.length / sum(gaps);
}

/** Regular rows of a day or less, perhaps only on working days or in opening hours. */
function timetabledClock(dates: Float64Array, grid: Grid): Clock {
  const { step } = grid;
  const timetable = timetableOf(dates, step);
  const { daysPerWeek, openShare } = timetable;
  const isAlwaysOpen = daysPerWeek === 7 && openShare === 1;
  const positions = isAlwaysOpen ? grid.positions : openPositions(dates, grid, timetable);
  const day = Number(((openShare * DAY) / step).toPrecision(4));
  const isDaily = Math.abs(step / DAY - 1) < 0.1;
  const week = daysPerWeek * (isDaily ? 1 : day);
  const working = isDaily && !isAlwaysOpen ? workingShareOf(positions) : 1;
  const year = (working * week * SEASON_DAYS.year) / 7;
  const seasons = seasonsFrom({ day, week, month: year / 12, year });
  const unit = !isDaily ? "step" : isAlwaysOpen ? "day" : "trading day";
  const rate = isAlwaysOpen && !isDaily ? 1000 / step : undefined;
  return { calendar: { unit, seasons, rate, step }, positions, dates };
}

function datedClock(dates: Float64Array, grid: Grid): Clock {
  const days = grid.step / DAY;
  if (days < 1.1 && grid.isRegular) return timetabledClock(dates, grid);
  return (days >= LEAST_MONTH_DAYS && monthlyClock(dates, grid.step)) || timedClock(dates, grid);
}

/** Numbers among these years are decimal years, if they advance by a half or a quarter of one, a month, a week or a day. */
const YEARS = { first: 1500, last: 2200, parts: [2, 4, 12, 24, 26, 52, 252, 260, 365] };

function decimalYearClock(years: Float64Array, { positions, step }: Grid): Clock | undefined {
  const [first, last] = extent(years);
  const parts = YEARS.parts.find((count) => Math.abs(count * step - 1) < 0.015);
  if (!parts || first < YEARS.first || last > YEARS.last) return undefined;
  const dates = years.map((time) => {
    const year = Math.floor(time);
    // A month may be written at its start, rounded down, or at its middle.
    if (parts <= 12) return Date.UTC(year, (12 / parts) * Math.floor(parts * (time - year) + 0.25));
    return Date.UTC(year) + (time - year) * (Date.UTC(year + 1) - Date.UTC(year));
  });
  const unit = parts === 52 ? "week" : (MONTHLY_UNITS[12 / parts] ?? "step");
  const seasons = seasonsFrom({ year: parts <= 12 ? parts : 1 / step });
  return { calendar: { unit, seasons, step: step * SEASON_DAYS.year * DAY }, positions, dates };
}

/** Plain numbers that start near 0 and advance by a small fraction are taken as seconds. */
const SECONDS = { latestStart: 1000, longestStep: 0.06 };

function newClock(times: SeriesTimes | undefined, length: number): Clock {
  const { shown, elapsed } = times && length >= 3 ? usableTimes(times) : {};
  const grid = elapsed && gridOf(elapsed);
  if (!times || !shown || !grid) return { calendar: STEPS, positions: rowPositions(length) };
  if (times.scale === "calendar") return datedClock(shown, grid);
  const { positions, step, isRegular } = grid;
  if (times.scale === "clock")
    return { calendar: { ...STEPS, step, rate: isRegular ? 1000 / step : undefined }, positions };
  const areSeconds = isRegular && step < SECONDS.longestStep && shown[0] < SECONDS.latestStart;
  const calendar = areSeconds ? { ...STEPS, rate: 1 / step } : STEPS;
  return decimalYearClock(shown, grid) ?? { calendar, positions };
}

const areSame = (a: SeriesTimes, b: SeriesTimes): boolean =>
  a === b ||
  (a.scale === b.scale &&
    areEqual(a.values, b.values) &&
    areEqual(a.instants ?? [], b.instants ?? []));

/** The last one made. A batch's series mostly have the same times, and a result's words ask for its clock again. */
let last: { readonly times: SeriesTimes; readonly clock: Clock } | undefined;

export function clockOf(times: SeriesTimes | undefined, length: number): Clock {
  if (times?.values.length !== length) return newClock(times, length);
  if (!last || !areSame(last.times, times)) last = { times, clock: newClock(times, length) };
  return last.clock;
}
