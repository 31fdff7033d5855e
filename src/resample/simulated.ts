// Statistics of simulated samples: the Monte Carlo null, and the paths of a power study.
import type { Span } from "../arrays.js";
import type { Sampler } from "../models/sampling.js";
import type { Statistic } from "../statistics/measure.js";
import { orderStatistics } from "../statistics/select.js";
import { compile } from "./program.js";
import { recomputeUnstable } from "./unstable.js";
import { openWorkspace } from "./workspace.js";

/** For each statistic, its value on each sample of the span. */
export function simulateStatistics(
  sampler: Sampler,
  length: number,
  statistics: readonly Statistic[],
  { first, count }: Span,
): Float64Array[] {
  const shape = {
    length,
    seriesCount: 1,
    replicateCount: count,
    widensBounds: true,
    isSimulated: true,
  };
  const { kernel, sample, resultsOf } = openWorkspace(compile(statistics, length, false), shape);
  const sampleAt = (slot: number): Float64Array => {
    sampler(sample, first + slot);
    return sample;
  };
  // The scale only spreads values over buckets. Any positive one gives the same results.
  const [typicalSize] = orderStatistics(sampleAt(0).map(Math.abs), [length >> 1]);
  for (let slot = 0; slot < count; slot++) {
    sampleAt(slot);
    kernel.arrange(typicalSize || 1);
    kernel.evaluate(slot);
  }
  const results = resultsOf(0).map((row) => row.slice());
  if (kernel.hasUnstable.value) recomputeUnstable(results, statistics, sampleAt);
  return results;
}
