// Models for qcc cycles. Each is (n, seed) → values.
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
const cauchy = model("t:df=1");

export const walk = (steps) => (n, seed) => {
  let level = 0;
  return steps(n, seed).map((step) => (level += step));
};
export const sine = (t, period, phase = 0) => Math.sin((2 * Math.PI * t) / period + phase);
const added = (make, signal) => shaped(make, (value, t, n) => value + signal(t, n));
const noisy = (make, scale) => combined(make, normal, (value, noise) => value + scale * noise);

export const WITHOUT_CYCLES = {
  tuned: {
    "i.i.d. Cauchy": cauchy,
    "i.i.d., in whole ticks": shaped(normal, Math.round),
    "i.i.d., 90% zeros": shaped(t5, (value) => (Math.abs(value) > 1.56 ? value : 0)),
    "AR(1), 0.5": ar(0.5),
    "AR(1), 0.95": ar(0.95),
    "GARCH(0.1, 0.88)": garch(0.1, 0.88, t5),
    "A random walk": walk(normal),
    "A random walk under noise": noisy(walk(normal), 3),
    "A trend": added(t5, (t, n) => (4 * t) / n),
    "i.i.d. lognormal": shaped(normal, (value) => Math.exp(1.5 * value)),
    "A bend": added(normal, (t, n) => 8 * (t / n - 0.4) ** 2),
    "A step": added(normal, (t, n) => (t >= n / 2 ? 2 : 0)),
  },
  heldOut: {
    "i.i.d. χ²": shaped(normal, (value) => (value * value) / 2),
    "Coin flips, 20% heads": shaped(normal, (value) => Number(value > 0.84)),
    "AR(1), −0.7, skewed shocks": ar(-0.7, rightSkewed),
    "MA(1), −0.8, with jumps": model("ma1:theta=-0.8", "jump:prob=0.01,size=12"),
    "AR(2), 0.5 and 0.3": recursion((e, x, past) => e + 0.5 * x + 0.3 * past.x(2)),
    "Stochastic volatility": stochasticVolatility(0.98, 0.15),
    "A walk of Cauchy steps": walk(cauchy),
    "A slow walk under stable noise": plus(
      shaped(walk(normal), (value) => value / 10),
      "stable:alpha=1.5",
    ),
    "Three steps": added(t5, (t, n) => [0, 2, 1, 3][Math.floor((4 * t ** 1.3) / n ** 1.3)]),
    "Growth that speeds up": added(t5, (t, n) => Math.exp((3 * t) / n)),
  },
};

const phaseOf = (seed) => 6 * normal(1, `${seed} phase`)[0];
const patternOf = (period) => (n, seed) => {
  const pattern = normal(period, `${seed} pattern`);
  return added(model("stable:alpha=1.5"), (t) => pattern[t % period])(n, seed);
};
const knocks = (period) => (t) => 6 * Math.exp(-(t % period) / 8) * Math.cos(t % period);

/** [question, period, length, model]. */
export const WITH_CYCLES = {
  tuned: {
    "A sine of height 1 on a trend, under Cauchy noise": [
      "cycle",
      750,
      3000,
      (n, seed) => added(cauchy, (t) => sine(t, 750, phaseOf(seed)) + (3 * t) / n)(n, seed),
    ],
    "A sine of height 0.6, under Cauchy(0.5)": [
      "cycle",
      37.3,
      1000,
      shaped(cauchy, (e, t) => e / 2 + 0.6 * sine(t, 37.3)),
    ],
    "A random pattern, under stable(1.5)": ["cycle", 237, 10_000, patternOf(237)],
    "A short random pattern, under the same": ["cycle", 12, 480, patternOf(12)],
    "A knock that rings down, under the same": [
      "size-cycle",
      74.25,
      5000,
      (n, seed) => {
        const turns = normal(n, `${seed} turns`);
        return added(
          model("stable:alpha=1.5"),
          (t) => knocks(74.25)(t) * turns[Math.floor(t / 74.25)],
        )(n, seed);
      },
    ],
    "Twice the scale on every fifth step": [
      "size-cycle",
      5,
      1000,
      shaped(normal, (e, t) => (t % 5 ? e : 2 * e)),
    ],
  },
  heldOut: {
    "A sawtooth of height 3, under stable(1.5)": [
      "cycle",
      61.7,
      2000,
      added(model("stable:alpha=1.5"), (t) => (3 * (t % 61.7)) / 61.7),
    ],
    "A pulse of 4 for 10 steps, under the same": [
      "cycle",
      237,
      10_000,
      added(model("stable:alpha=1.5"), (t) => (t % 237 < 10 ? 4 : 0)),
    ],
    "A sine of height 2 on a random walk": [
      "cycle",
      19.4,
      600,
      added(walk(normal), (t) => 2 * sine(t, 19.4)),
    ],
    "A square wave of height 1 over GARCH": [
      "cycle",
      50,
      1000,
      added(garch(0.1, 0.85), (t) => Number(t % 50 < 25)),
    ],
    "A scale that swings by half, over AR(1)": [
      "size-cycle",
      33.3,
      1500,
      ar(
        0.6,
        shaped(t5, (e, t) => e * (1 + 0.4 * sine(t, 33.3))),
      ),
    ],
  },
};
