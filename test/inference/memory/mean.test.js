import { expect, test } from "vitest";
import { simulate } from "../../../src/index.js";
import {
  independentReach,
  meanOf,
  medianEstimateOf,
  sharpeRatioOf,
} from "../../../src/inference/memory/mean.js";
import { variance } from "../../support/naive.js";
import { close, near, planted, within } from "../../support/planted.js";

// From an independent implementation in NumPy and SciPy, whose bands differ slightly.
test.each([
  ["normal", 0.0334, 0.0676, [-0.1551, 0.0206]],
  ["ar1:phi=0.9", 0.3206, 0.6476, [-1.548, -0.0218]],
  ["ma1:theta=0.6", 0.0417, 0.1151, [-0.0763, 0.1526]],
])("%s has the reference's error and intervals", (model, error, reach, ofMedian) => {
  const values = simulate(model);
  const found = meanOf(values, 0.05);
  expect([
    found.error / error,
    (found.upper - found.value) / reach,
    (found.value - found.lower) / reach,
  ]).toEqual(Array(3).fill(near(1, 0.02)));
  expect(found.ess).toBeCloseTo((variance([...values]) * 1000) / 999 / found.error ** 2, 6);
  const { lower, upper } = medianEstimateOf(values, 0.05);
  expect([lower, upper]).toEqual(close(ofMedian, 2));
});

test.each([-0.5, 0, 0.5, 0.95])(
  "a long AR(1) of %d has the autocorrelation time (1 + φ) / (1 − φ)",
  (phi) => {
    const { ess } = meanOf(simulate(`ar1:phi=${phi}`, { n: 100_000 }), 0.05);
    // 256 coefficients give it to 9%.
    expect(100_000 / ess / ((1 + phi) / (1 - phi))).toEqual(within(0.73, 1.27));
  },
);

test("the textbook interval is Student's", () => {
  expect(
    [10, 1e6].map((length) => independentReach({ deviation: 2 }, length, 0.05) * Math.sqrt(length)),
  ).toEqual(close([2 * 2.2622, 2 * 1.96], 3));
});

test("a Sharpe ratio is the mean over the long-run deviation, for a year", () => {
  const estimate = { value: 0.001, upper: 0.0018, error: 0.0004, deviation: 0.01, logSpread: 0.1 };
  // The long-run deviation is 0.0004 × √2500 = 0.02. The mean's interval alone gives ±0.64.
  const reach = Math.hypot(0.64, 1.96 * 0.8 * 0.1);
  const usual = 1.96 * Math.sqrt((256 + 1.6 ** 2 / 2) / 2500);
  const { ifIndependent, ...ratio } = sharpeRatioOf(estimate, 2500, 256, 0.05);
  expect([ratio, ifIndependent].flatMap(Object.values)).toEqual(
    close([0.8, 0.8 - reach, 0.8 + reach, 1.6, 1.6 - usual, 1.6 + usual], 4),
  );
});

test("a median that is also the largest value has an interval", () => {
  const values = planted(200, (_, noise) => Number(noise > -1));
  expect(medianEstimateOf(values, 0.05)).toMatchObject({ value: 1, lower: 1, upper: 1 });
});
