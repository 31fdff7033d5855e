// acf2 in single precision.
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
import { length, positions, Product, scores } from "../state";
import { Totals } from "../totals";

function addSums(totals: usize, x: v128, xx: v128, xy: v128): void {
  addTo(totals, x);
  addTo(totals + 32, xx);
  addTo(totals + 64, xy);
}

/** Adds, for two groups, the squares at from … to − 1 to the totals' x and xx, and their products with those `lag` later to xy. */
function sumSquares(
  first: usize,
  second: usize,
  from: i32,
  to: i32,
  lag: i32,
  totals: usize,
): void {
  const ahead = (<usize>lag) << 2;
  for (; from < to; from += runLength) {
    let x1 = f32x4.splat(0);
    let xx1 = x1;
    let xy1 = x1;
    let x2 = x1;
    let xx2 = x1;
    let xy2 = x1;
    const end = positions + (min(to, from + runLength) << 2);
    for (let at = positions + (from << 2); at < end; at += 4) {
      const here = load<u32>(at) << 4;
      const later = load<u32>(at + ahead) << 4;
      const a = v128.load(first + here);
      const c = v128.load(second + here);
      x1 = f32x4.add(x1, a);
      xx1 = f32x4.add(xx1, f32x4.mul(a, a));
      xy1 = f32x4.add(xy1, f32x4.mul(a, v128.load(first + later)));
      x2 = f32x4.add(x2, c);
      xx2 = f32x4.add(xx2, f32x4.mul(c, c));
      xy2 = f32x4.add(xy2, f32x4.mul(c, v128.load(second + later)));
    }
    addSums(totals, x1, xx1, xy1);
    addSums(totals + TOTAL_BYTES, x2, xx2, xy2);
  }
}

/** The same at lag 1, for an even count. Each value is loaded once, and ab + bc is b (a + c). */
function sumNeighbours(first: usize, second: usize, from: i32, to: i32): void {
  for (const step = runLength & ~1; from < to; from += step) {
    let at = positions + (from << 2);
    let a1 = v128.load(first + (load<u32>(at) << 4));
    let a2 = v128.load(second + (load<u32>(at) << 4));
    let x1 = f32x4.splat(0);
    let xx1 = x1;
    let xy1 = x1;
    let x2 = x1;
    let xx2 = x1;
    let xy2 = x1;
    for (const end = positions + (min(to, from + step) << 2); at < end; at += 8) {
      const middle = load<u32>(at, 4) << 4;
      const next = load<u32>(at, 8) << 4;
      const b1 = v128.load(first + middle);
      const c1 = v128.load(first + next);
      x1 = f32x4.add(x1, f32x4.add(a1, b1));
      xx1 = f32x4.add(xx1, f32x4.add(f32x4.mul(a1, a1), f32x4.mul(b1, b1)));
      xy1 = f32x4.add(xy1, f32x4.mul(b1, f32x4.add(a1, c1)));
      a1 = c1;
      const b2 = v128.load(second + middle);
      const c2 = v128.load(second + next);
      x2 = f32x4.add(x2, f32x4.add(a2, b2));
      xx2 = f32x4.add(xx2, f32x4.add(f32x4.mul(a2, a2), f32x4.mul(b2, b2)));
      xy2 = f32x4.add(xy2, f32x4.mul(b2, f32x4.add(a2, c2)));
      a2 = c2;
    }
    addSums(TOTALS, x1, xx1, xy1);
    addSums(TOTALS + TOTAL_BYTES, x2, xx2, xy2);
  }
}

/** The times that both margins have are summed once. */
export function reportProduct(product: Product, group: i32, slot: i32): void {
  const lag = product.lag;
  const pairs = length - lag;
  const first = scores + <usize>(group * length) * 16;
  const second = first + <usize>length * 16;
  clearTotals(TOTALS);
  const done = lag === 1 ? (pairs - 1) & ~1 : 0;
  sumNeighbours(first, second, 1, 1 + done);
  sumSquares(first, second, min(lag, pairs) + done, pairs, lag, TOTALS);
  clearTotals(PARTIAL);
  addTotals(PARTIAL, TOTALS);
  sumSquares(first, second, 0, min(lag, pairs), lag, TOTALS);
  sumSquares(first, second, max(lag, pairs), length, 0, PARTIAL);
  for (let half = 0; half < 2; half++) {
    const totals = changetype<Totals>(TOTALS + half * TOTAL_BYTES);
    const later = changetype<Totals>(PARTIAL + half * TOTAL_BYTES);
    totals.y = later.x;
    totals.yy = later.xx;
    totals.pairs = f32x4.splat(<f32>pairs);
    report(
      totals,
      f32x4.splat(<f32>(runLength + pairs / (runLength - 1) + 3)),
      group + half,
      product.statistic,
      slot,
    );
  }
}
