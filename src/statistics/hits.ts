// How many pairs lie inside a split, beside chance. After Linton and Whang's (2007) quantilogram.

import { splitOf } from "./measure.js";
import { laggedPairs, type Pairs, type PairBounds } from "./qcc.js";
import { contains, countInside } from "./split.js";
import type { StatisticDefinition } from "./statistic.js";

/** Cochran's (1954) rule: a count under this is far from normal, and from its own resamples. */
export const FEWEST_HITS = 5;

/** Of `total` pairs, `earlier` have their first value inside, `later` their second, and `both` both. */
export interface HitCounts {
  readonly total: number;
  readonly earlier: number;
  readonly later: number;
  readonly both: number;
}

export function indicators({ x, y }: Pairs, bounds: PairBounds): Pairs {
  return {
    x: x.map((value) => +contains(bounds.x, value)),
    y: y.map((value) => +contains(bounds.y, value)),
  };
}

export function hitCounts({ x, y }: Pairs, bounds: PairBounds): HitCounts {
  let both = 0;
  for (let t = 0; t < x.length; t++) both += +contains(bounds.x, x[t]) & +contains(bounds.y, y[t]);
  return {
    total: x.length,
    earlier: countInside(x, bounds.x),
    later: countInside(y, bounds.y),
    both,
  };
}

export const expectedPairs = ({ total, earlier, later }: HitCounts): number =>
  (earlier * later) / total || 0;

/** The likelihood ratio statistic of independence in the 2 × 2 table, which is about χ² with one degree of freedom. */
export function deviance({ total, earlier, later, both }: HitCounts): number {
  const cell = (count: number, row: number, column: number): number =>
    count > 0 ? 2 * count * Math.log((count * total) / (row * column)) : 0;
  return (
    cell(both, earlier, later) +
    cell(earlier - both, earlier, total - later) +
    cell(later - both, total - earlier, later) +
    cell(total - earlier - later + both, total - earlier, total - later)
  );
}

/** The phi coefficient: Pearson's correlation of the indicators of lying inside. */
export const HITS: StatisticDefinition = {
  meaning: "the correlation of lying inside the split at all, so it tests the number of pairs",
  tail: "both",
  isDiscrete: true,
  figures: ["pairs_expected"],
  compute(sample, statistic) {
    const counts = hitCounts(laggedPairs(sample.values, statistic.lag), sample.boundsOf(statistic));
    const { total, earlier, later, both } = counts;
    const spread = Math.sqrt(earlier * (total - earlier) * later * (total - later));
    return {
      value: spread > 0 ? (total * both - earlier * later) / spread : 0,
      pairs: both,
      effectiveSize: total,
      degenerate: spread === 0,
      figures: { pairs_expected: expectedPairs(counts) },
    };
  },
  kernel: (measure) => ({ split: splitOf(measure), isOfHits: true }),
};
