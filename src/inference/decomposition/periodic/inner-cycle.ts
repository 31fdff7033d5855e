// A short cycle that fits a whole number of times into a day, as an hourly job does, repeats daily too. It is no daily season.
import { leastBy, range } from "../../../arrays.js";
import { centred, meanSquare } from "../../../statistics/least-squares.js";
import type { FittedSeason } from "./season-fit.js";

/**
 * Convention: up to four peaks, such as rush hours or shifts, are the season's shape. Any shape has about 1 / k of
 * its variance in what repeats k times, and an inner cycle has `leastExcess` more.
 */
const INNER = { fewestRepeats: 5, leastExcess: 0.3 };

/** The mean of a season's shape over its `repeats` equal stretches, by phase. */
function folded({ basis, heights }: FittedSeason, repeats: number): Float64Array {
  const length = heights.length / repeats;
  const [totals, counts] = [new Float64Array(length), new Float64Array(length)];
  heights.forEach((height, phase) => {
    totals[phase % length] += basis.counts[phase] * height;
    counts[phase % length] += basis.counts[phase];
  });
  return heights.map((_, phase) => totals[phase % length] / counts[phase % length] || 0);
}

/** The part of a season that is a shorter cycle, by row; if that is much of it. */
export function innerCycleOf(season: FittedSeason): Float64Array | undefined {
  const { season: name, basis, heights } = season;
  // Months and years differ in length, so no fixed period follows them.
  if (name !== "day" && name !== "week") return undefined;
  const inUse = (all: Float64Array): Float64Array =>
    all.filter((_, phase) => basis.counts[phase] > 0);
  const variance = meanSquare(centred(inUse(heights)));
  const excessOf = (repeats: number): number =>
    meanSquare(centred(inUse(folded(season, repeats)))) / variance -
    heights.length / repeats / basis.used;
  const counts = range(INNER.fewestRepeats, heights.length >> 1).filter(
    (k) => heights.length % k === 0,
  );
  if (counts.length === 0) return undefined;
  const repeats = leastBy(counts, (count) => -excessOf(count));
  return excessOf(repeats) > INNER.leastExcess ? basis.pathOf(folded(season, repeats)) : undefined;
}
