// Cells → times, for dates written as text. Nothing here depends on the machine's locale or zone.
import { DAY, HOUR, MINUTE } from "../../prepare/time.js";
import type { DateOrder } from "../options.js";
import { DATE_FILLERS, wordOf } from "../vocabulary.js";
import { zoneOffsets } from "../zones.js";
import { clockTime, dayStart, isWeekday, monthNamed, isoWeekStart } from "./calendar.js";

export interface Stamp {
  /** As the clock showed it. */
  readonly time: number;
  /** The start of the day that the cell names, if it has a time of day too. */
  readonly day?: number;
  /** How far that clock is ahead of UTC, if the cell says. */
  readonly offset?: number;
  /** In an hour that a named zone repeats, the offset of its second pass. */
  readonly laterOffset?: number;
  /** For day and month both in digits, with no order given: the order used, or "either". */
  readonly order?: "dmy" | "mdy" | "either";
  readonly shortYear?: boolean;
}

const LONGEST_DATE = 64;
/** Two-digit years mean 1950 to 2049. */
export const CENTURY_START = 1950;

const CLOCK =
  /(?:^|[t\s,_:-])(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,:](\d+))?)?(?: ?([ap])\.? ?m\b\.?)?(?: ?(z|utc|msk|mes?z|[a-z]{1,4}t)(?![a-z/]))?(?: ?([+-])(\d\d?):?(\d\d)?(?::(\d\d))?)?(?: ?[[(]?([a-z]+(?:\/[a-z_+-]+\d*){1,2}|[a-z]{2,4}t\b)[\])]?)?(?=$|\s)/;

function digitsAt(text: string, start: number, count: number): number {
  let value = 0;
  for (let i = start; i < start + count; i++) {
    const digit = text.charCodeAt(i) - 48;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
  }
  return value;
}

const [DASH, COLON] = [45, 58];

