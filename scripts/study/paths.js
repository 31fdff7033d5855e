// Simulated paths for the studies and the tests, beyond the models that qcc has.
import { simulate } from "../../dist/index.js";

const BURN_IN = 300;

const iid = (model) => (n, seed) => simulate(model, { n, seed });
const mapped = (make, change) => (n, seed) => make(n, seed).map(change);

/** Shocks with mean 0 and variance 1, as (n, seed) → values. */
export const SHOCKS = {
  normal: iid("normal"),
  t5: mapped(iid("t:df=5"), (v) => v * Math.sqrt(0.6)),
  /** Lognormal and mirrored, with skewness −0.95. */
  leftSkewed: mapped(
    iid("normal"),
    (v) => (1 - Math.exp(0.3 * v - 0.045)) / Math.sqrt(Math.expm1(0.09)),
  ),
  /** Lognormal, with skewness 1.75. */
  rightSkewed: mapped(
    iid("normal"),
    (v) => (Math.exp(0.5 * v - 0.125) - 1) / Math.sqrt(Math.expm1(0.25)),
  ),
};

export const model = (spec, noise) => (n, seed) => simulate(spec, { n, seed, noise });

/** `next(e, x, past, t)` gets the new shock, the last value, and both by lag as past.e(k) and past.x(k). */
export function recursion(next, shocks = SHOCKS.normal) {
  return (n, seed) => {
    const [e, x] = [shocks(BURN_IN + n, seed), new Float64Array(BURN_IN + n)];
    let t = 0;
    const past = { e: (k) => e[t - k] ?? 0, x: (k) => x[t - k] ?? 0 };
    for (; t < x.length; t++) x[t] = next(e[t], past.x(1), past, t);
    return x.slice(BURN_IN);
  };
}

export function garch(w1, w2, shocks = SHOCKS.normal, gamma = 0) {
  return (n, seed) => {
    let variance = 1;
    const values = shocks(BURN_IN + n, seed).map((e) => {
      const y = Math.sqrt(variance) * e;
      variance = 1 - w1 - w2 - gamma / 2 + (w1 + (y < 0 ? gamma : 0)) * y * y + w2 * variance;
      return y;
    });
    return values.slice(BURN_IN);
  };
}

export const ar = (phi, shocks) => recursion((e, x) => phi * x + e, shocks);

/** Two independent paths, combined value by value. */
export function combined(first, second, combine) {
  return (n, seed) => {
    const other = second(n, `${seed} second`);
    return first(n, seed).map((value, t) => combine(value, other[t], t, n));
  };
}

export const plus = (make, noise) => combined(make, model(noise), (a, b) => a + b);

export const shaped = (make, change) => (n, seed) =>
  make(n, seed).map((value, t) => change(value, t, n));

/** exp(h) × shock, with h an AR(1). */
export const stochasticVolatility = (phi, step, shocks = SHOCKS.normal) =>
  combined(shocks, ar(phi), (e, h) => e * Math.exp(step * h));
