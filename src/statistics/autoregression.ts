// The autoregression x[t] = Σ phi[k] x[t − 1 − k] + e[t], for every filter and noise model.
import { cholesky, gram, lagColumns, solve } from "./least-squares.js";

/** For t from `order`, x[t] − Σ phi[k] x[t − 1 − k]. Before that, the lags that exist are used. */
export function filtered(values: Float64Array, phi: ArrayLike<number>): Float64Array {
  const left = new Float64Array(values);
  for (let k = 0; k < phi.length; k++) {
    const slope = phi[k];
    for (let t = k + 1; t < left.length; t++) left[t] -= slope * values[t - 1 - k];
  }
  return left;
}

export interface Autoregression {
  readonly phi: Float64Array;
  /** count × log(the shocks' mean square) + price × order. */
  readonly cost: number;
}

/** Residuals are in units near 1, so a mean square below this is the rounding of an exact fit. */
export const EXACT_FIT = 1e-20;

/**
 * The order with the least cost. `products` is the lower triangle of the dot products of the lags
 * and, last, the values: over `count` rows for least squares, or autocovariances for Yule and Walker.
 */
export function bestOrder(
  products: readonly ArrayLike<number>[],
  count: number,
  price: number,
  least = 0,
): Autoregression {
  const most = products.length - 1;
  // The last row of the root holds what each further lag explains.
  const root = cholesky(products);
  let left = products[most][most];
  let best = { order: least, cost: Infinity };
  for (let order = 0; order <= most; order++) {
    const cost = count * Math.log(Math.max(EXACT_FIT, left / count)) + order * price;
    if (order >= least && cost < best.cost) best = { order, cost };
    left -= root[most][order] ** 2;
  }
  const phi = solve(root.slice(0, best.order), Array.from(products[most]).slice(0, best.order));
  return { phi, cost: best.cost };
}

const MOST_ORDER = 8;

/** By least squares, with the order from 1 that BIC chooses. The values are centred. */
export function autoregressionOf(values: Float64Array): Autoregression {
  const most = Math.max(1, Math.min(MOST_ORDER, Math.floor(values.length / 20)));
  const later = values.subarray(most);
  const products = gram([...lagColumns(values, most), later]);
  return bestOrder(products, later.length, Math.log(later.length), 1);
}

/** For each t, (1 − decay) Σ decay^k values[t − from − k], with `start` for all that came before. */
export function past(values: Float64Array, decay: number, from = 1, start = 0): Float64Array {
  const means = new Float64Array(values.length).fill(start, 0, from);
  if (decay === 0) {
    means.set(values.subarray(0, Math.max(0, values.length - from)), Math.min(from, values.length));
    return means;
  }
  let mean = start;
  for (let t = from; t < values.length; t++) {
    mean = decay * mean + (1 - decay) * values[t - from];
    means[t] = mean;
  }
  return means;
}
