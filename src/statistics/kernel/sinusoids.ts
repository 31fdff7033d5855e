// Each step rotates a phase, which spares a sine per value. A vector holds two rows.
import { laneSum } from "./dot";

function cosines(angle: f64, row: i32): v128 {
  return f64x2(Math.cos(angle * row), Math.cos(angle * (row + 1)));
}

function sines(angle: f64, row: i32): v128 {
  return f64x2(Math.sin(angle * row), Math.sin(angle * (row + 1)));
}

/** ab + cd */
function sumOfProducts(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** Adds a cos(angle × t) + b sin(angle × t), where t starts at `first`. It may write up to three values past `count`. */
export function addSinusoid(
  values: usize,
  count: i32,
  first: i32,
  angle: f64,
  a: f64,
  b: f64,
): void {
  const stepCos = f64x2.splat(Math.cos(4 * angle));
  const stepSin = f64x2.splat(Math.sin(4 * angle));
  const backSin = f64x2.neg(stepSin);
  const ofCos = f64x2.splat(a);
  const ofSin = f64x2.splat(b);
  // Each height turns together with the one a quarter of a period later.
  let near = sumOfProducts(ofCos, cosines(angle, first), ofSin, sines(angle, first));
  let nearLater = sumOfProducts(ofSin, cosines(angle, first), ofCos, sines(-angle, first));
  let far = sumOfProducts(ofCos, cosines(angle, first + 2), ofSin, sines(angle, first + 2));
  let farLater = sumOfProducts(ofSin, cosines(angle, first + 2), ofCos, sines(-angle, first + 2));
  for (const end = values + 8 * count; values < end; values += 32) {
    v128.store(values, f64x2.add(v128.load(values), near));
    v128.store(values, f64x2.add(v128.load(values, 16), far), 16);
    const nextNear = sumOfProducts(near, stepCos, nearLater, stepSin);
    nearLater = sumOfProducts(nearLater, stepCos, near, backSin);
    near = nextNear;
    const nextFar = sumOfProducts(far, stepCos, farLater, stepSin);
    farLater = sumOfProducts(farLater, stepCos, far, backSin);
    far = nextFar;
  }
}

/**
 * Puts four sums at `out`: of the values times cos(angle × t) and sin(angle × t), and of those times t, which starts
 * at `first`. A zero must follow the values.
 */
export function sinusoidSums(values: usize, count: i32, first: i32, angle: f64, out: usize): void {
  const stepCos = f64x2.splat(Math.cos(2 * angle));
  const stepSin = f64x2.splat(Math.sin(2 * angle));
  let cos = cosines(angle, first);
  let sin = sines(angle, first);
  let time = f64x2(first, first + 1);
  let ofCos = f64x2.splat(0);
  let ofSin = ofCos;
  let timedCos = ofCos;
  let timedSin = ofCos;
  for (const end = values + 8 * count; values < end; values += 16) {
    const withCos = f64x2.mul(v128.load(values), cos);
    const withSin = f64x2.mul(v128.load(values), sin);
    ofCos = f64x2.add(ofCos, withCos);
    ofSin = f64x2.add(ofSin, withSin);
    timedCos = f64x2.add(timedCos, f64x2.mul(time, withCos));
    timedSin = f64x2.add(timedSin, f64x2.mul(time, withSin));
    const next = f64x2.sub(f64x2.mul(cos, stepCos), f64x2.mul(sin, stepSin));
    sin = sumOfProducts(sin, stepCos, cos, stepSin);
    cos = next;
    time = f64x2.add(time, f64x2.splat(2));
  }
  store<f64>(out, laneSum(ofCos));
  store<f64>(out, laneSum(ofSin), 8);
  store<f64>(out, laneSum(timedCos), 16);
  store<f64>(out, laneSum(timedSin), 24);
}
