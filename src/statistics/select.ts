// Order statistics and quantiles, without a sort. No value may be NaN.

/**
 * Moves the values of low … high − 1 that are below `pivot` (or equal to it, with `orEqual`) to the front, and returns where they end.
 * Every step swaps, so there is no branch to mispredict.
 */
function partition(
  values: Float64Array,
  low: number,
  high: number,
  pivot: number,
  orEqual = false,
): number {
  let end = low;
  for (let i = low; i < high; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end = (end + (orEqual ? +(value <= pivot) : +(value < pivot))) | 0;
  }
  return end;
}

/** Pivots come from scattered places, so that no ordinary pattern makes the work quadratic. */
let scatter = 1;

function anyOf(values: Float64Array, low: number, high: number): number {
  scatter = (Math.imul(scatter, 1664525) + 1013904223) & 0x3fffffff;
  return values[low + ((scatter >> 4) % (high - low))];
}

/** Among fewer values, a good pivot saves less than it costs. */
const FEWEST_FOR_THREE = 24;

function pivotOf(values: Float64Array, low: number, high: number): number {
  if (high - low < FEWEST_FOR_THREE) return values[(low + high) >> 1];
  const a = anyOf(values, low, high);
  const b = anyOf(values, low, high);
  if (a === b) return a;
  const c = anyOf(values, low, high);
  return a < b === b < c ? b : a < b === a < c ? c : a;
}

/** Quickselect among low … high − 1. It puts the value that a sort would at each index of `wanted`, which ascend. */
function placeRanks(
  values: Float64Array,
  low: number,
  high: number,
  wanted: readonly number[],
  first = 0,
  last = wanted.length,
): void {
  while (first < last && high - low > 1) {
    const pivot = pivotOf(values, low, high);
    let middle = partition(values, low, high, pivot);
    const pivotIsLeast = middle === low;
    if (pivotIsLeast) middle = Math.max(low + 1, partition(values, low, high, pivot, true));
    let next = first;
    while (next < last && wanted[next] < middle) next++;
    if (next === last && !pivotIsLeast) {
      high = middle;
      continue;
    }
    if (next > first && !pivotIsLeast) placeRanks(values, low, middle, wanted, first, next);
    low = middle;
    first = next;
  }
}

/** Most selections are of few values, and a new array would cost as much as the work. */
const SCRATCH = new Float64Array(8192);

const roomFor = (length: number): Float64Array =>
  length > SCRATCH.length ? new Float64Array(length) : SCRATCH;

/** Copies the values from `least` to `most`, and counts those and the ones below. No branch could be predicted. */
function copyBetween(
  values: Float64Array,
  least: number,
  most: number,
  target: Float64Array,
): { below: number; count: number } {
  let below = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const isBelow = +(value < least);
    target[count] = value;
    below = (below + isBelow) | 0;
    count = (count + +(value <= most) - isBelow) | 0;
  }
  return { below, count };
}

/** From `fewest` values, a sample brackets the wanted ranks by `errors` standard errors, if they span at most `share` of all. */
const BRACKET = { fewest: 600, errors: 2.3, share: 0.3 };

/** Two values that the ranks from `first` to `last` nearly always lie between (Floyd and Rivest, 1975). */
function bracketOf(
  values: Float64Array,
  first: number,
  last: number,
  room: Float64Array,
): [least: number, most: number] {
  const { length } = values;
  const size = Math.ceil(0.7 * Math.cbrt(length * length));
  for (let i = 0; i < size; i++) room[i] = anyOf(values, 0, length);
  const reachAt = (share: number): number =>
    1 + BRACKET.errors * Math.sqrt(size * share * (1 - share));
  const low = Math.floor((size * first) / length - reachAt(first / length));
  const high = Math.ceil((size * last) / length + reachAt(last / length));
  placeRanks(room, 0, size, [Math.max(0, low), Math.min(size - 1, high)]);
  return [low < 0 ? -Infinity : room[low], high >= size ? Infinity : room[high]];
}

/** Puts the values at the ascending ranks of `wanted` in `room`. Gives how many lower values were left out before them. */
function arrange(values: Float64Array, wanted: readonly number[], room: Float64Array): number {
  const { length } = values;
  const first = wanted[0];
  const last = wanted[wanted.length - 1];
  if (length >= BRACKET.fewest && last - first <= BRACKET.share * length) {
    const [least, most] = bracketOf(values, first, last, room);
    const { below, count } = copyBetween(values, least, most, room);
    if (below <= first && last < below + count) {
      const shifted = wanted.map((rank) => rank - below);
      placeRanks(room, 0, count, shifted);
      return below;
    }
  }
  room.set(values);
  placeRanks(room, 0, length, wanted);
  return 0;
}

/** The values that a sort would put at these indices. NaN, where there is none. */
export function orderStatistics(values: Float64Array, indices: readonly number[]): number[] {
  scatter = 1;
  const room = roomFor(values.length);
  const wanted = indices.length > 1 ? indices.toSorted((a, b) => a - b) : indices;
  const below = arrange(values, wanted, room);
  return indices.map((index) => (index >= 0 && index < values.length ? room[index - below] : NaN));
}

/** Quantiles by linear interpolation, as R and NumPy give them. */
export function quantilesOf(values: Float64Array, levels: readonly number[]): number[] {
  const places = levels.map((level) => level * (values.length - 1));
  const ends = orderStatistics(values, [...places.map(Math.floor), ...places.map(Math.ceil)]);
  return places.map((place, i) => ends[i] + (place % 1) * (ends[places.length + i] - ends[i]));
}
