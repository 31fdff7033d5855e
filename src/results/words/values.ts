// A line on the values themselves: centre, spread and tails.
import type { RestForm } from "../../prepare/series.js";
import { quantilesOf } from "../../statistics/select.js";
import type { Tails } from "../../statistics/tails.js";
import { dataValue } from "../../words.js";

const WEIGHTS = {
  light: ["lighter than normal"],
  normal: [],
  heavy: ["heavier than normal"],
  "very-heavy": ["very heavy"],
};

export function tailsText({ weight, longer }: Tails): string {
  const traits = [...WEIGHTS[weight], ...(longer ? [`longer on the ${longer} side`] : [])];
  return traits.join(", and ") || "close to normal";
}

/** `tails` are those of what the fit leaves. */
export function valuesText(
  values: Float64Array,
  { of }: RestForm,
  tails: Tails | undefined,
): string {
  const [least, low, median, high, most] = quantilesOf(values, [0, 0.25, 0.5, 0.75, 1]).map(
    dataValue,
  );
  const subject = of === "values" ? "The tails" : "The tails of what is left";
  return `Values: median ${median}, middle half ${low} to ${high}, range ${least} to ${most}.${tails ? ` ${subject} are ${tailsText(tails)}.` : ""}`;
}
