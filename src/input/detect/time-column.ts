// Which columns hold the time, and how they write it.
import { type TimeScale } from "../../prepare/time.js";
import { clockTime } from "../cells/calendar.js";
import { readClock, readDate } from "../cells/dates.js";
import { preferenceOf } from "../cells/names.js";
import { NO_COLUMN, type DateOrder, type ReadOptions } from "../options.js";
import * as words from "../vocabulary.js";
import { columnsNamed, isNamed, type Column } from "./columns.js";
import { countOf, calendarCode, holdsEpochs } from "./numeric-dates.js";

export interface TimeColumn {
  readonly scale: TimeScale;
  /** The main column first. */
  readonly columns: readonly Column[];
  /** The cell, or the date put together from several. */
  readonly textOf: (cells: readonly string[]) => string;
  /** Reads a time that is not a date in text. */
  readonly decode?: (text: string) => number;
  /** Its numbers count from 1970, in UTC. */
  readonly isEpoch?: true;
  /** Reads the time of day from a column of its own. */
  readonly clockOf?: (cells: readonly string[]) => number;
}

function isMonotone({ cells }: Column): boolean {
  const steps = cells.slice(1).map((cell, i) => Math.sign(countOf(cell) - countOf(cells[i])));
  return steps.includes(1) !== steps.includes(-1) && !steps.includes(NaN);
}

/** 31012024 or 01312024, perhaps without the leading zero. */
const YEAR_LAST = /^([0-3]?\d)([0-3]\d)((?:19|20)\d\d)$/;

function endsInYear(column: Column): boolean {
  const { kind, cells } = column;
  const fits =
    kind === "number" &&
    isNamed(column, words.DATE_NAMES) &&
    cells.every((cell) => YEAR_LAST.test(cell));
  return fits && calendarCode(column) === undefined;
}

const yearLastText = (cell: string): string => cell.trim().replace(YEAR_LAST, "$1/$2/$3");

const sixDigitText = (cell: string): string =>
  cell
    .trim()
    .padStart(6, "0")
    .replace(/^(\d\d)(\d\d)(\d\d)$/, "$1/$2/$3");

/** 220124 is a day only if --date-order says which, and not if the column reads as distinct months. */
function hasSixDigitDates({ kind, cells }: Column, order: DateOrder): boolean {
  if (kind !== "number" || !cells.some((cell) => /^\d{6}$/.test(cell))) return false;
  const areMonths = cells.every((cell) => /^(19|20)\d\d(0[1-9]|1[0-2])$/.test(cell));
  if (areMonths && new Set(cells).size === cells.length) return false;
  return cells.every((cell) => readDate(sixDigitText(cell), order));
}

function isNumericTime(column: Column): boolean {
  if (column.kind !== "number") return false;
  if (isNamed(column, words.DATE_NAMES) && calendarCode(column)) return true;
  const distinctWhole =
    new Set(column.cells).size === column.cells.length &&
    column.cells.every((c) => /^\d+$/.test(c));
  if (isNamed(column, words.TIME_NAMES, words.YEAR_NAMES)) return true;
  if (isNamed(column, words.DATE_NAMES, words.STEP_NAMES, words.MONTH_NAMES, words.DAY_NAMES)) {
    return isMonotone(column) || (distinctWhole && !isNamed(column, words.DATE_NAMES));
  }
  const unclaimed = column.index === 0 && preferenceOf(column.name) === Infinity;
  return unclaimed && isMonotone(column) && calendarCode(column) !== undefined;
}

/** Times of day as 09:30, or in digits as 093000, 0930 or 9. */
function clockReader(column: Column): (cell: string) => number {
  if (column.kind === "clock") return (cell) => readClock(cell)?.time ?? NaN;
  const short = column.cells.every(({ length }) => length === 3 || length === 4);
  const factor = isNamed(column, words.HOUR_NAMES) && !short ? 1e4 : short ? 100 : 1;
  return (cell) => {
    const code = countOf(cell) * factor;
    return clockTime(Math.floor(code / 1e4), Math.floor(code / 100) % 100, code % 100);
  };
}

