import { estimate } from "../statistics/list.js";
import type { Statistic } from "../statistics/measure.js";

function markUnknown(row: Float64Array, marks: Uint8Array): void {
  for (let slot = 0; slot < row.length; slot++) if (Number.isNaN(row[slot])) marks[slot] = 1;
}

/** Recomputes with the plain estimator each result that the kernel left as NaN. */
export function recomputeUnstable(
  results: readonly Float64Array[],
  statistics: readonly Statistic[],
  sampleAt: (slot: number) => Float64Array,
): void {
  const unstable = new Uint8Array(results[0].length);
  for (const row of results) markUnknown(row, unstable);
  for (let slot = unstable.indexOf(1); slot >= 0; slot = unstable.indexOf(1, slot + 1)) {
    const indices = [...statistics.keys()].filter((i) => Number.isNaN(results[i][slot]));
    const wanted = indices.map((i) => statistics[i]);
    estimate(sampleAt(slot), wanted).forEach(({ value }, k) => (results[indices[k]][slot] = value));
  }
}
