// Draws a replicate's blocks, and adds up their pairs from running totals.
import { mix, PART_LENGTH, partStart, STEP, uniformOf } from "../../../random/kernel/splitmix";
import { keyHigh, keyLow } from "../../kernel/draws";
import { counts, entry, getInt, length } from "../../kernel/state";
import {
  blockLength,
  isWithin,
  marginOf,
  runningTotals,
  scaledPair,
  Totals,
  totalsBefore,
} from "./state";

/** Those of the current replicate. */
export const totals = changetype<Totals>(memory.data(offsetof<Totals>(), 16));

/** Blocks wrap around, so the totals run on through the first pairs again. */
export function fillRunningTotals(): void {
  const x = marginOf(0);
  const y = marginOf(1);
  const edges = i32x4(x.ownLow, x.ownHigh, y.ownLow, y.ownHigh);
  memory.fill(changetype<usize>(totalsBefore(0)), 0, offsetof<Totals>());
  for (let row = 0; row < length + blockLength; row++) {
    const pair = row < length ? row : row - length;
    const placeX = getInt(x.places, pair);
    const placeY = getInt(y.places, pair);
    const isInside = isWithin(placeX, x.ownLow, x.ownHigh) & isWithin(placeY, y.ownLow, y.ownHigh);
    const mask = i32x4.splat(-isInside);
    const scaled = v128.and(scaledPair(pair), mask);
    const before = totalsBefore(row);
    const after = totalsBefore(row + 1);
    after.sums = f64x2.add(before.sums, scaled);
    after.squares = f64x2.add(before.squares, f64x2.mul(scaled, scaled));
    after.products = f64x2.add(
      before.products,
      f64x2(isInside, f64x2.extract_lane(scaled, 0) * f64x2.extract_lane(scaled, 1)),
    );
    // A comparison that holds gives −1.
    after.below = i32x4.sub(before.below, i32x4.lt_s(i32x4(placeX, placeX, placeY, placeY), edges));
  }
}

const MASKS = memory.data<i64>([-1, -1, 0, 0]);

/** All bits in the first `count` of sixteen bytes. Such a byte is −1. */
function firstLanes(count: i32): v128 {
  return v128.load(MASKS + 16 - count);
}

/** Adds 1 to `size` counts. A byte is enough for each, as in any bootstrap. */
function countRun(at: usize, size: i32): void {
  for (; size > 16; size -= 16, at += 16) v128.store(at, i8x16.add(v128.load(at), i8x16.splat(1)));
  v128.store(at, i8x16.sub(v128.load(at), firstLanes(size)));
}

/** Adds `blocks` blocks of one size, which start where the stream after `counter` says. */
function addBlocks(counter: u64, blocks: i32, size: i32): void {
  const pairs = <f64>length;
  const tally = counts;
  const table = runningTotals;
  let sums = totals.sums;
  let squares = totals.squares;
  let products = totals.products;
  let below = totals.below;
  for (let block = 0; block < blocks; block++) {
    counter += STEP;
    const start = <i32>(uniformOf(mix(counter)) * pairs);
    const first = entry<Totals>(table, start);
    const last = entry<Totals>(table, start + size);
    sums = f64x2.add(sums, f64x2.sub(last.sums, first.sums));
    squares = f64x2.add(squares, f64x2.sub(last.squares, first.squares));
    products = f64x2.add(products, f64x2.sub(last.products, first.products));
    below = i32x4.add(below, i32x4.sub(last.below, first.below));
    countRun(tally + start, size);
  }
  totals.sums = sums;
  totals.squares = squares;
  totals.products = products;
  totals.below = below;
}

/** Sets `counts` and `totals`. The last block is cut to fit. */
export function drawBlocks(replicate: i32): void {
  memory.fill(counts, 0, length + blockLength);
  memory.fill(changetype<usize>(totals), 0, offsetof<Totals>());
  const whole = length / blockLength;
  for (let done = 0; done <= whole; done += PART_LENGTH) {
    const counter = partStart(keyLow, keyHigh, replicate, done / PART_LENGTH);
    const blocks = min(PART_LENGTH, whole - done);
    addBlocks(counter, blocks, blockLength);
    if (blocks < PART_LENGTH) addBlocks(counter + STEP * blocks, 1, length % blockLength);
  }
  // What ran past the end belongs to the first pairs.
  for (let pair = 0; pair < blockLength; pair += 16) {
    const wrapped = v128.and(
      v128.load(counts + length + pair),
      firstLanes(min(16, blockLength - pair)),
    );
    v128.store(counts + pair, i8x16.add(v128.load(counts + pair), wrapped));
  }
}
