import { expect, test } from "vitest";
import { normalScores } from "../../src/statistics/normal-scores.js";
import { IID } from "../support/data.js";
import { pearson } from "../support/naive.js";
import { close, deviation } from "../support/planted.js";

test("scores are the normal quantiles of the ranks, and ties share theirs", () => {
  // Φ⁻¹(1 / 6) is −0.967. The three equal values have the mean rank 3 of 5.
  expect([...normalScores(Float64Array.of(7, 1e9, 7, -3, 7))]).toEqual(
    close([0, 0.967, 0, -0.967, 0], 2),
  );
});

test("a long series keeps its order, and gets a normal spread", () => {
  const values = IID.skewed(20_000, 1).map((value) => Math.max(value, 0.02));
  const scores = normalScores(values.with(5, -1));
  expect(scores[5]).toBe(Math.min(...scores));
  expect(pearson([...scores], [...values].map(Math.log))).toBeGreaterThan(0.99);
  expect(deviation(scores)).toBeCloseTo(1, 1);
});
