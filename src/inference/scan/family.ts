// The fixed family behind `scan`. docs/scan.md gives the evidence for its weights.
import { groupBy, range } from "../../arrays.js";
import { FEWEST_PAIRS } from "../../limits.js";
import {
  BASELINES,
  cacfMeasure,
  unsplitMeasure,
  type Measure,
  type Statistic,
} from "../../statistics/measure.js";

export type ScanMember = Statistic & { readonly weight: number };

/** How far back the members reach by default, if the series is at least four times as long. */
export const SCAN_LAGS = 60;

/** Lags up to this count as near. */
const NEAR = 5;

// prettier-ignore
const SPLITS = [
  [0.01, 0.99], [0.05, 0.95], [0.1, 0.9],
  [0.01, 0.65], [0.05, 0.65], [0.1, 0.65],
  [0.35, 0.9], [0.35, 0.95], [0.35, 0.99],
];

export const SPLIT_MEASURES: readonly Measure[] = SPLITS.map(([p, q]) => cacfMeasure({ p, q }));

/** The members that need the values themselves, and so a null for each series. */
export const VALUE_MEASURES: readonly Measure[] = [...SPLIT_MEASURES, ...BASELINES];

/** They cost far more than the others, so a scan that reaches far has them at lag 1 only. */
export const lastValueLag = (maxLag: number): number => (maxLag <= NEAR ? maxLag : 1);

/** Weights at lag 1. */
const FIRST_LAG = {
  "inner-rank": 3,
  "inner-size": 4,
  extreme: 6,
  "size-rank": 4,
  "rank-size": 2,
  curve: 2,
  wave: 1,
};

/** The weight at lag 1, then the weight times the lag at near lags and at far ones. */
const EVERY_LAG = { rank: [24, 16, 8], size: [8, 4, 2] };

/** Weights by the last lag pooled. */
const POOLS: Readonly<Record<string, Readonly<Record<number, number>>>> = {
  "rank-pool": { 5: 8, 20: 4, 60: 2 },
  "size-pool": { 5: 6, 20: 4, 60: 4 },
  "extreme-pool": { 20: 2 },
  "rank-size-pool": { 20: 1 },
};

/** The members that need ranks alone. A pool that would reach past `maxLag` stops there. */
export function rankMembers(maxLag: number): ScanMember[] {
  const member = (name: string, lag: number, weight: number): ScanMember => ({
    ...unsplitMeasure(name),
    lag,
    weight,
  });
  const singles = Object.entries(EVERY_LAG).flatMap(([name, [first, near, far]]) =>
    range(1, maxLag).map((lag) =>
      member(name, lag, (lag === 1 ? first : lag <= NEAR ? near : far) / lag),
    ),
  );
  const firsts = Object.entries(FIRST_LAG).map(([name, weight]) => member(name, 1, weight));
  if (maxLag === 1) return [...singles, ...firsts];
  const pools = Object.entries(POOLS).flatMap(([name, weights]) => {
    const byReach = groupBy(Object.entries(weights), ([last]) => Math.min(Number(last), maxLag));
    return [...byReach].map(([last, [[, weight]]]) => member(name, last, weight));
  });
  return [...singles, ...firsts, member("triple", 2, 1), ...pools];
}

export function defaultScanLags(length: number): number {
  return Math.max(1, Math.min(SCAN_LAGS, Math.floor(length / 4), length - FEWEST_PAIRS));
}
