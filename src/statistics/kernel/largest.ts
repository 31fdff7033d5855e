/**
 * For each of `count` replicates, the largest size among `members` sums of their draws. The draws lie column by column,
 * and the loadings row by row: member i takes the first i + 1 columns. `count` is a multiple of 4.
 */
export function largestSizes(
  draws: usize,
  count: i32,
  loadings: usize,
  members: i32,
  out: usize,
): void {
  for (let offset = 0; offset < 8 * count; offset += 32) {
    let largest = f64x2.splat(0);
    let nextLargest = largest;
    let loadingAt = loadings;
    for (let member = 0; member < members; member++) {
      let total = f64x2.splat(0);
      let nextTotal = total;
      for (let k = 0, at = draws + offset; k <= member; k++, at += 8 * count, loadingAt += 8) {
        const loading = v128.load64_splat(loadingAt);
        total = f64x2.add(total, f64x2.mul(loading, v128.load(at)));
        nextTotal = f64x2.add(nextTotal, f64x2.mul(loading, v128.load(at, 16)));
      }
      largest = f64x2.pmax(largest, f64x2.abs(total));
      nextLargest = f64x2.pmax(nextLargest, f64x2.abs(nextTotal));
    }
    v128.store(out + offset, largest);
    v128.store(out + offset, nextLargest, 16);
  }
}
