// Filters that flatten a spectrum, and bounds that keep any outlier from making a peak.
import { gather, range } from "../../arrays.js";
import { centred, cholesky, dot, solve } from "../../statistics/least-squares.js";
import {
  bounded,
  CLIPPED,
  medianOf,
  reachOf,
  robustLine,
  sampled,
  sampledPlaces,
  withoutLine,
} from "../../statistics/robust-line.js";

/** What a line and an AR(1) leave of a series: a flatter spectrum, whatever its memory. */
export interface Shocks {
  /** Clipped, and scaled so that a small wave in the residuals has the same height here. */
  readonly scores: Float64Array;
  readonly residuals: Float64Array;
  readonly phi: number;
}

export type ShocksOf = (values: Float64Array) => Shocks;

export function shocksOf(values: Float64Array, untied: number): Shocks {
  const rest = withoutLine(values, untied);
  const places = sampledPlaces(1, values.length);
  const earlier = gather(
    rest,
    places.map((t) => t - 1),
  );
  const { intercept, slope: phi } = robustLine(earlier, gather(rest, places), untied);
  const residuals = new Float64Array(rest.length);
  for (let t = 1; t < rest.length; t++) residuals[t] = rest[t] - intercept - phi * rest[t - 1];
  const scores = centred(bounded(residuals, untied));
  for (let t = 0; t < scores.length; t++) scores[t] /= 1 - CLIPPED * untied;
  return { scores, residuals, phi };
}

/** Sizes need no filter: they are bounded, and their memory is weak. */
export function plainShocks(sizes: Float64Array): Shocks {
  const scores = centred(sizes);
  return { scores, residuals: scores, phi: 0 };
}

const MOST_ORDER = 96;

/**
 * What a long autoregression leaves, by Yule and Walker's equations. Without it, a machine's tones
 * would beat against each other and pass for cycles in size.
 */
export function whitened(residuals: Float64Array, untied: number): Float64Array {
  const values = centred(bounded(residuals, untied, 0.03));
  const most = Math.min(MOST_ORDER, Math.floor(Math.sqrt(values.length) / 2));
  const covariances = range(0, most).map((lag) => dot(values.subarray(lag), values));
  const root = cholesky(
    range(0, most).map((i) => Float64Array.from(range(0, i), (j) => covariances[i - j])),
  );
  // The diagonal holds the spread that each order leaves. A lag must earn twice Akaike's price, or its noise would echo every outlier.
  const costs = root.map(
    (row, order) => 2 * values.length * Math.log(row[order] || Infinity) + 4 * order,
  );
  const order = costs.indexOf(Math.min(...costs));
  const slopes = solve(root.slice(0, order), covariances.slice(1, order + 1));
  const left = values.slice();
  for (let lag = 1; lag <= order; lag++) {
    const slope = slopes[lag - 1];
    for (let t = lag; t < left.length; t++) left[t] -= slope * values[t - lag];
  }
  return left;
}

/** |e| / (|e| + a typical |e|). It is bounded like a rank, but a tie that a fit has broken stays nearly a tie. */
export function sizesOf(residuals: Float64Array, untied: number): Float64Array {
  const sample = sampled(residuals);
  const median = medianOf(sample);
  const typical = reachOf(centred(sample, median), 0.25 * untied) || 1;
  const sizes = new Float64Array(residuals.length);
  for (let t = 0; t < sizes.length; t++) {
    const size = Math.abs(residuals[t] - median);
    sizes[t] = size / (size + typical);
  }
  return sizes;
}
