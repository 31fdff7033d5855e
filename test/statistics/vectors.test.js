import FFT from "fft.js";
import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { fourier } from "../../src/statistics/fourier.js";
import { laggedDots, largestSizes, roomWith, rowDots } from "../../src/statistics/vectors.js";
import { IID } from "../support/data.js";
import { close } from "../support/planted.js";

const naiveDot = (a, b) => a.reduce((total, value, i) => total + value * (b[i] ?? 0), 0);

test("lagged products are the plain sums, and 0 past the end", () => {
  // What an earlier call left in the room must not count.
  roomWith(new Float64Array(200).fill(1), 0);
  const values = IID.gaussian(37, 1);
  const lags = range(0, 40);
  const naive = lags.map((lag) => naiveDot(values, values.slice(lag)));
  expect([...laggedDots(values, lags)]).toEqual(close(naive, 12));
});

test("each row of a matrix gets its dot product", () => {
  const rows = Float64Array.of(1, 0, 0, 0, 1, 0, 1, 1, -1);
  expect([...rowDots(Float64Array.of(2, 3, 7), rows)]).toEqual([2, 3, -2]);
});

test.each([2, 4, 8, 1024, 2048, 4096, 32_768])(
  "the Fourier transform of %d numbers, padded with zeros, is that of fft.js",
  (size) => {
    const z = IID.gaussian(2 * size + 10, size).subarray(0, 2 * size - 1);
    const expected = new Float64Array(2 * size);
    new FFT(size).transform(expected, [...z, 0]);
    const gaps = fourier(z, size).map((value, i) => Math.abs(value - expected[i]));
    expect(gaps.reduce((most, gap) => Math.max(most, gap))).toBeLessThan(1e-13 * size);
  },
);

test("the median of seven is right for every pattern of zeros and ones, and so for any values", () => {
  for (const pattern of range(0, 127)) {
    const bits = Float64Array.from(range(0, 6), (bit) => (pattern >> bit) & 1);
    const { kernel, doubles, at } = roomWith(bits, 1);
    kernel.mediansOfSeven(at(0), 1);
    expect(doubles[0]).toBe(bits.toSorted()[3]);
  }
});

test("the running geometric mean is cut short at the ends", () => {
  const { kernel, doubles, at } = roomWith(Float64Array.of(6, -16, 0), 5);
  kernel.runningGeometricMeans(at(0), 3, 2, 1, at(4));
  // The factors are 4, 9 and 1.
  expect([...doubles.subarray(0, 4)]).toEqual(close([3, 5, 2, 0], 12));
});

test("room grows for a transform that is longer than the kernel's first memory", () => {
  const size = 2 ** 21;
  // A 1 in the second row gives exp(−2πi k / size).
  const sums = fourier(Float64Array.of(0, 0, 1, 0), size);
  expect([...sums.subarray(size / 2, size / 2 + 2), sums[size]]).toEqual(close([0, -1, -1]));
});

test("the largest size among the sums is the naive one, in every stretch", () => {
  const rows = [[2], [-1, 3], [0.5, 1, -2]];
  const columns = [1, 2, 3].map((seed) => IID.gaussian(2003, seed));
  const naive = columns[0].map((_, b) =>
    Math.max(
      ...rows.map((row) =>
        Math.abs(
          naiveDot(
            row,
            columns.map((column) => column[b]),
          ),
        ),
      ),
    ),
  );
  expect(
    largestSizes(
      rows.map((row) => Float64Array.from(row)),
      columns,
    ),
  ).toEqual(naive);
});
