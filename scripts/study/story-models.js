// Models for qcc report, each with its true story: [shape, questions that are true, length, model].
import { sine, walk } from "./cycle-models.js";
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
const t4 = model("t:df=4");
const cauchy = model("t:df=1");
const GARCH = garch(0.1, 0.88, t5);
const added = (make, signal) => shaped(make, (value, t, n) => value + signal(t, n));
const rise = (height) => (t, n) => (height * t) / n;
const stepAt = (share, height) => (t, n) => (t >= share * n ? height : 0);
const withPattern =
  (make, period, height = 1) =>
  (n, seed) => {
    const pattern = normal(period, `${seed} pattern`);
    return added(make, (t) => height * pattern[t % period])(n, seed);
  };

export const STORIES = {
  tuned: {
    Normal: ["flat", [], 100, normal],
    Cauchy: ["flat", [], 1000, cauchy],
    "t(4), in whole ticks": ["flat", [], 500, shaped(t4, Math.round)],
    GARCH: ["flat", ["volatility"], 1000, GARCH],
    "AR(1), 0.5": ["flat", ["direction"], 300, ar(0.5)],
    "AR(1), 0.9": ["flat", ["direction"], 1000, ar(0.9)],
    "AR(1), −0.2, GARCH errors, jumps": [
      "flat",
      ["direction", "volatility"],
      1000,
      plus(ar(-0.2, GARCH), "jump:prob=0.01,size=8"),
    ],
    "A random walk": ["wanders", [], 500, walk(normal)],
    "A walk with drift and GARCH steps": [
      "wanders",
      ["volatility"],
      1000,
      walk(added(GARCH, () => 0.05)),
    ],
    "A rise of 1.5 over t(4)": ["trend", [], 300, added(t4, rise(1.5))],
    "A rise of 4 over AR(1), 0.5": ["trend", ["direction"], 300, added(ar(0.5), rise(4))],
    "A step of 1 over stable(1.5)": [
      "step",
      [],
      500,
      added(model("stable:alpha=1.5"), stepAt(0.4, 1)),
    ],
    "A step of 2 over AR(1), 0.4": ["step", ["direction"], 300, added(ar(0.4), stepAt(0.6, 2))],
    "A pattern of 12 over t(4)": ["flat", ["cycle"], 240, withPattern(t4, 12)],
    "A sine of 37.3 over Cauchy(0.5)": [
      "flat",
      ["cycle"],
      1000,
      shaped(cauchy, (e, t) => e / 2 + 0.6 * sine(t, 37.3)),
    ],
    "A trend, a sine of 24 and AR(1)": [
      "trend",
      ["cycle", "direction"],
      720,
      added(ar(0.5), (t, n) => rise(4)(t, n) + 1.5 * sine(t, 24)),
    ],
    "A U-shaped scale of period 78": [
      "flat",
      ["size-cycle"],
      1560,
      shaped(normal, (e, t) => e * (1 + 1.5 * ((t % 78) / 39 - 1) ** 2)),
    ],
    "Twice the scale on every fifth step": [
      "flat",
      ["size-cycle"],
      1000,
      shaped(normal, (e, t) => (t % 5 ? e : 2 * e)),
    ],
  },
  // These were written down before the method was first run, and played no part in tuning it.
  heldOut: {
    Lognormal: ["flat", [], 400, shaped(normal, Math.exp)],
    "30% zeros": ["flat", [], 800, shaped(t5, (e) => (Math.abs(e) < 0.32 ? 0 : e))],
    "MA(1), −0.5, skewed shocks": [
      "flat",
      ["direction"],
      500,
      recursion((e, _, past) => e - 0.5 * past.e(1), leftSkewed),
    ],
    "AR(2), 0.4 and 0.3": [
      "flat",
      ["direction"],
      800,
      recursion((e, x, past) => e + 0.4 * x + 0.3 * past.x(2)),
    ],
    "Stochastic volatility": ["flat", ["volatility"], 1500, stochasticVolatility(0.97, 0.15)],
    "A walk of t(3) steps": ["wanders", [], 300, walk(model("t:df=3"))],
    "A walk whose steps are AR(1), 0.4": ["wanders", ["direction"], 600, walk(ar(0.4))],
    "A walk with a weekly pattern": ["wanders", ["cycle"], 700, withPattern(walk(normal), 7, 1.5)],
    "A fall of 3 over GARCH": ["trend", ["volatility"], 1500, added(GARCH, rise(-3))],
    "A rise of 3 over Cauchy": ["trend", [], 1000, added(cauchy, rise(3))],
    "A late step of 1.5 over skewed noise": [
      "step",
      [],
      250,
      added(rightSkewed, stepAt(0.85, 1.5)),
    ],
    "A step of 3 and a sine of 15.5": [
      "step",
      ["cycle"],
      400,
      added(t5, (t, n) => stepAt(0.3, 3)(t, n) + sine(t, 15.5)),
    ],
    "A square wave of 40 over AR(1), 0.3": [
      "flat",
      ["cycle", "direction"],
      1200,
      added(ar(0.3), (t) => Number(t % 40 < 20)),
    ],
    "A scale that swings with period 24": [
      "flat",
      ["size-cycle"],
      1200,
      shaped(t5, (e, t) => e * (1 + 0.5 * sine(t, 24))),
    ],
  },
};

/** One step or a straight line would be a wrong answer for these, and so would volatility. */
export const AWKWARD_LEVELS = {
  "Two steps up": added(normal, (t, n) => stepAt(0.3, 2)(t, n) + stepAt(0.7, 2)(t, n)),
  "A step up, then down": added(t5, (t, n) => stepAt(0.3, 1.5)(t, n) - stepAt(0.6, 1.5)(t, n)),
  "Two large steps": added(normal, (t, n) => stepAt(0.2, 10)(t, n) - stepAt(0.75, 6)(t, n)),
  "A bend": added(normal, (t, n) => Math.max(0, (10 * t) / n - 5)),
  "A bowl": added(ar(0.3), (t, n) => 16 * (t / n - 0.5) ** 2),
  "A growing season": shaped(normal, (e, t, n) =>
    Math.exp((1.5 * t) / n + 0.2 * sine(t, 12) + 0.03 * e),
  ),
};

export const IID_MODELS = {
  Normal: normal,
  Cauchy: cauchy,
  Lognormal: shaped(normal, (e) => Math.exp(1.5 * e)),
  "Whole ticks": shaped(normal, Math.round),
  "Coin flips, 10% heads": shaped(normal, (e) => Number(e > 1.28)),
  "70% zeros": shaped(t5, (e) => (Math.abs(e) < 0.9 ? 0 : e)),
};

const TOLD = ["cycle", "size-cycle", "direction", "volatility"];

/** The parts of a story that a report got wrong. */
export function mistakesIn({ questions }, shape, truths) {
  const isFound = (name) => questions.some(({ statistic, reject }) => statistic === name && reject);
  const wrong = TOLD.filter((name) => isFound(name) !== truths.includes(name));
  return questions[0].shape === shape ? wrong : [questions[0].shape, ...wrong];
}
