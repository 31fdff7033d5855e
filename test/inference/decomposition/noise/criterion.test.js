import { expect, test } from "vitest";
import { criterionOf, penaltyOf } from "../../../../src/inference/decomposition/noise/criterion.js";
import { IID } from "../../../support/data.js";
import { mean } from "../../../support/naive.js";

const noiseWith = (...phi) => ({ phi: Float64Array.from(phi) });
const UNIT = (Math.log(200) + 1) * 1.05;

test.each([
  ["a line", { components: 1, changepoints: 0 }, 0.5, 1.3 * UNIT],
  ["one changepoint", { components: 0, changepoints: 1 }, 0.5, 2.7 * UNIT],
  ["three under memory", { components: 0, changepoints: 3 }, 0.5, 2.7 * 3.6 * UNIT],
  ["three under reversal", { components: 0, changepoints: 3 }, -0.5, 2.7 * 3 * UNIT],
  ["two under explosion", { components: 0, changepoints: 2 }, 1.4, 2.7 * 2.6 * UNIT],
  ["a season", { components: 1, changepoints: 0, shapeParameters: 6 }, 0, 1.3 * UNIT + 12],
])("%s has the penalty that docs/report.md states", (_, complexity, phi, penalty) => {
  expect(penaltyOf(complexity, noiseWith(phi), 200)).toBeCloseTo(penalty, 9);
});

test("white noise has Laplace's −2 log L, from the fourth value", () => {
  const values = [...IID.gaussian(200, 1)];
  const sizes = values.slice(3).map((value) => Math.abs(value - mean(values)));
  expect(criterionOf(Float64Array.from(values), { components: 1, changepoints: 0 })).toBeCloseTo(
    2 * 197 * Math.log(mean(sizes)) + 1.3 * UNIT,
    8,
  );
});
