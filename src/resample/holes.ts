// Replicates of a series with holes. The holes stay where they are, so each replicate has the same pairs.
import { identity, type Span } from "../arrays.js";
import { estimate } from "../statistics/list.js";
import type { Statistic } from "../statistics/measure.js";

/** `draw` gives a replicate's values, one for each that the series has. */
export function resampleAroundHoles(
  series: Float64Array,
  statistics: readonly Statistic[],
  draw: (replicate: number) => Float64Array,
  { first, count }: Span,
): Float64Array[] {
  const places = identity(series.length).filter((t) => !Number.isNaN(series[t]));
  const sample = series.slice();
  const rows = statistics.map(() => new Float64Array(count));
  for (let slot = 0; slot < count; slot++) {
    const values = draw(first + slot);
    for (let i = 0; i < places.length; i++) sample[places[i]] = values[i];
    estimate(sample, statistics).forEach(({ value }, i) => (rows[i][slot] = value));
  }
  return rows;
}
