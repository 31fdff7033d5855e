// Directions that stay, one that ends, and stocks whose market reverses.
import { ar, garch, model, recursion, shaped, SHOCKS, stochasticVolatility } from "./paths.js";

const { t5, leftSkewed } = SHOCKS;

/** All have a direction, so that its change is asked about. */
export const STEADY = {
  "AR(1), 0.3": ar(0.3),
  "AR(1), 0.6": ar(0.6),
  "AR(1), 0.9": ar(0.9),
  "MA(1), −0.5": model("ma1:theta=-0.5"),
  "AR(1), 0.3, Cauchy shocks": ar(0.3, model("t:df=1")),
  "AR(1), 0.2, GARCH shocks": ar(0.2, garch(0.1, 0.88, t5)),
  "AR(1), 0.3, and the spread triples": shaped(ar(0.3), (value, t, n) =>
    t < n / 2 ? value : 3 * value,
  ),
  "AR(1), −0.25, stochastic volatility": ar(-0.25, stochasticVolatility(0.97, 0.2)),
  "AR(2), 0.4 and 0.3, skewed shocks": recursion(
    (e, x, past) => e + 0.4 * x + 0.3 * past.x(2),
    leftSkewed,
  ),
  "AR(1), 0.4, in whole ticks": shaped(ar(0.4), Math.round),
  "ARMA(0.9, −0.6)": recursion((e, x, past) => 0.9 * x + e - 0.6 * past.e(1)),
  "AR(2), 1.2 and −0.4": recursion((e, x, past) => e + 1.2 * x - 0.4 * past.x(2)),
  "An echo of 0.3 at lag 3": recursion((e, _, past) => e + 0.3 * past.x(3), t5),
  "Lognormal of AR(1), 0.5": shaped(ar(0.5), Math.exp),
  "AR(1), 0.3, with jumps": model("ar1:phi=0.3", "jump:prob=0.02,size=15"),
};

/** An autocorrelation that falls from 0.3 to 0 halfway. */
export function fading(length, seed) {
  let last = 0;
  return SHOCKS.normal(length, seed).map(
    (shock, t) => (last = shock + (t < length / 2 ? 0.3 * last : 0)),
  );
}

/** A market that reverses, and a stock that follows it and has an autocorrelation `own` of its own. */
export function stockAndMarket(length, seed, own = 0) {
  const market = ar(-0.3, garch(0.1, 0.85, t5))(length, `market ${seed}`);
  const stock = ar(own, t5)(length, `stock ${seed}`).map((value, t) => value + 1.2 * market[t]);
  return { stock, market };
}

/** These were written down after the test had its final form. */
export const HELD_OUT = {
  "ARMA(0.95, −0.8), t(5) shocks": recursion((e, x, past) => 0.95 * x + e - 0.8 * past.e(1), t5),
  "AR(2), −0.5 and −0.3": recursion((e, x, past) => e - 0.5 * x - 0.3 * past.x(2)),
  "MA(1), 0.4, GJR shocks": recursion(
    (e, _, past) => e + 0.4 * past.e(1),
    garch(0.02, 0.89, t5, 0.14),
  ),
  "AR(1), 0.5, stable shocks": ar(0.5, model("stable:alpha=1.5")),
  "AR(1), 0.6, with half zeros": shaped(ar(0.6), (value) => Math.max(0, value)),
};
