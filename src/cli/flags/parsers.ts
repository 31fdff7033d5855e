// Flag text → values. Commander turns an InvalidArgumentError into a message that names the flag.
import { InvalidArgumentError } from "commander";
import type { Variation } from "../../inference/power/power.js";
import { delimiterNamed } from "../../input/detect/dialect.js";
import type { DecimalMark } from "../../input/options.js";
import { LIMITS } from "../../limits.js";
import { decimalOf } from "../../models/spec.js";
import { PERIODS, type Every } from "../../prepare/every.js";
import type { Split } from "../../statistics/split.js";
import { grouped } from "../../words.js";

function expected(what: string): never {
  throw new InvalidArgumentError(`Expected ${what}.`);
}

export function decimal(text: string): number {
  return Number.isNaN(decimalOf(text)) ? expected("a number such as 0.05") : decimalOf(text);
}

export function positive(text: string): number {
  return decimalOf(text) > 0 ? decimalOf(text) : expected("a number above 0");
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = decimalOf(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return expected(`a whole number from ${least} to ${grouped(most)}`);
  };
}

export const length = wholeNumber(1, LIMITS.valuesPerSeries);

export function every(text: string): Every {
  const name = PERIODS.find((period) => period === text.toLowerCase());
  return (
    name ??
    (/^[1-9]\d*$/.test(text) ? length(text) : expected(`${PERIODS.join(", ")} or a number of rows`))
  );
}

/** Numbers and ranges FROM:TO:STEP, separated by commas. */
export function numberList(text: string): number[] {
  return text.split(",").flatMap((item) => {
    const parts = item.split(":").map(decimalOf);
    if (parts.includes(NaN) || parts.length > 3)
      expected("numbers such as 0.1,0.5 or a range such as 0:15:1");
    if (parts.length === 1) return parts;
    const [from, to, step = 1] = parts;
    const count = Math.floor((to - from) / step + 1e-9) + 1;
    if (!(count >= 1 && count <= LIMITS.gridPoints)) {
      expected(`a range FROM:TO:STEP of 1 to ${grouped(LIMITS.gridPoints)} values`);
    }
    // Rounding gives the decimals that were meant: 0.3, not 0.30000000000000004.
    const places = Math.max(0, Math.min(100, 11 - Math.floor(Math.log10(Math.abs(step)))));
    return Array.from({ length: count }, (_, i) => Number((from + i * step).toFixed(places)) + 0);
  });
}

export function split(text: string): Split {
  const [p, q, ...rest] = text.split(",").map(decimalOf);
  const isPair = Number.isFinite(p) && Number.isFinite(q) && rest.length === 0;
  return isPair ? { p, q } : expected("P,Q such as 0.01,0.65");
}

export function variation(text: string): Variation {
  const match = /^\s*([^=\s]+)\s*=(.*)$/.exec(text) ?? expected("NAME=LIST such as theta=0.1,0.5");
  return { name: match[1], values: [...new Set(numberList(match[2]))] };
}

export function delimiter(text: string): string {
  const character = delimiterNamed(text);
  return /^[^"\r\n]$/u.test(character)
    ? character
    : expected("one character, or comma, semicolon, tab, bar or space");
}

export function decimalMark(text: string): DecimalMark {
  if ([".", "point", "dot"].includes(text)) return ".";
  return [",", "comma"].includes(text) ? "," : expected('"." or ","');
}

const collectors = new WeakSet<object>();

export const isRepeatable = (parser: object | undefined): boolean => collectors.has(parser ?? {});

export function repeatable<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  const collect = (text: string, earlier: T[] = []): T[] => [...earlier, parse(text)];
  collectors.add(collect);
  return collect;
}

export function oneOf<T extends string>(choices: readonly T[]): (text: string) => T {
  return (text) =>
    choices.find((choice) => choice === text) ?? expected(`one of ${choices.join(", ")}`);
}
