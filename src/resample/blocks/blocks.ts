// The circular block bootstrap of pairs (Politis and Romano, 1992). Each margin is sorted once, and
// a replicate is only how often it holds each pair.
import { identity, type Span } from "../../arrays.js";
import { unitScale } from "../../statistics/moments.js";
import { conditionalMoments, type PairBounds, type Pairs } from "../../statistics/qcc.js";
import { placeRanks } from "../../statistics/select.js";
import { contains, splitRanks, type Bounds, type Split } from "../../statistics/split.js";
import { blockDrawer, type Blocks } from "./block-draws.js";

class Margin {
  /** The values about their median, scaled near 1. */
  readonly scaled: Float64Array;
  /** The bounds of the pairs themselves. */
  readonly own: Bounds;
  private readonly order: Int32Array;
  private readonly sorted: Float64Array;
  /** How many values lie below the lower of those bounds, and how many not above the upper. */
  private readonly edges: readonly [number, number];
  private readonly ranks: { first: number; last: number } | undefined;

  constructor(
    readonly values: Float64Array,
    private readonly cut: Split | Bounds,
  ) {
    const n = values.length;
    const sorted = (this.sorted = values.slice());
    this.order = identity(n);
    placeRanks(sorted, identity(n), this.order);
    const scale = unitScale(sorted[(3 * n) >> 2] - sorted[n >> 2] || sorted[n - 1] - sorted[0]);
    this.scaled = values.map((value) => (value - sorted[n >> 1]) * scale);
    this.ranks = "p" in cut ? splitRanks(n, cut) : undefined;
    const own = (this.own = this.boundsOf(new Int32Array(n).fill(1)));
    this.edges = [
      sorted.findLastIndex((value) => value < own.lower) + 1,
      sorted.findLastIndex((value) => value <= own.upper) + 1,
    ];
  }

  /** Lists, from `count` on, the pairs whose value lies between an own bound and the given one. Returns the new count. */
  listMoved({ lower, upper }: Bounds, list: Int32Array, count: number): number {
    const { sorted, order } = this;
    const low = this.edges[0];
    const high = this.edges[1];
    for (let i = low - 1; i >= 0 && sorted[i] >= lower; i--) list[count++] = order[i];
    for (let i = low; i < sorted.length && sorted[i] < lower; i++) list[count++] = order[i];
    for (let i = high - 1; i >= 0 && sorted[i] > upper; i--) list[count++] = order[i];
    for (let i = high; i < sorted.length && sorted[i] <= upper; i++) list[count++] = order[i];
    return count;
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

/** The count, Σu, Σv, Σu², Σv² and Σuv. */
const SUMS = 6;

/** Sums of squares that are below this share of what went into them have lost too many digits. */
const CANCELLED = 1e-4;

/**
 * A replicate's bounds are near the pairs' own. So its sums are those of its blocks inside the own
 * bounds, which running totals give at once, mended for the few pairs that have changed sides.
 */
class BlockSums {
  private readonly isInside: Uint8Array;
  private readonly running: Float64Array;
  private readonly sums = new Float64Array(SUMS);
  private readonly moved: Int32Array;

  constructor(
    private readonly x: Margin,
    private readonly y: Margin,
  ) {
    const n = x.values.length;
    this.isInside = new Uint8Array(n).map(
      (_, t) => +(contains(x.own, x.values[t]) && contains(y.own, y.values[t])),
    );
    this.moved = new Int32Array(4 * n);
    this.running = new Float64Array(SUMS * (n + 1));
    for (let t = 0; t < n; t++) {
      if (this.isInside[t]) this.addPair(t, 1);
      this.running.set(this.sums, SUMS * (t + 1));
    }
  }

  private addPair(t: number, count: number): void {
    const { sums } = this;
    const u = this.x.scaled[t];
    const v = this.y.scaled[t];
    sums[0] += count;
    sums[1] += count * u;
    sums[2] += count * v;
    sums[3] += count * u * u;
    sums[4] += count * v * v;
    sums[5] += count * u * v;
  }

  private addRun(start: number, end: number): void {
    const { sums, running } = this;
    for (let k = 0; k < SUMS; k++) sums[k] += running[SUMS * end + k] - running[SUMS * start + k];
  }

  private mend(bounds: PairBounds, counts: Int32Array): void {
    const { x, y, moved, isInside } = this;
    const count = y.listMoved(bounds.y, moved, x.listMoved(bounds.x, moved, 0));
    for (let i = 0; i < count; i++) {
      const t = moved[i];
      // A pair can be listed twice. Its count is negative once it has been seen.
      if (counts[t] <= 0) continue;
      const change =
        +(contains(bounds.x, x.values[t]) && contains(bounds.y, y.values[t])) - isInside[t];
      if (change !== 0) this.addPair(t, change * counts[t]);
      counts[t] = -counts[t];
    }
    for (let i = 0; i < count; i++) counts[moved[i]] = Math.abs(counts[moved[i]]);
  }

  correlation(counts: Int32Array, starts: Float64Array, length: number): number {
    const { x, y, sums, running } = this;
    const n = counts.length;
    const bounds = { x: x.boundsOf(counts), y: y.boundsOf(counts) };
    if (!(bounds.x.lower < bounds.x.upper && bounds.y.lower < bounds.y.upper)) return 0;
    sums.fill(0);
    for (let i = 0; i < starts.length; i++) {
      const start = starts[i] | 0;
      const end = start + Math.min(length, n - i * length);
      this.addRun(start, Math.min(end, n));
      if (end > n) this.addRun(0, end - n);
    }
    const sizeU = sums[3] + running[SUMS * n + 3];
    const sizeV = sums[4] + running[SUMS * n + 4];
    this.mend(bounds, counts);
    const pairs = sums[0];
    const varU = sums[3] - sums[1] ** 2 / pairs;
    const varV = sums[4] - sums[2] ** 2 / pairs;
    const isSound =
      pairs > 1 && varU > CANCELLED * (sizeU + sums[3]) && varV > CANCELLED * (sizeV + sums[4]);
    if (isSound && varU * varV > 1e-200 && sums[3] * sums[4] < 1e200)
      return Math.max(
        -1,
        Math.min(1, (sums[5] - (sums[1] * sums[2]) / pairs) / Math.sqrt(varU * varV)),
      );
    // The sums cancelled or overflowed, so the plain estimator takes over.
    return conditionalMoments(
      { x: repeated(x.values, counts), y: repeated(y.values, counts) },
      bounds,
    ).value;
  }
}

/** The conditional correlation of each replicate of the span. A split's bounds are found afresh. */
export function blockCorrelations(
  pairs: Pairs,
  cuts: readonly [Split, Split] | readonly [Bounds, Bounds],
  { length, seed }: Blocks,
  { first, count }: Span,
): Float64Array {
  const sums = new BlockSums(new Margin(pairs.x, cuts[0]), new Margin(pairs.y, cuts[1]));
  const counts = new Int32Array(pairs.x.length);
  const starts = new Float64Array(Math.ceil(counts.length / length));
  const draw = blockDrawer(counts.length, { length, seed }, { first, count });
  return new Float64Array(count).map((_, slot) => {
    draw(slot, counts, starts);
    return sums.correlation(counts, starts, length);
  });
}
