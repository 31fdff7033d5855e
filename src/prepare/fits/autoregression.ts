import { sum, gather } from "../../arrays.js";
import { inputError } from "../../errors.js";
import type { ParameterValues } from "../../models/catalogue.js";
import { EXACT_FIT, bestOrder } from "../../statistics/autoregression.js";
import {
  dot,
  dots,
  lagColumns,
  product,
  Regression,
  meanSquare,
  gram,
  centred,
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

/** The values from `order` on, and their lags. With `rows`, only those of them. */
function designOf(
  values: Float64Array,
  order: number,
  rows?: Int32Array,
): { y: Float64Array; columns: Matrix } {
  const [y, ...columns] = [values.subarray(order), ...lagColumns(values, order)].map((all) =>
    rows ? gather(all, rows) : all,
  );
  return { y, columns };
}

/** Least squares with a constant, on all rows or some. The log-likelihood is that of normal errors. */
export function fitAutoregression(values: Float64Array, order: number, rows?: Int32Array): UnitFit {
  const { y, columns } = designOf(values, order, rows);
  const regression = new Regression(columns);
  const { slopes, residuals } = regression.fit(y);
  const variance = dot(residuals, residuals) / y.length;
  const constant =
    regression.meanOf(y) - sum(columns.map((column, i) => slopes[i] * regression.meanOf(column)));
  return {
    residuals,
    loglik: (-(values.length - order) * (Math.log(2 * Math.PI * variance) + 1)) / 2,
    constant,
    phi: [...slopes],
    volatility: {},
    warnings: [],
    errors: () => meanErrors(leastSquaresErrors(columns, residuals), 0, constant, [...slopes]),
  };
}

export const isExact = ({ residuals }: UnitFit): boolean => !(meanSquare(residuals) > EXACT_FIT);

export function fitAllRows(values: Float64Array, order: number): UnitFit {
  const fit = fitAutoregression(values, order);
  if (isExact(fit))
    throw inputError("the fit leaves nothing: each value follows exactly from the last ones");
  return fit;
}

/** The order from 0 to `most` with the least BIC. All are fitted to the same rows. */
export function orderByBic(values: Float64Array, most: number, rows?: Int32Array): number {
  const { y, columns } = designOf(values, most, rows);
  const products = gram([...columns, y].map((column) => centred(column)));
  return bestOrder(products, y.length, Math.log(y.length)).phi.length;
}
