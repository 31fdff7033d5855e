import { sum } from "../../arrays.js";
import { inputError } from "../../errors.js";
import type { ParameterValues } from "../../models/catalogue.js";
import { dot, lagColumns, Regression } from "../../statistics/least-squares.js";

/** A fit to values with mean 0 and variance 1. */
export interface UnitFit {
  readonly residuals: Float64Array;
  /** What each shock was divided by, if anything. */
  readonly scales?: Float64Array;
  readonly loglik: number;
  readonly constant: number;
  readonly phi: readonly number[];
  /** `w0` is a variance. The others have no unit. */
  readonly volatility: ParameterValues;
  readonly warnings: readonly string[];
}

/** Least squares with a constant. The log-likelihood is that of normal errors. */
export function fitAutoregression(values: Float64Array, order: number): UnitFit {
  const columns = lagColumns(values, order);
  const y = values.subarray(order);
  const regression = new Regression(columns);
  const { slopes, residuals } = regression.fit(y);
  const variance = dot(residuals, residuals) / y.length;
  if (!(variance > 1e-20))
    throw inputError("the fit leaves nothing: each value follows exactly from the last ones");
  return {
    residuals,
    loglik: (-y.length * (Math.log(2 * Math.PI * variance) + 1)) / 2,
    constant:
      regression.meanOf(y) - sum(columns.map((column, i) => slopes[i] * regression.meanOf(column))),
    phi: [...slopes],
    volatility: {},
    warnings: [],
  };
}
