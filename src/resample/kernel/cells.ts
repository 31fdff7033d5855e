// Sums x, y, x², y², xy and 1 over the pairs of each cell (a band of x by a band of y).
// Both ways add a cell's pairs in time order, so a series gets the same bits alone or in a group.
import { bandsX, bandsY, cellEnds, cellOfPair, cells, getInt, groupedPairs } from "./state";
import { length, positions, setInt, values, valuesOf } from "./state";

export const SUMS = 6;

/** Longer series outgrow the cache, and are summed in batches that are fetched first. */
const LONGEST_CACHED = 1 << 17;
const BATCH = 256;
const DISCARDED = memory.data(4);

/** WebAssembly has no prefetch. A loop that only loads lets the cache misses overlap. */
function prefetch(from: i32, to: i32): void {
  const series = values;
  const drawn = positions;
  const bandOfX = bandsX;
  const bandOfY = bandsY;
  let bits: u32 = 0;
  for (let t = from; t < to; t++) {
    const position = getInt(drawn, t);
    bits |=
      load<u8>(series + (position << 3)) |
      load<u8>(bandOfX + position) |
      load<u8>(bandOfY + position);
  }
  store<u32>(DISCARDED, bits);
}

/** One series: a single pass, with two sums to a vector. */
export function sumCellsAlone(lag: i32, bandCount: i32): void {
  const pairCount = length - lag;
  memory.fill(cells, 0, bandCount * bandCount * SUMS * 8);
  for (let from = 0; from < pairCount; from += BATCH) {
    const to = min(from + BATCH, pairCount);
    if (length > LONGEST_CACHED) prefetch(from + lag, to + lag);
    addToCells(from, to, lag, bandCount);
  }
}

function addToCells(from: i32, to: i32, lag: i32, bandCount: i32): void {
  const sums = cells;
  const series = values;
  const bandOfX = bandsX;
  const bandOfY = bandsY;
  const ahead = (<usize>lag) << 2;
  const end = positions + (to << 2);
  const ones = f64x2.splat(1);
  for (let at = positions + (from << 2); at < end; at += 4) {
    const a = load<u32>(at);
    const b = load<u32>(at + ahead);
    const cell = sums + (<i32>load<u8>(bandOfX + a) * bandCount + load<u8>(bandOfY + b)) * SUMS * 8;
    const x = v128.load64_splat(series + (a << 3));
    const y = v128.load64_splat(series + (b << 3));
    const both = v128.shuffle<f64>(x, y, 0, 2);
    const productAndOne = v128.shuffle<f64>(f64x2.mul(x, y), ones, 0, 2);
    v128.store(cell, f64x2.add(v128.load(cell), both));
    v128.store(cell, f64x2.add(v128.load(cell, 16), f64x2.mul(both, both)), 16);
    v128.store(cell, f64x2.add(v128.load(cell, 32), productAndOne), 32);
  }
}

/** The shared plan: the pairs, as byte offsets of their two values, ordered by cell. */
export function groupPairsByCell(lag: i32, bandCount: i32): void {
  const ends = cellEnds;
  const drawn = positions;
  const cellOf = cellOfPair;
  const grouped = groupedPairs;
  const bandOfX = bandsX;
  const bandOfY = bandsY;
  const pairCount = length - lag;
  const cellCount = bandCount * bandCount;
  memory.fill(ends, 0, cellCount * 4);
  for (let t = 0; t < pairCount; t++) {
    const row = <i32>load<u8>(bandOfX + getInt(drawn, t));
    const cell = row * bandCount + load<u8>(bandOfY + getInt(drawn, t + lag));
    store<u16>(cellOf + (t << 1), cell);
    setInt(ends, cell, getInt(ends, cell) + 8);
  }
  for (let cell = 0, start = 0; cell < cellCount; cell++) {
    const size = getInt(ends, cell);
    setInt(ends, cell, start);
    start += size;
  }
  for (let t = 0; t < pairCount; t++) {
    const cell = <i32>load<u16>(cellOf + (t << 1));
    const place = getInt(ends, cell);
    setInt(ends, cell, place + 8);
    store<i32>(grouped + place, getInt(drawn, t) << 4);
    store<i32>(grouped + place, getInt(drawn, t + lag) << 4, 4);
  }
}

/** Two series by the shared plan, one to a lane, with the sums held in registers. */
export function sumCellsOfGroup(group: i32, bandCount: i32): void {
  const series = valuesOf<f64>(group);
  const grouped = groupedPairs;
  const ends = cellEnds;
  let at = grouped;
  let sums = cells;
  for (let cell = 0; cell < bandCount * bandCount; cell++, sums += SUMS * 16) {
    const end = grouped + getInt(ends, cell);
    v128.store(sums, f64x2.splat(<f64>((<i32>(end - at)) >> 3)), 80);
    let sumX = f64x2.splat(0);
    let sumY = sumX;
    let sumXX = sumX;
    let sumYY = sumX;
    let sumXY = sumX;
    for (; at < end; at += 8) {
      const x = v128.load(series + load<u32>(at));
      const y = v128.load(series + load<u32>(at, 4));
      sumX = f64x2.add(sumX, x);
      sumY = f64x2.add(sumY, y);
      sumXX = f64x2.add(sumXX, f64x2.mul(x, x));
      sumYY = f64x2.add(sumYY, f64x2.mul(y, y));
      sumXY = f64x2.add(sumXY, f64x2.mul(x, y));
    }
    v128.store(sums, sumX);
    v128.store(sums, sumY, 16);
    v128.store(sums, sumXX, 32);
    v128.store(sums, sumYY, 48);
    v128.store(sums, sumXY, 64);
  }
}
