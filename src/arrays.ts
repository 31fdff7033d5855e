/** first, first + 1, …, last. */
export function range(first: number, last: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i <= last - first; i++) numbers.push(first + i);
  return numbers;
}

/** The items that share a key, in order of first appearance. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** A run of numbered things, such as replicates: `count` of them from number `first`. */
export interface Span {
  readonly first: number;
  readonly count: number;
}

/** Cuts 0 … total − 1 into spans of at most `size`. */
export function spans(total: number, size: number): Span[] {
  return range(0, Math.ceil(total / size) - 1).map((i) => ({
    first: i * size,
    count: Math.min(size, total - i * size),
  }));
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return spans(items.length, size).map(({ first, count }) => items.slice(first, first + count));
}

/** The size that cuts `total` into the fewest parts of at most `most`, all about equal. */
export function evenSize(total: number, most: number): number {
  return Math.ceil(total / Math.ceil(total / most));
}

export function concatenate(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function gather(values: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) gathered[i] = values[indices[i]];
  return gathered;
}

/** 0, 1, …, length − 1. */
export function identity(length: number): Int32Array {
  const indices = new Int32Array(length);
  for (let i = 0; i < length; i++) indices[i] = i;
  return indices;
}

/** A loop that has seen one kind of array runs several times faster than one that has seen many. */
const asDoubles = (values: ArrayLike<number>): Float64Array =>
  values instanceof Float64Array ? values : new Float64Array(values);

/** The smallest and the largest value. */
export function extent(values: ArrayLike<number>): [number, number] {
  const doubles = asDoubles(values);
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < doubles.length; i++) {
    const value = doubles[i];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

export function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function isAscending(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] < values[i - 1]) return false;
  return true;
}

function sumOfDoubles(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Short plain arrays are summed often, so they get a loop of their own and no copy. */
export function sum(values: ArrayLike<number>): number {
  if (values instanceof Float64Array) return sumOfDoubles(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The values that are not holes: the same array if none is. */
export function withoutHoles(values: Float64Array): Float64Array {
  return values.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values;
}

const STRETCHES = 50;

/** At most `most` values, as unbroken stretches from the first value to the last, for a check that is costly on all. */
export function stretchesOf(values: Float64Array, most: number): Float64Array {
  if (values.length <= most) return values;
  const size = Math.floor(most / STRETCHES);
  const stride = (values.length - size) / (STRETCHES - 1);
  const starts = range(0, STRETCHES - 1).map((i) => Math.round(i * stride));
  return concatenate(starts.map((start) => values.subarray(start, start + size)));
}

/** The first of the items with the least cost. */
export function leastBy<T>(items: readonly T[], costOf: (item: T) => number): T {
  const costs = items.map(costOf);
  return items[costs.reduce((best, cost, i) => (cost < costs[best] ? i : best), 0)];
}

/** The mean of each `size` values in turn: the same array if that is 1. */
export function blockMeans(values: Float64Array, size: number): Float64Array {
  if (size === 1) return values;
  const means = new Float64Array(Math.ceil(values.length / size));
  for (let i = 0; i < means.length; i++) {
    const end = Math.min(values.length, (i + 1) * size);
    let total = 0;
    for (let t = i * size; t < end; t++) total += values[t];
    means[i] = total / (end - i * size);
  }
  return means;
}
