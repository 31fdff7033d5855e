// A series' squared cosine coefficients, as means over bands. They are nearly independent, and their means are the spectrum.

import { blockMeans, extent, sum } from "../../arrays.js";
import { cosineCoefficients } from "../../statistics/cosine.js";

export interface Band {
  /** In radians per step. */
  readonly frequency: number;
  /** The number of coefficients. */
  readonly size: number;
  readonly power: number;
  /** The largest square. */
  readonly peak: number;
}

/** Each band is wider than the last by this share. */
const WIDENING = 0.08;

/** `squares` start at the frequency `spacing`, and each is the mean of `depth` coefficients. Bands start at the `first`. */
function bandsOf(squares: Float64Array, spacing: number, first = 1, depth = 1): Band[] {
  const bands: Band[] = [];
  for (let start = first, end: number; start <= squares.length; start = end) {
    end = Math.min(squares.length + 1, start + Math.max(1, Math.round(WIDENING * start)));
    const inside = squares.subarray(start - 1, end - 1);
    bands.push({
      frequency: (spacing * (start + end - 1)) / 2,
      size: depth * inside.length,
      power: sum(inside) / inside.length,
      peak: extent(inside)[1],
    });
  }
  return bands;
}

/** The means of so many blocks for each coefficient keep its power to 5% or better. */
const BLOCKS_PER_COEFFICIENT = 4;

/** The bands of the slowest `count` coefficients. */
export function slowBands(values: Float64Array, count: number): Band[] {
  const size = Math.max(1, Math.floor(values.length / (BLOCKS_PER_COEFFICIENT * count)));
  const used = values.subarray(0, values.length - (values.length % size));
  const coefficients = cosineCoefficients(blockMeans(used, size), count);
  for (let j = 0; j < count; j++) coefficients[j] *= size * coefficients[j];
  return bandsOf(coefficients, Math.PI / used.length);
}

/** Beyond `whole` values, the slow bands come from block means, and the fast ones from some stretches. */
const LONG = { whole: 32_768, slow: 1800, stretches: 8, stretch: 4096 };

export function allBands(values: Float64Array): Band[] {
  const { length } = values;
  if (length <= LONG.whole) return slowBands(values, length - 1);
  const means = new Float64Array(LONG.stretch - 1);
  for (let i = 0; i < LONG.stretches; i++) {
    const start = Math.floor((i * (length - LONG.stretch)) / (LONG.stretches - 1));
    const stretch = values.subarray(start, start + LONG.stretch);
    const coefficients = cosineCoefficients(stretch, means.length);
    for (let j = 0; j < means.length; j++) means[j] += coefficients[j] ** 2 / LONG.stretches;
  }
  const first = 1 + Math.ceil((LONG.slow * LONG.stretch) / length);
  return [
    ...slowBands(values, LONG.slow),
    ...bandsOf(means, Math.PI / LONG.stretch, first, LONG.stretches),
  ];
}
