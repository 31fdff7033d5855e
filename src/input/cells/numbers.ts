// Cells → numbers. The decimal mark is a property of the file, never of one cell.
import type { DecimalMark } from "../options.js";
import { CURRENCIES, MISSING_MARKERS } from "../vocabulary.js";
import { readPlainDecimal } from "./decimals.js";

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const PLAIN_WITH_COMMA = /^-?\d+,\d+$/;
/** No number is this long; the limit keeps the patterns below quick on any cell. */
const LONGEST_NUMBER = 400;

const MONEY = `(?:[A-Z]{0,3}\\p{Sc}|(?:${CURRENCIES.join("|")})\\.?)`;
let decorated: RegExp | undefined;

function digitsPattern(mark: string, group: string): RegExp {
  // Groups of three, or India's groups of two before the last three.
  const grouped = `[1-9]\\d{0,2}(?:[${group} '’_]\\d{3})+|[1-9]\\d?(?:${group}\\d\\d)+${group}\\d{3}`;
  return new RegExp(`^(?=.*\\d)(${grouped}|\\d*)(?:${mark}(\\d*))?$`);
}

const DIGITS = { ".": digitsPattern("\\.", ","), ",": digitsPattern(",", "\\.") };

/** The cell's value under a decimal mark, or NaN. */
export function readNumber(cell: string, mark: DecimalMark): number {
  const short = readPlainDecimal(cell, mark.charCodeAt(0));
  if (!Number.isNaN(short)) return short;
  if (mark === "." ? PLAIN.test(cell) : PLAIN_WITH_COMMA.test(cell)) {
    return Number(mark === "." ? cell : cell.replace(",", "."));
  }
  if (cell.length > LONGEST_NUMBER) return NaN;
  const text = cell
    .normalize("NFKC")
    .replace(/[−‒–]/g, "-")
    .replace(/[\u200b-\u200f\u202a-\u202e\ufeff]/g, "")
    .trim();
  if (/^[+-]?(inf|infinity|∞)$/i.test(text)) return Infinity;
  if (!/\d/.test(text)) return NaN;
  decorated ??= new RegExp(
    `^([(+-]?) *(?:${MONEY} *)?([(+-]?) *(%?)([\\d.,](?:[\\d.,'’_ ]*[\\d.,])?)(?:[eEdD]([+-]?\\d+))?` +
      ` *(%?)([)-]?) *(?:${MONEY})?(\\)?)$`,
    "u",
  );
  const parts = decorated.exec(text);
  const digits = parts && DIGITS[mark].exec(parts[4]);
  if (!parts || !digits) return NaN;
  const [, outer, inner, percentBefore, , exponent = "0", percent, after, closing] = parts;
  const signs = outer + inner + after + closing;
  if (!["", "+", "-", "()"].includes(signs)) return NaN;
  const power = Number(exponent) - (percent || percentBefore ? 2 : 0);
  const size = Number(`0${digits[1].replace(/\D/g, "")}.${digits[2] ?? ""}e${power}`);
  return signs === "-" || signs === "()" ? -size : size;
}

export const isTruth = (cell: string): boolean => /^\s*(true|false)\s*$/i.test(cell);

/** True as 1 and False as 0, in any case. Else NaN. */
export const readTruth = (cell: string): number => (isTruth(cell) ? Number(/t/i.test(cell)) : NaN);

export function isNumber(cell: string): boolean {
  return !Number.isNaN(readNumber(cell, ".")) || !Number.isNaN(readNumber(cell, ","));
}

/** The only mark under which the cell is a number, if there is just one: "1,5" but not "1,500". */
export function markShownBy(cell: string): DecimalMark | undefined {
  const withPoint = !Number.isNaN(readNumber(cell, "."));
  if (withPoint === !Number.isNaN(readNumber(cell, ","))) return undefined;
  return withPoint ? "." : ",";
}

export type MissingTest = (cell: string) => boolean;

/** A declared number such as -999 is missing however it is written, and in single precision too. */
export function missingTest(declared: readonly string[] = []): MissingTest {
  const markers = new Set([...MISSING_MARKERS, ...declared.map((t) => t.trim().toLowerCase())]);
  const numbers = declared.filter((text) => PLAIN.test(text.trim())).map(Number);
  const codes = [
    ...numbers,
    ...numbers.map(Math.fround).filter((code) => code !== 0 && Number.isFinite(code)),
  ];
  return (cell) =>
    markers.has(cell.trim().toLowerCase()) ||
    (codes.length > 0 && codes.includes(Number(cell.replace(",", "."))));
}
