// The fixed family behind `scan`, and its findings in words. docs/scan.md gives the evidence.
import { STATISTICS } from "../statistics/list.js";
import { BASELINES, cacfMeasure, unsplitMeasure, type Measure } from "../statistics/statistic.js";
import type { Analysis, Outcome, Weighted } from "./analysis.js";
import type { Sampling } from "./settings.js";

// prettier-ignore
const SPLITS = [
  [0.01, 0.99], [0.05, 0.95], [0.1, 0.9],
  [0.01, 0.65], [0.05, 0.65], [0.1, 0.65],
  [0.35, 0.9], [0.35, 0.95], [0.35, 0.99],
];

export const SCAN_FAMILY: readonly Weighted<Measure>[] = [
  ...SPLITS.map(([p, q]) => ({ ...cacfMeasure({ p, q }), weight: 1 })),
  ...BASELINES.map((baseline) => ({ ...baseline, weight: 2 })),
  { ...unsplitMeasure("rank"), weight: 24 },
  { ...unsplitMeasure("size"), weight: 16 },
  { ...unsplitMeasure("inner-rank"), weight: 4 },
  { ...unsplitMeasure("inner-size"), weight: 4 },
  { ...unsplitMeasure("size-rank"), weight: 4 },
];

export function scanAnalysis({ resamples, alpha, seed }: Sampling, maxLag?: number): Analysis {
  const lags = maxLag === undefined ? "scan" : { first: 1, last: maxLag };
  const permutation = { method: "permutation" } as const;
  return { measures: SCAN_FAMILY, lags, null: permutation, joint: true, resamples, alpha, seed };
}

export const NO_FINDING = "no evidence of dependence";

export function findingOf({ statistic, p, q, lag, value, upper, reject }: Outcome): string {
  if (!reject) return NO_FINDING;
  const place = p === null ? "" : `between quantiles ${p} and ${q}, `;
  return `${place}${STATISTICS[statistic].findings[value > upper ? 0 : 1]}, lag ${lag}`;
}
