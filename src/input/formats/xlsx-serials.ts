// A workbook keeps times as days since its day zero. Only a cell's format tells them from numbers.
import { DAY, formatTime } from "../../prepare/time.js";
import type { Cell } from "./format.js";

export type Shown = "number" | "date" | "time" | "elapsed";

/** Day 0 of serial dates, in each of Excel's two systems. */
export const DAY_ZERO = { from1900: Date.UTC(1899, 11, 30), from1904: Date.UTC(1904, 0, 1) };

/** Excel counts a 29 February 1900, which never was, so the days before it start one later. */
const FALSE_LEAP_DAY = 60;

/** A cell that shows only a time of day may hide a date. Under so many days, it hides none. */
const LONGEST_ELAPSED = 1000;

/** The formats that ECMA-376 knows by their number alone. */
export function shownByNumber(id: number): Shown {
  const isWithin = (least: number, most: number): boolean => least <= id && id <= most;
  // 27 to 36 and 50 to 58 are East Asian, and 71 to 81 Thai.
  if (id === 46 || id === 79) return "elapsed";
  if (isWithin(18, 21) || isWithin(45, 47) || [75, 76, 78, 80].includes(id)) return "time";
  const isDate = isWithin(14, 22) || isWithin(27, 36) || isWithin(50, 58) || isWithin(71, 81);
  return isDate ? "date" : "number";
}

/** Thai formats have their own letters, and b for a Buddhist year. */
const THAI_LETTERS: Readonly<Record<string, string>> = {
  ว: "d",
  ด: "m",
  ป: "y",
  bb: "y",
  ช: "h",
  น: "m",
  ท: "s",
};

export function shownByCode(code: string): Shown {
  const unquoted = code
    .toLowerCase()
    .replace(/"[^"]*"|[\\_*]./g, "")
    .replace(/[วดปชนท]|bb/g, (letter) => THAI_LETTERS[letter]);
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
  // Day 0 of 1900 is no date, but that of 1904 is.
  const longest = {
    date: Number(dayZero === DAY_ZERO.from1900),
    time: LONGEST_ELAPSED,
    elapsed: Infinity,
  }[shown];
  if (time >= 0 && time < longest * DAY) return formatTime(time, "clock");
  const isEarly = dayZero === DAY_ZERO.from1900 && serial >= 1 && serial < FALSE_LEAP_DAY;
  return new Date(dayZero + time + (isEarly ? DAY : 0));
}
