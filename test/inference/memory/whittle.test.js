import { expect, test } from "vitest";
import { Family, weightedQuantile, WhittleFit } from "../../../src/inference/memory/whittle.js";
import { close } from "../../support/planted.js";

test("weights are Whittle's likelihood with the scale integrated out, times the prior", () => {
  const bands = [
    { frequency: 1, size: 2, power: 8 },
    { frequency: 2, size: 4, power: 2 },
  ];
  const members = [
    { prior: 3, shapeAt: () => 1 },
    { prior: 1, shapeAt: (frequency) => 4 / frequency ** 2 },
  ];
  const whittle = new WhittleFit(new Family(members, bands), bands);
  whittle.fit();
  const { weights, scales } = whittle.posterior();
  // The scales are 24 / 6 and 12 / 6. The weights are 3 × 4⁻³ and 4⁻¹ × 2⁻³.
  expect([...scales, ...weights]).toEqual(close([4, 2, 0.6, 0.4]));
});

test("a weighted quantile lies between the middles of the weights", () => {
  const levels = [0.01, 0.125, 0.25, 0.5625, 0.99];
  expect(levels.map((level) => weightedQuantile([1, 2, 4], [1, 1, 2], level))).toEqual([
    1, 1, 1.5, 3, 4,
  ]);
});
