// The sums of rough.ts, and the correlation and error bound that they give.
import { replicateCount, results, statisticCount } from "../state";
import { Totals } from "../totals";

/** f32[group][statistic][4]: the largest error of any result so far. */
export let errors: usize = 0;
/** The terms in one run. */
export let runLength: i32 = 0;

/** For each split, the totals of two groups. Then two more, for a class or the common times. */
export const TOTAL_BYTES = 6 * 16;
export const TOTALS = memory.data(9 * 2 * 6 * 16, 16);
export const PARTIAL = TOTALS + 8 * 2 * TOTAL_BYTES;

const ROUNDING: f32 = 6e-8;
/** Where the squares are this many times the variation, the result is left to the exact kernel. */
const MOST_CANCELLATION: f32 = 64;

export function addTo(address: usize, lanes: v128): void {
  v128.store(address, f32x4.add(v128.load(address), lanes));
}

export function clearTotals(address: usize): void {
  for (let at = 0; at < 2 * TOTAL_BYTES; at += 48) {
    v128.store(address + at, f32x4.splat(0));
    v128.store(address + at, f32x4.splat(0), 16);
    v128.store(address + at, f32x4.splat(0), 32);
  }
}

export function addTotals(target: usize, source: usize): void {
  for (let at = 0; at < 2 * TOTAL_BYTES; at += 48) {
    addTo(target + at, v128.load(source + at));
    addTo(target + at + 16, v128.load(source + at, 16));
    addTo(target + at + 32, v128.load(source + at, 32));
  }
}

/**
 * A term that goes through `depth` roundings errs by at most g = depth × 2⁻²⁴ of its size. With k the
 * larger ratio of a margin's squares to its variation, the correlation r then errs by at most
 * 3 g k (1 + |r|), to first order (Higham, 2002, ch. 4; and Cauchy-Schwarz). The extra roundings of
 * this formula, and a margin for the second order, are in the 12.
 */
export function report(totals: Totals, depth: v128, group: i32, statistic: i32, slot: i32): void {
  const meanY = f32x4.div(totals.y, totals.pairs);
  const variationX = f32x4.sub(totals.xx, f32x4.mul(totals.x, f32x4.div(totals.x, totals.pairs)));
  const variationY = f32x4.sub(totals.yy, f32x4.mul(totals.y, meanY));
  const covariation = f32x4.sub(totals.xy, f32x4.mul(totals.x, meanY));
  const value = f32x4.div(covariation, f32x4.sqrt(f32x4.mul(variationX, variationY)));
  const ratio = f32x4.pmax(f32x4.div(totals.xx, variationX), f32x4.div(totals.yy, variationY));
  const inRange = v128.and(
    v128.and(f32x4.gt(variationX, f32x4.splat(1e-15)), f32x4.gt(variationY, f32x4.splat(1e-15))),
    f32x4.lt(f32x4.add(totals.xx, totals.yy), f32x4.splat(1e18)),
  );
  const sound = v128.and(inRange, f32x4.lt(ratio, f32x4.splat(MOST_CANCELLATION)));
  const growth = f32x4.mul(f32x4.add(depth, f32x4.splat(12)), f32x4.splat(3 * ROUNDING));
  const error = f32x4.mul(f32x4.mul(growth, ratio), f32x4.add(f32x4.abs(value), f32x4.splat(1)));
  const row = <usize>(group * statisticCount + statistic);
  const worst = errors + row * 16;
  v128.store(worst, f32x4.pmax(v128.load(worst), v128.and(error, sound)));
  v128.store(
    results + (row * replicateCount + slot) * 16,
    v128.bitselect(value, f32x4.splat(NaN), sound),
  );
}
