// Centres and spreads that outliers cannot move.
import { sum } from "../arrays.js";
import { centred, lagColumns, Regression } from "./least-squares.js";
import { orderStatistics } from "./select.js";

/** Values less their median, in interquartile ranges, or failing that in mean deviations. */
export function inQuartileUnits(values: Float64Array): Float64Array {
  const last = values.length - 1;
  const [low, median, high] = orderStatistics(values, [last >> 2, last >> 1, last - (last >> 2)]);
  const deviations = centred(values, median);
  const unit = high - low || sum(deviations.map(Math.abs)) / values.length || 1;
  for (let i = 0; i <= last; i++)
    deviations[i] = Math.max(-1e100, Math.min(1e100, deviations[i] / unit));
  return deviations;
}

export function clipped(values: Float64Array, limit: number): Float64Array {
  const kept = new Float64Array(values);
  for (let i = 0; i < kept.length; i++)
    if (Math.abs(kept[i]) > limit) kept[i] = Math.sign(kept[i]) * limit;
  return kept;
}

/** Huber's (1964) threshold, which keeps 95% efficiency for normal errors. */
const HUBER = 1.345;
const OUTLIER = 4;
const ROUNDS = 6;

/** The median size of the residuals, as a normal standard deviation. */
function spreadOf(residuals: Float64Array): number {
  return orderStatistics(residuals.map(Math.abs), [residuals.length >> 1])[0] / 0.6745;
}

/**
 * The residuals of a robust autoregression, with a term for the last value's size. A one-off
 * outlier spoils the predictions that use it, so those rows count for nothing and are left out.
 */
export function robustResiduals(values: Float64Array, order: number): Float64Array {
  const scaled = inQuartileUnits(values);
  const lags = lagColumns(scaled, order);
  const columns = [...lags, lags[0].map(Math.abs)];
  const y = scaled.subarray(order);
  const weights = new Float64Array(y.length);
  let residuals = y;
  let isSpoilt = new Uint8Array(y.length);
  for (let round = 0; round < ROUNDS; round++) {
    const spread = spreadOf(residuals) || 1;
    isSpoilt = new Uint8Array(y.length);
    for (let t = 0, lastOutlier = -Infinity; t < y.length; t++) {
      const size = Math.abs(residuals[t]) / spread;
      isSpoilt[t] = +(t - lastOutlier <= order);
      weights[t] = isSpoilt[t] ? 0 : Math.min(1, HUBER / size);
      if (size > OUTLIER && !(isSpoilt[t] && Math.abs(y[t]) < OUTLIER * spread)) lastOutlier = t;
    }
    if (sum(isSpoilt) > 0.75 * y.length) {
      isSpoilt.fill(0);
      for (let t = 0; t < y.length; t++)
        weights[t] = Math.min(1, (HUBER * spread) / Math.abs(residuals[t]));
    }
    residuals = new Regression(columns, weights).fit(y).residuals;
  }
  return residuals.filter((_, t) => !isSpoilt[t]);
}
