// The autoregression that judges every level and season. It may have a unit root, so a random walk competes with each.
import { leastBy, sum } from "../../../arrays.js";
import { bestOrder, EXACT_FIT, filtered, past } from "../../../statistics/autoregression.js";
import {
  addColumns,
  difference,
  dot,
  lagColumns,
  product,
  Regression,
} from "../../../statistics/least-squares.js";

/** An average of the past, and its coefficient. */
interface Slow {
  readonly decay: number;
  readonly slope: number;
}

export interface Noise {
  /** The coefficients of the last values, from lag 1. */
  readonly phi: Float64Array;
  /** One slow average stands in for ARMA(1, 1), and two for long memory (Corsi, 2009). */
  readonly slow: readonly Slow[];
  /** Its BIC, without the parameters of what was taken out first. */
  readonly cost: number;
}

/** Three lags can follow a damped swing. The shocks start after them. */
export const LAGS = 3;

/** Averages over about 2 to 600 values. Each is tried if the series is five times that long. */
const DECAYS = [0.6, 0.8, 0.92, 0.97, 0.99, 0.9983];
const FEWEST_SPANS = 5;

/** The average of the values before each, with `start` for all before the first. */
export const exponentialAverage = (
  values: Float64Array,
  decay: number,
  start = values[0],
): Float64Array => past(values, decay, 1, start);

/** An average starts from the mean of the first values that it spans, so that it does not carry one value's noise for long. */
function startOf(values: Float64Array, decay: number): number {
  const count = Math.min(MOST_STARTING, Math.ceil(0.2 / (1 - decay)));
  return sum(values.subarray(0, count)) / count;
}

const MOST_STARTING = 10;

const averageOf = (values: Float64Array, decay: number): Float64Array =>
  exponentialAverage(values, decay, startOf(values, decay));

/** The weighted products of a slow average with itself, with lags 1 to 3, and with the value. */
function slowProducts(values: Float64Array, weights: Float64Array, decay: number): number[] {
  const gain = 1 - decay;
  let mean = startOf(values, decay);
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

interface Average {
  readonly decay: number;
  readonly squares: number;
  readonly withLags: readonly number[];
}

/** The best by BIC: up to two slow averages and three lags. The values are centred. */
export function fitNoise(values: Float64Array, weights: Float64Array): Noise {
  const count = values.length - LAGS;
  const price = Math.log(count);
  const ofLags = lagProducts(values, weights);
  const fitted = (averages: readonly Average[], among: readonly number[][]): Noise => {
    const rows = ofLags.map((row, i) => [...averages.map(({ withLags }) => withLags[i]), ...row]);
    const { phi, cost } = bestOrder([...among, ...rows], count, price, averages.length);
    const slow = averages.map(({ decay }, i) => ({ decay, slope: phi[i] }));
    // A decay is one more parameter.
    return { phi: phi.slice(slow.length), slow, cost: cost + price * slow.length };
  };
  const averages = DECAYS.filter((decay) => count * (1 - decay) >= FEWEST_SPANS).map((decay) => {
    const [squares, ...withLags] = slowProducts(values, weights, decay);
    return { decay, squares, withLags };
  });
  const singles = [fitted([], []), ...averages.map((own) => fitted([own], [[own.squares]]))];
  const best = leastBy(singles, ({ cost }) => cost);
  const at = singles.indexOf(best) - 1;
  if (at < 0) return best;
  const first = averages[at];
  const weighted = product(averageOf(values, first.decay), weights).fill(0, 0, LAGS);
  // Neighbouring averages are too alike to add anything.
  const pairs = averages
    .filter((_, i) => Math.abs(i - at) > 1)
    .map((own) => {
      const shared = dot(weighted, averageOf(values, own.decay));
      return fitted([first, own], [[first.squares], [shared, own.squares]]);
    });
  return leastBy([best, ...pairs], ({ cost }) => cost);
}

export const parameterCount = ({ phi, slow }: Noise): number => phi.length + 2 * slow.length;

/** The sum of the coefficients: 0 for no memory, and 1 for a random walk. */
export const persistenceOf = ({ phi, slow }: Noise): number =>
  sum(phi) + sum(slow.map(({ slope }) => slope));

/** The sum of the coefficients' sizes. */
export const reachOfMemory = ({ phi, slow }: Noise): number =>
  sum([...phi, ...slow.map(({ slope }) => slope)].map(Math.abs));

/** What the noise's memory leaves of the values, from row `LAGS`. */
export function innovationsOf({ phi, slow }: Noise, values: Float64Array): Float64Array {
  const shocks = filtered(values, phi);
  const averages = slow.map(({ decay }) => averageOf(values, decay));
  addColumns(
    shocks,
    averages,
    Float64Array.from(slow, ({ slope }) => -slope),
  );
  return shocks.subarray(LAGS);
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

/** Dickey and Fuller's t-ratio: the further below 0, the clearer the pull back to the level. */
export function dickeyFullerT({ phi, slow }: Noise, values: Float64Array): number {
  if (dot(values, values) < EXACT_FIT * values.length) return -Infinity;
  const [last, ...others] = [
    ...lagColumns(values, Math.max(Number(slow.length === 0), phi.length), LAGS),
    ...slow.map(({ decay }) => averageOf(values, decay).subarray(LAGS)),
  ];
  const changes = new Regression(others.map((other) => difference(other, last)));
  return tRatio(
    changes.fit(last).residuals,
    changes.fit(difference(values.subarray(LAGS), last)).residuals,
  );
}
