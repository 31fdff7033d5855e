// A workbook keeps times as days since its day zero. Only a cell's format tells them from numbers.
import { DAY, formatTime } from "../../../prepare/time.js";
import type { Cell } from "../format.js";

export type Shown = "number" | "date" | "time" | "elapsed";

/** Day 0 of serial dates, in each of Excel's two systems. */
export const DAY_ZERO = { from1900: Date.UTC(1899, 11, 30), from1904: Date.UTC(1904, 0, 1) };

/** A cell that shows only a time of day may hide a date. Under so many days, it hides none. */
const LONGEST_ELAPSED = 1000;

/** The formats that ECMA-376 knows by their number alone. */
export function shownByNumber(id: number): Shown {
  const isWithin = (least: number, most: number): boolean => least <= id && id <= most;
  if (id === 46) return "elapsed";
  if (isWithin(18, 21) || isWithin(45, 47)) return "time";
  return isWithin(14, 22) || isWithin(27, 36) || isWithin(50, 58) ? "date" : "number";
}

export function shownByCode(code: string): Shown {
  const unquoted = code.toLowerCase().replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/.test(unquoted)) return "elapsed";
  const [letters] = unquoted.replace(/\[[^\]]*\]/g, "").split(";");
  // Digits' places mark a number, whose unit may stand unquoted beside it. Fractions of a second are none.
  if (/[0#?]|general/.test(letters.replace(/s[.,]0+/, "s"))) return "number";
  if (/[yd]/.test(letters)) return "date";
  return /[hs]/.test(letters) ? "time" : /m/.test(letters) ? "date" : "number";
}

export function serialCell(serial: number, shown: Shown, dayZero: number): Cell {
  if (shown === "number") return serial;
  const time = Math.round(serial * DAY);
  const longest = { date: 1, time: LONGEST_ELAPSED, elapsed: Infinity }[shown];
  return time >= 0 && time < longest * DAY ? formatTime(time, "clock") : new Date(dayZero + time);
}
