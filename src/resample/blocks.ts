// The circular block bootstrap of pairs (Politis and Romano, 1992). Each margin is sorted once, and
// a replicate is only how often it holds each pair.
import { identity, type Span } from "../arrays.js";
import { keyFor, Stream, type Key } from "../random/stream.js";
import { unitScale } from "../statistics/moments.js";
import { conditionalMoments, type Pairs } from "../statistics/qcc.js";
import { placeRanks } from "../statistics/select.js";
import { splitRanks, type Bounds, type Split } from "../statistics/split.js";

export interface Blocks {
  readonly length: number;
  readonly seed: string;
}

/** How often a replicate holds each pair. The last block is cut to fit. */
export function blockCounts(counts: Int32Array, key: Key, length: number, replicate: number): void {
  const n = counts.length;
  const starts = new Float64Array(Math.ceil(n / length));
  new Stream(key, replicate).uniform(starts);
  counts.fill(0);
  let wrapped = 0;
  for (let i = 0; i < starts.length; i++) {
    const start = Math.floor(starts[i] * n);
    const end = start + Math.min(length, n - i * length);
    counts[start]++;
    counts[end % n]--;
    wrapped += +(end >= n);
  }
  for (let t = 0, held = wrapped; t < n; t++) counts[t] = held += counts[t];
}

class Margin {
  /** The values about their median, scaled near 1. */
  readonly scaled: Float64Array;
  private readonly order: Int32Array;
  private readonly ranks: { first: number; last: number } | undefined;

  constructor(
    readonly values: Float64Array,
    private readonly cut: Split | Bounds,
  ) {
    const n = values.length;
    const sorted = values.slice();
    this.order = identity(n);
    placeRanks(sorted, identity(n), this.order);
    const scale = unitScale(sorted[(3 * n) >> 2] - sorted[n >> 2] || sorted[n - 1] - sorted[0]);
    this.scaled = values.map((value) => (value - sorted[n >> 1]) * scale);
    this.ranks = "p" in cut ? splitRanks(n, cut) : undefined;
  }

  /** The replicate's rank-th smallest value, counted from the nearer end. */
  private valueAt(counts: Int32Array, rank: number): number {
    const { order } = this;
    const isLow = 2 * rank <= order.length;
    const step = isLow ? 1 : -1;
    let place = isLow ? 0 : order.length - 1;
    for (let left = isLow ? rank : order.length + 1 - rank; (left -= counts[order[place]]) > 0;)
      place += step;
    return this.values[order[place]];
  }

  boundsOf(counts: Int32Array): Bounds {
    if (!this.ranks) return this.cut as Bounds;
    const { first, last } = this.ranks;
    if (first > last) return { lower: Infinity, upper: -Infinity };
    return { lower: this.valueAt(counts, first), upper: this.valueAt(counts, last) };
  }
}

/** The pairs of a replicate, written out. */
export function repeated(values: Float64Array, counts: Int32Array): Float64Array {
  const all = new Float64Array(values.length);
  for (let t = 0, end = 0; t < values.length; t++) all.fill(values[t], end, (end += counts[t]));
  return all;
}

function correlationOf(x: Margin, y: Margin, counts: Int32Array): number {
  const bounds = { x: x.boundsOf(counts), y: y.boundsOf(counts) };
  const { lower: x0, upper: x1 } = bounds.x;
  const { lower: y0, upper: y1 } = bounds.y;
  if (!(x0 < x1 && y0 < y1)) return 0;
  const { values: xs, scaled: us } = x;
  const { values: ys, scaled: vs } = y;
  let pairs = 0;
  let sumU = 0;
  let sumV = 0;
  let sumUU = 0;
  let sumVV = 0;
  let sumUV = 0;
  for (let t = 0; t < xs.length; t++) {
    // No branch: whether a pair is inside cannot be predicted.
    const count = counts[t] & -(+(xs[t] >= x0) & +(xs[t] <= x1) & +(ys[t] >= y0) & +(ys[t] <= y1));
    const u = count * us[t];
    const v = count * vs[t];
    pairs += count;
    sumU += u;
    sumV += v;
    sumUU += u * us[t];
    sumVV += v * vs[t];
    sumUV += u * vs[t];
  }
  const [varU, varV] = [sumUU - (sumU * sumU) / pairs, sumVV - (sumV * sumV) / pairs];
  if (varU > 1e-4 * sumUU && varV > 1e-4 * sumVV && varU * varV > 1e-200 && sumUU * sumVV < 1e200)
    return Math.max(-1, Math.min(1, (sumUV - (sumU * sumV) / pairs) / Math.sqrt(varU * varV)));
  // The sums cancelled or overflowed, so the plain estimator takes over.
  return conditionalMoments({ x: repeated(xs, counts), y: repeated(ys, counts) }, bounds).value;
}

/** The conditional correlation of each replicate of the span. A split's bounds are found afresh. */
export function blockCorrelations(
  pairs: Pairs,
  cuts: readonly [Split, Split] | readonly [Bounds, Bounds],
  { length, seed }: Blocks,
  { first, count }: Span,
): Float64Array {
  const [x, y] = [new Margin(pairs.x, cuts[0]), new Margin(pairs.y, cuts[1])];
  const counts = new Int32Array(pairs.x.length);
  const key = keyFor(seed, "blocks");
  return new Float64Array(count).map((_, slot) => {
    blockCounts(counts, key, length, first + slot);
    return correlationOf(x, y, counts);
  });
}
