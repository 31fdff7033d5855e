import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import { evidenceOf } from "../../../../src/inference/decomposition/periodic/background.js";

test.each([8, 30, 100])("beside 2 × %d + 1 neighbours, the evidence is Rohling's sum", (half) => {
  for (const ratio of [0.01, 0.2, 1, 2.4, 10, 1e3, 1e9]) {
    const exact = range(half + 1, 2 * half + 1).reduce(
      (total, k) => total + Math.log1p(ratio / k),
      0,
    );
    expect(evidenceOf(ratio, half) / exact).toBeCloseTo(1, 2);
  }
});
