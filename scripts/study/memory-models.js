// Stationary models for qcc memory. Each has a mean and a median of 0.
import { simulate } from "../../dist/index.js";

const draws = (n, seed, part = "", model = "normal") =>
  simulate(model, { n, seed: `${seed} ${part}` });
const uniforms = (n, seed, part) =>
  draws(n, seed, part, "t:df=1").map((value) => 0.5 + Math.atan(value) / Math.PI);
const BURN_IN = 1500;

/** An ARMA process, after its burn-in. */
const arma =
  (phi, theta = [], shocks = "normal") =>
  (n, seed) => {
    const noise = draws(n + BURN_IN, seed, `arma ${phi}`, shocks);
    const values = noise.slice();
    for (let t = 0; t < values.length; t++) {
      phi.forEach((slope, k) => (values[t] += slope * (values[t - 1 - k] ?? 0)));
      theta.forEach((slope, k) => (values[t] += slope * (noise[t - 1 - k] ?? 0)));
    }
    return values.slice(BURN_IN);
  };

/** An AR(1) of variance 1. */
const fading = (life) => (n, seed) => {
  const phi = 0.5 ** (1 / life);
  return arma([phi])(n, seed).map((value) => value * Math.sqrt(1 - phi * phi));
};

const model = (spec) => (n, seed) => draws(n, seed, "model", spec);

const sumOf =
  (...parts) =>
  (n, seed) =>
    parts.reduce((total, [factor, make]) => {
      const values = make(n, seed);
      return total.map((value, t) => value + factor * values[t]);
    }, new Float64Array(n));

const NOISE = model("normal");
const spikes = (share) => model(`jump:prob=${share},size=20`);

/** ±1, with a switch after about so many steps. */
const regimes = (lasting) => (n, seed) => {
  const chances = uniforms(n + 1, seed, "regimes");
  let state = chances[n] < 0.5 ? 1 : -1;
  return chances.slice(0, n).map((chance) => (state *= chance < 1 / lasting ? -1 : 1));
};

/** Fractional Gaussian noise, by the Durbin-Levinson recursion. */
export const fractional = (hurst) => (n, seed) => {
  const power = (k) => Math.abs(k) ** (2 * hurst);
  const covariances = Float64Array.from(
    { length: n },
    (_, k) => (power(k + 1) + power(k - 1)) / 2 - power(k),
  );
  const values = draws(n, seed, "fractional");
  let [phi, next, variance] = [new Float64Array(n), new Float64Array(n), 1];
  for (let t = 1; t < n; t++) {
    let partial = covariances[t];
    for (let k = 1; k < t; k++) partial -= phi[k] * covariances[t - k];
    next[t] = partial / variance;
    for (let k = 1; k < t; k++) next[k] = phi[k] - next[t] * phi[t - k];
    variance *= 1 - next[t] ** 2;
    [phi, next] = [next, phi];
    values[t] *= Math.sqrt(variance);
    for (let k = 1; k <= t; k++) values[t] += phi[k] * values[t - k];
  }
  return values;
};

/** A random-walk Metropolis chain on a standard normal. */
const metropolis = (stride) => (n, seed) => {
  const moves = draws(n + 1, seed, "moves");
  const chances = uniforms(n, seed, "accept");
  let state = moves[n];
  return chances.map((chance, t) => {
    const next = state + stride * moves[t];
    return (state = chance < Math.exp((state * state - next * next) / 2) ? next : state);
  });
};

const mapped = (make, change) => (n, seed) => make(n, seed).map(change);

export const INDEPENDENT = ["Normal", "t(3)", "Uniform"];

export const MEANS = {
  tuned: {
    Normal: NOISE,
    "t(3)": model("t:df=3"),
    GARCH: model("garch:w1=0.1,w2=0.85"),
    "AR(1), 0.3": arma([0.3]),
    "AR(1), 0.7": arma([0.7]),
    "AR(1), 0.9": arma([0.9]),
    "AR(1), 0.97": arma([0.97]),
    "A faint AR(1) of 0.95 under noise": sumOf([0.15, arma([0.95])], [1, NOISE]),
    "Regimes of 50 under noise": sumOf([0.5, regimes(50)], [1, NOISE]),
    "MA(1), −0.7": arma([], [-0.7]),
    "Sums of 20": arma([], Array(19).fill(1)),
    "A swinging AR(2)": arma([1.4, -0.7]),
    "Long memory, H = 0.7": fractional(0.7),
    "Long memory, H = 0.85": fractional(0.85),
  },
  heldOut: {
    Uniform: (n, seed) => uniforms(n, seed, "flat").map((value) => value - 0.5),
    "AR(1), −0.5": arma([-0.5]),
    "AR(1), 0.8, of t(3)": arma([0.8], [], "t:df=3"),
    "ARMA(1, 1), 0.9 and −0.6": arma([0.9], [-0.6]),
    "Lag 12, 0.6": arma([...Array(11).fill(0), 0.6]),
    "Half-lives of 1 and 15": sumOf([1, fading(1)], [0.5, fading(15)]),
    "A reversal over a slow part": sumOf([1, arma([], [-0.6])], [0.3, fading(12)]),
    "Metropolis, strides of 0.5": metropolis(0.5),
    "Metropolis, strides of 12": metropolis(12),
    "The cube of an AR(1)": mapped(fading(4), (value) => value ** 3),
    "Long memory, H = 0.8, under noise": sumOf([1, fractional(0.8)], [0.7, NOISE]),
  },
};

/** [half-life, model]. */
export const HALF_LIVES = {
  "Half-life 1": [1, fading(1)],
  "Half-life 5": [5, fading(5)],
  "Half-life 20": [20, fading(20)],
  "Half-life 50": [50, fading(50)],
  "10, under noise of half its size": [10, sumOf([1, fading(10)], [0.5, NOISE])],
  "10, under noise of its size": [10, sumOf([1, fading(10)], [1, NOISE])],
  "10, with 2% spikes": [10, sumOf([1, fading(10)], [1, spikes(0.02)])],
  "3, with 5% spikes": [3, sumOf([1, fading(3)], [1, spikes(0.05)])],
  "Held out: 7, under Cauchy noise": [7, sumOf([1, fading(7)], [0.3, model("t:df=1")])],
  "Held out: the exponential of 8": [8, mapped(fading(8), Math.exp)],
  "Held out: 4, rounded to whole numbers": [4, mapped(fading(4), Math.round)],
  "Held out: 15, under noise of twice its size": [15, sumOf([1, fading(15)], [2, NOISE])],
};

/** A start `height` standard deviations out, which halves every `life` steps. */
export const warming = (make, height, life) => (n, seed) => {
  const values = make(n, seed);
  const deviation = Math.sqrt(values.reduce((total, value) => total + value * value, 0) / n);
  return values.map((value, t) => value + height * deviation * 0.5 ** (t / life));
};
