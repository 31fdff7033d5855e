// What the host sets before a block bootstrap (see ../blocks.ts). `length` is the number of pairs,
// and `counts` how often the current replicate holds each.
import { entry } from "../state";

export let blockLength: i32 = 0;
/** (f64, f64)[pair]: u and v, which are x and y centred and scaled. */
export let scaledPairs: usize = 0;
/** Totals[row >> strideBits]: those of all earlier rows. Blocks wrap around, so the rows run on through the first pairs again. */
export let runningTotals: usize = 0;
export let strideBits: i32 = 0;
/** i32[margin][place] and i32[margin][pair], which each Margin points into. */
export let orders: usize = 0;
export let places: usize = 0;
/** Margin[2]. */
export let margins: usize = 0;

/** A place is an index into a margin's sorted values. Tied values all have the place of the first. */
@unmanaged
export class Margin {
  /** i32[place]: the pair that lies there. */
  order: usize;
  /** i32[pair]. */
  places: usize;
  /** The ranks at which the split starts and ends, from 1; or 0, if the bounds are fixed. */
  firstRank: i32;
  lastRank: i32;
  /** The pairs' own window holds the places from `ownLow`, up to but without `ownHigh`. */
  ownLow: i32;
  ownHigh: i32;
  /** The window that the current totals are of. */
  low: i32;
  high: i32;
}

/** Sums over the pairs inside the windows. */
@unmanaged
export class Totals {
  /** Σu and Σv. */
  sums: v128;
  /** Σu² and Σv². */
  squares: v128;
  /** The number of pairs, and Σuv. */
  products: v128;
  /** Of all pairs, how many lie below each edge of the own windows: x's two, then y's. */
  below: v128;
}

export function marginOf(axis: i32): Margin {
  return entry<Margin>(margins, axis);
}

export function scaledPair(pair: i32): v128 {
  return v128.load(scaledPairs + ((<usize>pair) << 4));
}

/** One comparison serves both ends, since a negative distance is large when unsigned. */
export function isWithin(place: i32, low: i32, high: i32): i32 {
  return i32(<u32>(place - low) < <u32>(high - low));
}
