// Which pairs each replicate of a block bootstrap holds.
import type { Span } from "../../arrays.js";
import { keyFor, Stream, type Key } from "../../random/stream.js";

export interface Blocks {
  readonly length: number;
  readonly seed: string;
}

/** How often a replicate holds each pair. The last block is cut to fit. `starts` gets where each block starts. */
export function blockCounts(
  counts: Int32Array,
  key: Key,
  length: number,
  replicate: number,
  starts: Float64Array = new Float64Array(Math.ceil(counts.length / length)),
): void {
  const n = counts.length;
  new Stream(key, replicate).uniform(starts);
  counts.fill(0);
  let held = 0;
  for (let i = 0; i < starts.length; i++) {
    const start = (starts[i] = Math.floor(starts[i] * n)) | 0;
    const end = start + Math.min(length, n - i * length);
    counts[start]++;
    counts[end % n]--;
    held += +(end >= n);
  }
  for (let t = 0; t < n; t++) counts[t] = held = (held + counts[t]) | 0;
}

/** What replicates drew: a row of each for each of them. */
interface Draws {
  readonly counts: Uint8Array;
  readonly starts: Float64Array;
}

/** The draws depend on no value, so the lags and pairs of a batch share the latest of them. */
const KEPT = { draws: new Map<string, Draws>(), most: 8, bytesEach: 3e6 };

/** Gives a replicate's counts and starts, as `blockCounts` does. */
export function blockDrawer(
  n: number,
  { length, seed }: Blocks,
  { first, count }: Span,
): (slot: number, counts: Int32Array, starts: Float64Array) => void {
  const key = keyFor(seed, "blocks");
  const blocks = Math.ceil(n / length);
  // A pair is held at most once by each block, so its count then fits a byte.
  if (blocks > 255 || count * (n + 8 * blocks) > KEPT.bytesEach)
    return (slot, counts, starts) => blockCounts(counts, key, length, first + slot, starts);
  const name = JSON.stringify([seed, n, length, first, count]);
  const kept = KEPT.draws.get(name) ?? allDraws(n, key, length, { first, count });
  KEPT.draws.delete(name);
  KEPT.draws.set(name, kept);
  if (KEPT.draws.size > KEPT.most) KEPT.draws.delete([...KEPT.draws.keys()][0]);
  return (slot, counts, starts) => {
    counts.set(kept.counts.subarray(slot * n, (slot + 1) * n));
    for (let i = 0; i < blocks; i++) starts[i] = kept.starts[slot * blocks + i];
  };
}

function allDraws(n: number, key: Key, length: number, { first, count }: Span): Draws {
  const counts = new Int32Array(n);
  const starts = new Float64Array(Math.ceil(n / length));
  const all = {
    counts: new Uint8Array(count * n),
    starts: new Float64Array(count * starts.length),
  };
  for (let slot = 0; slot < count; slot++) {
    blockCounts(counts, key, length, first + slot, starts);
    all.counts.set(counts, slot * n);
    all.starts.set(starts, slot * starts.length);
  }
  return all;
}
