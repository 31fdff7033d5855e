// The periodogram, with each power set against its neighbours'. So the null is any smooth spectrum.
// Frequencies are in cycles per step. A bin is 1 / length, the distance between independent powers.
import FFT from "fft.js";
import { sum } from "../../../arrays.js";
import { centred } from "../../../statistics/least-squares.js";
import { medianOf } from "../../../statistics/robust-line.js";

export interface Spectrum {
  /** Of the series. */
  readonly length: number;
  /** Point i is at the frequency i / size. */
  readonly size: number;
  /** −log of the chance of so high a power: a standard exponential under the null. */
  readonly evidence: Float32Array;
}

/** Cap for speed: a longer series is not padded. Padding puts three points in a bin, so that no peak falls between them. */
const LONGEST_PADDED = 1_390_000;

let transform: FFT | undefined;

/**
 * The even and the odd values are the real and imaginary parts of one transform of half the size, which is then
 * untangled. That is quicker than the library's real transform.
 */
export function periodogram(scores: Float64Array, size: number): Float64Array {
  const half = size / 2;
  if (transform?.size !== half) transform = new FFT(half);
  const padded = new Float64Array(size);
  padded.set(centred(scores));
  const both = new Float64Array(size);
  transform.transform(both, padded);
  const powers = padded.subarray(0, half + 1);
  const rotation = { cos: Math.cos(Math.PI / half), sin: Math.sin(Math.PI / half) };
  for (let k = 0, cos = 1, sin = 0; k <= half / 2; k++) {
    const mirror = k === 0 ? 0 : size - 2 * k;
    const evenReal = both[2 * k] + both[mirror];
    const evenImaginary = both[2 * k + 1] - both[mirror + 1];
    const oddReal = both[2 * k + 1] + both[mirror + 1];
    const oddImaginary = both[mirror] - both[2 * k];
    // The odd part, rotated by exp(−πik / half).
    const real = cos * oddReal + sin * oddImaginary;
    const imaginary = cos * oddImaginary - sin * oddReal;
    powers[k] = ((evenReal + real) ** 2 + (evenImaginary + imaginary) ** 2) / 4;
    powers[half - k] = ((evenReal - real) ** 2 + (evenImaginary - imaginary) ** 2) / 4;
    const next = cos * rotation.cos - sin * rotation.sin;
    sin = sin * rotation.cos + cos * rotation.sin;
    cos = next;
  }
  return powers;
}

/**
 * −log P(an exponential > ratio × the median of 2 half + 1 others). Rohling (1983) gives it as
 * Σ log(1 + ratio / k) over k from half + 1 to 2 half + 1. This is that sum as an integral, good to 0.1%.
 */
export function evidenceOf(ratio: number, half: number): number {
  const low = half + 0.5;
  const high = 2 * half + 1.5;
  if (ratio < low / 40)
    return ratio * (Math.log(high / low) - (ratio * (high - low)) / (2 * low * high));
  return (
    high * Math.log1p(ratio / high) -
    low * Math.log1p(ratio / low) +
    ratio * Math.log1p((high - low) / (low + ratio))
  );
}

/** Calibrated (cycle-rates): the bins on each side that give the background. */
const NEIGHBOURS = { fewest: 8, most: 100 };

/**
 * Calibrated (cycle-rates). Up to the bin `slow`, a peak must also stand above the slower frequencies. Up to `leaky`,
 * the points between the bins count too, since a bent trend leaks into those alone.
 */
const LAST_BIN = { slow: 24, leaky: 400 };

/** The powers at every point, and at every bin. */
interface Powers {
  readonly points: Float64Array;
  readonly bins: Float64Array;
  readonly perBin: number;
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

export function spectrumOf(scores: Float64Array): Spectrum {
  const { length } = scores;
  const size = 2 ** Math.ceil(Math.log2(length > LONGEST_PADDED ? length : 3 * length));
  const powers = periodogram(scores, size);
  const perBin = size / length;
  const bins = new Float64Array((length + 1) >> 1);
  for (let bin = 0; bin < bins.length; bin++) bins[bin] = powers[Math.round(bin * perBin)];
  // A signal without noise has no background but its rounding.
  const floor = (1e-12 * sum(bins)) / bins.length + Number.MIN_VALUE;
  const widest = Math.min(NEIGHBOURS.most, Math.round(2 * Math.sqrt(length)));

  const evidence = new Float32Array(powers.length);
  let point = 0;
  for (let bin = 0; point < powers.length;) {
    // The background changes slowly, so a run of bins shares one.
    const run = bin <= LAST_BIN.slow ? 1 : Math.min(bin, 2 * widest) >> 3;
    const { background, half } = backgroundAt(
      { points: powers, bins, perBin },
      bin + (run >> 1),
      widest,
    );
    bin += run;
    const end = Math.min(powers.length, (bin - 0.5) * perBin);
    for (; point < end; point++)
      evidence[point] = evidenceOf(powers[point] / (background + floor), half);
  }
  // At a period of 2 a power has one degree of freedom and not two, and twice the tail.
  for (let i = Math.floor(size / 2 - perBin / 2); i < powers.length; i++) evidence[i] /= 2;
  return { length, size, evidence };
}

/** The frequency that a faster one looks like, when it is sampled once a step. */
export const aliasOf = (frequency: number): number => Math.abs(frequency - Math.round(frequency));

export function evidenceAt({ size, evidence }: Spectrum, frequency: number): number {
  return evidence[Math.round(aliasOf(frequency) * size)];
}

/** Makes the frequencies within some bins of one unremarkable. */
export function strikeOut(
  { length, size, evidence }: Spectrum,
  frequency: number,
  bins: number,
): void {
  const first = Math.max(0, Math.ceil((frequency - bins / length) * size));
  const last = Math.min(size / 2, (frequency + bins / length) * size);
  for (let i = first; i <= last; i++) evidence[i] = Math.min(1, evidence[i]);
}
