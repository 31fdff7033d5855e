// Models for the intervals, qcc corr and qcc cross.
import { sine, walk } from "./cycle-models.js";
import { ar, garch, model, plus, shaped, SHOCKS } from "./paths.js";

const { normal, t5 } = SHOCKS;
const JUMPS = "jump:prob=0.02,size=15";
const GARCH = garch(0.1, 0.88, t5);

const unrelated = (make) => (n, seed) => [make(n, `${seed} x`), make(n, `${seed} y`)];
const each = (make, change) => (n, seed) =>
  make(n, seed).map((values, side) => change(values, `${seed} ${side}`));
const rounded = (values) => values.map((v) => Math.round(4 * v) / 4);
const withJumps = (values, seed) => plus(() => values, JUMPS)(values.length, seed);
const filtered = (phi) => (shocks) => ar(phi, () => shocks)(shocks.length - 300);

/** Normal pairs with the correlation rho. */
const correlated = (rho) => (n, seed) => {
  const [a, b] = unrelated(normal)(n, seed);
  return [a, b.map((v, t) => rho * a[t] + Math.sqrt(1 - rho * rho) * v)];
};

const correlatedAr = (phi, rho) => (n, seed) => correlated(rho)(n + 300, seed).map(filtered(phi));

function sharedVolatility(n, seed) {
  const h = ar(0.98)(n, `${seed} h`);
  return unrelated(normal)(n, seed).map((values) =>
    values.map((v, t) => v * Math.exp(0.15 * h[t])),
  );
}

function leading(n, seed) {
  const [x, y] = unrelated(GARCH)(n, seed);
  return [x, y.map((v, t) => v + 0.12 * (x[t - 2] ?? 0))];
}

/** [pairs or a series, split]. The CACF is at lag 1. */
export const INTERVAL_MODELS = {
  "Normal pairs, rho 0.4; (0.05, 0.75)": [correlated(0.4), 0.05, 0.75],
  "Two unrelated AR(1), 0.9; (0.05, 0.95)": [unrelated(ar(0.9)), 0.05, 0.95],
  "CACF of AR(1), 0.7; (0.1, 0.9)": [ar(0.7), 0.1, 0.9],
  "CACF of GARCH(0.6, 0.3); (0.01, 0.65)": [model("garch:w1=0.6,w2=0.3"), 0.01, 0.65],
  "AR(1) pairs, 0.6, rho 0.7, with jumps; (0.05, 0.95)": [
    each(correlatedAr(0.6, 0.7), withJumps),
    0.05,
    0.95,
  ],
  "CACF of AR(1), 0.5, in quarter ticks; (0.05, 0.95)": [
    shaped(ar(0.5), (v) => Math.round(4 * v) / 4),
    0.05,
    0.95,
  ],
  "CACF of MA(1), 0.5, stable noise; (0.1, 0.9)": [
    model("ma1:theta=0.5", "stable:alpha=1.2,scale=0.3"),
    0.1,
    0.9,
  ],
};

export const UNRELATED_MODELS = {
  "AR(1), 0.5": unrelated(ar(0.5)),
  "AR(1), 0.9": unrelated(ar(0.9)),
  "AR(1), 0.97": unrelated(ar(0.97)),
  "AR(1), 0.9, in quarter ticks, with jumps": each(each(unrelated(ar(0.9)), rounded), withJumps),
  GARCH: unrelated(GARCH),
};

/** [whether x leads y, pairs]. y never leads. */
export const LEAD_MODELS = {
  "Two unrelated AR(1), 0.9": [false, unrelated(ar(0.9))],
  "Both AR(1), 0.6, their shocks correlated 0.7": [false, correlatedAr(0.6, 0.7)],
  "One stochastic volatility drives both": [false, sharedVolatility],
  "Cauchy pairs, rounded": [false, each(unrelated(model("t:df=1")), rounded)],
  "Both GARCH, and y has 0.12 x[t−2] added": [true, leading],
  "The same, each with jumps": [true, each(leading, withJumps)],
};

const sharing = (signal, noise = t5) =>
  unrelated(shaped(noise, (value, t, n) => value + signal(t, n)));
const WEEK = [0.5, 0.2, 0, -0.1, 0.1, -0.3, -0.4];

function smoothlyLeading(n, seed) {
  const [x, y] = unrelated(normal)(n + 300, seed);
  const leader = filtered(0.8)(x);
  return [leader, y.subarray(300).map((v, t) => v + 0.15 * (leader[t - 3] ?? 0))];
}

/** As LEAD_MODELS, for pairs whose levels move. The last five were not tuned on. */
export const SHARED_TRAITS = {
  "A trend": [false, sharing((t, n) => (3 * t) / n)],
  "A step": [false, sharing((t, n) => (t > 0.4 * n ? 2 : 0))],
  "A sine": [false, sharing((t) => sine(t, 24))],
  "A weekly pattern": [false, sharing((t) => WEEK[t % 7])],
  "Random walks with drift": [false, unrelated(walk(shaped(normal, (v) => v + 0.1)))],
  "y has 0.3 x[t−2], under a trend and a season": [
    true,
    (n, seed) => {
      const [x, y] = unrelated(t5)(n, seed);
      const level = (t) => (3 * t) / n + sine(t, 12);
      return [x.map((v, t) => v + level(t)), y.map((v, t) => v + level(t) + 0.3 * (x[t - 2] ?? 0))];
    },
  ],
  "A bent trend": [false, sharing((t, n) => 10 * (t / n - 0.3) ** 2)],
  "Two seasons": [false, sharing((t) => sine(t, 7) + sine(t, 30.4, 1))],
  "A faint trend over AR(1), 0.5": [false, sharing((t, n) => t / n, ar(0.5))],
  "Three steps": [false, sharing((t, n) => [0, 2, 1, 3][Math.floor((4 * t) / n)])],
  "x is AR(1), 0.8, and y has 0.15 x[t−3]": [true, smoothlyLeading],
};
