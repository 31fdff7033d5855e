// How a column of numbers writes calendar dates, if it does: in digits, since 1970, or as a spreadsheet's serials.
import { DAY, HOUR } from "../../prepare/time.js";
import { readCompactTime } from "../cells/dates.js";
import { DAY_ZERO } from "../formats/xlsx-serials.js";
import * as words from "../vocabulary.js";
import { isNamed, type Column } from "./columns.js";

type Decode = (text: string) => number;

export const countOf = (text: string): number =>
  /\d/.test(text) ? Number(text.replace(",", ".")) : NaN;

const areWithin = (numbers: readonly number[], least: number, most: number): boolean =>
  numbers.every((number) => number >= least && number < most);

/** 2024, 202401, 20240131 and so on. */
function digitsCode(column: Column): Decode | undefined {
  const { cells } = column;
  const whole = (text: string): string => text.trim().replace(/[.,]0+$/, "");
  const digits = whole(cells.toSorted((a, b) => a.length - b.length)[cells.length >> 1]).length;
  const compact: Decode = (text) =>
    whole(text).length === digits ? readCompactTime(whole(text)) : NaN;
  const isYear = isNamed(column, words.YEAR_NAMES, words.DATE_NAMES);
  const earliest = digits > 8 ? 1900 : isYear ? 1000 : 1600;
  const plausible = cells.filter((cell) => {
    const year = Number(cell.slice(0, 4));
    return year >= earliest && year < 2200 && !Number.isNaN(compact(cell));
  });
  return plausible.length > cells.length / 2 && (digits > 4 || isYear) ? compact : undefined;
}

/** Nanoseconds, microseconds, milliseconds and seconds in a day. */
const EPOCH_DAYS = [1e6, 1e3, 1, 1e-3].map((share) => share * DAY);

/** From 1973 to 2128, a time's size alone shows its unit. */
const EPOCH = { telling: 1e11, latest: 5e12, earliest: Date.UTC(1600, 0) };

function epochCode(column: Column): Decode | undefined {
  const numbers = column.cells.map(countOf);
  const timesIn = (perDay: number): number[] => numbers.map((number) => number * (DAY / perDay));
  // Before that, the unit is the finest in which all fall on the hour. Elapsed time does too, but it starts near 0.
  const isOnTheHour = (perDay: number): boolean => {
    const times = timesIn(perDay);
    const isChangepoint = isNamed(column, words.DATE_NAMES)
      ? !areWithin(times, 0, 7 * DAY)
      : !areWithin([Math.min(...times)], -7 * DAY, 365 * DAY);
    return (
      isChangepoint &&
      areWithin(times, EPOCH.earliest, EPOCH.latest) &&
      times.every((time) => Math.round(time) % HOUR === 0)
    );
  };
  const bySize = EPOCH_DAYS.find((own) => areWithin(timesIn(own), EPOCH.telling, EPOCH.latest));
  const perDay = bySize ?? EPOCH_DAYS.find(isOnTheHour);
  if (perDay === undefined) return undefined;
  const unit = DAY / perDay;
  return (text) => (bySize ? countOf(text) * unit : Math.round(countOf(text) * unit));
}

const serialTime = (serial: number): number => DAY_ZERO.from1900 + Math.round(serial * DAY);

/** From 1908 to 2119; and from 1950 to 2050. */
const SERIALS = { possible: [3000, 80_000], likely: [18_264, 54_789] } as const;

/** With fewer rows, counts could fall on the calendar by chance. */
const FEWEST_ON_CALENDAR = 6;

/** Under a name that could also count, such as Month, the rows must be whole months or weeks apart. */
function serialCode(column: Column): Decode | undefined {
  const areGrouped = column.cells.every((cell) => /^\d\d\D\d{3}$/.test(cell));
  const serialOf: Decode = (text) => countOf(areGrouped ? text.replace(/\D/g, "") : text);
  const numbers = column.cells.map(serialOf);
  if (!areWithin(numbers, ...SERIALS.possible)) return undefined;
  const share = (keyOf: (serial: number) => number): boolean =>
    new Set(numbers).size >= FEWEST_ON_CALENDAR && new Set(numbers.map(keyOf)).size === 1;
  const dayOfMonth = (serial: number): number => new Date(serialTime(serial)).getUTCDate();
  const areWhole = numbers.every(Number.isInteger);
  const areMonths = share(dayOfMonth) || share((serial) => dayOfMonth(serial + 1));
  const areWeeks = isNamed(column, words.PERIOD_NAMES) && share((serial) => serial % 7);
  const areDays =
    !areGrouped && isNamed(column, words.DAY_NAMES) && areWithin(numbers, ...SERIALS.likely);
  const isSerial =
    isNamed(column, words.DATE_NAMES) || areDays || (areWhole && (areMonths || areWeeks));
  return isSerial ? (text) => serialTime(serialOf(text)) : undefined;
}

export function calendarCode(column: Column): Decode | undefined {
  if (column.cells.length === 0) return undefined;
  return digitsCode(column) ?? epochCode(column) ?? serialCode(column);
}

export const holdsEpochs = (column: Column): boolean =>
  !digitsCode(column) && epochCode(column) !== undefined;
