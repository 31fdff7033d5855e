// The noise around a level, as an autoregression: its memory, and what that leaves of any evidence.
import { sum } from "../../arrays.js";
import { autoregressionOf, EXACT_FIT, filtered } from "../../statistics/autoregression.js";
import {
  centred,
  difference,
  dot,
  lagColumns,
  Regression,
  type Matrix,
} from "../../statistics/least-squares.js";
import { TAMED } from "./terms.js";

export interface Noise {
  /** The coefficients, from lag 1. BIC chooses how many. */
  readonly phi: Float64Array;
  /** Of the noise alone, without the level's own parameters. */
  readonly bic: number;
  /** Dickey and Fuller's t-ratio: the further below 0, the clearer the pull back to the level. */
  readonly pull: number;
}

/** A slope's t-ratio, with the larger of White's standard error and the ordinary one. `x` is centred. */
export function tRatio(x: Float64Array, y: Float64Array): number {
  const squares = dot(x, x);
  const slope = dot(x, y) / squares;
  let white = 0;
  let plain = 0;
  for (let t = 0; t < x.length; t++) {
    const residual = y[t] - slope * x[t];
    white += (x[t] * residual) ** 2;
    plain += residual * residual;
  }
  const variance = Math.max(white / squares, plain / x.length, EXACT_FIT);
  return slope * Math.sqrt(squares / variance) || 0;
}

export function noiseOf(residuals: Float64Array): Noise {
  const { phi, cost: bic, most } = autoregressionOf(residuals);
  const later = residuals.subarray(most);
  const { length } = later;
  if (dot(later, later) < EXACT_FIT * length)
    return { phi: new Float64Array(0), bic: length * Math.log(EXACT_FIT), pull: -Infinity };
  const lags = lagColumns(residuals, most);
  const used = lags.slice(0, phi.length);
  const changes = new Regression(used.slice(1).map((lag, i) => difference(used[i], lag)));
  const pull = tRatio(
    changes.fit(lags[0]).residuals,
    changes.fit(difference(later, lags[0])).residuals,
  );
  return { phi, bic, pull };
}

const shocksIn = (values: Float64Array, phi: Float64Array): Float64Array =>
  centred(filtered(values, phi).subarray(phi.length));

/** Takes from `values` what each of the orthogonal columns explains. */
function takeOut(values: Float64Array, columns: Matrix): Float64Array {
  for (const column of columns) {
    const slope = dot(column, values) / dot(column, column) || 0;
    for (let t = 0; t < values.length; t++) values[t] -= slope * column[t];
  }
  return values;
}

/**
 * The z-score of each term in a series, once the noise's memory is filtered from both (Cochrane
 * and Orcutt). Each allows for the `given` terms, and for those before it.
 */
export function evidenceFor(
  terms: Matrix,
  values: Float64Array,
  { phi }: Noise,
  given: Matrix = [],
): number[] {
  const columns: Float64Array[] = [];
  for (const term of [...given, ...terms]) columns.push(takeOut(shocksIn(term, phi), columns));
  const response = shocksIn(values, phi);
  // A tamed value takes on its neighbours' median, which adds memory that a short autoregression
  // misses. And in a short series with long memory, t-ratios run too large.
  const memory = Math.max(0, sum(phi));
  const excess = 1 + TAMED + (3 * (1 + memory)) / Math.max(9, values.length * (1 - memory));
  const scores = columns.map((column) => {
    const z = tRatio(column, response) / excess;
    takeOut(response, [column]);
    return z;
  });
  return scores.slice(given.length);
}
