// The circular block bootstrap of pairs (Politis and Romano, 1992). Each margin is sorted once, and
// a replicate is only how often it holds each pair. kernel/ does the sums.
import type { Span } from "../arrays.js";
import { keyFor } from "../random/stream.js";
import { unitScale } from "../statistics/moments.js";
import { boundsIn, type Ordered, type OrderedPairs } from "../statistics/order.js";
import { conditionalMoments } from "../statistics/qcc.js";
import { boundsOfSplits, splitRanks, type Bounds, type Split } from "../statistics/split.js";
import { layOut, setVariables } from "./workspace.js";

export interface Blocks {
  readonly length: number;
  readonly seed: string;
}

/** A split's bounds are found afresh in each replicate. */
type Cut = Split | Bounds;

/** The size of a Margin and of a Totals in kernel/state.ts. */
const MARGIN_WORDS = 8;
const TOTALS_BYTES = 64;

/** The running totals would be most of the memory, so for many pairs only every eighth is stored. */
const THINNED = { past: 16_000, bits: 3 };

/** The ranks and the window of a Margin, or nothing if the split is too narrow to hold any value. */
function windowOf(margin: Ordered, cut: Cut): number[] | undefined {
  const { values, order } = margin;
  const { first, last } = "p" in cut ? splitRanks(values.length, cut) : { first: 0, last: 0 };
  if (first > last) return undefined;
  const { lower, upper } = "p" in cut ? boundsIn(margin, cut) : cut;
  let low = 0;
  while (low < order.length && values[order[low]] < lower) low++;
  let high = order.length;
  while (high > low && values[order[high - 1]] > upper) high--;
  return [first, last, low, high];
}

function fillPlaces({ values, order }: Ordered, places: Int32Array): void {
  for (let i = 0, place = 0; i < order.length; i++) {
    if (values[order[i]] !== values[order[place]]) place = i;
    places[order[i]] = place;
  }
}

/** Writes the values, about their median and scaled near 1, into every second slot. */
function fillScaled({ values, order }: Ordered, slots: Float64Array): void {
  const n = values.length;
  const at = (place: number): number => values[order[place]];
  const scale = unitScale(at((3 * n) >> 2) - at(n >> 2) || at(n - 1) - at(0));
  const median = at(n >> 1);
  for (let t = 0; t < n; t++) slots[2 * t] = (values[t] - median) * scale;
}

function repeated(values: Float64Array, counts: Uint8Array): Float64Array {
  const all = new Float64Array(values.length);
  let end = 0;
  for (let t = 0; t < values.length; t++) {
    all.fill(values[t], end, end + counts[t]);
    end += counts[t];
  }
  return all;
}

function plainCorrelation(pairs: OrderedPairs, cuts: readonly Cut[], counts: Uint8Array): number {
  const [x, y] = [pairs.x, pairs.y].map(({ values }) => repeated(values, counts));
  const boundsOf = (values: Float64Array, cut: Cut): Bounds =>
    "p" in cut ? boundsOfSplits(values, [cut])[0] : cut;
  return conditionalMoments({ x, y }, { x: boundsOf(x, cuts[0]), y: boundsOf(y, cuts[1]) }).value;
}

/** The conditional correlation of each replicate of the span. */
export function blockCorrelations(
  pairs: OrderedPairs,
  cuts: readonly [Cut, Cut],
  { length: blockLength, seed }: Blocks,
  { first, count }: Span,
): Float64Array {
  const { length } = pairs.x.values;
  const strideBits = length > THINNED.past ? THINNED.bits : 0;
  const { kernel, at } = layOut(
    {
      margins: 2 * MARGIN_WORDS * 4,
      orders: 2 * length * 4,
      places: 2 * length * 4,
      scaledPairs: 2 * length * 8,
      runningTotals: (((length + blockLength) >> strideBits) + 1) * TOTALS_BYTES,
      counts: length + blockLength,
      results: count * 8,
    },
    "blocks",
  );
  const { buffer } = kernel.memory;
  for (const [axis, margin] of [pairs.x, pairs.y].entries()) {
    const window = windowOf(margin, cuts[axis]);
    if (!window) return new Float64Array(count);
    const orderAt = at.orders + axis * length * 4;
    const placesAt = at.places + axis * length * 4;
    new Int32Array(buffer, orderAt).set(margin.order);
    fillPlaces(margin, new Int32Array(buffer, placesAt));
    fillScaled(margin, new Float64Array(buffer, at.scaledPairs + axis * 8));
    new Int32Array(buffer, at.margins).set([orderAt, placesAt, ...window], axis * MARGIN_WORDS);
  }
  const [keyLow, keyHigh] = keyFor(seed, "blocks");
  setVariables(kernel, { length, blockLength, strideBits, keyLow, keyHigh });
  kernel.evaluateBlocks(first, count);

  const correlations = new Float64Array(buffer, at.results, count).slice();
  for (let slot = 0; slot < count; slot++) {
    if (!Number.isNaN(correlations[slot])) continue;
    // The sums cancelled or overflowed, so the plain estimator takes over.
    kernel.drawBlocks(first + slot);
    correlations[slot] = plainCorrelation(pairs, cuts, new Uint8Array(buffer, at.counts, length));
  }
  return correlations;
}
