// Statistics of a window that moves over the values.

function medianOfThree(a: v128, b: v128, c: v128): v128 {
  return f64x2.pmax(f64x2.pmin(a, b), f64x2.pmin(f64x2.pmax(a, b), c));
}

/**
 * Replaces each of `count` values by the median of the seven from it on, and may spoil one more. Of two sorted
 * triples, the two middle values of all six are found; the median lies between them, nearest to the seventh.
 */
export function mediansOfSeven(values: usize, count: i32): void {
  for (const end = values + 8 * count; values < end; values += 16) {
    const a = v128.load(values);
    const b = v128.load(values, 8);
    const c = v128.load(values, 16);
    const d = v128.load(values, 24);
    const e = v128.load(values, 32);
    const f = v128.load(values, 40);
    const firstLeast = f64x2.pmin(f64x2.pmin(a, b), c);
    const firstMiddle = medianOfThree(a, b, c);
    const firstMost = f64x2.pmax(f64x2.pmax(a, b), c);
    const secondLeast = f64x2.pmin(f64x2.pmin(d, e), f);
    const secondMiddle = medianOfThree(d, e, f);
    const secondMost = f64x2.pmax(f64x2.pmax(d, e), f);
    // Pairing the triples in opposite orders parts the lower three from the upper three (Batcher, 1968).
    const third = f64x2.pmax(
      f64x2.pmax(f64x2.pmin(firstLeast, secondMost), f64x2.pmin(firstMost, secondLeast)),
      f64x2.pmin(firstMiddle, secondMiddle),
    );
    const fourth = f64x2.pmin(
      f64x2.pmin(f64x2.pmax(firstLeast, secondMost), f64x2.pmax(firstMost, secondLeast)),
      f64x2.pmax(firstMiddle, secondMiddle),
    );
    v128.store(values, f64x2.pmax(third, f64x2.pmin(fourth, v128.load(values, 48))));
  }
}

/**
 * For each of the `count` + 1 places around `count` values, the geometric mean of 1 + |value| / unit over `reach` values
 * on each side, less 1. The means replace the values, and `totals` is room for as many running sums.
 */
export function runningGeometricMeans(
  values: usize,
  count: i32,
  unit: f64,
  reach: i32,
  totals: usize,
): void {
  let total: f64 = 0;
  store<f64>(totals, 0);
  for (let t = 0; t < count; t++) {
    total += Math.log(1 + abs(load<f64>(values + 8 * t)) / unit);
    store<f64>(totals + 8 * t, total, 8);
  }
  for (let t = 0; t <= count; t++) {
    const first = max(0, t - reach);
    const end = min(count, t + reach);
    const mean = (load<f64>(totals + 8 * end) - load<f64>(totals + 8 * first)) / (end - first);
    store<f64>(values + 8 * t, Math.exp(mean) - 1);
  }
}
