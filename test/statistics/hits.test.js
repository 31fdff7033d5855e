import { expect, test } from "vitest";
import { correlogram, power, simulate, testIid } from "../../src/index.js";
import { deviance } from "../../src/statistics/hits.js";
import { IID } from "../support/data.js";
import { shareOf } from "../support/planted.js";

/** The lowest quarter of each margin is 5 of its 20 values, and 3 pairs have both. */
const VALUES = [9, 1, 2, 3, 10, 11, 12, 4, 5, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24];
const LOWEST = { hits: true, p: 0, q: 0.25 };

test("hits is the phi coefficient of the 2 × 2 table", () => {
  // (20 × 3 − 5 × 5) / (5 × 15)
  expect(testIid(VALUES, LOWEST)).toMatchObject({
    statistic: "hits",
    pairs: 3,
    pairs_expected: 1.25,
    value: expect.closeTo(7 / 15, 14),
  });
});

test("its asymptotic test is Pearson's χ², with a warning where that is rough", () => {
  const { z, warnings } = testIid(VALUES, { ...LOWEST, null: "asymptotic" });
  const cells = [
    [3, 1.25],
    [2, 3.75],
    [2, 3.75],
    [13, 11.25],
  ];
  expect(z ** 2).toBeCloseTo(
    cells.reduce((all, [seen, due]) => all + (seen - due) ** 2 / due, 0),
    12,
  );
  expect(warnings).toEqual([expect.stringMatching(/under 5 pairs inside.*rejects too often/)]);
  expect(testIid(IID.gaussian(81, 1), { ...LOWEST, null: "asymptotic" }).warnings).toEqual([]);
});

test("the deviance is 2 Σ seen × log(seen / expected)", () => {
  const due = 3 * Math.log(3 / 1.25) + 4 * Math.log(2 / 3.75) + 13 * Math.log(13 / 11.25);
  expect(deviance({ total: 20, earlier: 5, later: 5, both: 3 })).toBeCloseTo(2 * due, 12);
  expect(deviance({ total: 4, earlier: 2, later: 2, both: 0 })).toBeCloseTo(8 * Math.LN2, 12);
});

test("a split that holds everything has no hits to count", () => {
  expect(testIid(VALUES, { hits: true, p: 0, q: 1 })).toMatchObject({
    value: 0,
    reject: false,
    warnings: [expect.stringMatching(/all of the values or none/)],
  });
});

test("the interval holds a normal pair's 2 asin(rho) / π, at the median", () => {
  const truth = (2 * Math.asin(0.6)) / Math.PI;
  const covers = (seed) => {
    const options = { hits: true, p: 0, q: 0.5, interval: true, resamples: 399 };
    const { ci_lower, ci_upper } = testIid(simulate("ar1:phi=0.6", { seed }), options);
    return ci_lower < truth && truth < ci_upper && ci_upper - ci_lower < 0.2;
  };
  expect(shareOf(100, covers)).toBeGreaterThan(0.88);
});

test("a few pairs get no interval", () => {
  expect(testIid(VALUES, { ...LOWEST, interval: true })).toMatchObject({
    ci_lower: null,
    warnings: ["hits has no interval with under 5 pairs inside"],
  });
});

test("each lag of a long correlogram has the null of its own test", () => {
  const values = IID.cauchy(3000, 1);
  const options = { hits: true, p: 0, q: 0.02, resamples: 199 };
  const { lags } = correlogram(values, { ...options, maxLag: 60 });
  expect(lags[54]).toEqual(testIid(values, { ...options, lag: 55 }));
});

test("it keeps its level, and finds clustered losses", () => {
  const rate = (model) => power(model, { hits: true, p: 0, q: 0.02, runs: 400 }).power;
  expect(rate("t:df=3")).toBeLessThan(0.06);
  expect(rate("garch:w1=0.6,w2=0.3")).toBeGreaterThan(0.5);
});

test("hits is no option of another statistic", () => {
  expect(() => testIid(VALUES, { hits: true, statistic: "acf" })).toThrow(/takes no "acf"/);
});
