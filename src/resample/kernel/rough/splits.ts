// A pair's class is the set of a pass's splits that hold it, as eight bits. Each class is summed
// once, in short runs so that rounding cannot build up, and then added to its splits.
import { Axis, AXIS_X, AXIS_Y } from "../bands";
import {
  addTo,
  addTotals,
  clearTotals,
  PARTIAL,
  report,
  runLength,
  TOTAL_BYTES,
  TOTALS,
} from "./totals";
import { bandsX, bandsY, cellOfPair, entry, getInt, groupedPairs, length, Pass } from "../state";
import { positions, setInt, Split, tiesOf, valuesOf } from "../state";
import { addTiedPairs } from "../ties";
import { Totals } from "../totals";

const CLASSES = 256;
const ENDS = memory.data(CLASSES * 4, 16);
/** The classes that have pairs, in order. */
const USED = memory.data(CLASSES);
let usedCount = 0;

export function markSplits(pass: Pass, axis: Axis, masks: usize): void {
  memory.fill(masks, 0, length);
  for (let i = 0; i < pass.splitCount; i++) {
    const split = entry<Split>(pass.splits, i);
    const mask = 1 << i;
    const bit = i8x16.splat(<i8>mask);
    const end = masks + axis.position(split.highCut);
    let at = masks + axis.position(split.lowCut);
    for (; at + 16 <= end; at += 16) v128.store(at, v128.or(v128.load(at), bit));
    for (; at < end; at++) store<u8>(at, load<u8>(at) | (<u8>mask));
  }
}

/** The plan that all groups share: the pairs, as byte offsets of their two values, ordered by class. */
export function groupPairsByClass(lag: i32): void {
  const drawn = positions;
  const classOf = cellOfPair;
  const grouped = groupedPairs;
  const maskX = bandsX;
  const maskY = bandsY;
  const pairCount = length - lag;
  memory.fill(ENDS, 0, CLASSES * 4);
  for (let t = 0; t < pairCount; t++) {
    const kind = <i32>(
      (load<u8>(maskX + getInt(drawn, t)) & load<u8>(maskY + getInt(drawn, t + lag)))
    );
    store<u8>(classOf + t, kind);
    setInt(ENDS, kind, getInt(ENDS, kind) + 8);
  }
  usedCount = 0;
  for (let kind = 0, start = 0; kind < CLASSES; kind++) {
    const size = getInt(ENDS, kind);
    setInt(ENDS, kind, start);
    start += size;
    store<u8>(USED + usedCount, kind);
    usedCount += <i32>(size > 0 && kind > 0);
  }
  for (let t = 0; t < pairCount; t++) {
    const kind = <i32>load<u8>(classOf + t);
    const place = getInt(ENDS, kind);
    setInt(ENDS, kind, place + 8);
    store<i32>(grouped + place, getInt(drawn, t) << 4);
    store<i32>(grouped + place, getInt(drawn, t + lag) << 4, 4);
  }
}

/** Adds the pairs from `at` to `end` to PARTIAL, for two groups. */
function sumRun(first: usize, second: usize, at: usize, end: usize): void {
  let x1 = f32x4.splat(0);
  let y1 = x1;
  let xx1 = x1;
  let yy1 = x1;
  let xy1 = x1;
  let x2 = x1;
  let y2 = x1;
  let xx2 = x1;
  let yy2 = x1;
  let xy2 = x1;
  do {
    const from = load<u32>(at);
    const to = load<u32>(at, 4);
    const a = v128.load(first + from);
    const b = v128.load(first + to);
    x1 = f32x4.add(x1, a);
    y1 = f32x4.add(y1, b);
    xy1 = f32x4.add(xy1, f32x4.mul(a, b));
    xx1 = f32x4.add(xx1, f32x4.mul(a, a));
    yy1 = f32x4.add(yy1, f32x4.mul(b, b));
    const c = v128.load(second + from);
    const d = v128.load(second + to);
    x2 = f32x4.add(x2, c);
    y2 = f32x4.add(y2, d);
    xy2 = f32x4.add(xy2, f32x4.mul(c, d));
    xx2 = f32x4.add(xx2, f32x4.mul(c, c));
    yy2 = f32x4.add(yy2, f32x4.mul(d, d));
    at += 8;
  } while (at < end);
  addTo(PARTIAL, x1);
  addTo(PARTIAL + 16, y1);
  addTo(PARTIAL + 32, xx1);
  addTo(PARTIAL + 48, yy1);
  addTo(PARTIAL + 64, xy1);
  addTo(PARTIAL + TOTAL_BYTES, x2);
  addTo(PARTIAL + TOTAL_BYTES + 16, y2);
  addTo(PARTIAL + TOTAL_BYTES + 32, xx2);
  addTo(PARTIAL + TOTAL_BYTES + 48, yy2);
  addTo(PARTIAL + TOTAL_BYTES + 64, xy2);
}

export function sumClasses(group: i32, splitCount: i32): void {
  const first = valuesOf<f32>(group);
  const second = valuesOf<f32>(group + 1);
  const runBytes = <usize>runLength * 8;
  for (let i = 0; i < splitCount; i++) clearTotals(TOTALS + i * 2 * TOTAL_BYTES);
  let at = groupedPairs + getInt(ENDS, 0);
  for (let i = 0; i < usedCount; i++) {
    const kind = <i32>load<u8>(USED + i);
    const end = groupedPairs + getInt(ENDS, kind);
    const pairs = f32x4.splat(<f32>((<i32>(end - at)) >> 3));
    clearTotals(PARTIAL);
    v128.store(PARTIAL + 80, pairs);
    v128.store(PARTIAL + TOTAL_BYTES + 80, pairs);
    for (; at < end; at = min(end, at + runBytes))
      sumRun(first, second, at, min(end, at + runBytes));
    for (let bits = kind; bits !== 0; bits &= bits - 1)
      addTotals(TOTALS + ctz(bits) * 2 * TOTAL_BYTES, PARTIAL);
  }
}

export function reportSplits(pass: Pass, group: i32, sums: usize, slot: i32): void {
  const axisX = changetype<Axis>(AXIS_X);
  const axisY = changetype<Axis>(AXIS_Y);
  const flags = tiesOf(group);
  for (let i = 0; i < pass.splitCount; i++, sums += 2 * TOTAL_BYTES) {
    const split = entry<Split>(pass.splits, i);
    const totals = changetype<Totals>(sums);
    const planned = totals.pairs;
    const x0 = axisX.position(split.lowCut);
    const x1 = axisX.position(split.highCut);
    const y0 = axisY.position(split.lowCut);
    const y1 = axisY.position(split.highCut);
    if (getInt(flags, x0) | getInt(flags, x1) | getInt(flags, y0) | getInt(flags, y1))
      addTiedPairs<f32>(totals, group, pass.lag, x0, x1, y0, y1);
    // A term goes through its run, the runs of its class, the classes, and the tied pairs.
    const runs = f32x4.div(planned, f32x4.splat(<f32>runLength));
    const depth = f32x4.add(
      f32x4.add(runs, f32x4.sub(totals.pairs, planned)),
      f32x4.splat(<f32>(runLength + usedCount)),
    );
    report(totals, depth, group, split.statistic, slot);
  }
}
