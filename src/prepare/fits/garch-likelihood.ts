// Minus the log-likelihood of GARCH(1, 1) (Bollerslev, 1986 and 1987) and GJR, with its gradient.
//
//   y[t] = x[t] − constant − Σ phi[i] x[t − i]
//   σ²[t] = w0 + (w1 + gamma [y[t − 1] < 0]) y²[t − 1] + w2 σ²[t − 1]
//
// Before the start, σ² and y² are both the mean of y², as in Fiorentini, Calzolari and Panattoni (1996).
import { centred, dot, lagColumns, type Matrix } from "../../statistics/least-squares.js";
import { bounded, medianOf, untiedShare } from "../../statistics/robust-line.js";
import type { Objective } from "./minimise.js";
import type { ResidualModel } from "./model.js";

/**
 * Where each parameter sits in a point. FALL is w1 + gamma and TAIL is 1 / df, so that every limit
 * is a plain bound. The constant comes next, and then the AR coefficients.
 */
export const W0 = 0;
export const W1 = 1;
export const FALL = 2;
export const W2 = 3;
export const TAIL = 4;
export const CONSTANT = 5;

/** A robust fit lets a shock into the recursion with at most this many variances: four standard deviations. */
const MOST_RATIO = 16;

export const DEGREES = { least: 2.05, most: 200 };

/** Stirling's series, after a shift that makes it good to 1e-12. */
function logGamma(x: number): number {
  if (x < 12) return logGamma(x + 1) - Math.log(x);
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/** The log of the constant in the density of Student's t with unit variance. */
function logScale(df: number): number {
  return logGamma((df + 1) / 2) - logGamma(df / 2) - Math.log(Math.PI * (df - 2)) / 2;
}

export function typicalVariance(values: Float64Array): number {
  const deviations = bounded(centred(values, medianOf(values)), untiedShare(values), 0.03);
  return dot(deviations, deviations) / deviations.length;
}

export class GarchLikelihood implements Objective {
  readonly lower: number[];
  readonly upper: number[];
  /** y and σ² at the last point. */
  readonly shocks: Float64Array;
  readonly variances: Float64Array;
  /** What each parameter of the mean multiplies. */
  private readonly regressors: Matrix;
  /** For a robust fit, the variance before the start, which no outlier has raised. */
  private readonly typical: number | undefined;

  constructor(
    private readonly values: Float64Array,
    private readonly model: ResidualModel,
  ) {
    const rows = values.length - model.order;
    this.typical = model.isRobust ? typicalVariance(values) : undefined;
    this.shocks = new Float64Array(rows);
    this.variances = new Float64Array(rows);
    this.regressors = [new Float64Array(rows).fill(1), ...lagColumns(values, model.order)];
    this.lower = [1e-12, 0, 0, 0, 1 / DEGREES.most, ...this.regressors.map(() => -Infinity)];
    this.upper = [
      Infinity,
      10,
      10,
      0.9999,
      1 / DEGREES.least,
      ...this.regressors.map(() => Infinity),
    ];
  }

  /** The curvature is the outer product of the rows' gradients (Berndt, Hall, Hall and Hausman, 1974). */
  at(point: Float64Array, gradient: Float64Array, curvature?: Matrix): number {
    const { shocks, variances, regressors, model } = this;
    const rows = shocks.length;
    const size = point.length;
    shocks.set(this.values.subarray(model.order));
    regressors.forEach((column, k) => {
      for (let t = 0; t < rows; t++) shocks[t] -= point[CONSTANT + k] * column[t];
    });
    const fall = model.name === "gjr" ? FALL : W1;
    const w0 = point[W0];
    const w2 = point[W2];
    const df = 1 / point[TAIL];
    const isStudent = model.errors === "t";
    const constant = isStudent ? logScale(df) : -Math.log(2 * Math.PI) / 2;
    const constantSlope = (logScale(df + 1e-4) - logScale(df - 1e-4)) / 2e-4;

    // `slopes` are the derivatives of σ²[t], and `row` those of row t's share of the value.
    const slopes = new Float64Array(size);
    const row = new Float64Array(size);
    const before = this.typical ?? dot(shocks, shocks) / rows;
    const persistence = (point[W1] + point[fall]) / 2 + w2;
    let variance = w0 + persistence * before;
    slopes[W0] = 1;
    slopes[W1] = before / 2;
    slopes[W2] = before;
    slopes[fall] += before / 2;
    if (this.typical === undefined)
      for (const [k, column] of regressors.entries())
        slopes[CONSTANT + k] = (-2 * persistence * dot(shocks, column)) / rows;
    gradient.fill(0);
    for (const line of curvature ?? []) line.fill(0);

    let total = -rows * constant;
    for (let t = 0; t < rows; t++) {
      const y = shocks[t];
      const ratio = (y * y) / variance;
      const excess = isStudent ? Math.log(1 + ratio / (df - 2)) : 0;
      const weight = isStudent ? (df + 1) / (df - 2 + ratio) : 1;
      total += (Math.log(variance) + (isStudent ? (df + 1) * excess : ratio)) / 2;
      variances[t] = variance;

      const byVariance = (1 - weight * ratio) / (2 * variance);
      const byShock = (weight * y) / variance;
      const side = y < 0 ? fall : W1;
      const isCapped = model.isRobust === true && ratio > MOST_RATIO;
      const square = isCapped ? MOST_RATIO * variance : y * y;
      const decay = isCapped ? w2 + MOST_RATIO * point[side] : w2;
      for (let i = 0; i < size; i++) {
        row[i] = byVariance * slopes[i];
        slopes[i] *= decay;
      }
      if (isStudent)
        row[TAIL] = df * df * (constantSlope - excess / 2 + (weight * ratio) / (2 * (df - 2)));
      for (let i = CONSTANT; i < size; i++) {
        const regressor = regressors[i - CONSTANT][t];
        row[i] -= byShock * regressor;
        if (!isCapped) slopes[i] -= 2 * point[side] * y * regressor;
      }
      for (let i = 0; i < size; i++) gradient[i] += row[i];
      if (curvature) addOuterProduct(curvature, row);

      slopes[W0] += 1;
      slopes[side] += square;
      slopes[W2] += variance;
      variance = w0 + (isCapped ? point[side] * square : point[side] * y * y) + w2 * variance;
    }
    return total;
  }
}

function addOuterProduct(matrix: Matrix, vector: Float64Array): void {
  for (let i = 0; i < vector.length; i++) {
    const line = matrix[i];
    for (let j = 0; j < vector.length; j++) line[j] += vector[i] * vector[j];
  }
}