/** Far below 0 if they are not digits. NaN would make all the arithmetic floating. */
function twoDigitsAt(text: string, start: number): number {
  const tens = text.charCodeAt(start) - 48;
  const ones = text.charCodeAt(start + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : -10_000;
}

/** The common forms 2024-01-31 and 2024-01-31 09:30:00, without a pattern; else NaN. */
export function readIsoTime(text: string): number {
  const { length } = text;
  if (length !== 10 && length !== 19) return NaN;
  const year = 100 * twoDigitsAt(text, 0) + twoDigitsAt(text, 2);
  const month = twoDigitsAt(text, 5);
  const day = twoDigitsAt(text, 8);
  const isDate = text.charCodeAt(4) === DASH && text.charCodeAt(7) === DASH;
  if (!isDate || (year | month | day) < 0) return NaN;
  if (length === 10) return dayStart(year, month, day);
  const hour = twoDigitsAt(text, 11);
  const minute = twoDigitsAt(text, 14);
  const second = twoDigitsAt(text, 17);
  const isClock = text.charCodeAt(13) === COLON && text.charCodeAt(16) === COLON;
  if (!isClock || (hour | minute | second) < 0) return NaN;
  return dayStart(year, month, day) + clockTime(hour, minute, second);
}

/** 2024, 202401, 20240131, and on to 20240131093000. */
export function readCompactTime(digits: string): number {
  if (!/^(\d\d){2,7}$/.test(digits)) return NaN;
  const [month = 1, day = 1, hour = 0, minute = 0, second = 0] = [4, 6, 8, 10, 12]
    .filter((start) => start < digits.length)
    .map((start) => digitsAt(digits, start, 2));
  return dayStart(digitsAt(digits, 0, 4), month, day) + clockTime(hour, minute, second);
}

function clockOf(match: RegExpExecArray, day = 0): Stamp {
  const [, hour, minute, second = "0", fraction = "0", half, zone, sign, hours, minutes = "0"] =
    match;
  const hour24 = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  const time = clockTime(hour24, Number(minute), Number(`${second}.${fraction}`));
  const named = zone ?? match[11];
  if (!sign) {
    const [offset, laterOffset] =
      named && !Number.isNaN(time) ? zoneOffsets(named, day + time) : [];
    return { time, offset, laterOffset };
  }
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(match[10] ?? 0) * 1000;
  return { time, offset: Number(`${sign}1`) * size };
}

/** A time of day with no date, such as 09:30 or 9:30:00 PM; or an elapsed time, such as 36:00:00 or 1 days 12:00:00. */
export function readClock(cell: string): Stamp | undefined {
  const text = cell.normalize("NFKC").trim().toLowerCase();
  const [, days, clock] = /^(-?\d+) days?,? \+?(\d.*)$/.exec(text) ?? [];
  if (days) {
    const withinDay = readClock(clock);
    return withinDay && { time: Number(days) * DAY + withinDay.time };
  }
  const [, hours, rest] = /^(\d{2,6})(:\d\d:\d\d[.,]?\d*)$/.exec(text) ?? [];
  if (Number(hours) >= 24) {
    const withinHour = readClock(`0${rest}`);
    return withinHour && { time: Number(hours) * HOUR + withinHour.time };
  }
  const match = text.length <= LONGEST_DATE ? CLOCK.exec(text) : null;
  const stamp = match?.[0] === text ? clockOf(match) : undefined;
  return stamp && !Number.isNaN(stamp.time) ? stamp : undefined;
}

/** A duration in seconds, perhaps with a minus; else NaN. */
export function readSeconds(cell: string): number {
  // The minus of "-1 days +23:00:00" belongs to its days alone.
  const size = cell.replace(/^\s*-(?=\d+:)/, "");
  return (readClock(size)?.time ?? NaN) / (size === cell ? 1000 : -1000);
}

function dated(year: string, month: number, day: number): Stamp {
  if (year.length !== 2) return { time: year.length === 4 ? dayStart(+year, month, day) : NaN };
  const full = CENTURY_START + ((Number(year) - (CENTURY_START % 100) + 100) % 100);
  return { time: dayStart(full, month, day), shortYear: true };
}

function dateInDigits([a, b, c]: readonly string[], order: DateOrder | undefined): Stamp {
  if (a.length === 4 || order === "ymd") return dated(a, +b, +c);
  if (order) return order === "dmy" ? dated(c, +b, +a) : dated(c, +a, +b);
  if (+a > 12) return { ...dated(c, +b, +a), order: "dmy" };
  return { ...dated(c, +a, +b), order: +b > 12 ? "mdy" : "either" };
}

function dateInWords(text: string, order: DateOrder | undefined): Stamp | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const last = numbers.at(-1) ?? "";
  const hasYear =
    numbers[0]?.length === 4 || last.length === 4 || /[-/ ']\d\d$|\d\D{3}\d\d$/.test(text);
  if (!hasYear || numbers.length > 3 || /[^\p{L}\p{M}\d\s,./'-]/u.test(text)) return undefined;
  const all = (text.match(/[\p{L}\p{M}]+/gu) ?? []).map(wordOf);
  const names = all.filter((word) => !DATE_FILLERS.has(word));
  if (all.length === 0 || names.length > 2) return undefined;
  if (names.length === (numbers.length === 3 ? 1 : 2) && isWeekday(names[0])) names.shift();
  if (names.length === 0 && numbers.length === 3) return dateInDigits(numbers, order);
  const month = names.length === 1 && numbers.length < 3 ? monthNamed(names[0]) : undefined;
  if (month === undefined) return undefined;
  const [first] = numbers as string[];
  if (numbers.length === 1) return dated(first, month, 1);
  return first.length === 4 || order === "ymd"
    ? dated(first, month, +last)
    : dated(last, month, +first);
}

function readDay(text: string, order: DateOrder | undefined, hasClock: boolean): Stamp | undefined {
  let match = /^(\d\d?|\d{4})([-/.]) ?(\d\d?)\2 ?(\d\d?|\d{4})\.?$/.exec(text);
  if (match) return dateInDigits([match[1], match[3], match[4]], order);
  if ((match = /^(\d{4})(?:[-/m]|-m|[年년] ?)(\d\d?)[月월]?$/.exec(text)))
    return dated(match[1], +match[2], 1);
  if ((match = /^(\d\d?)[-/](\d{4})$/.exec(text))) return dated(match[2], +match[1], 1);
  if ((match = /^(\d{4})[- ]?q([1-4])$/.exec(text))) return dated(match[1], 3 * +match[2] - 2, 1);
  if ((match = /^q([1-4])[- /]?(\d{4})$/.exec(text))) return dated(match[2], 3 * +match[1] - 2, 1);
  if ((match = /^(\d{4})[- ]?w(\d\d?)(?:-([1-7]))?$/.exec(text)))
    return { time: isoWeekStart(+match[1], +match[2]) + (Number(match[3] ?? 1) - 1) * DAY };
  if ((match = /^(\d{8})[t ](\d{6})z?$/.exec(text)))
    return { time: readCompactTime(match[1] + match[2]) };
  if (hasClock && /^\d{8}$/.test(text)) return { time: readCompactTime(text) };
  return dateInWords(text, order);
}

/** A date, with or without a time of day. A bare number is not one: only its column can tell. */
export function readDate(cell: string, order?: DateOrder): Stamp | undefined {
  if (cell.length > LONGEST_DATE || !/\p{Nd}/u.test(cell)) return undefined;
  const text = (/^[ -~]*$/.test(cell) ? cell : cell.normalize("NFKC")).trim().toLowerCase();
  const match = text.includes(":") ? CLOCK.exec(text) : null;
  const rest = match ? text.replace(match[0], "").replace(/,$/, "") : text;
  const day = readDay(rest.trim(), order, match !== null);
  if (!day || Number.isNaN(day.time)) return undefined;
  if (!match) return day;
  const { time, offset, laterOffset } = clockOf(match, day.time);
  if (Number.isNaN(time)) return undefined;
  return {
    time: day.time + time,
    day: day.time,
    offset,
    laterOffset,
    order: day.order,
    shortYear: day.shortYear,
  };
}

const ISO =
  /^\d{4}(-\d\d){0,2}([T ]\d\d:\d\d(:\d\d(\.\d+)?)? ?(Z|[+-]([01]\d|2[0-3]):?[0-5]\d)?)?$/;

/** The calendar repeats after 400 years. */
const GREGORIAN_CYCLE = { years: 400, time: 146_097 * DAY };

/** ISO 8601 alone, for text that a program wrote. A bare year is one, and so is a year before 100. */
export function readIsoDate(text: string): Stamp | undefined {
  if (!ISO.test(text)) return undefined;
  const year = digitsAt(text, 0, 4);
  const cycles = year < 100 ? 1 : 0;
  const shiftedYear = String(year + cycles * GREGORIAN_CYCLE.years).padStart(4, "0");
  const stamp = readDate(shiftedYear + text.slice(4).replace(/^(?!-)/, "-01"));
  return stamp && { time: stamp.time - cycles * GREGORIAN_CYCLE.time, offset: stamp.offset };
}
