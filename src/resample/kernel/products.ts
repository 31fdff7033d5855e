// Statistics over all pairs, such as acf2: lagged correlations of scores.
import { dot2, dotProduct, fiveDotProducts } from "./dots";
import { sumNeighbours } from "./neighbours";
import { entry, groupCount, length, loadLanes, longestProductLag } from "./state";
import { positions, Product, productCount, products, scoreCount, scores } from "./state";
import { scoresInTime, storeLanes } from "./state";
import { report, Totals } from "./totals";

const MOST_SCORES = 8;
const TOTALS = memory.data(offsetof<Totals>(), 16);
/** Per score, its sum and sum of squares over the times that every margin has. */
const COMMON_SUMS = memory.data(MOST_SCORES * 32, 16);
const RUN_SUMS = memory.data(5 * 16, 16);
const MARGIN_SUMS = memory.data(32, 16);

function inTime<T>(score: i32, time: i32): usize {
  return scoresInTime + <usize>(score * length + time) * sizeof<T>();
}

/** Puts a score in time order for from … to − 1, and adds its sum and sum of squares to `sums`. */
function gatherScore<T>(score: i32, group: i32, from: i32, to: i32, sums: usize): void {
  const size = <i32>sizeof<T>();
  const source = scores + <usize>((score * groupCount + group) * length) * size;
  const end = positions + (to << 2);
  let at = positions + (from << 2);
  let target = inTime<T>(score, from);
  let sumA = v128.load(sums);
  let squaresA = v128.load(sums, 16);
  let sumB = f64x2.splat(0);
  let squaresB = sumB;
  for (; at + 12 < end; at += 16, target += 4 * size) {
    const a = loadLanes<T>(source + load<i32>(at) * size);
    const b = loadLanes<T>(source + load<i32>(at, 4) * size);
    const c = loadLanes<T>(source + load<i32>(at, 8) * size);
    const d = loadLanes<T>(source + load<i32>(at, 12) * size);
    storeLanes<T>(target, a);
    storeLanes<T>(target + size, b);
    storeLanes<T>(target + 2 * size, c);
    storeLanes<T>(target + 3 * size, d);
    sumA = f64x2.add(sumA, f64x2.add(a, b));
    sumB = f64x2.add(sumB, f64x2.add(c, d));
    squaresA = f64x2.add(squaresA, dot2(a, a, b, b));
    squaresB = f64x2.add(squaresB, dot2(c, c, d, d));
  }
  for (; at < end; at += 4, target += size) {
    const a = loadLanes<T>(source + load<i32>(at) * size);
    storeLanes<T>(target, a);
    sumA = f64x2.add(sumA, a);
    squaresA = f64x2.add(squaresA, f64x2.mul(a, a));
  }
  v128.store(sums, f64x2.add(sumA, sumB));
  v128.store(sums, f64x2.add(squaresA, squaresB), 16);
}

/** Leaves in MARGIN_SUMS the sums over from … to − 1: the common times, plus the margin's ends. */
function sumMargin<T>(score: i32, group: i32, from: i32, to: i32): void {
  const edge = longestProductLag;
  const hasCommon = 2 * edge < length;
  v128.store(MARGIN_SUMS, v128.load(COMMON_SUMS + score * 32));
  v128.store(MARGIN_SUMS, v128.load(COMMON_SUMS + score * 32, 16), 16);
  gatherScore<T>(score, group, from, hasCommon ? edge : to, MARGIN_SUMS);
  if (hasCommon) gatherScore<T>(score, group, length - edge, to, MARGIN_SUMS);
}

/** Whether the five products from this one on have the same scores and successive lags. */
function startsRunOfFive(index: i32): bool {
  if (index + 5 > productCount) return false;
  const first = entry<Product>(products, index);
  for (let k = 1; k < 5; k++) {
    const next = entry<Product>(products, index + k);
    if (next.scoreX !== first.scoreX || next.scoreY !== first.scoreY) return false;
    if (next.lag !== first.lag + k) return false;
  }
  return true;
}

export function reportProducts<T>(group: i32, slot: i32): void {
  const totals = changetype<Totals>(TOTALS);
  if (productCount === 1 && scoreCount === 1 && longestProductLag === 1) {
    sumNeighbours<T>(group, totals);
    report(totals, group, entry<Product>(products, 0).statistic, slot);
    return;
  }
  for (let score = 0; score < scoreCount; score++) {
    const sums = COMMON_SUMS + score * 32;
    v128.store(sums, f64x2.splat(0));
    v128.store(sums, f64x2.splat(0), 16);
    gatherScore<T>(score, group, longestProductLag, length - longestProductLag, sums);
  }
  let runStart = -5;
  let runTerms = 0;
  for (let i = 0; i < productCount; i++) {
    const product = entry<Product>(products, i);
    const pairs = length - product.lag;
    sumMargin<T>(product.scoreX, group, 0, pairs);
    totals.x = v128.load(MARGIN_SUMS);
    totals.xx = v128.load(MARGIN_SUMS, 16);
    sumMargin<T>(product.scoreY, group, product.lag, length);
    totals.y = v128.load(MARGIN_SUMS);
    totals.yy = v128.load(MARGIN_SUMS, 16);
    if (i >= runStart + 5 && startsRunOfFive(i)) {
      runStart = i;
      runTerms = (pairs - 4) & ~1;
      fiveDotProducts<T>(
        inTime<T>(product.scoreX, 0),
        inTime<T>(product.scoreY, product.lag),
        runTerms,
        RUN_SUMS,
      );
    }
    const done = i < runStart + 5 ? runTerms : 0;
    const later = inTime<T>(product.scoreY, product.lag + done);
    totals.xy = dotProduct<T>(inTime<T>(product.scoreX, done), later, pairs - done);
    if (done > 0) totals.xy = f64x2.add(totals.xy, v128.load(RUN_SUMS + (i - runStart) * 16));
    totals.pairs = f64x2.splat(pairs);
    report(totals, group, product.statistic, slot);
  }
}
