// Linear regression with a constant, by the normal equations on centred columns.
import { range, sum } from "../arrays.js";

export type Matrix = readonly Float64Array[];

/** A column that the earlier ones explain to within this share adds nothing. */
export const COLLINEAR = 1e-11;

/** The lower triangle L with L Lᵀ = matrix. A column that adds nothing is left as zeros. */
export function cholesky(matrix: readonly ArrayLike<number>[]): Matrix {
  const root = matrix.map((_, i) => new Float64Array(i + 1));
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= root[i][k] * root[j][k];
      if (j < i) root[i][j] = root[j][j] > 0 ? rest / root[j][j] : 0;
      else root[i][i] = rest > COLLINEAR * matrix[i][i] ? Math.sqrt(rest) : 0;
    }
  }
  return root;
}

/** The x with L Lᵀ x = b. */
export function solve(root: Matrix, b: ArrayLike<number>): Float64Array {
  const x = new Float64Array(b);
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= root[i][k] * x[k];
    x[i] = root[i][i] > 0 ? x[i] / root[i][i] : 0;
  }
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= root[k][i] * x[k];
    x[i] = root[i][i] > 0 ? x[i] / root[i][i] : 0;
  }
  return x;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The dot product of `a` with each column. Four run at once, since each sum waits for its last addition. */
export function dots(a: Float64Array, columns: Matrix): Float64Array {
  const totals = new Float64Array(columns.length);
  let k = 0;
  for (; k + 1 < columns.length; k += 4) fourDots(a, columns, k, totals);
  if (k < columns.length) totals[k] = dot(a, columns[k]);
  return totals;
}

/** Past the last column it takes that one again. */
function fourDots(a: Float64Array, columns: Matrix, k: number, totals: Float64Array): void {
  const b = columns[k];
  const c = columns[k + 1];
  const d = columns[Math.min(k + 2, columns.length - 1)];
  const e = columns[Math.min(k + 3, columns.length - 1)];
  let withB = 0;
  let withC = 0;
  let withD = 0;
  let withE = 0;
  for (let i = 0; i < a.length; i++) {
    const value = a[i];
    withB += value * b[i];
    withC += value * c[i];
    withD += value * d[i];
    withE += value * e[i];
  }
  totals[k] = withB;
  totals[k + 1] = withC;
  if (k + 2 < totals.length) totals[k + 2] = withD;
  if (k + 3 < totals.length) totals[k + 3] = withE;
}

/** Adds Σ weights[k] × columns[k] to `target`, two columns to a pass. */
export function addColumns(target: Float64Array, columns: Matrix, weights: Float64Array): void {
  for (let k = 0; k < weights.length; k += 2) {
    const first = columns[k];
    const firstWeight = weights[k];
    if (k + 1 === weights.length) {
      for (let t = 0; t < target.length; t++) target[t] += firstWeight * first[t];
      break;
    }
    const second = columns[k + 1];
    const secondWeight = weights[k + 1];
    for (let t = 0; t < target.length; t++)
      target[t] = target[t] + firstWeight * first[t] + secondWeight * second[t];
  }
}

/** Here and below, a copy that is changed in place is quicker than a new array, which must first be cleared. */
export function product(a: Float64Array, b: Float64Array): Float64Array {
  const products = new Float64Array(a);
  for (let i = 0; i < products.length; i++) products[i] *= b[i];
  return products;
}

export function centred(values: Float64Array, centre = sum(values) / values.length): Float64Array {
  return centreInPlace(new Float64Array(values), centre);
}

export function centreInPlace(
  values: Float64Array,
  centre = sum(values) / values.length,
): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] -= centre;
  return values;
}

/** The lower triangle of the columns' dot products. */
export function gram(columns: Matrix, others: Matrix = columns): Matrix {
  return columns.map((column, i) => dots(column, others.slice(0, i + 1)));
}

/** For t from `first`, the columns values[t − 1] to values[t − order]. */
export function lagColumns(values: Float64Array, order: number, first = order): Matrix {
  return range(1, order).map((lag) => values.subarray(first - lag, values.length - lag));
}

export class Regression {
  private readonly columns: Matrix;
  private readonly weighted: Matrix;
  private readonly root: Matrix;

  constructor(
    columns: Matrix,
    private readonly weights?: Float64Array,
  ) {
    this.columns = columns.map((column) => centred(column, this.meanOf(column)));
    this.weighted = weights ? this.columns.map((column) => product(column, weights)) : this.columns;
    this.root = cholesky(gram(this.weighted, this.columns));
  }

  meanOf(values: Float64Array): number {
    return this.weights
      ? dot(values, this.weights) / sum(this.weights)
      : sum(values) / values.length;
  }

  fit(y: Float64Array): { slopes: Float64Array; residuals: Float64Array } {
    const residuals = centred(y, this.meanOf(y));
    const slopes = solve(this.root, dots(residuals, this.weighted));
    addColumns(
      residuals,
      this.columns,
      slopes.map((slope) => -slope),
    );
    return { slopes, residuals };
  }
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const gaps = new Float64Array(a);
  for (let t = 0; t < gaps.length; t++) gaps[t] -= b[t];
  return gaps;
}

export const changesOf = (values: Float64Array): Float64Array =>
  difference(values.subarray(1), values.subarray(0, -1));

export function plus(a: Float64Array, b: Float64Array): Float64Array {
  const totals = new Float64Array(a);
  for (let t = 0; t < totals.length; t++) totals[t] += b[t];
  return totals;
}

/** a + factor × b */
export function plusMultiple(a: Float64Array, factor: number, b: Float64Array): Float64Array {
  const totals = new Float64Array(a);
  addColumns(totals, [b], Float64Array.of(factor));
  return totals;
}

export const meanSquare = (values: Float64Array): number => dot(values, values) / values.length;
