// Standard errors that hold even if the shocks do not have the model's distribution: the sandwich
// H⁻¹ G H⁻¹ of White (1980) and of Bollerslev and Wooldridge (1992).
import { gather, sum } from "../../arrays.js";
import { cholesky, dot, solve, type Matrix } from "../../statistics/least-squares.js";

/** The standard error of Σ weight × parameter, for weights by the parameters' places. NaN if it has none. */
export type ErrorOf = (weights: Readonly<Record<number, number>>) => number;

/** `outer` sums the products of the rows' gradients. The parameters that are not `free` count as known. */
export function sandwich(hessian: Matrix, outer: Matrix, free: readonly number[]): ErrorOf {
  const [curvature, spread] = [hessian, outer].map((matrix) =>
    free.map((i) => gather(matrix[i], free)),
  );
  const root = cholesky(curvature);
  const isPeak = root.every((row, i) => row[i] > 0);
  return (weights) => {
    const influence = solve(
      root,
      free.map((i) => weights[i] ?? 0),
    );
    const variance = dot(
      influence,
      Float64Array.from(spread, (row) => dot(row, influence)),
    );
    return isPeak && variance > 0 ? Math.sqrt(variance) : NaN;
  };
}

/** Of the mean, constant / (1 − Σ phi), by the delta method, and of each phi. The constant is at `first`, and they follow it. */
export function meanErrors(
  errorOf: ErrorOf,
  first: number,
  constant: number,
  phi: readonly number[],
): Record<string, number> {
  const rest = 1 - sum(phi);
  const slopes = [1 / rest, ...phi.map(() => constant / (rest * rest))];
  return {
    mean: errorOf(Object.fromEntries(slopes.map((slope, i) => [first + i, slope]))),
    ...Object.fromEntries(phi.map((_, i) => [`phi${i + 1}`, errorOf({ [first + 1 + i]: 1 })])),
  };
}
