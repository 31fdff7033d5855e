// Autoregressions by their coefficients, and the faults that are added to them.
import { simulate } from "../../dist/index.js";
import { SHOCKS } from "./paths.js";

export const ORDERS = {
  tuned: [[], [0.5], [0.9], [-0.6], [0.5, 0.3], [1.2, -0.6], [0.3, 0, 0.4]],
  heldOut: [
    [0.3],
    [0.97],
    [0.2, -0.5],
    [-0.7, -0.4],
    [0.9, -0.5, 0.35],
    [0.4, 0, 0, 0.35],
    [0.3, 0.2, -0.2, 0, -0.35],
  ],
};

const BURN_IN = 300;

export function autoregression(phi, length, seed, shocks = SHOCKS.normal) {
  const values = shocks(length + BURN_IN, seed);
  for (let t = phi.length; t < values.length; t++)
    values[t] += phi.reduce((total, slope, k) => total + slope * values[t - 1 - k], 0);
  return values.slice(BURN_IN);
}

const deviationOf = (values) =>
  Math.sqrt(values.reduce((all, value) => all + value ** 2, 0) / values.length);

/** Adds noise whose unit is the series' own standard deviation. */
const withNoise = (model) => (values, seed) => {
  const noise = simulate(model, { n: values.length, seed: `${seed} noise` });
  const deviation = deviationOf(values);
  return values.map((value, t) => value + deviation * noise[t]);
};

export const FAULTS = {
  Clean: (values) => values,
  "2% spikes": withNoise("jump:prob=0.02,size=10"),
  "5% spikes": withNoise("jump:prob=0.05,size=10"),
  "Cauchy noise": withNoise("stable:alpha=1,scale=0.1"),
};
