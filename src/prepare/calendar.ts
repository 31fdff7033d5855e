// What a series' times say about its steps: how long one is, and how many make a day, a week or a year.
import { identity } from "../arrays.js";
import { changesOf } from "../statistics/least-squares.js";
import { medianOf, sampled } from "../statistics/robust-line.js";
import type { SeriesTimes } from "./series.js";
import { DAY, dayOf, weekdayOf } from "./time.js";

export interface Season {
  readonly name: "day" | "week" | "year";
  /** In steps. It need not be whole: a year has 52.18 weeks. */
  readonly period: number;
}

export interface Calendar {
  /** What one step is called. */
  readonly unit: "step" | "day" | "trading day" | "week" | "month" | "quarter" | "year";
  /** Shortest first. */
  readonly seasons: readonly Season[];
  /** Values per second, if they are evenly spaced and closer than a day. */
  readonly rate?: number;
}

export const NO_CALENDAR: Calendar = { unit: "step", seasons: [] };

const DAYS_PER_YEAR = 365.25;

/** The units of a week or longer, as [name, days, steps in a year]. */
const LONG_UNITS = [
  ["week", 7, DAYS_PER_YEAR / 7],
  ["month", DAYS_PER_YEAR / 12, 12],
  ["quarter", DAYS_PER_YEAR / 4, 4],
  ["year", DAYS_PER_YEAR, 1],
] as const;

/** The usual number of rows that share a key. The first and last group may be cut short. */
function usualCount(times: Float64Array, keyOf: (time: number) => number): number {
  const starts = identity(times.length).filter(
    (t) => t > 0 && keyOf(times[t]) !== keyOf(times[t - 1]),
  );
  return starts.length > 1 ? medianOf(changesOf(new Float64Array(starts))) : 0;
}

const weekOf = (time: number): number => dayOf(time) - weekdayOf(time);

/** The mean step, if the times keep to it. Written times are rounded, so single steps need not. */
function evenStep(times: Float64Array): number | undefined {
  const last = times.length - 1;
  const step = (times[last] - times[0]) / last;
  const slack = Math.max(step, (times[last] - times[0]) / 1000);
  const isEven = step > 0 && times.every((time, t) => Math.abs(time - times[0] - t * step) < slack);
  return isEven ? step : undefined;
}

function intradayCalendar(times: SeriesTimes): Calendar {
  const step = evenStep(times.instants ?? times.values);
  const perDay = step ? Number((DAY / step).toPrecision(4)) : usualCount(times.values, dayOf);
  const days = Float64Array.from(new Set(times.values.map((time) => dayOf(time) * DAY)));
  const perWeek = perDay * (step ? 7 : usualCount(days, weekOf));
  const isWhole = step !== undefined && Math.abs(DAY / step - Math.round(DAY / step)) < 1e-6;
  const seasons = [
    { name: "day", period: isWhole ? Math.round(DAY / step) : perDay },
    { name: "week", period: isWhole ? 7 * Math.round(DAY / step) : perWeek },
  ] as const;
  return {
    unit: "step",
    seasons: seasons.filter(({ period }) => period >= 2),
    rate: step && 1000 / step,
  };
}

function dailyCalendar(times: Float64Array): Calendar {
  const perWeek = usualCount(times, weekOf);
  const years = (times[times.length - 1] - times[0]) / DAY / DAYS_PER_YEAR;
  const seasons = [
    { name: "week", period: perWeek },
    { name: "year", period: (times.length - 1) / years },
  ] as const;
  return {
    unit: perWeek === 7 ? "day" : "trading day",
    seasons: seasons.filter(({ period }) => period >= 2),
  };
}

/** Plain numbers that start near 0 and advance by a small fraction are taken as seconds. */
function countRate(times: Float64Array): number | undefined {
  const step = evenStep(times);
  return step !== undefined && step < 0.06 && times[0] < 1000 ? 1 / step : undefined;
}

export function calendarOf(times: SeriesTimes | undefined): Calendar {
  if (!times || times.values.length < 3) return NO_CALENDAR;
  if (times.scale === "count") return { ...NO_CALENDAR, rate: countRate(times.values) };
  if (times.scale === "clock") {
    const step = evenStep(times.values);
    return { ...NO_CALENDAR, rate: step && 1000 / step };
  }
  const days = medianOf(sampled(changesOf(times.values))) / DAY;
  if (days < 0.9) return intradayCalendar(times);
  if (days < 1.1) return dailyCalendar(times.values);
  const [unit, , perYear] = LONG_UNITS.find(([, size]) => Math.abs(days / size - 1) < 0.1) ?? [];
  if (!unit || !perYear) return NO_CALENDAR;
  return { unit, seasons: perYear > 1 ? [{ name: "year", period: perYear }] : [] };
}
