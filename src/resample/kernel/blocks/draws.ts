// Draws a replicate's blocks, and adds up their pairs from running totals.
import { mix, PART_LENGTH, partStart, STEP, uniformOf } from "../../../random/kernel/splitmix";
import { keyHigh, keyLow } from "../draws";
import { counts, entry, getInt, length } from "../state";
import {
  blockLength,
  isWithin,
  marginOf,
  runningTotals,
  scaledPair,
  strideBits,
  Totals,
} from "./state";

/** Those of the current replicate. */
export const totals = changetype<Totals>(memory.data(offsetof<Totals>(), 16));

/** Those of all pairs, each once. */
export const ownTotals = changetype<Totals>(memory.data(offsetof<Totals>(), 16));

/** Adds a pair to `totals` once, or with a `sign` of −1 takes it away. Rows past the end wrap around. */
function addRow(row: i32, sign: i32): void {
  const x = marginOf(0);
  const y = marginOf(1);
  const pair = row < length ? row : row - length;
  const placeX = getInt(x.places, pair);
  const placeY = getInt(y.places, pair);
  const edges = i32x4(x.ownLow, x.ownHigh, y.ownLow, y.ownHigh);
  const isBelow = i32x4.lt_s(i32x4(placeX, placeX, placeY, placeY), edges);
  totals.below = i32x4.add(totals.below, v128.and(isBelow, i32x4.splat(sign)));
  const isInside = isWithin(placeX, x.ownLow, x.ownHigh) & isWithin(placeY, y.ownLow, y.ownHigh);
  if (!isInside) return;
  const scaled = scaledPair(pair);
  const signed = f64x2.mul(scaled, f64x2.splat(sign));
  const product = f64x2.extract_lane(signed, 0) * f64x2.extract_lane(scaled, 1);
  totals.sums = f64x2.add(totals.sums, signed);
  totals.squares = f64x2.add(totals.squares, f64x2.mul(signed, scaled));
  totals.products = f64x2.add(totals.products, f64x2(sign, product));
}

function clearTotals(): void {
  memory.fill(changetype<usize>(totals), 0, offsetof<Totals>());
}

function copyTotalsTo(target: Totals): void {
  target.sums = totals.sums;
  target.squares = totals.squares;
  target.products = totals.products;
  target.below = totals.below;
}

export function fillRunningTotals(): void {
  clearTotals();
  for (let row = 0; row < length + blockLength; row++) {
    if (row === length) copyTotalsTo(ownTotals);
    if (row === lastStored(row)) copyTotalsTo(entry<Totals>(runningTotals, row >> strideBits));
    addRow(row, 1);
  }
}

/** The last row, up to this one, whose running totals are stored. */
function lastStored(row: i32): i32 {
  return (row >> strideBits) << strideBits;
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

function startOf(counter: u64, pairs: f64): i32 {
  return <i32>(uniformOf(mix(counter)) * pairs);
}

/** Adds `blocks` blocks of one size, which start where the stream after `counter` says. */
function addBlocks(counter: u64, blocks: i32, size: i32): void {
  const pairs = <f64>length;
  const tally = counts;
  const table = runningTotals;
  const shift = strideBits;
  if (shift > 0) correctEnds(counter, blocks, size);
  let sums = f64x2.splat(0);
  let squares = sums;
  let products = sums;
  let below = sums;
  for (let block = 0; block < blocks; block++) {
    counter += STEP;
    const start = startOf(counter, pairs);
    const first = entry<Totals>(table, start >> shift);
    const last = entry<Totals>(table, (start + size) >> shift);
    sums = f64x2.add(sums, f64x2.sub(last.sums, first.sums));
    squares = f64x2.add(squares, f64x2.sub(last.squares, first.squares));
    products = f64x2.add(products, f64x2.sub(last.products, first.products));
    below = i32x4.add(below, i32x4.sub(last.below, first.below));
    countRun(tally + start, size);
  }
  totals.sums = f64x2.add(totals.sums, sums);
  totals.squares = f64x2.add(totals.squares, squares);
  totals.products = f64x2.add(totals.products, products);
  totals.below = i32x4.add(totals.below, below);
}

/** Where not every row's totals are stored, those of the same blocks start and end a little early. */
function correctEnds(counter: u64, blocks: i32, size: i32): void {
  for (let block = 0; block < blocks; block++) {
    counter += STEP;
    const start = startOf(counter, length);
    for (let row = lastStored(start); row < start; row++) addRow(row, -1);
    for (let row = lastStored(start + size); row < start + size; row++) addRow(row, 1);
  }
}

/** Sets `counts` and `totals`. The last block is cut to fit. */
export function drawBlocks(replicate: i32): void {
  memory.fill(counts, 0, length + blockLength);
  clearTotals();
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
