// Models for the power of qcc scan, as (n, seed) → values. e is a standard normal shock, e′ and e″
// its last two values, and x the last value.
import { simulate } from "../../dist/index.js";
import {
  ar,
  combined,
  garch,
  model,
  plus,
  recursion,
  shaped,
  SHOCKS,
  stochasticVolatility,
} from "./paths.js";

const { normal, t5, rightSkewed } = SHOCKS;
const JUMPS = "jump:prob=0.01,size=12";

/** Two states that swap with a given chance at each step. */
function switching(chance, shocks, inState) {
  return (n, seed) => {
    const swaps = simulate(`jump:prob=${chance},size=1`, { n, seed: `${seed} state` });
    let isSecond = normal(1, `${seed} first`)[0] > 0;
    return shocks(n, seed).map((e, t) => {
      if (swaps[t] !== 0) isSecond = !isSecond;
      return isSecond ? inState(e) : e;
    });
  };
}

/** (1 − B)^−d, cut after 1,000 terms. */
function fractional(d) {
  const weights = [1];
  for (let k = 1; k < 1000; k++) weights.push((weights[k - 1] * (k - 1 + d)) / k);
  return (n, seed) => {
    const shocks = normal(n + weights.length, seed);
    return new Float64Array(n).map((_, t) =>
      weights.reduce((sum, w, k) => sum + w * shocks[t + weights.length - k], 0),
    );
  };
}

function chaotic(map) {
  return (n, seed) => {
    let x = 0.5 + Math.atan(normal(1, seed)[0]) / Math.PI;
    return new Float64Array(n + 50).map(() => (x = map(x))).slice(50);
  };
}

const withNormal = (make, size) => combined(make, normal, (value, e) => value + size * e);

/** Dependence that is spread thinly, oscillates or needs two past values. Tuned on, with 500 values. */
export const WIDE_MODELS = {
  "GARCH(0.04, 0.94), jumps": model("garch:w1=0.04,w2=0.94", JUMPS),
  "exp(h) t(5), h = 0.98h′ + 0.05e": stochasticVolatility(0.98, 0.05, t5),
  "Scale switching between 1 and 1.45, jumps": plus(
    switching(0.02, normal, (e) => 1.45 * e),
    JUMPS,
  ),
  "Fractional noise, d = 0.1, jumps": plus(fractional(0.1), JUMPS),
  "h = 0.95h′ + 0.08e, under stable noise": plus(
    shaped(ar(0.95), (h) => 0.08 * h),
    "stable:alpha=1.5,scale=0.7",
  ),
  "0.75 sin(4x) + e": recursion((e, x) => 0.75 * Math.sin(4 * x) + e),
  "0.7 cos(3x) + e, jumps": plus(
    recursion((e, x) => 0.7 * Math.cos(3 * x) + e),
    JUMPS,
  ),
  "The logistic map, under noise of 0.33": withNormal(
    chaotic((x) => 4 * x * (1 - x)),
    0.33,
  ),
  "e + 0.35e′e″": recursion((e, _, past) => e + 0.35 * past.e(1) * past.e(2)),
  "e + 0.15 × e three steps back, jumps": plus(
    recursion((e, _, past) => e + 0.15 * past.e(3)),
    JUMPS,
  ),
  "ARCH(0.25)": model("garch:w1=0.25,w2=0"),
  "AR(1), 0.15": model("ar1:phi=0.15"),
};

/** Textbook kinds of dependence at lag 1. Tuned on, with 200 values. */
export const TEXTBOOK_MODELS = {
  "AR(1): 0.2x + e": ar(0.2),
  "Threshold: (x ≤ 1 ? −0.5 : 0.4)x + e": recursion((e, x) => (x <= 1 ? -0.5 : 0.4) * x + e),
  "Absolute AR: 0.4 abs(x) + e": recursion((e, x) => 0.4 * Math.abs(x) + e),
  "Bilinear: 0.3x e′ + e": recursion((e, x, past) => 0.3 * x * past.e(1) + e),
  "Nonlinear MA: 0.2e′² + e": recursion((e, _, past) => 0.2 * past.e(1) ** 2 + e),
  "Sign AR: 0.2 sign(x) + e": recursion((e, x) => 0.2 * Math.sign(x) + e),
  "Exponential AR: 0.8x exp(−x²/2) + e": recursion((e, x) => 0.8 * x * Math.exp((-x * x) / 2) + e),
  "Sine AR: 0.6 sin(3x) + e": recursion((e, x) => 0.6 * Math.sin(3 * x) + e),
  "ARCH: e √(1 + 0.3x²)": recursion((e, x) => e * Math.sqrt(1 + 0.3 * x * x)),
  "Threshold ARCH: e √(1 + 0.6x² [x < 0])": recursion(
    (e, x) => e * Math.sqrt(1 + 0.6 * Math.min(x, 0) ** 2),
  ),
};

/** Put aside before the family was tuned, and judged once, with 500 values. */
export const HELD_OUT_MODELS = {
  "Seasonal AR: 0.18 × the value 12 back + e": recursion((e, _, past) => 0.18 * past.x(12) + e),
  "A sine of period 24 and height 0.35, under t(5)": shaped(
    t5,
    (e, t) => e + 0.35 * Math.sin((Math.PI * t) / 12),
  ),
  "1.5 times the scale on two steps in seven": shaped(normal, (e, t) => (t % 7 < 2 ? 1.5 * e : e)),
  "GJR(0.01, 0.08, 0.9), t(5) shocks": garch(0.01, 0.9, t5, 0.08),
  "GARCH(0.08, 0.85), skewed shocks": garch(0.08, 0.85, rightSkewed),
  "Scale rising from 1 to 1.6": shaped(normal, (e, t, n) => e * (1 + (0.6 * t) / n)),
  "Mean switching between 0 and 0.5, jumps": plus(
    switching(0.02, normal, (e) => e + 0.5),
    JUMPS,
  ),
  "ARMA(1, 1): 0.8x + e − 0.88e′": recursion((e, x, past) => 0.8 * x + e - 0.88 * past.e(1)),
  "0.4 sin(2.5x) + t(5)": recursion((e, x) => 0.4 * Math.sin(2.5 * x) + e, t5),
  "The map sin(πx), under noise of 0.4": withNormal(
    chaotic((x) => Math.sin(Math.PI * x)),
    0.4,
  ),
  "e + 0.2 × x × the value before x, clipped": recursion(
    (e, x, past) => e + 0.2 * Math.max(-3, Math.min(3, x * past.x(2))),
  ),
  "AR(2): −0.15 × the value two back + e, in whole ticks": shaped(
    recursion((e, _, past) => e - 0.15 * past.x(2)),
    (v) => Math.round(v) + 0,
  ),
};
