// Values together with their order, so that ranks, quantiles and stretches need no further sort.
import type { Pairs } from "./qcc.js";
import { sortedOrder } from "./sort.js";
import { NOTHING, splitRanks, type Bounds, type Split } from "./split.js";

export interface Ordered {
  readonly values: Float64Array;
  /** The indices of the values, from the smallest to the largest. */
  readonly order: Int32Array;
}

export interface OrderedPairs {
  readonly x: Ordered;
  readonly y: Ordered;
}

export const ordered = (values: Float64Array): Ordered => ({ values, order: sortedOrder(values) });

export const orderedPairs = ({ x, y }: Pairs): OrderedPairs => ({ x: ordered(x), y: ordered(y) });

/** The values from index `start` up to `end`. */
export function stretchOf({ values, order }: Ordered, start: number, end: number): Ordered {
  const kept = new Int32Array(end - start);
  let count = 0;
  for (let i = 0; i < order.length; i++)
    if (order[i] >= start && order[i] < end) kept[count++] = order[i] - start;
  return { values: values.subarray(start, end), order: kept };
}

/** A split's bounds, as `boundsOfSplits` gives them. */
export function boundsIn({ values, order }: Ordered, split: Split): Bounds {
  const { first, last } = splitRanks(values.length, split);
  return first > last
    ? NOTHING
    : { lower: values[order[first - 1]], upper: values[order[last - 1]] };
}

/** Ranks spread evenly over (−1, 1). Tied values share their mean rank. */
export function ranksOf({ values, order }: Ordered): Float64Array {
  const { length } = values;
  const ranks = new Float64Array(length);
  for (let start = 0, end = 0; start < length; start = end) {
    const value = values[order[start]];
    while (end < length && values[order[end]] === value) end++;
    for (let i = start; i < end; i++) ranks[order[i]] = (start + end - length) / length;
  }
  return ranks;
}
