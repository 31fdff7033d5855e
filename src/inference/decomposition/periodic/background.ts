// The evidence for each power of a periodogram, against the median of its neighbours.

import { sum } from "../../../arrays.js";
import { medianOf } from "../../../statistics/robust-line.js";

/**
 * −log P(an exponential > ratio × the median of 2 half + 1 others). Rohling (1983) gives it as
 * Σ log(1 + ratio / k) over k from half + 1 to 2 half + 1. This is that sum as an integral, good to 0.1%.
 */
export function evidenceOf(ratio: number, half: number, slope = slopeAtZero(half)): number {
  const low = half + 0.5;
  const high = 2 * half + 1.5;
  if (ratio < low / 40) return ratio * (slope - (ratio * (high - low)) / (2 * low * high));
  return (
    high * Math.log1p(ratio / high) -
    low * Math.log1p(ratio / low) +
    ratio * Math.log1p((high - low) / (low + ratio))
  );
}

const slopeAtZero = (half: number): number => Math.log((2 * half + 1.5) / (half + 0.5));

/** Calibrated (cycle-rates): the bins on each side that give the background. */
export const NEIGHBOURS = { fewest: 8, most: 100 };

/**
 * Calibrated (cycle-rates). Up to the bin `slow`, a peak must also stand above the slower frequencies. Up to `leaky`,
 * the points between the bins count too, since a bent trend leaks into those alone.
 */
const LAST_BIN = { slow: 24, leaky: 400 };

/** The powers at every point, and at every bin. */
export interface Powers {
  readonly points: Float64Array;
  readonly bins: Float64Array;
  readonly perBin: number;
  /** A signal without noise has no background but its rounding. */
  readonly floor: number;
}

function pointsBetween(
  { points, perBin }: Powers,
  firstBin: number,
  lastBin: number,
): Float64Array {
  return points.subarray(
    Math.round((firstBin - 0.5) * perBin),
    Math.round((lastBin + 0.5) * perBin),
  );
}

/**
 * A step or a wander piles its power into the first bins, too steeply for a median to
 * follow. The mean of the bins below is then the safer background, here scaled to a median.
 */
function slowerBackground(powers: Powers, bin: number): number {
  if (bin > LAST_BIN.slow) return 0;
  const slower = pointsBetween(powers, Math.max(1, bin >> 2), Math.max(1, bin - 2));
  return (Math.LN2 * sum(slower)) / slower.length;
}

/** The median of the bins around one. The range stays centred as far as it can, since a spectrum slopes. */
function backgroundAt(
  powers: Powers,
  bin: number,
  widest: number,
): { background: number; half: number } {
  const { bins } = powers;
  const half = Math.min(widest, Math.max(NEIGHBOURS.fewest, bin - 1), (bins.length - 2) >> 1);
  const first = Math.max(1, Math.min(bin - half, bins.length - 1 - 2 * half));
  const last = first + 2 * half;
  const isLeaky = bin < Math.min(LAST_BIN.leaky, bins.length / 8);
  const median = medianOf(
    isLeaky ? pointsBetween(powers, first, last) : bins.subarray(first, last + 1),
  );
  return { background: Math.max(median, slowerBackground(powers, bin)), half };
}

/** The evidence at each point against the median of at most `widest` bins on each side. */
export function evidenceAgainst(powers: Powers, widest: number): Float32Array {
  const { points, perBin, floor } = powers;
  const evidence = new Float32Array(points.length);
  let point = 0;
  for (let bin = 0; point < points.length;) {
    // The background changes slowly, so a run of bins shares one.
    const run = bin <= LAST_BIN.slow ? 1 : Math.max(1, Math.min(bin, 2 * widest) >> 3);
    const { background, half } = backgroundAt(powers, bin + (run >> 1), widest);
    bin += run;
    const end = Math.min(points.length, (bin - 0.5) * perBin);
    const slope = slopeAtZero(half);
    for (; point < end; point++)
      evidence[point] = evidenceOf(points[point] / (background + floor), half, slope);
  }
  return evidence;
}
