// Expected values are statsmodels 0.13's, from test/reference/classical.py.
import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { testIid } from "../../src/index.js";
import { casesIn } from "../support/cases.js";
import { records, RETURNS } from "../support/cli.js";
import { IID } from "../support/data.js";
import { rateTolerance } from "../support/naive.js";

const CASES = casesIn("classical-fixture.json");

test.each(CASES)("$spec gives what statsmodels gives", ({ spec, value, p_value }) => {
  const record = records("test --null asymptotic --with", [spec, RETURNS]).at(-1);
  expect(record).toMatchObject({
    statistic: spec.split(":")[0],
    method: "asymptotic",
    value: expect.closeTo(value, 8),
  });
  expect(record.p_value / p_value).toBeCloseTo(1, 7);
  expect(record.reject).toBe(
    record.value > record.upper || record.value < (record.lower ?? -Infinity),
  );
});

test("Ljung-Box loses a degree of freedom for each AR coefficient", () => {
  const { upper } = records("test --null asymptotic --residuals ar:order=3 --with ljung-box", [
    RETURNS,
  ]).at(-1);
  expect(upper).toBeCloseTo(14.067140449, 8); // The 95% point of χ² with 7 degrees of freedom.
});

test("BDS refuses a series past its limit", () => {
  expect(() => testIid(IID.gaussian(50_001, 1), { statistic: "bds" })).toThrow(
    /at most 50,000 values/,
  );
});

test("power counts the paths that each classical test rejects", () => {
  const powers = (spec) =>
    records("power --with all --n 500 --runs 400", spec)
      .slice(1)
      .map(({ power }) => power);
  for (const power of powers("normal"))
    expect(Math.abs(power - 0.05)).toBeLessThan(rateTolerance(0.05, 400));
  expect(powers("garch:w1=0.5,w2=0").map((power) => power > 0.9)).toEqual([
    false,
    true,
    true,
    true,
    false,
  ]);
});

test("a test that does not exist for the data gives no verdict", () => {
  const signs = range(0, 99).map((t) => (t % 4 < 2 ? 0.1 : 0.7));
  expect(testIid(signs, { statistic: "mcleod-li" })).toMatchObject({
    reject: false,
    warnings: [expect.stringMatching(/does not exist/)],
  });
});
