// The everyday case, one series and one split, where only one cell matters. Picking out its pairs
// first lets the sums stay in registers. They are added in time order, as in cells.ts.
import { Axis, AXIS_X, AXIS_Y } from "./bands";
import { SUMS } from "./cells";
import { cells, length, Split, Pass, positions, values } from "./state";

const BATCH = 1024;
const PICKED_X = memory.data((BATCH + 4) * 4, 16);
const PICKED_Y = memory.data((BATCH + 4) * 4, 16);

/** For each set of lanes, as four bits, the shuffle that moves those lanes to the front. */
const PACKINGS = memory.data(16 * 16, 16);
for (let lanes = 0; lanes < 16; lanes++) {
  for (let left = lanes, at = PACKINGS + lanes * 16; left !== 0; left &= left - 1, at += 4)
    store<i32>(at, 0x03020100 + ctz(left) * 0x04040404);
}

/** Copies the positions of the batch's pairs that lie in the split, and returns their size in bytes. */
function pick(split: Split, from: i32, to: i32, lag: i32): usize {
  const beforeX = i32x4.splat(changetype<Axis>(AXIS_X).position(split.lowCut) - 1);
  const beforeY = i32x4.splat(changetype<Axis>(AXIS_Y).position(split.lowCut) - 1);
  const endX = i32x4.splat(changetype<Axis>(AXIS_X).position(split.highCut));
  const endY = i32x4.splat(changetype<Axis>(AXIS_Y).position(split.highCut));
  const ahead = (<usize>lag) << 2;
  let size: usize = 0;
  for (let at = positions + (from << 2), left = to - from; left > 0; at += 16, left -= 4) {
    const a = v128.load(at);
    const b = v128.load(at + ahead);
    const insideX = v128.and(i32x4.gt_s(a, beforeX), i32x4.gt_s(endX, a));
    let lanes = i32x4.bitmask(
      v128.and(insideX, v128.and(i32x4.gt_s(b, beforeY), i32x4.gt_s(endY, b))),
    );
    if (left < 4) lanes &= (1 << left) - 1;
    const packing = v128.load(lanes << 4, PACKINGS);
    v128.store(size, i8x16.swizzle(a, packing), PICKED_X);
    v128.store(size, i8x16.swizzle(b, packing), PICKED_Y);
    size += popcnt(lanes) << 2;
  }
  return size;
}

export function sumSingleSplit(pass: Pass): void {
  const split = changetype<Split>(pass.splits);
  const series = values;
  const pairCount = length - pass.lag;
  let sums = f64x2.splat(0);
  let squares = sums;
  let products = sums;
  let count = 0;
  for (let from = 0; from < pairCount; from += BATCH) {
    const size = pick(split, from, min(from + BATCH, pairCount), pass.lag);
    count += <i32>(size >> 2);
    for (let at: usize = 0; at < size; at += 4) {
      const x = v128.load64_splat(series + (load<u32>(at, PICKED_X) << 3));
      const y = v128.load64_splat(series + (load<u32>(at, PICKED_Y) << 3));
      const both = v128.shuffle<f64>(x, y, 0, 2);
      sums = f64x2.add(sums, both);
      squares = f64x2.add(squares, f64x2.mul(both, both));
      products = f64x2.add(products, f64x2.mul(x, y));
    }
  }
  const row = changetype<Axis>(AXIS_X).band(split.lowCut);
  const column = changetype<Axis>(AXIS_Y).band(split.lowCut);
  const cell = cells + (row * (pass.cutCount + 1) + column) * SUMS * 8;
  v128.store(cell, sums);
  v128.store(cell, squares, 16);
  v128.store(cell, f64x2.replace_lane(products, 1, count), 32);
}
