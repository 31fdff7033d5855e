// A few lines on the values themselves: centre, spread and tails.
import { extent } from "../../arrays.js";
import { quantilesOf } from "../../statistics/select.js";
import { rounded, significant } from "../../words.js";

/** The range of the middle 95% over that of the middle half, for normal values. Student's t has 3.7 at 4 degrees, and 6.4 at 1.5. */
const NORMAL_REACH = 2.906;

function tailsOf(values: Float64Array): string | undefined {
  const [lowest, low, median, high, highest] = quantilesOf(values, [0.025, 0.25, 0.5, 0.75, 0.975]);
  if (!(high > low) || values.length < 60) return undefined;
  const reach = (highest - lowest) / (high - low) / NORMAL_REACH;
  // This ratio has a standard error of about 1.2 / √n.
  const chance = 2.4 / Math.sqrt(values.length);
  const [least, most] = extent(values);
  const furthest = Math.max(most - median, median - least) / ((high - low) / 1.349);
  const outlier = `the furthest lies ${rounded(furthest)} robust standard deviations out`;
  if (reach > 2 + chance) return `very heavy: ${outlier}`;
  if (reach > 1.05 + chance || furthest > 7) return `heavier than normal: ${outlier}`;
  return reach < 0.95 - chance ? "lighter than normal" : "close to normal";
}

/** `rest` is what the level and the cycles leave, whose tails are the ones that matter. */
export function valuesText(values: Float64Array, rest: Float64Array | undefined): string {
  const [least, low, median, high, most] = quantilesOf(values, [0, 0.25, 0.5, 0.75, 1]).map(
    significant,
  );
  const tails = rest && tailsOf(rest);
  const subject = rest === values ? "The tails" : "The tails of what is left";
  return `Values: median ${median}, middle half ${low} to ${high}, range ${least} to ${most}.${tails ? ` ${subject} are ${tails}.` : ""}`;
}
