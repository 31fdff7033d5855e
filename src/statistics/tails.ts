// How the tails of some values compare with a normal curve's, by their quantiles.
import { extent } from "../arrays.js";
import { quantilesOf } from "./select.js";

export interface Tails {
  readonly weight: "light" | "normal" | "heavy" | "very-heavy";
  /** The longer side, if the values are skewed. */
  readonly longer?: "high" | "low";
}

/** The range of the middle 95% over that of the middle half, for normal values. Student's t has 3.7 at 4 degrees, and 6.4 at 1.5. */
const NORMAL_REACH = 2.906;

/** Values are skewed if the middle 95% reach this many times further on one side. */
const SKEWED = 1.4;

export const areNormal = ({ weight, longer }: Tails): boolean => weight === "normal" && !longer;

/** Nothing, if there are too few values to tell, or most are tied. */
export function tailsOf(values: Float64Array): Tails | undefined {
  const [lowest, low, median, high, highest] = quantilesOf(values, [0.025, 0.25, 0.5, 0.75, 0.975]);
  if (!(high > low) || values.length < 60) return undefined;
  const reach = (highest - lowest) / (high - low) / NORMAL_REACH;
  // This ratio has a standard error of about 1.2 / √n.
  const chance = 2.4 / Math.sqrt(values.length);
  const [least, most] = extent(values);
  const furthest = Math.max(most - median, median - least) / ((high - low) / 1.349);
  // The furthest of n normal values lies near √(2 log n).
  const hasOutlier = furthest > Math.sqrt(2 * Math.log(values.length)) + 1 + 2 * chance;
  const skew = (highest - median) / (median - lowest);
  const isSkewed = Math.max(skew, 1 / skew) > SKEWED + 2 * chance;
  const longer = isSkewed ? (skew > 1 ? "high" : "low") : undefined;
  if (reach > 2 + chance) return { weight: "very-heavy", longer };
  if (reach > 1.05 + chance || hasOutlier) return { weight: "heavy", longer };
  return { weight: reach < 0.95 - chance && !isSkewed ? "light" : "normal", longer };
}
