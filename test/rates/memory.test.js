// scripts/memory-rates.js runs these models with more paths.
import { expect, test } from "vitest";
import { MEANS } from "../../scripts/study/memory-models.js";
import { range } from "../../src/arrays.js";
import { meanOf, medianEstimateOf } from "../../src/inference/memory/mean.js";
import { mean } from "../support/naive.js";

test.each(Object.entries(MEANS.heldOut))(
  "the intervals hold the mean and the median of %s",
  (name, make) => {
    const all = range(1, 120).map((seed) => make(1000, seed));
    // The true rates are 0.8 for long memory and 0.91 or more for the rest. These bounds are three standard errors lower.
    const least = name.startsWith("Long") ? 0.69 : 0.83;
    for (const estimateOf of [meanOf, medianEstimateOf]) {
      const intervals = all.map((values) => estimateOf(values, 0.05));
      expect(
        mean(intervals.map(({ lower, upper }) => Number(lower <= 0 && 0 <= upper))),
      ).toBeGreaterThan(least);
    }
  },
);
