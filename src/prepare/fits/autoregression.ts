import { sum } from "../../arrays.js";
import { inputError } from "../../errors.js";
import type { ParameterValues } from "../../models/catalogue.js";
import {
  dot,
  dots,
  lagColumns,
  product,
  Regression,
  type Matrix,
} from "../../statistics/least-squares.js";
import { meanErrors, sandwich, type ErrorOf } from "./errors.js";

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
  /** The standard errors of the mean, each phi and the volatility's parameters. NaN where there is none. */
  errors(): ParameterValues;
}

function leastSquaresErrors(lags: Matrix, residuals: Float64Array): ErrorOf {
  const columns = [new Float64Array(residuals.length).fill(1), ...lags];
  const scores = columns.map((column) => product(column, residuals));
  const [hessian, outer] = [columns, scores].map((all) => all.map((column) => dots(column, all)));
  return sandwich(hessian, outer, [...columns.keys()]);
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
  const constant =
    regression.meanOf(y) - sum(columns.map((column, i) => slopes[i] * regression.meanOf(column)));
  return {
    residuals,
    loglik: (-y.length * (Math.log(2 * Math.PI * variance) + 1)) / 2,
    constant,
    phi: [...slopes],
    volatility: {},
    warnings: [],
    errors: () => meanErrors(leastSquaresErrors(columns, residuals), 0, constant, [...slopes]),
  };
}
