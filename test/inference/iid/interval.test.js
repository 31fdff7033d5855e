// scripts/pair-rates.js runs more models, with more paths.
import { expect, test } from "vitest";
import { UNRELATED_MODELS } from "../../../scripts/study/pair-models.js";
import { range } from "../../../src/arrays.js";
import { simulate, testIid, testIndependence } from "../../../src/index.js";
import { qcc, records, RETURNS, screen } from "../../support/cli.js";
import { mean, rateTolerance } from "../../support/naive.js";

/** Enough that a level of 9% fails, and a coverage of 91% or 99%. */
const RUNS = 500;
const rateOf = (happens) => mean(range(1, RUNS).map((seed) => Number(happens(seed))));

test("the interval of an AR(1)'s autocorrelation covers phi, and has Bartlett's width", () => {
  const options = { statistic: "acf", null: "asymptotic", interval: true, resamples: 199 };
  const all = range(1, RUNS).map((seed) => testIid(simulate("ar1:phi=0.6", { seed }), options));
  const coverage = mean(
    all.map(({ ci_lower, ci_upper }) => Number(ci_lower <= 0.6 && 0.6 <= ci_upper)),
  );
  expect(Math.abs(coverage - 0.95)).toBeLessThan(rateTolerance(0.95, RUNS));
  const width = mean(all.map(({ ci_lower, ci_upper }) => ci_upper - ci_lower));
  expect(width / (2 * 1.96 * Math.sqrt((1 - 0.36) / 1000))).toBeCloseTo(1, 1);
});

test.each([
  [0.01, 2.576],
  [0.2, 1.282],
])("at alpha %d, an i.i.d. series' interval reaches %d standard errors", (alpha, reach) => {
  const options = { statistic: "acf", null: "asymptotic", interval: true, alpha };
  const widths = range(1, 10).map((seed) => {
    const { ci_lower, ci_upper } = testIid(simulate("normal", { n: 2500, seed }), options);
    return ci_upper - ci_lower;
  });
  expect(mean(widths) / ((2 * reach) / Math.sqrt(2500))).toBeCloseTo(1, 1);
});

test("unrelated persistent series are seldom found to correlate, unless they are shuffled", () => {
  const rejects = (interval) => (seed) =>
    testIndependence(...UNRELATED_MODELS["AR(1), 0.9"](500, seed), {
      p: 0.05,
      q: 0.95,
      resamples: 99,
      interval,
    }).reject;
  expect(rateOf(rejects())).toBeLessThan(0.05 + rateTolerance(0.05, RUNS));
  expect(rateOf(rejects(false))).toBeGreaterThan(0.25);
});

test("qcc corr says that it uses blocks, and warns if told not to", () => {
  const input = qcc("simulate ar1:phi=0.9 --paths 2").stdout;
  expect(records("corr --resamples 99", { input })).toMatchObject([
    { method: "block-bootstrap", block: expect.any(Number) },
  ]);
  expect(screen("corr --resamples 99", { input })).toContain("allow for serial dependence");
  expect(screen("corr --resamples 99 --null permutation", { input })).toContain(
    "Caution: both columns are serially dependent",
  );
});

test("--interval adds its fields and changes no other, with any --jobs", () => {
  const [plain, ...others] = ["", " --interval --jobs 1", " --interval --jobs 2"].map((flags) =>
    records(`cacf --max-lag 25${flags}`, [RETURNS]),
  );
  expect(others[0]).toMatchObject(plain);
  expect(others[0]).toEqual(others[1]);
  expect(others[0][0]).toMatchObject({
    block: 31,
    ci_lower: expect.toSatisfy((lower) => lower > 0),
  });
});

test.each(["permutation", "asymptotic"])(
  "--alternative halves the %s p-value on its own side",
  (method) => {
    const series = simulate("ar1:phi=0.1");
    const [both, greater, less] = ["two-sided", "greater", "less"].map((alternative) =>
      testIid(series, { statistic: "acf", null: method, alternative }),
    );
    expect(both.value).toBeGreaterThan(0);
    expect(greater).toMatchObject({
      lower: -Infinity,
      p_value: expect.closeTo(both.p_value / 2, 12),
    });
    expect(less).toMatchObject({
      upper: Infinity,
      reject: false,
      p_value: expect.closeTo(1 - both.p_value / 2, 3),
    });
    expect(greater.upper).toBeCloseTo(1.645 / Math.sqrt(999), 2);
  },
);

test("--alternative gives power only on its side", () => {
  const powerOf = (side) =>
    records("power ma1:theta=0.2 --n 300 --p 0 --q 1 --alternative", side)[0].power;
  expect([powerOf("greater") > 0.9, powerOf("less") < 0.01]).toEqual([true, true]);
});
