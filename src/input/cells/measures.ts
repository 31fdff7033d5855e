// Numbers as instruments and dashboards write them: past a limit, as in <1, or with a unit, as in 1.27 GiB.

import { isNumber } from "./numbers.js";

export interface Reading {
  /** The text of the number itself. */
  readonly digits: string;
  readonly unit: string;
  /** The true value lies below or above the number. */
  readonly side?: "below" | "above";
}

const MEASURE =
  /^([<≤>≥]=?)? ?([+-]?[\d.,]*\d(?:e[+-]?\d+)?) ?((?:[\p{L}°][\p{L}°/]{0,9}[23]?)?)$/u;
const LONGEST_MEASURE = 60;

export function measureIn(cell: string): Reading | undefined {
  const match = cell.length <= LONGEST_MEASURE ? MEASURE.exec(cell.normalize("NFKC").trim()) : null;
  if (!match || !isNumber(match[2])) return undefined;
  const [, sign, digits, unit] = match;
  return { digits, unit, side: sign ? (/[<≤]/.test(sign) ? "below" : "above") : undefined };
}

// prettier-ignore
const PREFIXES: Readonly<Record<string, number>> = {
  "": 1, p: 1e-12, n: 1e-9, μ: 1e-6, u: 1e-6, m: 1e-3, c: 1e-2, h: 1e2, k: 1e3, K: 1e3, M: 1e6, G: 1e9, T: 1e12, P: 1e15,
  Ki: 2 ** 10, Mi: 2 ** 20, Gi: 2 ** 30, Ti: 2 ** 40, Pi: 2 ** 50,
};

// prettier-ignore
const SECONDS: Readonly<Record<string, number>> = {
  ns: 1e-9, μs: 1e-6, us: 1e-6, ms: 1e-3, s: 1, sec: 1, m: 60, min: 60, mins: 60, h: 3600, hour: 3600, hours: 3600,
  d: 86_400, day: 86_400, days: 86_400,
};

/** After a bare number, as in 1.2M. A small m could be a thousandth or a million, and is left out. */
// prettier-ignore
const MULTIPLES: Readonly<Record<string, number>> = {
  "": 1, k: 1e3, K: 1e3, M: 1e6, B: 1e9, G: 1e9, T: 1e12, Ki: 2 ** 10, Mi: 2 ** 20, Gi: 2 ** 30, Ti: 2 ** 40,
};

function ratioIn(table: Readonly<Record<string, number>>, own: string, other: string): number {
  return Object.hasOwn(table, own) && Object.hasOwn(table, other) ? table[own] / table[other] : NaN;
}

/** How many of the `wanted` unit are in one `unit`. NaN, if the two do not measure one thing. */
export function factorOf(unit: string, wanted: string): number {
  if (unit === wanted) return 1;
  // The shortest common ending comes first, since the i of MiB belongs to the prefix.
  for (let length = 1; length <= Math.min(unit.length, wanted.length); length++) {
    if (unit.slice(-length) !== wanted.slice(-length)) continue;
    const factor = ratioIn(PREFIXES, unit.slice(0, -length), wanted.slice(0, -length));
    if (factor) return factor;
  }
  return ratioIn(SECONDS, unit, wanted) || ratioIn(MULTIPLES, unit, wanted);
}
