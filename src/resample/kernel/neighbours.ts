import { dot2 } from "./dots";
import { length, loadLanes, positions, scores } from "./state";
import { Totals } from "./totals";

/** One score against itself at lag 1, as acf2 usually is, needs no copy in time order. */
export function sumNeighbours<T>(group: i32, totals: Totals): void {
  const size = <i32>sizeof<T>();
  const source = scores + <usize>(group * length) * size;
  const last = positions + ((length - 1) << 2);
  const first = loadLanes<T>(source + load<i32>(positions) * size);
  let previous = first;
  let sum = f64x2.splat(0);
  let squares = sum;
  let products = sum;
  let at = positions + 4;
  for (; at + 12 < last; at += 16) {
    const a = loadLanes<T>(source + load<i32>(at) * size);
    const b = loadLanes<T>(source + load<i32>(at, 4) * size);
    const c = loadLanes<T>(source + load<i32>(at, 8) * size);
    const d = loadLanes<T>(source + load<i32>(at, 12) * size);
    const outer = f64x2.add(a, c);
    sum = f64x2.add(sum, f64x2.add(outer, f64x2.add(b, d)));
    squares = f64x2.add(squares, f64x2.add(dot2(a, a, b, b), dot2(c, c, d, d)));
    products = f64x2.add(products, f64x2.add(dot2(previous, a, c, d), f64x2.mul(b, outer)));
    previous = d;
  }
  for (; at < last; at += 4) {
    const a = loadLanes<T>(source + load<i32>(at) * size);
    sum = f64x2.add(sum, a);
    squares = f64x2.add(squares, f64x2.mul(a, a));
    products = f64x2.add(products, f64x2.mul(previous, a));
    previous = a;
  }
  const final = loadLanes<T>(source + load<i32>(last) * size);
  totals.x = f64x2.add(sum, first);
  totals.y = f64x2.add(sum, final);
  totals.xx = f64x2.add(squares, f64x2.mul(first, first));
  totals.yy = f64x2.add(squares, f64x2.mul(final, final));
  totals.xy = f64x2.add(products, f64x2.mul(previous, final));
  totals.pairs = f64x2.splat(length - 1);
}
