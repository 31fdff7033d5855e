/** P(|Z| > |z|) for standard normal Z, to full relative precision however far the tail. */
export function normalTwoTail(z: number): number {
  const x = Math.abs(z) * Math.SQRT1_2;
  const weight = Math.exp(-x * x) / Math.sqrt(Math.PI);
  if (x < 1.5) {
    // erf x = 2 weight × Σ 2ⁿ x²ⁿ⁺¹ / (1 · 3 ⋯ (2n + 1))
    let sum = 0;
    let term = x;
    for (let n = 1; sum + term !== sum; n++) {
      sum += term;
      term *= (2 * x * x) / (2 * n + 1);
    }
    return 1 - 2 * weight * sum;
  }
  // erfc x = weight / (x + (1/2) / (x + (2/2) / (x + (3/2) / …)))
  let fraction = x;
  for (let n = 120; n > 0; n--) fraction = x + n / 2 / fraction;
  return weight / fraction;
}

/** Where between 0 and `most` a falling tail reaches alpha, by bisection. */
export function whereTailIs(alpha: number, tail: (x: number) => number, most: number): number {
  let low = 0;
  let high = most;
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (tail(middle) > alpha) low = middle;
    else high = middle;
  }
  return high;
}

const solved = new Map<number, number>();

/** The z with P(|Z| > z) = alpha. */
export function normalCriticalValue(alpha: number): number {
  if (solved.size > 100) solved.clear();
  if (!solved.has(alpha)) solved.set(alpha, whereTailIs(alpha, normalTwoTail, 40));
  return solved.get(alpha) as number;
}
