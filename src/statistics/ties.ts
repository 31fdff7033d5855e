// Ties, and how to keep a fit from ordering them.
import { keyFor, Stream } from "../random/stream.js";
import { centred } from "./least-squares.js";
import { reachOf, sampled, untiedShare } from "./robust-line.js";
import { ascending } from "./sort.js";

/** Ties are light while the sum of their groups' cubed shares is below this: one group of a tenth. */
const LIGHT_TIES = 1e-3;

function cubedShares(sorted: Float64Array): number {
  let cubes = 0;
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (end < sorted.length && sorted[end] === sorted[start]) end++;
    if (end - start > 1) cubes += (end - start) ** 3 - (end - start);
  }
  return cubes / sorted.length ** 3;
}

export const hasHeavyTies = (sorted: Float64Array): boolean => cubedShares(sorted) > LIGHT_TIES;

/** Cap for speed: heavy ties put a value in over 3% of the rows, so even a sample has at least this share of its cubes. */
const SAMPLED_SHARE = 0.1;

const mayTie = (values: Float64Array): boolean =>
  cubedShares(ascending(sampled(values))) > SAMPLED_SHARE * LIGHT_TIES;

/**
 * Noise that spreads each group of tied values out, or nothing if ties are light. Subtracting a fit
 * would else sort the tied values by that fit, and ranks would show its pattern as dependence. A
 * group spreads halfway to its neighbours, and at least as widely as its share of a smooth distribution.
 */
export function tieBreakers(values: Float64Array): Float64Array | undefined {
  if (!mayTie(values)) return undefined;
  const sorted = ascending(values);
  if (!hasHeavyTies(sorted)) return undefined;
  const untied = untiedShare(values);
  const spread = reachOf(centred(sampled(values), sorted[sorted.length >> 1]), 0.3 * untied);
  const widths = new Map<number, number>();
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (end < sorted.length && sorted[end] === sorted[start]) end++;
    const gap = Math.min(
      sorted[start] - (sorted[start - 1] ?? -Infinity),
      (sorted[end] ?? Infinity) - sorted[start],
    );
    const share = (end - start) / sorted.length;
    if (end - start > 1 && gap < Infinity)
      widths.set(sorted[start], Math.max(Math.min(gap, spread), 2.5 * share * spread));
  }
  const noise = new Float64Array(values.length);
  // Its own key, so that the series is the same whatever --seed the test has.
  new Stream(keyFor("fit", "ties"), 0).uniform(noise);
  return noise.map((draw, t) => (draw - 0.5) * (widths.get(values[t]) ?? 0));
}

export const TIES_SPREAD =
  "many values tie, so they were spread out by a little noise; else the fit would put them in order";

export function withTiesBroken(values: Float64Array): Float64Array {
  return tieBreakers(values)?.map((noise, t) => values[t] + noise) ?? values;
}

/** The least difference between these sorted values, apart from the error of floating point. */
function leastGap(sorted: Float64Array, error: number): number {
  const gaps = sorted.subarray(1).map((value, i) => value - sorted[i]);
  return gaps.reduce((least, gap) => (gap > error ? Math.min(least, gap) : least), Infinity);
}

/**
 * Whether a fit leaves no more than the rounding of the values, which has patterns of its own. Rounded values lie on a
 * grid, so their gaps too differ by whole ticks. Logarithms have lost that grid, and their least gap stands in for it.
 */
export function isOnlyRounding(
  residuals: Float64Array,
  values: Float64Array,
  areLogs = false,
): boolean {
  const sorted = ascending(sampled(values));
  const gaps = sorted
    .subarray(1)
    .map((value, i) => value - sorted[i])
    .sort();
  const range = sorted[Math.floor(0.9 * sorted.length)] - sorted[Math.floor(0.1 * sorted.length)];
  // Among a few levels, as in counts, a tick is no rounding.
  const tick = Math.min(
    leastGap(sorted, 0),
    areLogs ? Infinity : leastGap(gaps, 1e-9 * range),
    range / 15,
  );
  return (
    reachOf(sampled(residuals), 0.1 * untiedShare(values)) < Math.max(1e-6 * range, 0.75 * tick)
  );
}