function mainColumn(columns: readonly Column[]): Column | undefined {
  const dates = columns.filter((column) => column.kind === "date" || endsInYear(column));
  const numeric = columns.filter(isNumericTime);
  const named = (column: Column): boolean => isNamed(column, words.DATE_NAMES, words.TIME_NAMES);
  const hasOtherNumbers = (column: Column): boolean =>
    columns.some((other) => other !== column && ["number", "missing"].includes(other.kind));
  // Dates in a form we cannot read must stop the run: they could be newest first.
  const unreadable = (column: Column): boolean =>
    column.kind === "text" && isNamed(column, words.DATE_NAMES) && /\d/.test(column.cells[0]);
  return [
    ...dates.filter(named),
    ...numeric.filter((column) => named(column) && calendarCode(column)),
    ...dates,
    ...numeric.filter(calendarCode),
    ...columns.filter(unreadable),
    ...columns.filter(({ kind }) => kind === "clock"),
    ...numeric,
  ].find(hasOtherNumbers);
}

export function findTimeColumn(
  columns: readonly Column[],
  { time: wanted, dateOrder }: Pick<ReadOptions, "time" | "dateOrder">,
): TimeColumn | undefined {
  if (wanted === NO_COLUMN) return undefined;
  const named = wanted === undefined ? undefined : columnsNamed(columns, wanted, "--time")[0];
  const possible = named ? [named] : columns.filter((column) => isNamed(column, words.DATE_NAMES));
  const short = dateOrder && possible.find((column) => hasSixDigitDates(column, dateOrder));
  const main = named ?? short ?? mainColumn(columns);
  if (!main) return undefined;
  const cellOf = (cells: readonly string[]): string => cells[main.index];
  const withSlashes = short ? sixDigitText : endsInYear(main) ? yearLastText : undefined;
  const alone = {
    columns: [main],
    textOf: withSlashes ? (cells: readonly string[]) => withSlashes(cellOf(cells)) : cellOf,
  };
  if (main.kind === "clock") return { ...alone, scale: "clock", decode: clockReader(main) };
  const isCoded = main.kind === "number" && !withSlashes;
  const decode = isCoded ? calendarCode(main) : undefined;
  if (isCoded && !decode) return { ...alone, scale: "count", decode: countOf };

  const others = columns.filter((column) => column !== main && column.kind !== "missing");
  const part = (names: ReadonlySet<string>): Column | undefined =>
    others.find((column) => isNamed(column, names));
  const month = isNamed(main, words.YEAR_NAMES) && decode ? part(words.MONTH_NAMES) : undefined;
  const day = month && part(words.DAY_NAMES);
  const date: Pick<TimeColumn, "columns" | "textOf" | "decode"> = month
    ? {
        columns: day ? [main, month, day] : [main, month],
        textOf: (cells) =>
          `${cells[main.index].trim()}-${cells[month.index].trim()}-${day ? cells[day.index].trim() : 1}`,
      }
    : { ...alone, decode };

  const hasOwnClock =
    main.cells.some((cell) => /\d:\d/.test(cell) && !/\b0?0:00(:00)?$/.test(cell)) ||
    (decode && main.cells[0].length > 8);
  const clock = hasOwnClock ? undefined : others.find((column) => isClock(column, columns));
  if (!clock)
    return { ...date, scale: "calendar", ...(isCoded && holdsEpochs(main) && { isEpoch: true }) };
  const read = clockReader(clock);
  // A row with a date and no time of day stands at the start of its day.
  const clockOf = (cells: readonly string[]): number =>
    cells[clock.index]?.trim() === "" ? 0 : read(cells[clock.index]);
  return { ...date, scale: "calendar", columns: [...date.columns, clock], clockOf };
}

function isClock(column: Column, columns: readonly Column[]): boolean {
  if (column.kind === "clock") return true;
  if (column.kind !== "number" || !isNamed(column, words.TIME_NAMES, words.HOUR_NAMES))
    return false;
  const read = clockReader(column);
  const isOnlyNumber = columns.filter(({ kind }) => kind === "number").length === 1;
  return !isOnlyNumber && column.cells.every((cell) => /^\d+$/.test(cell) && read(cell) >= 0);
}

export const timeNote = (time: TimeColumn): string =>
  `time from ${time.columns.map(({ label }) => label).join(" and ")}`;
