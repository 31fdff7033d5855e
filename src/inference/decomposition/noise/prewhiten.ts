// Filters that flatten a spectrum, and bounds that keep any outlier from making a peak.
import { range } from "../../../arrays.js";
import { bestOrder, filtered } from "../../../statistics/autoregression.js";
import { centred, centreInPlace } from "../../../statistics/least-squares.js";
import { laggedDots } from "../../../statistics/vectors.js";
import {
  bounded,
  CLIPPED,
  medianOf,
  reachOf,
  robustLine,
  sampled,
  sampledPlaces,
  withoutLine,
} from "../../../statistics/robust-line.js";
import { clipped } from "../../../statistics/robust.js";

/** What a line and an AR(1) leave of a series: a flatter spectrum, whatever its memory. */
export interface Prewhitened {
  /** Clipped, and scaled so that a small wave in the residuals has the same height here. */
  readonly scores: Float64Array;
  readonly residuals: Float64Array;
  readonly phi: number;
}

export type Prewhitening = (values: Float64Array) => Prewhitened;

const signAt = (t: number): number => 1 - 2 * (t & 1);

/** Convention: an alternation counts from this share of the median half change. */
const LEAST_ALTERNATION = 0.5;

/** The height of a period of 2, or 0. It would pass for a coefficient of −1, whose filter takes it out. */
function alternationOf(values: Float64Array, places: Int32Array): number {
  const halves = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) {
    const t = places[i];
    halves[i] = (signAt(t) * (values[t] - values[t - 1])) / 2;
  }
  const height = medianOf(halves);
  return Math.abs(height) > LEAST_ALTERNATION * reachOf(halves, 0.5) ? height : 0;
}

/** Calibrated (cycle-rates), in median sizes: a tenth of normal values lie beyond 2.44. Heavy tails are clipped no further out than this. */
const WIDEST_CLIP = 3;

export function prewhitened(values: Float64Array, untied: number): Prewhitened {
  const rest = withoutLine(values, untied);
  const places = sampledPlaces(1, values.length);
  const alternation = alternationOf(rest, places);
  const [earlier, later] = [0, 1].map(() => new Float64Array(places.length));
  for (let i = 0; i < places.length; i++) {
    const t = places[i];
    earlier[i] = rest[t - 1] + alternation * signAt(t);
    later[i] = rest[t] - alternation * signAt(t);
  }
  const { intercept, slope: phi } = robustLine(earlier, later, untied);
  const residuals = centreInPlace(filtered(rest, [phi]), intercept).fill(0, 0, 1);
  const sample = sampled(residuals);
  const [usual, median] = [CLIPPED, 0.5].map((share) => reachOf(sample, share * untied));
  const limit = Math.min(usual, WIDEST_CLIP * median || Infinity) || Infinity;
  const beyond =
    limit < usual
      ? sample.filter((residual) => Math.abs(residual) > limit).length / sample.length
      : CLIPPED * untied;
  // A clipped value's slope is the share that is not clipped.
  const scores = centreInPlace(clipped(residuals, limit));
  for (let t = 0; t < scores.length; t++) scores[t] /= 1 - beyond;
  return { scores, residuals, phi };
}

/** Sizes need no filter: they are bounded, and their memory is weak. */
export function unfiltered(sizes: Float64Array): Prewhitened {
  const scores = centred(sizes);
  return { scores, residuals: scores, phi: 0 };
}

/**
 * Calibrated (bearing-study). So few values are clipped that a machine's knocks stay. A lag must earn twice
 * Akaike's penalty, or its noise would echo every outlier.
 */
const LONG_AR = { mostOrder: 96, clipped: 0.03, penalty: 4 };

/**
 * What a long autoregression leaves, by Yule and Walker's equations. Without it, a machine's tones
 * would beat against each other and pass for cycles in size.
 */
export function longArResiduals(residuals: Float64Array, untied: number): Float64Array {
  const values = centreInPlace(bounded(residuals, untied, LONG_AR.clipped));
  const most = Math.min(LONG_AR.mostOrder, Math.floor(Math.sqrt(values.length) / 2));
  const covariances = laggedDots(values, range(0, most));
  const lags = range(1, most).map((i) => covariances.slice(0, i).reverse());
  const products = [...lags, Float64Array.from([...covariances.slice(1), covariances[0]])];
  return filtered(values, bestOrder(products, values.length, LONG_AR.penalty).phi);
}

/** |e| / (|e| + a typical |e|). It is bounded like a rank, but a tie that a fit has broken stays nearly a tie. */
export function boundedSizes(residuals: Float64Array, untied: number): Float64Array {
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
