function productAt(a: usize, b: usize, offset: usize): v128 {
  return f64x2.mul(v128.load(a + offset), v128.load(b + offset));
}

export function laneSum(both: v128): f64 {
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

/** Eight running sums, so that no addition waits for the one before it. */
export function dot(a: usize, b: usize, count: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (; count >= 8; count -= 8, a += 64, b += 64) {
    first = f64x2.add(first, productAt(a, b, 0));
    second = f64x2.add(second, productAt(a, b, 16));
    third = f64x2.add(third, productAt(a, b, 32));
    fourth = f64x2.add(fourth, productAt(a, b, 48));
  }
  let total = laneSum(f64x2.add(f64x2.add(first, second), f64x2.add(third, fourth)));
  for (; count > 0; count--, a += 8, b += 8) total += load<f64>(a) * load<f64>(b);
  return total;
}
