/**
 * Moves the values of low … high − 1 that are below `pivot` (or equal to it, with `orEqual`) to the
 * front and returns where they end. Every step swaps, so there is no branch to mispredict.
 */
function partition(
  values: Float64Array,
  labels: Int32Array | undefined,
  low: number,
  high: number,
  pivot: number,
  orEqual: boolean,
): number {
  let end = low;
  for (let i = low; i < high; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    if (labels !== undefined) {
      const label = labels[i];
      labels[i] = labels[end];
      labels[end] = label;
    }
    end += orEqual ? +(value <= pivot) : +(value < pivot);
  }
  return end;
}

/**
 * Quickselect for several ranks at once. Rearranges `values`, and `labels` with them, so that each
 * index in `wanted` (ascending) holds the value a sort would put there. Smaller values come before
 * it, larger ones after, and its ties next to it. The values must not be NaN.
 */
export function placeRanks(
  values: Float64Array,
  wanted: ArrayLike<number>,
  labels?: Int32Array,
): void {
  // Pivots come from scattered places, so that no ordinary pattern makes the work quadratic.
  let scatter = 1;
  const sample = (low: number, high: number): number => {
    scatter = (Math.imul(scatter, 1664525) + 1013904223) | 0;
    return values[low + Math.floor((scatter >>> 8) * 2 ** -24 * (high - low))];
  };
  const place = (low: number, high: number, first: number, last: number): void => {
    while (first < last && high - low > 1) {
      const a = sample(low, high);
      const b = sample(low, high);
      const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), sample(low, high)));
      let middle = partition(values, labels, low, high, pivot, false);
      const pivotIsLeast = middle === low;
      if (pivotIsLeast) middle = partition(values, labels, low, high, pivot, true);
      let next = first;
      while (next < last && wanted[next] < middle) next++;
      if (!pivotIsLeast) place(low, middle, first, next);
      low = middle;
      first = next;
    }
  };
  place(0, values.length, 0, wanted.length);
}

/** Most selections are of few values, and a new array would cost as much as the work. */
const SCRATCH = new Float64Array(4096);

function copyOf(values: Float64Array): Float64Array {
  if (values.length > SCRATCH.length) return values.slice();
  SCRATCH.set(values);
  return SCRATCH.subarray(0, values.length);
}

/** The values that a sort would put at these indices. */
export function orderStatistics(values: Float64Array, indices: readonly number[]): number[] {
  const arranged = copyOf(values);
  placeRanks(
    arranged,
    indices.toSorted((a, b) => a - b),
  );
  return indices.map((index) => arranged[index]);
}

/** Quantiles by linear interpolation, as R and NumPy give them. */
export function quantilesOf(values: Float64Array, levels: readonly number[]): number[] {
  const places = levels.map((level) => level * (values.length - 1));
  const ends = orderStatistics(
    values,
    places.flatMap((place) => [Math.floor(place), Math.ceil(place)]),
  );
  return places.map((place, i) => ends[2 * i] + (place % 1) * (ends[2 * i + 1] - ends[2 * i]));
}
