import { expect, test } from "vitest";
import { mapped, meansOf } from "../../../../src/inference/decomposition/periodic/profile.js";
import { ones } from "../../../support/planted.js";

test("each phase has the mean of its rows, with their standard error", () => {
  const means = meansOf(Float64Array.of(1, 10, 3, 10, 5, 10), (row) => (row % 2) / 2, 2);
  expect(means).toEqual([
    { phase: 0, height: 3, error: expect.closeTo(2 / Math.sqrt(3), 12) },
    { phase: 0.5, height: 10, error: 0 },
  ]);
  expect(mapped({ curve: means, means }, (height) => 2 * height + 1).means[0]).toEqual({
    phase: 0,
    height: 7,
    error: expect.closeTo(4 / Math.sqrt(3), 12),
  });
});

test.each([
  [90, 30],
  [900, 60],
])("%d values of a long period have %d means", (length, count) => {
  expect(meansOf(ones(length), (row) => row / length, 400)).toHaveLength(count);
});
