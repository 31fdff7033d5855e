import { extent } from "../arrays.js";
import type { TestRecord } from "../batch/records.js";

export interface Histogram {
  readonly start: number;
  readonly end: number;
  readonly counts: readonly number[];
  readonly binOf: (value: number) => number;
  readonly edge: (bin: number) => number;
}

/** Bins of the replicates, over a range that holds the observed value too. */
export function nullHistogram(
  replicates: Float64Array,
  { value }: TestRecord,
  bins: number,
): Histogram {
  const [least, most] = extent(replicates);
  const margin = least === most ? 0.01 : 0;
  const [start, end] = [Math.min(least, value) - margin, Math.max(most, value) + margin];
  const binOf = (v: number): number =>
    Math.min(bins - 1, Math.floor(((v - start) / (end - start)) * bins));
  const counts = new Array<number>(bins).fill(0);
  for (const replicate of replicates) counts[binOf(replicate)]++;
  return { start, end, counts, binOf, edge: (bin) => start + (bin * (end - start)) / bins };
}
