// The six sums of one statistic for one group, and the correlation they give.
import { replicateCount, results, statisticCount, width } from "./state";

@unmanaged
export class Totals {
  x: v128;
  y: v128;
  xx: v128;
  yy: v128;
  xy: v128;
  pairs: v128;

  clear(): void {
    this.x = this.y = this.xx = this.yy = this.xy = this.pairs = f64x2.splat(0);
  }
}

/** Set when a result was left as NaN. */
export let hasUnstable: bool = false;

/**
 * A sum of n terms is good to about 1e-16 √n. Where the variance is less than 1e-6 √n of the sum of
 * squares, cancellation could lift that error past 1e-10. Far from 1, products under- or overflow.
 */
function isSound(variation: v128, squares: v128, pairs: v128): v128 {
  const share = f64x2.mul(f64x2.sqrt(pairs), f64x2.splat(1e-6));
  const floor = f64x2.add(f64x2.mul(squares, share), f64x2.splat(1e-140));
  return v128.and(f64x2.gt(variation, floor), f64x2.lt(squares, f64x2.splat(1e140)));
}

export function report(totals: Totals, group: i32, statistic: i32, slot: i32): void {
  const pairs = totals.pairs;
  const meanX = f64x2.div(totals.x, pairs);
  const meanY = f64x2.div(totals.y, pairs);
  const variationX = f64x2.sub(totals.xx, f64x2.mul(totals.x, meanX));
  const variationY = f64x2.sub(totals.yy, f64x2.mul(totals.y, meanY));
  const covariation = f64x2.sub(totals.xy, f64x2.mul(totals.x, meanY));
  let value = f64x2.div(covariation, f64x2.sqrt(f64x2.mul(variationX, variationY)));
  value = f64x2.pmax(f64x2.pmin(value, f64x2.splat(1)), f64x2.splat(-1));
  const sound = v128.and(
    isSound(variationX, totals.xx, pairs),
    isSound(variationY, totals.yy, pairs),
  );
  if (!i64x2.all_true(sound)) {
    value = v128.bitselect(value, f64x2.splat(NaN), sound);
    value = v128.andnot(value, f64x2.lt(pairs, f64x2.splat(2)));
    hasUnstable = true;
  }
  const bytesPerSeries = <usize>statisticCount * replicateCount * 8;
  const address =
    results + bytesPerSeries * group * width + (statistic * replicateCount + slot) * 8;
  v128.store64_lane(address, value, 0);
  if (width === 2) v128.store64_lane(address + bytesPerSeries, value, 1);
}
