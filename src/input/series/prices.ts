// Telling prices and other levels from changes.
import type { Transform } from "../../prepare/series.js";
import { moments } from "../../statistics/moments.js";
import { laggedPairs } from "../../statistics/qcc.js";
import { meaningOf } from "../cells/names.js";

/** A lag-1 autocorrelation above this is what prices and other levels have. */
const LEVELS_CORRELATION = 0.95;

/** Log returns for a column named like a price, unless a quarter of it is ≤ 0: then it is returns. */
export function automaticTransform(name: string, values: Float64Array): Transform {
  if (meaningOf(name) !== "price") return "none";
  let notPositive = 0;
  for (let i = 0; i < values.length; i++) notPositive += +(values[i] <= 0);
  return notPositive >= values.length / 4 ? "none" : "log-returns";
}

export function looksLikeLevels(values: Float64Array): boolean {
  // A random walk of n steps has an autocorrelation near 1 − 5/n.
  const threshold = Math.max(0.7, Math.min(LEVELS_CORRELATION, 1 - 20 / values.length));
  const { x, y } = laggedPairs(values, 1);
  return moments(x, y).value > threshold;
}
