// A few lines on the values themselves: centre, spread and tails.
import { extent } from "../../arrays.js";
import type { Parts } from "../../inference/parts/parts.js";
import { quantilesOf } from "../../statistics/select.js";
import { dataValue } from "../../words.js";

/** The range of the middle 95% over that of the middle half, for normal values. Student's t has 3.7 at 4 degrees, and 6.4 at 1.5. */
const NORMAL_REACH = 2.906;

/** Values are skewed if the middle 95% reach this many times further on one side. */
const SKEWED = 1.4;

/** Nothing, if there are too few values to tell, or most are tied. */
export function tailsOf(values: Float64Array): { isNormal: boolean; words: string } | undefined {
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
  const weight =
    reach > 2 + chance
      ? "very heavy"
      : reach > 1.05 + chance || hasOutlier
        ? "heavier than normal"
        : reach < 0.95 - chance && !isSkewed
          ? "lighter than normal"
          : undefined;
  const traits = [
    ...(weight ? [weight] : []),
    ...(isSkewed ? [`longer on the ${skew > 1 ? "high" : "low"} side`] : []),
  ];
  return { isNormal: traits.length === 0, words: traits.join(", and ") || "close to normal" };
}

/** The values whose tails matter: what the level and the cycles leave, before any evening out. */
export const tailedOf = ({ rest, remainder }: Parts): Float64Array =>
  rest.of === "changes" || rest.of === "surprises" || (rest.isOfLogs && rest.evened !== "scored")
    ? rest.values
    : remainder;

export function valuesText(values: Float64Array, parts: Parts): string {
  const [least, low, median, high, most] = quantilesOf(values, [0, 0.25, 0.5, 0.75, 1]).map(
    dataValue,
  );
  const tails = parts.rest.isExact ? undefined : tailsOf(tailedOf(parts));
  const subject = parts.rest.of === "values" ? "The tails" : "The tails of what is left";
  return `Values: median ${median}, middle half ${low} to ${high}, range ${least} to ${most}.${tails ? ` ${subject} are ${tails.words}.` : ""}`;
}
