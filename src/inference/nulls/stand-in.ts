// A long series' null, from a shorter one with the same distribution. Inside a split and for ranks,
// the null of value × √pairs hardly depends on the length.
import type { Span } from "../../arrays.js";
import { resampleEach } from "../../resample/resampled.js";
import { splitOf, type Statistic } from "../../statistics/measure.js";
import { ascending } from "../../statistics/sort.js";
import { splitRanks, type Split } from "../../statistics/split.js";

export const STAND_IN_LENGTH = 50_000;

/** The `method` of a record whose null came from a stand-in. */
export const RESCALED = "rescaled";

const LONGEST_LAG = STAND_IN_LENGTH / 10;

/** With a smaller share of values that differ, too few pairs of them meet in the stand-in. */
const LEAST_VARIED = 0.05;

/** How many of the sorted values pass a test that only the lowest pass. */
function countLowest(sorted: Float64Array, passes: (value: number) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether a split holds enough values besides its middle one; or none, so that nothing can vary. */
function isVaried(sorted: Float64Array, split: Split): boolean {
  const { first, last } = splitRanks(sorted.length, split);
  if (first > last) return false;
  const [lower, middle, upper] = [first, (first + last) >> 1, last].map((rank) => sorted[rank - 1]);
  const between = (least: number, most: number): number =>
    countLowest(sorted, (value) => value <= most) - countLowest(sorted, (value) => value < least);
  const others = between(lower, upper) - between(middle, middle);
  return others === 0 || others >= LEAST_VARIED * sorted.length;
}

/** Evenly spaced quantiles of the series, if they can stand in for it. */
export function standInFor(
  values: Float64Array,
  statistics: readonly Statistic[],
): Float64Array | undefined {
  const { length } = values;
  if (length <= STAND_IN_LENGTH || statistics.some(({ lag }) => lag > LONGEST_LAG))
    return undefined;
  const sorted = ascending(values);
  if (!statistics.every((statistic) => isVaried(sorted, splitOf(statistic)))) return undefined;
  const step = length / STAND_IN_LENGTH;
  return new Float64Array(STAND_IN_LENGTH).map((_, i) => sorted[Math.floor((i + 0.5) * step)]);
}

/**
 * The stand-in's replicates, narrowed to those of `length` values. They are permutations, since a
 * short bootstrap would move a bound across ties that it never crosses in the long series.
 */
export function rescaledReplicates(
  standIn: Float64Array,
  length: number,
  statistics: readonly Statistic[],
  seed: string,
  span: Span,
): Float64Array[] {
  let rows: Float64Array[] = [];
  resampleEach([standIn], statistics, { method: "permutation", seed }, span, (_, replicates) => {
    rows = statistics.map(({ lag }, i) => {
      const scale = Math.sqrt((standIn.length - lag) / (length - lag));
      return replicates[i].map((value) => value * scale);
    });
  });
  return rows;
}
