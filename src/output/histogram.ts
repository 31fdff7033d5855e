import { extent } from "../arrays.js";
import type { StatisticRecord } from "../results/statistics.js";

export interface Histogram {
  readonly start: number;
  readonly end: number;
  readonly counts: readonly number[];
  readonly binOf: (value: number) => number;
  readonly edge: (bin: number) => number;
}

/** The end bins take what is beyond. */
export function histogram(
  values: Float64Array,
  start: number,
  end: number,
  bins: number,
): Histogram {
  const binOf = (v: number): number =>
    Math.max(0, Math.min(bins - 1, Math.floor(((v - start) / (end - start)) * bins)));
  const counts = new Array<number>(bins).fill(0);
  for (const value of values) counts[binOf(value)]++;
  return { start, end, counts, binOf, edge: (bin) => start + (bin * (end - start)) / bins };
}

/** Bins over the region, its surroundings and the observed value. */
export function nullHistogram(
  replicates: Float64Array,
  { value, lower, upper }: StatisticRecord,
  bins: number,
): Histogram {
  const [least, most] = extent(replicates);
  const reach = upper - lower || Infinity;
  const margin = least === most ? 0.01 : 0;
  const start = Math.min(Math.max(least, lower - reach), value) - margin;
  const end = Math.max(Math.min(most, upper + reach), value) + margin;
  return histogram(replicates, start, end, bins);
}
