// Statistics of simulated samples: the Monte Carlo null, and the paths of a power study.
import { identity, range, type Span } from "../arrays.js";
import { placeRanks } from "../estimators/select.js";
import type { Statistic } from "../estimators/statistic.js";
import type { Sampler } from "../models/sampling.js";
import { settleDoubts } from "./doubts.js";
import { compile } from "./program.js";
import { openWorkspace, type Workspace } from "./workspace.js";

/** Makes the kernel see a partly ordered sample as one permutation of a sorted series. */
function loadArrangement(space: Workspace, times: Int32Array): void {
  const { values, ties, positions, scores } = space;
  for (let i = 0; i < values.length; i++) positions[times[i]] = i;
  for (let i = 1; i < values.length; i++) ties[i] = +(values[i] === values[i - 1]);
  for (let i = 0; i < scores.length; i++) scores[i] = values[i] * values[i];
}

/**
 * For each statistic (`cacf`, `acf` or `acf2`), its value on each sample of the span. A sample is
 * ordered only where a bound can fall: a margin lacks `lag` values, so its k-th smallest is among
 * the sample's k-th to (k + lag)-th.
 */
export function simulateStatistics(
  sampler: Sampler,
  length: number,
  statistics: readonly Statistic[],
  { first, count }: Span,
): Float64Array[] {
  const program = compile(statistics, length);
  const candidates = program.ranks.flatMap(({ rank, lag }) => range(rank - 1, rank - 1 + lag));
  const wanted = Int32Array.from(new Set(candidates)).sort();
  const shape = { length, seriesCount: 1, replicateCount: count, widensBounds: true };
  const space = openWorkspace(program, shape);
  const inOrder = identity(length);
  const times = new Int32Array(length);
  for (let slot = 0; slot < count; slot++) {
    sampler(space.values, first + slot);
    times.set(inOrder);
    placeRanks(space.values, wanted, times);
    loadArrangement(space, times);
    space.kernel.evaluate(slot);
  }
  const results = space.resultsOf(0).map((row) => row.slice());
  settleDoubts(results, statistics, (slot) => {
    sampler(space.values, first + slot);
    return space.values;
  });
  return results;
}
