// A short cycle that fits a whole number of times into a day, as an hourly job does, repeats daily too. It is no daily season.
import { leastBy, range } from "../../../arrays.js";
import { centred, meanSquare } from "../../../statistics/least-squares.js";
import type { FittedSeason } from "./season-fit.js";

/** Up to four peaks, such as rush hours or shifts, are a season's own shape. */
const FEWEST_REPEATS = 5;

/** Any shape has about 1 / k of its variance in what repeats k times. A cycle has this much more. */
const LEAST_EXCESS = 0.3;

/** The mean of a season's shape over its `repeats` equal stretches, by phase. */
function folded({ shapes, heights }: FittedSeason, repeats: number): Float64Array {
  const length = heights.length / repeats;
  const [totals, counts] = [new Float64Array(length), new Float64Array(length)];
  heights.forEach((height, phase) => {
    totals[phase % length] += shapes.counts[phase] * height;
    counts[phase % length] += shapes.counts[phase];
  });
  return heights.map((_, phase) => totals[phase % length] / counts[phase % length] || 0);
}

/** The part of a season that is a shorter cycle, by row; if that is much of it. */
export function innerCycleOf(season: FittedSeason): Float64Array | undefined {
  const { name, shapes, heights } = season;
  // Months and years differ in length, so no fixed period follows them.
  if (name !== "day" && name !== "week") return undefined;
  const inUse = (all: Float64Array): Float64Array =>
    all.filter((_, phase) => shapes.counts[phase] > 0);
  const variance = meanSquare(centred(inUse(heights)));
  const excessOf = (repeats: number): number =>
    meanSquare(centred(inUse(folded(season, repeats)))) / variance -
    heights.length / repeats / shapes.used;
  const counts = range(FEWEST_REPEATS, heights.length >> 1).filter((k) => heights.length % k === 0);
  if (counts.length === 0) return undefined;
  const repeats = leastBy(counts, (own) => -excessOf(own));
  return excessOf(repeats) > LEAST_EXCESS ? shapes.pathOf(folded(season, repeats)) : undefined;
}
