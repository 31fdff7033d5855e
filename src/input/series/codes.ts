// Numbers that stand for "no data", such as -999.
import { extent, stretchesOf } from "../../arrays.js";
import { orderStatistics } from "../../statistics/select.js";

/** The ends of the integer types, and the fill values of common binary formats. */
const MACHINE_CODES = [32_767, 32_768, 65_535, 2_147_483_647, 2_147_483_648, 1e20, 1e30];
const LEAST_FLOAT_FILL = 9e36;

/** The number that was meant, if the value is one in single precision: -999.9 for -999.9000244140625. */
export function asWritten(value: number): number {
  if (Math.fround(value) !== value || Number.isSafeInteger(value)) return value;
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : value;
}

/** Nines, perhaps ending in 8; a negative run of one high digit; or a machine's limit. */
function looksLikeCode(stored: number): boolean {
  const value = asWritten(stored);
  const size = Math.abs(value);
  if (MACHINE_CODES.includes(size) || (size > LEAST_FLOAT_FILL && size < 1e39)) return true;
  return /^-?9[9.]*9$|^-?9{3,}8$|^-([678])\1+$/.test(String(value));
}

const FEWEST_OTHERS = 10;

const isVaried = (values: Float64Array): boolean =>
  new Set(stretchesOf(values, 10_000)).size >= FEWEST_OTHERS;

/**
 * A short or positive number can be a real extreme, so alone it must lie twice the others' whole
 * range away. For the rest, the range of the middle 90% is enough.
 */
function liesFar(code: number, count: number, rest: Float64Array): boolean {
  const [least, most] = extent(rest);
  const gap = Math.max(least - code, code - most);
  if (!(least < most) || gap < Math.abs(code) / 10) return false;
  // Prices end in nines too, and a list of them has few steps.
  const mayBePrice = code > 0 && !Number.isInteger(code) && code < 10 * most;
  if (mayBePrice && !isVaried(rest)) return false;
  const isLong = String(asWritten(code)).replace(/\D/g, "").length >= 3;
  if (Number(code < 0) + Number(isLong) + Number(count > 1) < 2) return gap > 2 * (most - least);
  const tail = Math.floor(rest.length / 20);
  const [low, high] = orderStatistics(rest, [tail, rest.length - 1 - tail]);
  return gap > (high - low) / 2;
}

const MOST_CODES = 6;

/** The codes among some values: the extremes that look like one, and lie far outside the rest. */
export function findCodes(values: Float64Array): number[] {
  let rest = values.includes(Infinity) ? values.filter(Number.isFinite) : values;
  const suspects: [code: number, count: number][] = [];
  while (suspects.length < MOST_CODES) {
    const code = extent(rest).find(looksLikeCode);
    if (code === undefined) break;
    const count = rest.reduce((total, value) => total + Number(value === code), 0);
    suspects.push([code, count]);
    rest = rest.filter((value) => value !== code && !Number.isNaN(value));
  }
  return suspects.filter(([code, count]) => liesFar(code, count, rest)).map(([code]) => code);
}

const FEWEST_REPEATS = 3;

/**
 * An extreme that repeats, twice the others' whole range away from them. A negative whole number
 * of two digits or more is a code. Any other may be real, such as the 0 of a machine at rest.
 */
export function findStray(values: Float64Array): { value: number; isCode: boolean } | undefined {
  for (const value of extent(values).filter(Number.isFinite)) {
    let count = 0;
    for (let t = 0; t < values.length; t++) count += Number(values[t] === value);
    if (count < FEWEST_REPEATS) continue;
    const rest = values.filter((other) => other !== value && Number.isFinite(other));
    const [least, most] = extent(rest);
    const isFar = Math.max(least - value, value - most) > 2 * (most - least);
    if (isFar && isVaried(rest))
      return { value, isCode: Number.isInteger(value) && value <= -10 && count < rest.length };
  }
  return undefined;
}
