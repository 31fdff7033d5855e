// The everyday case, one series and one split, where only one cell matters. Picking out its pairs
// first lets the sums stay in registers. They are added in time order, as in cells.ts.
import { Axis, AXIS_X, AXIS_Y } from "./bands";
import { SUMS } from "./cells";
import { cells, length, Split, Pass, positions, values } from "./state";

const BATCH = 1024;
const PICKED = memory.data((BATCH + 1) * 8, 16);

/** Copies the positions of the batch's pairs that lie in the split, and returns their size in bytes. */
function pick(split: Split, from: i32, to: i32, lag: i32): usize {
  const x0 = changetype<Axis>(AXIS_X).position(split.lowCut);
  const y0 = changetype<Axis>(AXIS_Y).position(split.lowCut);
  const spanX: u32 = changetype<Axis>(AXIS_X).position(split.highCut) - x0;
  const spanY: u32 = changetype<Axis>(AXIS_Y).position(split.highCut) - y0;
  const ahead = (<usize>lag) << 2;
  let size: usize = 0;
  for (let at = positions + (from << 2), end = positions + (to << 2); at < end; at += 4) {
    const a = load<i32>(at);
    const b = load<i32>(at + ahead);
    store<i32>(size, a, PICKED);
    store<i32>(size, b, PICKED + 4);
    size += ((<u32>(<u32>(a - x0) < spanX)) & (<u32>(<u32>(b - y0) < spanY))) << 3;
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
    count += <i32>(size >> 3);
    for (let at: usize = 0; at < size; at += 8) {
      const x = v128.load64_splat(series + (load<u32>(at, PICKED) << 3));
      const y = v128.load64_splat(series + (load<u32>(at, PICKED + 4) << 3));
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
