// Dot products, one series to a lane.
import { loadLanes } from "./state";

/** ab + cd */
export function dot2(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

function termAt<T>(x: usize, y: usize, index: i32): v128 {
  const offset = <usize>index * sizeof<T>();
  return f64x2.mul(loadLanes<T>(x + offset), loadLanes<T>(y + offset));
}

/** Four running sums, so that no addition waits for the one before it. */
export function dotProduct<T>(x: usize, y: usize, count: i32): v128 {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (; count >= 4; count -= 4, x += 4 * sizeof<T>(), y += 4 * sizeof<T>()) {
    a = f64x2.add(a, termAt<T>(x, y, 0));
    b = f64x2.add(b, termAt<T>(x, y, 1));
    c = f64x2.add(c, termAt<T>(x, y, 2));
    d = f64x2.add(d, termAt<T>(x, y, 3));
  }
  for (let i = 0; i < count; i++) a = f64x2.add(a, termAt<T>(x, y, i));
  return f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
}

/** The dot products of x with y at five successive lags, which share loads. `count` is even. */
export function fiveDotProducts<T>(x: usize, y: usize, count: i32, out: usize): void {
  const size = sizeof<T>();
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let y0 = loadLanes<T>(y);
  let y1 = loadLanes<T>(y + size);
  let y2 = loadLanes<T>(y + 2 * size);
  let y3 = loadLanes<T>(y + 3 * size);
  for (const end = x + <usize>count * size; x < end; x += 2 * size, y += 2 * size) {
    const u = loadLanes<T>(x);
    const v = loadLanes<T>(x + size);
    const y4 = loadLanes<T>(y + 4 * size);
    const y5 = loadLanes<T>(y + 5 * size);
    a = f64x2.add(a, dot2(u, y0, v, y1));
    b = f64x2.add(b, dot2(u, y1, v, y2));
    c = f64x2.add(c, dot2(u, y2, v, y3));
    d = f64x2.add(d, dot2(u, y3, v, y4));
    e = f64x2.add(e, dot2(u, y4, v, y5));
    y0 = y2;
    y1 = y3;
    y2 = y4;
    y3 = y5;
  }
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
  v128.store(out, e, 64);
}
