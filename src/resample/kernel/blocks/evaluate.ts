// A replicate's windows are near the pairs' own. So its sums are those of its blocks inside the own
// windows, corrected for the few pairs that change sides as each edge moves to where it belongs.
import { counts, getInt, length, results } from "../state";
import { drawBlocks, fillRunningTotals, ownTotals, totals } from "./draws";
import { isWithin, Margin, marginOf, scaledPair } from "./state";

/** All the squares that went into the totals, added or taken away. It bounds their rounding. */
const handled = memory.data(16, 16);

function countAt(order: usize, place: i32): i32 {
  return load<u8>(counts + getInt(order, place));
}

/** The place of the replicate's rank-th smallest value, if `below` of its values lie below `edge`. */
function placeOfRank(margin: Margin, rank: i32, edge: i32, below: i32): i32 {
  const order = margin.order;
  let place = edge;
  if (below >= rank) {
    while (below >= rank) below -= countAt(order, --place);
  } else {
    while (below < rank) below += countAt(order, place++);
    place--;
  }
  return getInt(margin.places, getInt(order, place));
}

function endOfTies(margin: Margin, place: i32): i32 {
  let end = place + 1;
  while (end < length && getInt(margin.places, getInt(margin.order, end)) === place) end++;
  return end;
}

/** Adds the pairs from place `start` up to `end` that are inside the other window; or, if `end` is less, takes them away. */
function addPlaces(margin: Margin, other: Margin, start: i32, end: i32): void {
  const order = margin.order;
  const places = other.places;
  const low = other.low;
  const high = other.high;
  let pairs = 0;
  let sums = f64x2.splat(0);
  let squares = sums;
  let crossed = sums;
  for (let place = min(start, end), last = max(start, end); place < last; place++) {
    const pair = getInt(order, place);
    const count = <i32>load<u8>(counts + pair) * isWithin(getInt(places, pair), low, high);
    const scaled = scaledPair(pair);
    const weighted = f64x2.mul(f64x2.splat(count), scaled);
    pairs += count;
    sums = f64x2.add(sums, weighted);
    squares = f64x2.add(squares, f64x2.mul(weighted, scaled));
    crossed = f64x2.add(crossed, f64x2.mul(weighted, f64x2.shuffle(scaled, scaled, 1, 0)));
  }
  const products = f64x2.replace_lane(crossed, 0, pairs);
  const signs = f64x2.splat(start < end ? 1 : -1);
  totals.sums = f64x2.add(totals.sums, f64x2.mul(signs, sums));
  totals.squares = f64x2.add(totals.squares, f64x2.mul(signs, squares));
  totals.products = f64x2.add(totals.products, f64x2.mul(signs, products));
  v128.store(handled, f64x2.add(v128.load(handled), squares));
}

/** Moves a window to the replicate's own quantiles. Returns whether it then holds two different values. */
function moveWindow(margin: Margin, other: Margin, belowLow: i32, belowHigh: i32): bool {
  if (margin.firstRank === 0) return true;
  const low = placeOfRank(margin, margin.firstRank, margin.ownLow, belowLow);
  const top = placeOfRank(margin, margin.lastRank, margin.ownHigh, belowHigh);
  if (low === top) return false;
  margin.low = low;
  margin.high = endOfTies(margin, top);
  addPlaces(margin, other, low, margin.ownLow);
  addPlaces(margin, other, margin.ownHigh, margin.high);
  return true;
}

/** Sums of squares that are below this share of what went into them have lost too many digits. */
const CANCELLED = 1e-4;

/** NaN if the sums cancelled or overflowed. */
function correlation(): f64 {
  const pairs = f64x2.extract_lane(totals.products, 0);
  const sums = totals.sums;
  const variances = f64x2.sub(totals.squares, f64x2.div(f64x2.mul(sums, sums), f64x2.splat(pairs)));
  const least = f64x2.mul(f64x2.splat(CANCELLED), f64x2.add(v128.load(handled), totals.squares));
  const both = f64x2.extract_lane(variances, 0) * f64x2.extract_lane(variances, 1);
  const keptDigits = pairs > 1 && i64x2.all_true(f64x2.gt(variances, least));
  if (!(keptDigits && both > 1e-200 && both < 1e200)) return NaN;
  const crossed = (f64x2.extract_lane(sums, 0) * f64x2.extract_lane(sums, 1)) / pairs;
  return max(-1.0, min(1.0, (f64x2.extract_lane(totals.products, 1) - crossed) / sqrt(both)));
}

function correlationOf(replicate: i32): f64 {
  const x = marginOf(0);
  const y = marginOf(1);
  drawBlocks(replicate);
  v128.store(handled, f64x2.add(totals.squares, ownTotals.squares));
  // While x's window moves, y's is still its own.
  x.low = x.ownLow;
  x.high = x.ownHigh;
  y.low = y.ownLow;
  y.high = y.ownHigh;
  const below = totals.below;
  const varies =
    moveWindow(x, y, i32x4.extract_lane(below, 0), i32x4.extract_lane(below, 1)) &&
    moveWindow(y, x, i32x4.extract_lane(below, 2), i32x4.extract_lane(below, 3));
  return varies ? correlation() : 0;
}

/** Puts the correlations of `count` replicates, from number `first`, in `results`. */
export function evaluateBlocks(first: i32, count: i32): void {
  fillRunningTotals();
  for (let slot = 0; slot < count; slot++)
    store<f64>(results + ((<usize>slot) << 3), correlationOf(first + slot));
}
