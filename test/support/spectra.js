// Spectra whose evidence is set by hand.
export const LENGTH = 1200;
const SIZE = 4800;
export const BAND = { lowest: 0.005, highest: 0.5 };

/** A spectrum of ones, with peaks as [frequency, height]. */
export function spectrum(peaks, ground = 1) {
  const evidence = new Float32Array(SIZE / 2 + 1).fill(ground);
  for (const [frequency, height] of peaks) evidence[Math.round(frequency * SIZE)] = height;
  return { length: LENGTH, size: SIZE, evidence };
}

/** Peaks at the multiples of a frequency. */
export const harmonicsAt = (period, heights) =>
  spectrum(heights.map((height, i) => [(i + 1) / period, height]));
