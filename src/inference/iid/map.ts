import { usageError } from "../../errors.js";
import { cacfMeasure, type Measure } from "../../statistics/measure.js";
import type { Sampling } from "../nulls/settings.js";
import type { Analysis } from "./types.js";

export const DEFAULT_LEVELS = [0.01, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.99];
const MOST_LEVELS = 41;

/** Every split whose p and q are among these quantile levels. */
export function splitGrid(levels: readonly number[]): Measure[] {
  const sorted = [...new Set(levels)].sort((a, b) => a - b);
  if (sorted.length < 2 || sorted.length > MOST_LEVELS || sorted.some((v) => !(v >= 0 && v <= 1))) {
    throw usageError(`--levels needs from 2 to ${MOST_LEVELS} different numbers from 0 to 1`);
  }
  return sorted.flatMap((p, i) => sorted.slice(i + 1).map((q) => cacfMeasure({ p, q })));
}

export function mapAnalysis(sampling: Sampling, levels: readonly number[], lag: number): Analysis {
  return {
    ...sampling,
    measures: splitGrid(levels),
    lags: { first: lag, last: lag },
    null: { method: "permutation" },
    joint: true,
  };
}
