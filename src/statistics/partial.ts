// Partial autocorrelations: the correlation of x[t] and x[t + lag], given the values between.

import { range, gather, sum } from "../arrays.js";
import { cholesky, COLLINEAR, gram, type Matrix } from "./least-squares.js";
import { laggedDots } from "./vectors.js";
import { splitOf, type Measure } from "./measure.js";
import { standardised } from "./moments.js";
import { boundsOfSplits, contains, type Split } from "./split.js";
import type { StatisticDefinition } from "./statistic.js";

export const PARTIAL_SPLIT: Split = { p: 0.05, q: 0.95 };

/** The places of a stretch, with its two ends last. */
const endsLast = (lag: number): number[] => [...range(1, lag - 1), 0, lag];

/** The partial correlation of the last two variables, from the lower triangle of the covariances. Nothing, if the others fix either. */
function partialOfLastTwo(covariances: readonly ArrayLike<number>[]): number | undefined {
  // Given the others, the two are a × e1 and b × e1 + c × e2, with independent e1 and e2.
  const root = cholesky(covariances);
  const last = root.length - 1;
  const [a, b, c] = [root[last - 1][last - 1], root[last][last - 1], root[last][last]];
  const isFree = a > 0 && b * b + c * c > COLLINEAR * covariances[last][last];
  return isFree ? b / Math.hypot(b, c) : undefined;
}

export interface Filled {
  readonly isInside: Uint8Array;
  readonly filled: Float64Array;
}

/** Each value outside the series' own bounds is interpolated between the nearest ones inside. */
export function filledInside(values: Float64Array, split: Split): Filled {
  const [bounds] = boundsOfSplits(values, [split]);
  const isInside = new Uint8Array(values.length);
  const filled = values.slice();
  let last = -1;
  for (let t = 0; t < values.length; t++) {
    if (!contains(bounds, values[t])) continue;
    isInside[t] = 1;
    const from = last < 0 ? values[t] : values[last];
    for (let s = last + 1; s < t; s++)
      filled[s] = from + ((values[t] - from) * (s - last)) / (t - last);
    last = t;
  }
  return { isInside, filled: filled.fill(values[last] ?? 0, last + 1) };
}

/** So many stretches at a time stay in the cache. */
const STRETCHES_AT_ONCE = 1024;

/** The lower triangle of the centred sums of products of values[start + place], over the starts. */
function covariancesOf(
  values: Float64Array,
  starts: Int32Array,
  places: readonly number[],
): Matrix {
  const products = places.map((_, i) => new Float64Array(i + 1));
  const totals = new Float64Array(places.length);
  for (let first = 0; first < starts.length; first += STRETCHES_AT_ONCE) {
    const some = starts.subarray(first, first + STRETCHES_AT_ONCE);
    const columns = places.map((place) => gather(values.subarray(place), some));
    gram(columns).forEach((row, i) => {
      totals[i] += sum(columns[i]);
      for (let j = 0; j <= i; j++) products[i][j] += row[j];
    });
  }
  return products.map((row, i) =>
    row.map((each, j) => each - (totals[i] * totals[j]) / starts.length),
  );
}

function startsInside(isInside: Uint8Array, lag: number): Int32Array {
  const starts = new Int32Array(isInside.length);
  let count = 0;
  for (let t = 0; t + lag < isInside.length; t++) {
    starts[count] = t;
    count += isInside[t] & isInside[t + 1] & isInside[t + lag - 1] & isInside[t + lag];
  }
  return starts.subarray(0, count);
}

/** With fewer degrees of freedom, a partial correlation is far from normal. */
const FEWEST_DEGREES = 10;

/**
 * Over the stretches x[t] … x[t + lag] whose first two and last two values lie inside the split.
 * Conditioning a Markov chain on a box keeps its conditional independences, so this is about 0 beyond its order.
 */
export const CPACF: StatisticDefinition = {
  meaning: "the partial autocorrelation of the values inside a split",
  tail: "both",
  compute({ values }, statistic) {
    const { lag } = statistic;
    const { isInside, filled } = filledInside(values, splitOf(statistic));
    const starts = startsInside(isInside, lag);
    const degrees = starts.length - lag;
    const value =
      degrees >= FEWEST_DEGREES
        ? partialOfLastTwo(covariancesOf(standardised(filled), starts, endsLast(lag)))
        : undefined;
    return {
      value: value ?? 0,
      pairs: starts.length,
      effectiveSize: Math.max(1, degrees),
      degenerate: value === undefined,
    };
  },
};

/** Yule and Walker's estimate, as in R's pacf and statsmodels' method "ywm". */
export const PACF: StatisticDefinition = {
  meaning: "the ordinary partial autocorrelation",
  tail: "both",
  compute({ values }, { lag }) {
    const autocovariances = laggedDots(standardised(values), range(0, lag));
    const places = endsLast(lag);
    const value = partialOfLastTwo(
      places.map((place) => places.map((other) => autocovariances[Math.abs(place - other)])),
    );
    return {
      value: value ?? 0,
      pairs: values.length - lag,
      effectiveSize: values.length,
      degenerate: value === undefined,
    };
  },
};

export const isPartial = ({ statistic }: Pick<Measure, "statistic">): boolean =>
  statistic === "cpacf" || statistic === "pacf";
