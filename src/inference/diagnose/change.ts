// Whether a direction changed: the largest contrast between its autocorrelations before and after any date (Andrews, 1993).
import { evenSize, leastBy, range, spans, sum } from "../../arrays.js";
import { centred, dot, product } from "../../statistics/least-squares.js";
import { laggedDots } from "../../statistics/vectors.js";
import { roughNormalQuantile } from "../../statistics/normal-scores.js";

/** A slope on the earlier value, with White's standard error. */
export interface Side {
  readonly value: number;
  readonly error: number;
}

export interface DirectionChange {
  /** The first value after it, from 0. */
  readonly row: number;
  readonly p_value: number;
  readonly before: Side;
  readonly after: Side;
  /** The same in consecutive stretches, each known by its middle row, for a chart. */
  readonly stretches: readonly (Side & { readonly row: number })[];
}

/** Plain ranks make the products too dependent under strong memory, and unclipped scores let a crash decide. */
const CLIP = 2.5;

/** Each side has at least this share of the pairs. */
const TRIM = 0.1;

/** With fewer pairs on a side, White's errors are too small. */
const FEWEST_PAIRS_A_SIDE = 40;

const STRETCHES = { most: 24, fewestPairs: 60 };

function normalScore(rank: number): number {
  const score = roughNormalQuantile((1 + rank) / 2, (1 - rank) / 2);
  return Math.max(-CLIP, Math.min(CLIP, score));
}

/** Running sums give the slope of any stretch of pairs, and its error, at once. */
function sidesOf(x: Float64Array, y: Float64Array): (start: number, end: number) => Side {
  const [squares, products] = [product(x, x), product(x, y)];
  const sums = [
    squares,
    products,
    product(squares, squares),
    product(squares, products),
    product(products, products),
  ].map((terms) => {
    const totals = new Float64Array(terms.length + 1);
    for (let t = 0; t < terms.length; t++) totals[t + 1] = totals[t] + terms[t];
    return totals;
  });
  return (start, end) => {
    const [xx, xy, xxxx, xxxy, xxyy] = sums.map((totals) => totals[end] - totals[start]);
    const value = xy / xx || 0;
    // Σ x² (y − value × x)²
    const white = xxyy - 2 * value * xxxy + value * value * xxxx;
    return { value, error: Math.sqrt(Math.max(0, white)) / xx };
  };
}

/** A slope passes 1 where the values of a stretch grow, which no correlation does. */
const asCorrelation = ({ value, error }: Side): Side => ({
  value: Math.max(-1, Math.min(1, value)),
  error,
});

/** The chance that the largest |z| over the dates passes this one (Miller and Siegmund, 1982). It holds only in the tail. */
export function largestZTail(z: number, trim: number): number {
  if (z < 1) return 1;
  const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  const p = density * ((z - 1 / z) * 2 * Math.log((1 - trim) / trim) + 4 / z);
  return Math.max(Number.MIN_VALUE, Math.min(1, p));
}

/**
 * Where one lag is not the whole memory, the slope's errors are themselves correlated, which raises its variance.
 * The factor is the larger of Newey and West's (1987), from those errors, and Bartlett's (1946), from the scores.
 */
function inflationOf(errors: Float64Array, scores: Float64Array, lag: number): number {
  const lags = range(1, Math.ceil(2 * Math.cbrt(errors.length)));
  const weighted = laggedDots(errors, lags).map(
    (total, i) => (1 - lags[i] / (lags.length + 1)) * total,
  );
  const covariances = laggedDots(scores, range(0, lags.length + 2 * lag));
  const at = (k: number): number => covariances[Math.abs(k)] / covariances[0];
  const terms = range(1, lags.length + lag).map(
    (k) => (at(k + lag) + at(k - lag) - 2 * at(lag) * at(k)) ** 2,
  );
  return (
    Math.max(1, 1 + (2 * sum(weighted)) / dot(errors, errors), sum(terms) / (1 - at(lag) ** 2)) || 1
  );
}

/** White's variance of a short side is too small, by about this many pairs over its length. */
const SHORT_SIDE = 12;

/** At most so many dates are tried. */
const MOST_DATES = 2000;

/** `ranks` are centred. Nothing, if there are too few values. */
export function directionChangeIn(ranks: Float64Array, lag: number): DirectionChange | undefined {
  const scores = centred(ranks.map(normalScore));
  const count = scores.length - lag;
  const least = Math.max(FEWEST_PAIRS_A_SIDE, Math.ceil(TRIM * count));
  if (count < 3 * least) return undefined;
  const [x, y] = [scores.subarray(0, count), scores.subarray(lag)];
  const sideOf = sidesOf(x, y);
  const contrastAt = (split: number): number => {
    const [before, after] = [sideOf(0, split), sideOf(split, count)];
    return Math.abs(before.value - after.value) / Math.hypot(before.error, after.error) || 0;
  };
  const stride = Math.ceil(count / MOST_DATES);
  const splits = range(0, Math.floor((count - 2 * least) / stride)).map((i) => least + i * stride);
  const split = leastBy(splits, (own) => -contrastAt(own));
  const [before, after] = [sideOf(0, split), sideOf(split, count)];
  const errors = x.map(
    (earlier, t) => earlier * (y[t] - (t < split ? before : after).value * earlier),
  );
  const size = evenSize(count, Math.max(STRETCHES.fewestPairs, Math.ceil(count / STRETCHES.most)));
  return {
    row: split + lag,
    p_value: largestZTail(
      contrastAt(split) / Math.sqrt(inflationOf(errors, scores, lag) * (1 + SHORT_SIDE / least)),
      least / count,
    ),
    before: asCorrelation(before),
    after: asCorrelation(after),
    stretches: spans(count, size).map(({ first, count: own }) => ({
      ...asCorrelation(sideOf(first, first + own)),
      row: lag + first + (own >> 1),
    })),
  };
}
