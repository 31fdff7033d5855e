import { normalTwoTail, whereTailIs } from "./normal.js";

/** P(χ² > x) for whole degrees of freedom: Abramowitz and Stegun, 26.4.4 and 26.4.5. */
export function chiSquareTail(x: number, degrees: number): number {
  if (!(x > 0)) return 1;
  const isOdd = degrees % 2 === 1;
  let tail = isOdd ? normalTwoTail(Math.sqrt(x)) : 0;
  // The terms are kept as logarithms, since e^(−x/2) can underflow where they do not.
  let logTerm = -x / 2 + (isOdd ? Math.log((2 * x) / Math.PI) / 2 : 0);
  for (let k = isOdd ? 3 : 2; k <= degrees; k += 2) {
    tail += Math.exp(logTerm);
    logTerm += Math.log(x / k);
  }
  return Math.min(1, tail);
}

/** The x with P(χ² > x) = alpha. */
export function chiSquareCriticalValue(alpha: number, degrees: number): number {
  return whereTailIs(alpha, (x) => chiSquareTail(x, degrees), 3 * degrees + 2000);
}

/** A χ² as a z-score, by Wilson and Hilferty's (1931) cube root. */
export function chiSquareZ(x: number, degrees: number): number {
  const variance = 2 / (9 * degrees);
  return (Math.cbrt(x / degrees) - 1 + variance) / Math.sqrt(variance);
}
