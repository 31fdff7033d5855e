import { extent, identity } from "../../arrays.js";

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/**
 * The indices that put correlations in ascending order, to within 5e-10, which is finer than a tie.
 * A radix sort: a scan ranks a million replicates per series.
 */
function orderOfCorrelations(values: Float64Array): Int32Array {
  const length = values.length;
  const keys = new Uint32Array(length);
  const starts = new Int32Array(3 * DIGITS);
  for (let i = 0; i < length; i++) {
    const key = ((values[i] + 1) * (2 ** 31 - 1)) >>> 0;
    keys[i] = key;
    starts[key & (DIGITS - 1)]++;
    starts[DIGITS + ((key >>> DIGIT_BITS) & (DIGITS - 1))]++;
    starts[2 * DIGITS + (key >>> (2 * DIGIT_BITS))]++;
  }
  let order = identity(length);
  let next: Int32Array = new Int32Array(length);
  for (let digit = 0; digit < 3; digit++) {
    const places = starts.subarray(digit * DIGITS, (digit + 1) * DIGITS);
    for (let value = 0, place = 0; value < DIGITS; value++) {
      const count = places[value];
      places[value] = place;
      place += count;
    }
    const shift = digit * DIGIT_BITS;
    for (let i = 0; i < length; i++) {
      const index = order[i];
      next[places[(keys[index] >>> shift) & (DIGITS - 1)]++] = index;
    }
    [order, next] = [next, order];
  }
  return order;
}

/** The indices that put values in ascending order, apart from those that tie. */
export function orderOf(values: Float64Array): Int32Array {
  const [least, most] = extent(values);
  if (least >= -1 && most <= 1) return orderOfCorrelations(values);
  return identity(values.length).sort((a, b) => values[a] - values[b]);
}
