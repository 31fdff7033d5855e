import { expect, test } from "vitest";
import { periodicOfWave } from "../../../../src/inference/decomposition/periodic/periodic.js";
import {
  asTypical,
  typicalShareOf,
} from "../../../../src/inference/decomposition/periodic/repeats.js";
import { Grid } from "../../../../src/inference/decomposition/periodic/grid.js";
import { rows } from "../../../support/planted.js";

const component = periodicOfWave(
  { frequency: 0.1, harmonics: [{ multiple: 1, cos: 2, sin: 0 }] },
  new Grid(rows(50)),
  -9,
);
const withHeights = (heights) =>
  component.path.map((height, t) => 7 + height * heights[Math.floor(t / 10)]);

test.each([
  [[1, 0.75, 0.1, 9, 0.7], 2],
  [[0.5, 0.65, 0.1, 9, 0.4], 0.5],
  [[0.32, 0.32, 0, 9, 0.32], 2 * 0.32 ** 2],
  [[0.28, 0, 0, 9, 9], undefined],
])("repeats with the heights %j leave a variance of %d", (heights, variance) => {
  expect(asTypical(component, withHeights(heights))?.variance).toEqual(
    variance && expect.closeTo(variance, 6),
  );
});

test("two repeats have no typical one", () => {
  expect(typicalShareOf(component, new Float64Array(29))).toBe(1);
  expect(typicalShareOf(component, new Float64Array(30))).toBeCloseTo(0, 12);
});

test("an outlier in every repeat counts as no more than the component's height", () => {
  // The wave is 2 cos(2πt/10): 4 high, with squares that sum to 20. Its peak of 2 meets a residual of -4.
  const values = component.path.map((height) => (height > 1.99 ? -1e6 : height));
  expect(typicalShareOf(component, values)).toBeCloseTo(1 - (2 * 4) / 20, 12);
});
