// A spectrum in a few hundred points, which is all that a picture can show.
import { rememberingLast } from "../../../remembering.js";
import { loneThreshold, type Band } from "./harmonic-sums.js";
import type { Spectrum } from "./spectrum.js";

export interface SpectrumOutline {
  /** Evenly spaced on a log scale, from the slowest that was searched. */
  readonly frequencies: Float32Array;
  /** The highest evidence from each frequency to the next. */
  readonly heights: Float32Array;
  /** One peak above this is a cycle by itself. */
  readonly threshold: number;
}

/** Convention: as many as a chart has pixels across. */
const POINTS = 560;

const edgesOf = rememberingLast(2, (lowest: number, highest: number) =>
  new Float64Array(POINTS + 1).map((_, i) => lowest * (highest / lowest) ** (i / POINTS)),
);

export function outlineOf(spectrum: Spectrum, band: Band, alpha: number): SpectrumOutline {
  const { size, evidence } = spectrum;
  const edges = edgesOf(band.lowest, band.highest);
  const frequencies = new Float32Array(edges.subarray(0, POINTS));
  const heights = new Float32Array(POINTS);
  for (let i = 0; i < POINTS; i++) {
    const first = Math.floor(edges[i] * size + 0.5);
    const end = Math.max(first + 1, Math.floor(edges[i + 1] * size + 0.5));
    let height = 0;
    for (let point = first; point < Math.min(end, evidence.length); point++)
      height = Math.max(height, evidence[point]);
    heights[i] = height;
  }
  return { frequencies, heights, threshold: loneThreshold(spectrum, band, alpha) };
}

export function heightNear({ frequencies, heights }: SpectrumOutline, frequency: number): number {
  const at = frequencies.findLastIndex((own) => own <= frequency);
  return Math.max(0, ...heights.subarray(Math.max(0, at - 1), at + 2));
}
