// Series of zeros and ones, as (n, seed) → values, and Christoffersen's test of them.
import { garch, model, recursion, SHOCKS, stochasticVolatility } from "./paths.js";

/** Breaches of a value at risk that never moves. It is the model's own quantile, from one long path. */
function breaches(make, share) {
  const limit = make(200_000, "limit").sort()[share * 200_000];
  return (n, seed) => make(n, seed).map((value) => Number(value < limit));
}

/** Standard normal points, by the share that lies below them. */
const POINTS = {
  0.005: -2.5758,
  0.01: -2.3263,
  0.015: -2.1701,
  0.02: -2.0537,
  0.05: -1.6449,
  0.15: -1.0364,
  0.5: 0,
};

const independent = (share) => (n, seed) =>
  SHOCKS.normal(n, seed).map((value) => Number(value < POINTS[share]));

export const INDEPENDENT_EVENTS = Object.fromEntries(
  [0.005, 0.01, 0.05, 0.5].map((share) => [`Independent, ${100 * share}%`, independent(share)]),
);

export const CLUSTERED_EVENTS = {
  ...Object.fromEntries(
    [0.01, 0.02, 0.05].map((share) => [
      `GARCH(0.1, 0.88) breaks a ${100 * share}% limit`,
      breaches(garch(0.1, 0.88), share),
    ]),
  ),
  "0.15 after an event, and else 0.015": recursion((shock, last) =>
    Number(shock < POINTS[last ? 0.15 : 0.015]),
  ),
  "Stochastic volatility breaks a 2% limit": breaches(stochasticVolatility(0.95, 0.2), 0.02),
};

export const TAILS = { "t(3)": model("t:df=3"), "GARCH(0.1, 0.88)": garch(0.1, 0.88) };

/** The likelihood ratio of a Markov chain against independence (Christoffersen, 1998), at 5%. */
export function christoffersenRejects(events) {
  const counts = [0, 0, 0, 0];
  for (let t = 1; t < events.length; t++) counts[2 * events[t - 1] + events[t]]++;
  const likelihood = (...all) =>
    all.reduce((total, count) => total + (count && count * Math.log(count / (all[0] + all[1]))), 0);
  const [a, b, c, d] = counts;
  return 2 * (likelihood(a, b) + likelihood(c, d) - likelihood(a + c, b + d)) > 3.8415;
}
