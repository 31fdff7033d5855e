// An autoregression that outliers cannot move: least squares on the rows that hold none, found by iteration.

import { sum } from "../../arrays.js";
import { filtered } from "../../statistics/autoregression.js";
import { reachOf, sampled } from "../../statistics/robust-line.js";
import { fitAutoregression, isExact, type UnitFit } from "./autoregression.js";

/** Convention: an outlier is a residual of so many standard deviations, as the median size gives them. */
const OUTLIER = 3;
const MEDIAN_SIZE_OF_NORMAL = 0.6745;

/** Cap for speed: the rows have nearly always settled by then. */
const MOST_ROUNDS = 8;

/**
 * The residuals. An outlier that the next values do not follow is a fault of its own reading. It is
 * replaced by its forecast as a lag, or it would come back in the next residuals.
 */
export function cleanedResiduals(
  values: Float64Array,
  { constant, phi }: Pick<UnitFit, "constant" | "phi">,
  limit: number,
): Float64Array {
  const residuals = filtered(values, phi)
    .subarray(phi.length)
    .map((value) => value - constant);
  for (let t = 0; t < residuals.length; t++) {
    const size = residuals[t];
    if (Math.abs(size) <= limit) continue;
    const next = residuals.subarray(t + 1, t + 1 + phi.length);
    const replaced = next.map((residual, k) => residual + phi[k] * size);
    if (sum(replaced.map(Math.abs)) < sum(next.map(Math.abs))) next.set(replaced);
  }
  return residuals;
}

/** The rows whose value and `order` lags are no outliers. `residuals` has one for each value. */
function rowsWithoutOutliers(residuals: Float64Array, order: number, limit: number): Int32Array {
  const rows = new Int32Array(residuals.length);
  let count = 0;
  for (let t = 0, lastOutlier = -1; t < residuals.length; t++) {
    if (Math.abs(residuals[t]) > limit) lastOutlier = t;
    if (t - lastOutlier > order) rows[count++] = t - order;
  }
  return rows.subarray(0, count);
}

const limitOf = (residuals: Float64Array): number =>
  (OUTLIER * reachOf(sampled(residuals), 0.5)) / MEDIAN_SIZE_OF_NORMAL;

export interface RobustFit extends UnitFit {
  /** Those that were fitted, counted from the first that has all its lags. */
  readonly rows: Int32Array;
}

/** The values are about their median. There is no fit if too few rows are left, or if they do not vary. */
export function fitRobustly(values: Float64Array, order: number): RobustFit | undefined {
  // The first round knows no coefficient, and so takes the outliers of the values themselves.
  const residuals = values.slice();
  let limit = limitOf(values);
  // The first values have no forecast, and keep that verdict.
  for (let t = 0; t < order; t++) residuals[t] = Math.abs(values[t]) > limit ? Infinity : 0;
  let fit: RobustFit | undefined;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const rows = rowsWithoutOutliers(residuals, order, limit);
    if (rows.length === fit?.rows.length && rows.every((row, i) => row === fit?.rows[i])) break;
    if (rows.length < 2 * order + 10) return undefined;
    const ofRows = fitAutoregression(values, order, rows);
    if (isExact(ofRows)) return undefined;
    limit = limitOf(cleanedResiduals(values, ofRows, limitOf(ofRows.residuals)));
    residuals.set(cleanedResiduals(values, ofRows, limit), order);
    fit = { ...ofRows, rows, residuals: residuals.slice(order) };
  }
  return fit;
}
