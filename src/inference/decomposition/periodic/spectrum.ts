// The periodogram, with each power set against its neighbours'. So the null is any smooth spectrum.
// Frequencies are in cycles per step. A bin is 1 / length, the distance between independent powers.
import { sum } from "../../../arrays.js";
import { fourier } from "../../../statistics/fourier.js";
import { centred, dot } from "../../../statistics/least-squares.js";
import type { Prewhitened } from "../noise/prewhiten.js";
import { evidenceAgainst, NEIGHBOURS } from "./background.js";
import { allowForLobes } from "./lobes.js";

export interface Spectrum {
  /** Of the series. */
  readonly length: number;
  /** Point i is at the frequency i / size. */
  readonly size: number;
  /** −log of the chance of so high a power: a standard exponential under the null. */
  readonly evidence: Float32Array;
}

/** Cap for speed: padding stops at `most` points. It puts `perBin` points in a bin, so that no peak falls between them. */
const PADDING = { perBin: 3, most: 2 ** 21 };

/** The even and the odd values are the real and imaginary parts of one transform of half the size, which is then untangled. */
export function periodogram(scores: Float64Array, size: number): Float64Array {
  const half = size / 2;
  const both = fourier(centred(scores), half);
  const powers = new Float64Array(half + 1);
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

/** Calibrated (cycle-rates): the least lag-1 correlation of a smoothed series, and of what its filter leaves. Noise on a step has less of the second. */
const SMOOTH = { before: 0.4, after: -0.1 };

export function spectrumOf({ scores, phi }: Pick<Prewhitened, "scores" | "phi">): Spectrum {
  const { length } = scores;
  const padded = Math.max(length, Math.min(PADDING.perBin * length, PADDING.most));
  const size = 2 ** Math.ceil(Math.log2(padded));
  const points = periodogram(scores, size);
  const perBin = size / length;
  const bins = new Float64Array((length + 1) >> 1);
  for (let bin = 0; bin < bins.length; bin++) bins[bin] = points[Math.round(bin * perBin)];
  const floor = (1e-12 * sum(bins)) / bins.length + Number.MIN_VALUE;
  const powers = { points, bins, perBin, floor };
  const widest = Math.min(NEIGHBOURS.most, Math.round(2 * Math.sqrt(length)));
  const evidence = evidenceAgainst(powers, widest);
  const isSmooth =
    phi > SMOOTH.before && dot(scores.subarray(1), scores) > SMOOTH.after * dot(scores, scores);
  if (isSmooth) allowForLobes(evidence, powers, widest, phi);
  // At a period of 2 a power has one degree of freedom and not two, and twice the tail.
  for (let i = Math.floor(size / 2 - perBin / 2); i < points.length; i++) evidence[i] /= 2;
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
