// How finely a file writes its values.

import { stretchesOf } from "../arrays.js";

const DIGITS_SAMPLED = 1000;

/** The unit of the last digit that the file writes, for a value of a given size. */
export function lastDigitOf(
  levels: Float64Array,
  sampled = DIGITS_SAMPLED,
): (level: number) => number {
  let figures = 1;
  let places = 0;
  for (const level of stretchesOf(levels, sampled)) {
    const text = Math.abs(level).toExponential();
    const end = text.indexOf("e");
    // Several figures have a point after the first.
    const count = Math.max(1, end - 1);
    figures = Math.max(figures, count);
    places = Math.max(places, count - 1 - Number(text.slice(end + 1)));
  }
  return (level) => 10 ** Math.max(-places, Math.floor(Math.log10(Math.abs(level))) + 1 - figures);
}
