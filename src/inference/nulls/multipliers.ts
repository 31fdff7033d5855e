// The largest of several sums of products, against normal multipliers (Chernozhukov, Chetverikov and
// Kato, 2013). Each sum is divided by the root of its own squares, so the products need not share a
// variance: the test holds under volatility clustering, in large samples.
import { range, sum } from "../../arrays.js";
import { keyFor, Stream } from "../../random/stream.js";
import { cholesky, gram, type Matrix } from "../../statistics/least-squares.js";
import { largestSizes } from "../../statistics/vectors.js";
import { normalTwoTail } from "./normal.js";
import type { Sampling } from "./settings.js";
import { NO_VERDICT, pValueOf, regionOf, type Verdict } from "./verdict.js";

/** Two centred series whose products have mean 0 under the null. */
export interface Pairing {
  readonly response: Float64Array;
  readonly predictor: Float64Array;
  /** The products' expected sum under the null, if centring has moved it from 0. */
  readonly bias?: number;
  /** The number of terms that were regressed out of both, which costs degrees of freedom. Default: 0. */
  readonly fitted?: number;
  /** Multiplies its z before the largest is taken. Default: 1. */
  readonly weight?: number;
}

export interface PairingVerdict extends Verdict {
  /** The correlation of the two series. */
  readonly value: number;
  readonly z: number;
  /** The size of z times the weight. */
  readonly evidence: number;
  /** One of the series does not vary. */
  readonly degenerate: boolean;
}

/** The draws made so far, by their seed and number. A series' questions all take the same ones, and so does its seed group. */
const drawn = new Map<string, Float64Array[]>();
const MOST_KEPT_DRAWS = 2e6;

function normalsFor(
  count: number,
  { resamples, seed }: Pick<Sampling, "resamples" | "seed">,
): Matrix {
  const key = `${resamples} ${seed}`;
  const normals = drawn.get(key) ?? [];
  if (normals.length >= count) return normals;
  const kept = sum([...drawn.values()].flat().map(({ length }) => length));
  if (kept + count * resamples > MOST_KEPT_DRAWS) drawn.clear();
  drawn.set(key, normals);
  for (const i of range(normals.length, count - 1)) {
    normals.push(new Float64Array(resamples));
    new Stream(keyFor(seed, "multiplier"), i).normal(normals[i]);
  }
  return normals;
}

/** For each replicate, the largest size of normal values with the sums' correlations. */
function largestOfEach(
  units: Matrix,
  weights: readonly number[],
  sampling: Sampling,
): Float64Array {
  const loadings = cholesky(gram(units)).map((row, i) => row.map((own) => own * weights[i]));
  return largestSizes(loadings, normalsFor(units.length, sampling));
}

function countFrom(values: Float64Array, least: number): number {
  let count = 0;
  for (let b = 0; b < values.length; b++) count += +(values[b] >= least);
  return count;
}

/** Scores are of order 1, so a mean square below this is the rounding left by a perfect fit. */
const NEGLIGIBLE = 1e-16;

/**
 * Rare events seldom meet, and if by chance they never do, the products' own spread is far too
 * small. Where it is under this share of what independence gives, that is used instead.
 */
const LEAST_SPREAD = 0.75;

function standardError(own: number, squares: readonly number[], count: number): number {
  const independent = Math.sqrt((squares[0] * squares[1]) / count);
  return own < LEAST_SPREAD * independent ? independent : own;
}

/** In one pass: the products, their sum and their Euclidean norm, and the squares of each series. */
function productsOf(
  response: Float64Array,
  predictor: Float64Array,
): { products: Float64Array; sumOfProducts: number; norm: number; squares: number[] } {
  const products = new Float64Array(response);
  // prettier-ignore
  let sumOfProducts = 0, ofProducts = 0, ofResponse = 0, ofPredictor = 0;
  for (let t = 0; t < products.length; t++) {
    const y = products[t];
    const x = predictor[t];
    const both = y * x;
    products[t] = both;
    sumOfProducts += both;
    ofProducts += both * both;
    ofResponse += y * y;
    ofPredictor += x * x;
  }
  return {
    products,
    sumOfProducts,
    norm: Math.sqrt(ofProducts),
    squares: [ofResponse, ofPredictor],
  };
}

/** Each `p_value` allows for all the pairings, and the least is the family's. */
export function judgePairings(pairings: readonly Pairing[], sampling: Sampling): PairingVerdict[] {
  const { alpha, resamples } = sampling;
  const measured = pairings.map(({ response, predictor, bias = 0, fitted = 0 }) => {
    const { products, sumOfProducts, norm, squares } = productsOf(response, predictor);
    const total = sumOfProducts - bias;
    const error =
      standardError(norm, squares, products.length) / Math.sqrt(1 - fitted / products.length);
    const degenerate = !(Math.min(...squares, norm ** 2) > NEGLIGIBLE * products.length);
    if (degenerate) products.fill(0);
    else for (let t = 0; t < products.length; t++) products[t] /= norm;
    return { unit: products, total, error, degenerate, scale: Math.sqrt(squares[0] * squares[1]) };
  });
  const weights = pairings.map(({ weight = 1 }) => weight);
  const largest = largestOfEach(
    measured.map(({ unit }) => unit),
    weights,
    sampling,
  );
  const critical = regionOf(largest, alpha, "upper").upper;
  return measured.map(({ total, error, degenerate, scale }, i) => {
    if (degenerate) return { ...NO_VERDICT, value: 0, z: 0, evidence: 0, degenerate };
    const z = total / error;
    const evidence = Math.abs(z) * weights[i];
    const p_value = pValueOf(0, countFrom(largest, evidence), resamples, "upper");
    const upper = (critical * error) / scale / weights[i];
    const value = Math.max(-1, Math.min(1, total / scale));
    return {
      value,
      z,
      evidence,
      lower: -upper,
      upper,
      p_value,
      reject: p_value <= alpha,
      degenerate,
    };
  });
}

/** A finding, tested again on values that had no part in choosing it. */
export interface Holdout {
  readonly holdout_n: number;
  readonly holdout_value: number;
  /** One-sided, for the sign that was found. */
  readonly holdout_p: number;
  /** How often the predictor's sign, with the sign found, gave the response's. */
  readonly holdout_share: number | null;
  /** Not a field: the standard error of the value. */
  readonly holdoutError: number;
}

export function retest(
  { response, predictor, bias = 0 }: Pairing,
  sign: number,
  length: number,
): Holdout {
  const { products, sumOfProducts, norm, squares } = productsOf(response, predictor);
  const total = sumOfProducts - bias;
  const error = standardError(norm, squares, products.length);
  const scale = Math.sqrt(squares[0] * squares[1]);
  const z = (Math.sign(sign) * total) / error || 0;
  const right = products.filter((value) => sign * value > 0).length;
  const wrong = products.filter((value) => sign * value < 0).length;
  return {
    holdout_n: length,
    holdout_value: Math.max(-1, Math.min(1, total / scale || 0)),
    holdout_p: z > 0 ? Math.max(Number.MIN_VALUE, normalTwoTail(z) / 2) : 1 - normalTwoTail(z) / 2,
    holdout_share: right + wrong > 0 ? right / (right + wrong) : null,
    holdoutError: error / scale || 1,
  };
}

export function mostEvident(verdicts: readonly PairingVerdict[]): PairingVerdict {
  return verdicts.reduce((best, next) => (next.evidence > best.evidence ? next : best));
}
