// The autoregression that judges every trend and season. It may have a unit root, so a random walk competes with each.
import { leastBy, sum } from "../../../arrays.js";
import { bestOrder, EXACT_FIT, filtered, past } from "../../../statistics/autoregression.js";
import {
  addColumns,
  difference,
  dot,
  lagColumns,
  Regression,
} from "../../../statistics/least-squares.js";

/** An exponential average of the past, and its coefficient. */
interface Average {
  readonly decay: number;
  readonly slope: number;
}

export interface Noise {
  /** The coefficients of the last values, from lag 1. */
  readonly phi: Float64Array;
  /** It stands in for the long tail of an ARMA(1, 1), as in Corsi (2009). */
  readonly average?: Average;
  /** n log(RSS / n) + log n for each parameter of the noise. */
  readonly bic: number;
}

/** Convention: three lags can follow a damped swing. The innovations start after them. */
export const LAGS = 3;

/** Calibrated (change-rates): averages over about 2 to 600 values. Each is tried if the series is five times that long. */
const AVERAGES = { decays: [0.6, 0.8, 0.92, 0.97, 0.99, 0.9983], fewestSpans: 5 };

/** The average of the values before each. It starts at the first value. */
export const exponentialAverage = (values: Float64Array, decay: number): Float64Array =>
  past(values, decay, 1, values[0]);

/** The weighted products of an average with itself, with lags 1 to 3, and with the value. */
function averageProducts(values: Float64Array, weights: Float64Array, decay: number): number[] {
  const gain = 1 - decay;
  let mean = values[0];
  let itself = 0;
  let a = 0;
  let b = 0;
  let c = 0;
  let y = 0;
  for (let t = 1; t < LAGS; t++) mean = decay * mean + gain * values[t - 1];
  for (let t = LAGS; t < values.length; t++) {
    mean = decay * mean + gain * values[t - 1];
    const weighted = weights[t] * mean;
    itself += weighted * mean;
    a += weighted * values[t - 1];
    b += weighted * values[t - 2];
    c += weighted * values[t - 3];
    y += weighted * values[t];
  }
  return [itself, a, b, c, y];
}

/** The lower triangle of the weighted products of lags 1 to 3 and the value. One pass makes all ten. */
function lagProducts(values: Float64Array, weights: Float64Array): number[][] {
  // prettier-ignore
  let aa = 0, ba = 0, bb = 0, ca = 0, cb = 0, cc = 0, ya = 0, yb = 0, yc = 0, yy = 0;
  for (let t = LAGS; t < values.length; t++) {
    const a = values[t - 1];
    const b = values[t - 2];
    const c = values[t - 3];
    const y = values[t];
    const weight = weights[t];
    aa += weight * a * a;
    ba += weight * b * a;
    bb += weight * b * b;
    ca += weight * c * a;
    cb += weight * c * b;
    cc += weight * c * c;
    ya += weight * y * a;
    yb += weight * y * b;
    yc += weight * y * c;
    yy += weight * y * y;
  }
  return [[aa], [ba, bb], [ca, cb, cc], [ya, yb, yc, yy]];
}

/** The best by BIC, of up to three lags and one exponential average. The values are centred. */
export function fitNoise(
  values: Float64Array,
  weights: Float64Array = new Float64Array(values.length).fill(1),
): Noise {
  const count = values.length - LAGS;
  const penalty = Math.log(count);
  const ofLags = lagProducts(values, weights);
  const withAverage = (decay: number): Noise => {
    const [squares, ...withLags] = averageProducts(values, weights, decay);
    const products = [[squares], ...ofLags.map((row, i) => [withLags[i], ...row])];
    const { phi, cost } = bestOrder(products, count, penalty, 1);
    // The decay is one more parameter.
    return { phi: phi.slice(1), average: { decay, slope: phi[0] }, bic: cost + penalty };
  };
  const { phi, cost } = bestOrder(ofLags, count, penalty);
  const decays = AVERAGES.decays.filter((decay) => count * (1 - decay) >= AVERAGES.fewestSpans);
  return leastBy([{ phi, bic: cost }, ...decays.map(withAverage)], ({ bic }) => bic);
}

export const parameterCount = ({ phi, average }: Noise): number => phi.length + (average ? 2 : 0);

/** The sum of the coefficients: 0 for no memory, and 1 for a random walk. */
export const persistenceOf = ({ phi, average }: Noise): number => sum(phi) + (average?.slope ?? 0);

/** What the noise's memory leaves of the values, from row `LAGS`. */
export function innovationsOf({ phi, average }: Noise, values: Float64Array): Float64Array {
  const innovations = filtered(values, phi);
  if (average) {
    const means = exponentialAverage(values, average.decay);
    addColumns(innovations, [means], Float64Array.of(-average.slope));
  }
  return innovations.subarray(LAGS);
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

/** The augmented Dickey-Fuller t-ratio: the further below 0, the clearer it is that the values return to 0. */
export function dickeyFullerT({ phi, average }: Noise, values: Float64Array): number {
  if (dot(values, values) < EXACT_FIT * values.length) return -Infinity;
  const [last, ...others] = [
    ...lagColumns(values, Math.max(average ? 0 : 1, phi.length), LAGS),
    ...(average ? [exponentialAverage(values, average.decay).subarray(LAGS)] : []),
  ];
  const changes = new Regression(others.map((other) => difference(other, last)));
  return tRatio(
    changes.fit(last).residuals,
    changes.fit(difference(values.subarray(LAGS), last)).residuals,
  );
}
