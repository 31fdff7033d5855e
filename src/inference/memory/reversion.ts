// Whether a price returns to its mean.

import { extent } from "../../arrays.js";
import type { Prices } from "../../prepare/series.js";
import { standardised } from "../../statistics/moments.js";
import { dickeyFullerT, fitNoise } from "../decomposition/noise/autoregression.js";
import { valueDurationOf, type HalfLife } from "./duration.js";

/** The Dickey-Fuller t-ratio of a random walk, beside a constant, passes this in 1% of paths (Fuller, 1976). */
const UNIT_ROOT = -3.43;

const FEWEST_PRICES = 50;

/** The half-life of the logarithm of the price, if a test rejects a random walk and the fit agrees. */
export function reversionOf(prices: Prices | undefined, alpha: number): HalfLife | undefined {
  if (!prices || prices.after.length < FEWEST_PRICES) return undefined;
  const [lowest, highest] = extent(prices.after);
  if (!(lowest > 0 && lowest < highest)) return undefined;
  const logs = standardised(prices.after.map(Math.log));
  if (dickeyFullerT(fitNoise(logs), logs) >= UNIT_ROOT) return undefined;
  const duration = valueDurationOf(logs, alpha);
  return "halfLife" in duration && duration.halfLife.upper < Infinity
    ? duration.halfLife
    : undefined;
}
