import { extent } from "../arrays.js";

/** Means, variances and the covariance divide by the number of pairs. */
export interface Moments {
  readonly pairs: number;
  /** Pearson's correlation, or 0 if degenerate. */
  readonly value: number;
  /** There are no pairs, or x or y is constant. */
  readonly degenerate: boolean;
  readonly meanX: number;
  readonly meanY: number;
  readonly varX: number;
  readonly varY: number;
  readonly cov: number;
}

/** The power of two that brings `magnitude` near 1. Multiplying by it rounds nothing. */
export function unitScale(magnitude: number): number {
  return 2 ** -Math.max(-1000, Math.min(1000, Math.round(Math.log2(magnitude))));
}

/** By multiplication, since the last bit of `**` differs between releases of Node. */
export function wholePower(base: number, exponent: number): number {
  let product = 1;
  for (let i = 0; i < exponent; i++) product *= base;
  return product;
}

/** A margin is summed as value × scale − centre, so that no square overflows or cancels. */
interface Frame {
  readonly scale: number;
  readonly centre: number;
  readonly constant: boolean;
}

function frameOf(values: Float64Array): Frame {
  const [least, most] = extent(values);
  const scale = unitScale(Math.max(-least, most));
  if (!(least < most)) return { scale, centre: least * scale, constant: true };
  const origin = least * scale;
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * scale - origin;
  return { scale, centre: origin + sum / values.length, constant: false };
}

/** The corrected two-pass algorithm: the second pass also removes the first one's rounding. */
export function moments(x: Float64Array, y: Float64Array): Moments {
  const pairs = x.length;
  const { scale: scaleX, centre: centreX, constant: constantX } = frameOf(x);
  const { scale: scaleY, centre: centreY, constant: constantY } = frameOf(y);
  let sumU = 0;
  let sumV = 0;
  let sumUU = 0;
  let sumVV = 0;
  let sumUV = 0;
  for (let i = 0; i < pairs; i++) {
    const u = x[i] * scaleX - centreX;
    const v = y[i] * scaleY - centreY;
    sumU += u;
    sumV += v;
    sumUU += u * u;
    sumVV += v * v;
    sumUV += u * v;
  }
  const varU = (sumUU - (sumU * sumU) / pairs) / pairs;
  const varV = (sumVV - (sumV * sumV) / pairs) / pairs;
  const covUV = (sumUV - (sumU * sumV) / pairs) / pairs;
  const degenerate = constantX || constantY;
  return {
    pairs,
    value: degenerate ? 0 : Math.max(-1, Math.min(1, covUV / Math.sqrt(varU * varV))),
    degenerate,
    meanX: (centreX + sumU / pairs) / scaleX,
    meanY: (centreY + sumV / pairs) / scaleY,
    varX: varU / scaleX / scaleX,
    varY: varV / scaleY / scaleY,
    cov: covUV / scaleX / scaleY,
  };
}

/** The mean and the standard deviation, whatever the values' size. */
export function locationOf(values: Float64Array): { mean: number; deviation: number } {
  const { scale, centre } = frameOf(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] * scale - centre) ** 2;
  return { mean: centre / scale, deviation: Math.sqrt(squares / values.length) / scale };
}

/** The same, and the values with mean 0 and variance 1. */
export function standardScoresOf(values: Float64Array): {
  mean: number;
  deviation: number;
  scores: Float64Array;
} {
  const { scale, centre } = frameOf(values);
  const deviations = new Float64Array(values.length);
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    deviations[i] = values[i] * scale - centre;
    squares += deviations[i] * deviations[i];
  }
  const spread = Math.sqrt(squares / values.length);
  for (let i = 0; i < values.length; i++) deviations[i] /= spread;
  return { mean: centre / scale, deviation: spread / scale, scores: deviations };
}

export const standardised = (values: Float64Array): Float64Array => standardScoresOf(values).scores;

/**
 * The delta method's standard error of the correlation r of pairs that are not degenerate. With u
 * and v standardised, a pair's influence is uv − r(u² + v²)/2, and the variance of r is
 * Σ influence² / pairs². Pairs outside a set have no influence, so only those inside are needed.
 */
export function correlationError(x: Float64Array, y: Float64Array, r: number): number {
  const u = standardised(x);
  const v = standardised(y);
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += (u[i] * v[i] - (r * (u[i] ** 2 + v[i] ** 2)) / 2) ** 2;
  return Math.sqrt(sum) / u.length;
}
