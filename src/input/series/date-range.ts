// --from and --to.
import { extent as extremes } from "../../arrays.js";
import { usageError } from "../../errors.js";
import { decimalOf } from "../../models/spec.js";
import { DAY, MINUTE, type SeriesTimes, type TimeScale } from "../../prepare/time.js";
import { quoted } from "../../words.js";
import { dayStart } from "../cells/calendar.js";
import { readClock, readCompactTime, readDate } from "../cells/dates.js";
import { Fault } from "../fault.js";
import type { ReadOptions } from "../options.js";
import type { Times } from "../table/timeline.js";

type DateRange = Pick<ReadOptions, "from" | "to">;

/** The first and last moment that a bound names: "2023" is the whole year. */
interface Extent {
  readonly first: number;
  readonly last: number;
  readonly offset?: number;
}

const BEFORE_NEXT = 0.001;

function calendarExtent(text: string): Extent | undefined {
  const period = /^(\d{4})(?:-?(\d\d))?$/.exec(text);
  if (period) {
    const year = Number(period[1]);
    const month = Number(period[2] ?? 1);
    const next = period[2] ? Date.UTC(year, month) : Date.UTC(year + 1, 0);
    return { first: dayStart(year, month, 1), last: next - BEFORE_NEXT };
  }
  const stamp = /^\d{8}$/.test(text) ? { time: readCompactTime(text) } : readDate(text);
  if (!stamp || stamp.order === "either") return undefined;
  const length = /:\d\d:\d\d[.,]/.test(text)
    ? BEFORE_NEXT
    : /\d:\d\d:\d\d/.test(text)
      ? 1000
      : text.includes(":")
        ? MINUTE
        : DAY;
  return { first: stamp.time, last: stamp.time + (length - BEFORE_NEXT), offset: stamp.offset };
}

function extentOf(text: string, scale: TimeScale): Extent | undefined {
  const point = scale === "count" ? decimalOf(text) : (readClock(text)?.time ?? NaN);
  const extent = scale === "calendar" ? calendarExtent(text.trim()) : { first: point, last: point };
  return extent && !Number.isNaN(extent.first) ? extent : undefined;
}

const SCALES = ["calendar", "clock", "count"] as const;

/** Whether a text can mark a time on any scale. */
export const isBound = (text: string): boolean => SCALES.some((scale) => extentOf(text, scale));

/** Refuses bounds that no file could satisfy. */
export function checkDateRange({ from, to }: DateRange): void {
  const [start, end] = [from, to].map((text, i) => {
    if (text === undefined) return undefined;
    const extents = SCALES.map((scale) => extentOf(text, scale));
    if (extents.some(Boolean)) return extents;
    throw usageError(
      `${i === 0 ? "--from" : "--to"} ${quoted(text)} is not a date; write it as 2024-01-31`,
    );
  });
  if (start && end && !start.some((extent, i) => extent && end[i] && extent.first <= end[i].last)) {
    throw usageError(`nothing lies between --from ${from} and --to ${to}`);
  }
}

/** Without a time column, whole numbers count the values from 1. */
export function countsValues({ from, to }: DateRange): boolean {
  const bounds = [from, to].filter((text) => text !== undefined);
  return bounds.length > 0 && bounds.every((text) => /^\d+$/.test(text.trim()));
}

/** Whether a row lies in the period. A bound with a UTC offset is an instant; others are local. */
export function dateRangeTest(
  times: Pick<Times, "scale" | "local" | "instants"> | undefined,
  { from, to }: DateRange,
): ((row: number) => boolean) | undefined {
  if (from === undefined && to === undefined) return undefined;
  if (!times && countsValues({ from, to })) return undefined;
  if (!times)
    throw new Fault(
      "--from and --to need a time column for a date, and none was found; see --time",
    );
  const [start, end] = [from, to].map((text) => {
    const extent =
      text === undefined ? { first: -Infinity, last: Infinity } : extentOf(text, times.scale);
    if (!extent) {
      const held = { calendar: "dates", clock: "times of day", count: "plain numbers" }[
        times.scale
      ];
      throw new Fault(
        `the time column holds ${held}, so --from and --to cannot use ${quoted(text ?? "")}`,
      );
    }
    const { first, last, offset } = extent;
    const axis = offset === undefined ? times.local : times.instants;
    return { axis, first: first - (offset ?? 0), last: last - (offset ?? 0) };
  });
  return (row) => start.axis[row] >= start.first && end.axis[row] <= end.last;
}

const YEARS = { first: 1000, last: 2200 };

/** A bound that reads as a date, where the times are counts that never come near it. */
export function boundWarnings(times: SeriesTimes | undefined, bounds: DateRange): string[] {
  if (times?.scale !== "count" || (bounds.from ?? bounds.to) === undefined) return [];
  const [least, most] = extremes(times.values);
  if (least >= YEARS.first && most <= YEARS.last) return [];
  return (["from", "to"] as const).flatMap((name) => {
    const text = bounds[name] ?? "";
    const year = new Date(calendarExtent(text)?.first ?? NaN).getUTCFullYear();
    const isDate = year > YEARS.first && year <= YEARS.last;
    return isDate && (Number(text) < least || Number(text) > most)
      ? `--${name} ${text} leaves nothing out: the time column holds plain numbers from ${least} to ${most}, and no dates; see --time`
      : [];
  });
}
