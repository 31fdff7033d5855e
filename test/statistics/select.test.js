import fc from "fast-check";
import { expect, test } from "vitest";
import { orderStatistics, quantilesOf } from "../../src/statistics/select.js";
import { ascending, sortedOrder } from "../../src/statistics/sort.js";
import { IID } from "../support/data.js";

const SHAPES = [
  (value) => value,
  (value) => Math.round(value),
  (value) => Number(value > 1),
  (value) => 1.7e12 + Math.round(1000 * value),
  (value) => (value > 0 ? 1 + 1e-13 * value : 1e300 * value),
  (value) => (Math.abs(value) > 0.5 ? Infinity * value : 1e-310 * value),
  (value) => (value > 0 ? 0 : -0),
  (_, t) => t % 7,
  (_, t) => -t,
];

const anyValues = fc
  .tuple(fc.constantFrom(...SHAPES), fc.constantFrom(1, 2, 30, 33, 599, 600, 3000, 9000), fc.nat())
  .map(([shape, n, seed]) =>
    IID.gaussian(n + 10, seed)
      .slice(0, n)
      .map(shape),
  );

const holds = (property) => fc.assert(property, { seed: 1, numRuns: 300 });

test("selection gives what a sort does, and leaves the values alone", () => {
  const shares = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), {
    minLength: 1,
    maxLength: 3,
  });
  holds(
    fc.property(anyValues, shares, fc.nat(), (values, picked, start) => {
      const before = values.join();
      const ranks = picked.map(
        (share) => (start + Math.floor(share * values.length)) % values.length,
      );
      const sorted = values.toSorted();
      const found = orderStatistics(values, ranks);
      expect(found.map((value) => value + 0)).toEqual(ranks.map((rank) => sorted[rank] + 0));
      expect(values.join()).toBe(before);
    }),
  );
});

test("every rank is found, also where the sample's bracket misses it", () => {
  const values = IID.gaussian(2000, 1);
  const found = values.map((_, rank) => orderStatistics(values, [rank])[0]);
  expect(found).toEqual(values.toSorted());
});

test("a rank that does not exist is not a number", () => {
  expect(orderStatistics(Float64Array.of(3, 1), [-1, 1, 2])).toEqual([NaN, 3, NaN]);
});

test("quantiles are interpolated as R's are", () => {
  expect(quantilesOf(Float64Array.of(10, 1, 4, 2), [0.75, 0, 0.5, 1])).toEqual([5.5, 1, 3, 10]);
});

test("the radix sort gives the order of a stable sort by comparison", () => {
  holds(
    fc.property(anyValues, (values) => {
      const compared = [...values.keys()].sort((a, b) => values[a] - values[b] || 0);
      expect(sortedOrder(values).join()).toBe(compared.join());
      expect(ascending(values).join()).toBe(values.toSorted().join());
    }),
  );
});
