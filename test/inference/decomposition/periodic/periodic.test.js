import { expect, test } from "vitest";
import { pValueFrom } from "../../../../src/inference/decomposition/periodic/periodic.js";

test("an expected count of peaks becomes Poisson's chance of at least one", () => {
  expect(pValueFrom(Math.log(2))).toBeCloseTo(1 - Math.exp(-2), 12);
  expect(pValueFrom(-1e4)).toBeGreaterThan(0);
});
