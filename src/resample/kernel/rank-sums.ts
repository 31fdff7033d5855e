// Lagged sums of products of rank scores, for one replicate. Scores are whole numbers up to 2,047,
// eight to a vector, so every sum is exact.
import { entry, length, positions } from "./state";

/** i16[position][ROW]: each position's scores. */
export let scoreRows: usize = 0;
/** i16[channel][channelStride / 2]: scores in time order, for one stretch and the lags after it. */
export let channels: usize = 0;
export let channelStride: i32 = 0;
export let runs: usize = 0;
export let runCount: i32 = 0;
export let longestRunLag: i32 = 0;
/** f64[sum]. */
export let rankSums: usize = 0;
export let rankSumCount: i32 = 0;

const ROW = 16;

/** So many products of two scores fit in each lane of 32 bits. */
const STRETCH = 2048;

/** The sums of one channel with another at `count` successive lags. Channel ROW is score 0 times its next. */
@unmanaged
class Run {
  earlier: i32;
  later: i32;
  lag: i32;
  count: i32;
}

/** Rows are fetched this many at a time, so that their cache misses overlap. */
const BATCH = 128;
const FETCHED = memory.data(BATCH * ROW * 2, 16);

/** Times past the end get zeros, which add nothing to any sum. */
function fetchRows(from: i32, count: i32): void {
  const known = max(0, min(count, length - from));
  const table = scoreRows;
  let target = FETCHED;
  for (
    let at = positions + (from << 2), end = at + (known << 2);
    at < end;
    at += 4, target += ROW * 2
  ) {
    const row = table + load<u32>(at) * ROW * 2;
    v128.store(target, v128.load(row));
    v128.store(target, v128.load(row, 16), 16);
  }
  if (known < count) memory.fill(target, 0, (count - known) * ROW * 2);
}

function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

/** Eight scores of eight times, transposed by three perfect shuffles. */
function gatherTile(rows: usize, target: usize): void {
  let a = v128.load(rows);
  let b = v128.load(rows, 32);
  let c = v128.load(rows, 64);
  let d = v128.load(rows, 96);
  let e = v128.load(rows, 128);
  let f = v128.load(rows, 160);
  let g = v128.load(rows, 192);
  let h = v128.load(rows, 224);
  for (let round = 0; round < 3; round++) {
    const second = zipHigh(a, e);
    const third = zipLow(b, f);
    const fourth = zipHigh(b, f);
    a = zipLow(a, e);
    e = zipLow(c, g);
    f = zipHigh(c, g);
    g = zipLow(d, h);
    h = zipHigh(d, h);
    b = second;
    c = third;
    d = fourth;
  }
  const stride = <usize>channelStride;
  v128.store(target, a);
  v128.store(target + stride, b);
  v128.store(target + 2 * stride, c);
  v128.store(target + 3 * stride, d);
  v128.store(target + 4 * stride, e);
  v128.store(target + 5 * stride, f);
  v128.store(target + 6 * stride, g);
  v128.store(target + 7 * stride, h);
}

function gatherStretch(start: i32, count: i32): void {
  const needed = (count + longestRunLag + 15) & ~7;
  for (let done = 0; done < needed; done += BATCH) {
    const size = min(BATCH, needed - done);
    fetchRows(start + done, size);
    for (let i = 0; i < size; i += 8) {
      const target = channels + (done + i) * 2;
      gatherTile(FETCHED + i * ROW * 2, target);
      gatherTile(FETCHED + i * ROW * 2 + 16, target + 8 * channelStride);
    }
  }
  const products = channels + ROW * channelStride;
  for (let at = 0; at < count * 2; at += 16) {
    const first = i16x8.shl(v128.load(channels + at), 4);
    v128.store(products + at, i16x8.q15mulr_sat_s(first, v128.load(channels + at, 2)));
  }
}

function addLanes(sum: usize, lanes: v128): void {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_s(lanes), i64x2.extend_high_i32x4_s(lanes));
  store<f64>(
    sum,
    load<f64>(sum) + <f64>(i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1)),
  );
}

/** Four successive lags share the loads of x. */
function sumFourLags(x: usize, y: usize, bytes: usize, sums: usize): void {
  let a = i32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (const end = x + bytes; x < end; x += 16, y += 16) {
    const earlier = v128.load(x);
    a = i32x4.add(a, i32x4.dot_i16x8_s(earlier, v128.load(y)));
    b = i32x4.add(b, i32x4.dot_i16x8_s(earlier, v128.load(y, 2)));
    c = i32x4.add(c, i32x4.dot_i16x8_s(earlier, v128.load(y, 4)));
    d = i32x4.add(d, i32x4.dot_i16x8_s(earlier, v128.load(y, 6)));
  }
  addLanes(sums, a);
  addLanes(sums + 8, b);
  addLanes(sums + 16, c);
  addLanes(sums + 24, d);
}

function sumOneLag(x: usize, y: usize, bytes: usize, sum: usize): void {
  let lanes = i32x4.splat(0);
  for (const end = x + bytes; x < end; x += 16, y += 16)
    lanes = i32x4.add(lanes, i32x4.dot_i16x8_s(v128.load(x), v128.load(y)));
  addLanes(sum, lanes);
}

/** Fills `rankSums` from the current positions. */
export function sumRanks(): void {
  memory.fill(rankSums, 0, rankSumCount * 8);
  for (let start = 0; start < length; start += STRETCH) {
    const count = min(STRETCH, length - start);
    gatherStretch(start, count);
    let sum = rankSums;
    for (let i = 0; i < runCount; i++) {
      const run = entry<Run>(runs, i);
      const x = channels + run.earlier * channelStride;
      let y = channels + run.later * channelStride + run.lag * 2;
      let left = run.count;
      for (; left >= 4; left -= 4, y += 8, sum += 32) sumFourLags(x, y, count * 2, sum);
      for (; left > 0; left--, y += 2, sum += 8) sumOneLag(x, y, count * 2, sum);
    }
  }
}
