// A stable radix sort. It orders the values in single precision, and compares only those that tie there.
import { gather, identity, isAscending } from "../arrays.js";
import { orderStatistics } from "./select.js";

/** Three passes of so many bits cover a key. */
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** Fewer values are sorted by comparison alone, and give the centre of more. */
const FEW = 31;

/** Whole numbers that, read as unsigned, never fall as the values rise. Centring keeps the digits that differ. */
function keysOf(values: Float64Array): Int32Array {
  const stride = Math.floor(values.length / FEW);
  const sample = new Float64Array(FEW).map((_, i) => values[i * stride]);
  const [median] = orderStatistics(sample, [FEW >> 1]);
  const centre = Number.isFinite(median) ? median : 0;
  const singles = new Float32Array(values.length);
  const keys = new Int32Array(singles.buffer);
  for (let i = 0; i < values.length; i++) {
    // Adding 0 turns −0 into 0.
    singles[i] = values[i] - centre + 0;
    keys[i] ^= (keys[i] >> 31) | (1 << 31);
  }
  return keys;
}

interface Keyed {
  readonly keys: Int32Array;
  readonly order: Int32Array;
}

const starts = new Int32Array(DIGITS + 1);

/** A counting sort by the digit that starts at the bit `shift`. */
function sortByDigit({ keys, order }: Keyed, shift: number, target: Keyed): void {
  const { keys: movedKeys, order: moved } = target;
  starts.fill(0);
  for (let i = 0; i < keys.length; i++) starts[1 + ((keys[i] >>> shift) & (DIGITS - 1))]++;
  for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    const place = starts[(key >>> shift) & (DIGITS - 1)]++;
    movedKeys[place] = key;
    moved[place] = order[i];
  }
}

/** Sorts the places from `start` to before `end`, unless they are in order already, as equal values are. */
function sortByComparison(
  values: Float64Array,
  order: Int32Array,
  start: number,
  end: number,
): void {
  let next = start + 1;
  while (next < end && values[order[next - 1]] <= values[order[next]]) next++;
  if (next >= end) return;
  if (end - start === 2) [order[start], order[next]] = [order[next], order[start]];
  else order.subarray(start, end).sort((a, b) => values[a] - values[b] || a - b);
}

/** The indices of the values, from the smallest to the largest. Ties keep their order. No value may be NaN. */
export function sortedOrder(values: Float64Array): Int32Array {
  const { length } = values;
  const unsorted = identity(length);
  if (isAscending(values)) return unsorted;
  if (length <= FEW) {
    sortByComparison(values, unsorted, 0, length);
    return unsorted;
  }
  const spare = { keys: keysOf(values), order: unsorted };
  const sorted = { keys: new Int32Array(length), order: new Int32Array(length) };
  sortByDigit(spare, 0, sorted);
  sortByDigit(sorted, DIGIT_BITS, spare);
  sortByDigit(spare, 2 * DIGIT_BITS, sorted);
  const { keys, order } = sorted;
  for (let start = 0, end = 1; end <= length; end++) {
    if (end < length && keys[end] === keys[start]) continue;
    if (end - start > 1) sortByComparison(values, order, start, end);
    start = end;
  }
  return order;
}

/** The built-in sort is quicker for so many values, but gives no order. */
const MOST_COMPARED = 2000;

/** The values in ascending order: the same array if it is so already. No value may be NaN. */
export function ascending(values: Float64Array): Float64Array {
  if (isAscending(values)) return values;
  return values.length <= MOST_COMPARED ? values.toSorted() : gather(values, sortedOrder(values));
}
