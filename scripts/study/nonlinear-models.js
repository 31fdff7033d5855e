// Textbook kinds of dependence that the paper does not cover, with effects small enough to miss.
import { simulate } from "../../dist/index.js";

const LENGTH = 200;
const BURN_IN = 100;

/** Each maps the last value x, the new innovation e and the last innovation to the next value. */
export const NONLINEAR_MODELS = {
  "AR(1): 0.2x + e": (x, e) => 0.2 * x + e,
  "Threshold: (x ≤ 1 ? −0.5 : 0.4)x + e": (x, e) => (x <= 1 ? -0.5 : 0.4) * x + e,
  "Absolute AR: 0.4 abs(x) + e": (x, e) => 0.4 * Math.abs(x) + e,
  "Bilinear: 0.3x e′ + e": (x, e, last) => 0.3 * x * last + e,
  "Nonlinear MA: 0.2e′² + e": (_, e, last) => 0.2 * last ** 2 + e,
  "Sign AR: 0.2 sign(x) + e": (x, e) => 0.2 * Math.sign(x) + e,
  "Exponential AR: 0.8x exp(−x²/2) + e": (x, e) => 0.8 * x * Math.exp((-x * x) / 2) + e,
  "Sine AR: 0.6 sin(3x) + e": (x, e) => 0.6 * Math.sin(3 * x) + e,
  "ARCH: e √(1 + 0.3x²)": (x, e) => e * Math.sqrt(1 + 0.3 * x * x),
  "Threshold ARCH: e √(1 + 0.6x² [x < 0])": (x, e) => e * Math.sqrt(1 + 0.6 * Math.min(x, 0) ** 2),
};

export function nonlinearPath(step, seed) {
  let [x, last] = [0, 0];
  const values = simulate("normal", { n: BURN_IN + LENGTH, seed }).map((e) => {
    [x, last] = [step(x, e, last), e];
    return x;
  });
  return values.slice(BURN_IN);
}
