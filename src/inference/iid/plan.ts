// What an analysis of a series of some length will compute, and what that costs.
import { range } from "../../arrays.js";
import { FEWEST_PAIRS } from "../../limits.js";
import { bytesPerSeries, seriesPerBlock, suitsRough } from "../../resample/resampled.js";
import { definitionOf } from "../../statistics/list.js";
import { atLags, splitOf, type Statistic } from "../../statistics/measure.js";
import { STAND_IN_LENGTH, standInFor } from "../nulls/stand-in.js";
import type { Cost } from "../procedure.js";
import { classicalMs } from "./classical.js";
import { BLOCK_BYTES_PER_PAIR, BLOCK_MS_PER_PAIR, intervalResamples } from "./interval.js";
import { asksPartial, affordableLag, PARTIAL_MS, partialMs } from "./order.js";
import { planNulls, sharesNulls, type NullPlan } from "./shared-nulls.js";
import type { Analysis, Lags } from "./types.js";

export function lagRange(
  analysis: Pick<Analysis, "measures" | "lags">,
  length: number,
): Required<Lags> {
  const { first, last } = analysis.lags;
  const affordable = asksPartial(analysis)
    ? affordableLag(length, PARTIAL_MS.byDefault) - first + 1
    : Infinity;
  const count = Math.floor(Math.min(10 * Math.log10(length), length / 4, affordable));
  return {
    first,
    last: last ?? Math.max(first, Math.min(first - 1 + count, length - FEWEST_PAIRS)),
  };
}

export function statisticsFor(
  analysis: Pick<Analysis, "measures" | "lags">,
  length: number,
): Statistic[] {
  const { first, last } = lagRange(analysis, length);
  return atLags(analysis.measures, range(first, last));
}

export function nullsFor(analysis: Analysis, length: number): NullPlan {
  return planNulls(statisticsFor(analysis, length), length, sharesNulls(analysis));
}

/** A family ranks all its replicates, and a shared null is compared with many values. */
export const mayBeRough = (analysis: Analysis): boolean =>
  !analysis.joint && !sharesNulls(analysis);

/** Outliers rule a correlation that reaches to either end, so its null does not scale. */
export function mayRescale({
  null: model,
  measures,
  keepsHoles,
  keepsReplicates,
}: Analysis): boolean {
  const isDefault = "isDefault" in model && model.isDefault === true;
  const areTrimmed = measures.map(splitOf).every(({ p, q }) => p > 0 && q < 1);
  const areSmooth = measures.every((measure) => !definitionOf(measure).isDiscrete);
  return isDefault && areTrimmed && areSmooth && !keepsHoles && !keepsReplicates;
}

export function standInOf(values: Float64Array, analysis: Analysis): Float64Array | undefined {
  if (!mayRescale(analysis)) return undefined;
  return standInFor(values, nullsFor(analysis, values.length).resampled);
}

export function costOf(length: number, analysis: Analysis): Cost {
  const { resampled, sources } = nullsFor(analysis, length);
  const { method } = analysis.null;
  const lags = resampled.length / analysis.measures.length;
  const replicates = method === "asymptotic" ? 0 : analysis.resamples;
  const summing = analysis.keepsHoles ? 50 * resampled.length : 3 * lags + resampled.length / 4;
  const drawn = mayRescale(analysis) ? Math.min(length, STAND_IN_LENGTH) : length;
  const replicateMs = drawn * (summing + (method === "monte-carlo" ? 40 : 1)) * 1e-6;
  const intervalMs = analysis.interval
    ? length * intervalResamples(analysis) * BLOCK_MS_PER_PAIR
    : 0;
  const onceMs =
    sources.length * ((length + replicates / 8) * 3e-5 + intervalMs) +
    classicalMs(analysis.classical ?? [], length) +
    (asksPartial(analysis) ? partialMs(length, lagRange(analysis, length).last) : 0);
  const intervalBytes = analysis.interval ? BLOCK_BYTES_PER_PAIR : 0;
  const results = resampled.length * replicates;
  const isRough = mayBeRough(analysis) && suitsRough(resampled.length);
  return {
    replicates,
    replicateMs,
    totalMs: replicateMs * replicates + onceMs,
    perBlock:
      analysis.keepsReplicates || analysis.keepsHoles
        ? 1
        : seriesPerBlock(length, results, isRough),
    bytes: bytesPerSeries(length, results, isRough) + (40 + intervalBytes) * length,
    records: sources.length,
  };
}
