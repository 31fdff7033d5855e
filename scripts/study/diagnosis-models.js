// Models for qcc diagnose. Each has the true answers for direction, volatility and asymmetry: y, n,
// or ? where the question has no clear answer.
import {
  ar,
  garch,
  model,
  plus,
  recursion,
  shaped,
  SHOCKS,
  stochasticVolatility,
} from "./paths.js";

const { normal, t5, leftSkewed, rightSkewed } = SHOCKS;
const JUMPS = "jump:prob=0.02,size=15";
const GARCH = garch(0.1, 0.88, t5);
const ticks = (make, size) => shaped(make, (v) => Math.round(v / size) + 0);

/** The method was developed on these. */
export const DIAGNOSIS_MODELS = {
  "i.i.d. normal": ["nnn", normal],
  "i.i.d. Cauchy": ["nnn", model("t:df=1")],
  "i.i.d. lognormal": ["nnn", shaped(normal, (v) => Math.exp(v))],
  "i.i.d. normal, rounded": ["nnn", ticks(normal, 1)],
  GARCH: ["nyn", GARCH],
  "GJR: w1 0.02, gamma 0.14, w2 0.89": ["nyy", garch(0.02, 0.89, t5, 0.14)],
  "Normal, 4 times the scale in the last fifth": [
    "nyn",
    shaped(normal, (v, t, n) => (t >= 0.8 * n ? 4 * v : v)),
  ],
  "AR(1), 0.1": ["ynn", ar(0.1)],
  "AR(1), 0.9": ["ynn", ar(0.9)],
  "AR(1), 0.1, GARCH errors, jumps": ["yyn", plus(ar(0.1, GARCH), JUMPS)],
  "0.25 abs(x) + e": ["ynn", recursion((e, x) => 0.25 * Math.abs(x) + e)],
  "GARCH, shocks of skewness −0.95": ["nyn", garch(0.1, 0.88, leftSkewed)],
  "GARCH, shocks of skewness 1.75": ["nyn", garch(0.1, 0.88, rightSkewed)],
  "Stochastic volatility, shocks of skewness −0.95": [
    "nyn",
    stochasticVolatility(0.95, 0.15, leftSkewed),
  ],
  "GARCH in ticks of half a deviation": ["nyn", ticks(GARCH, 0.5)],
  "Volatility with a season of 20": [
    "nyn",
    shaped(t5, (v, t) => v * (1 + 0.6 * Math.sin((Math.PI * t) / 10))),
  ],
  "GARCH, jumps": ["nyn", plus(GARCH, JUMPS)],
  "AR(1), 0.6, jumps": ["ynn", plus(ar(0.6), JUMPS)],
  "AR(1), 0.5, Cauchy shocks": ["ynn", ar(0.5, model("t:df=1"))],
};

/** The method was not tuned on these. */
export const HELD_OUT_DIAGNOSIS_MODELS = {
  "Stochastic volatility (0.98, 0.1), shocks of skewness 1.75": [
    "nyn",
    stochasticVolatility(0.98, 0.1, rightSkewed),
  ],
  "Stochastic volatility (0.9, 0.2), t(5) shocks": ["nyn", stochasticVolatility(0.9, 0.2, t5)],
  "GARCH(0.2, 0.7), skewed shocks": ["nyn", garch(0.2, 0.7, leftSkewed)],
  "ARCH(0.4), stable noise": ["nyn", plus(garch(0.4, 0), "stable:alpha=1.5,scale=0.2")],
  "MA(1), −0.5, t(5) shocks": ["ynn", recursion((e, _, past) => e - 0.5 * past.e(1), t5)],
  "AR(1), 0.4, skewed shocks": ["ynn", ar(0.4, rightSkewed)],
  "AR(1), 0.3, in ticks": ["ynn", ticks(ar(0.3), 0.5)],
  "Three times the scale on every fifth step": [
    "n?n",
    shaped(normal, (v, t) => (t % 5 === 0 ? 3 * v : v)),
  ],
};
