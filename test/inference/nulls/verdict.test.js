import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { simulate, testIid } from "../../../src/index.js";
import { normalCriticalValue, normalTwoTail } from "../../../src/inference/nulls/normal.js";
import { judge, liesOutside } from "../../../src/inference/nulls/verdict.js";
import { holds, IID } from "../../support/data.js";
import { rateTolerance } from "../../support/naive.js";

test("the p-value and region of a worked example", () => {
  const replicates = Float64Array.from({ length: 99 }, (_, i) => (i + 1) / 100);
  // k = ⌊0.1 × 100 / 2⌋ = 5; four replicates are at most 0.045, so p = 2 × 5 / 100.
  const verdict = judge(0.045, replicates, 0.1);
  expect(verdict).toEqual({ lower: 0.05, upper: 0.95, p_value: 0.1, reject: true });
  expect(judge(0.05 - 1e-10, replicates, 0.1)).toMatchObject({ p_value: 0.12, reject: false });
  expect(judge(2, replicates, 0.1).p_value).toBe(0.02);
});

test("reject, the p-value and the region always agree", () => {
  const level = fc.integer({ min: -40, max: 40 }).map((k) => k / 40);
  const replicates = fc.array(level, { minLength: 39, maxLength: 400, size: "max" });
  const alpha = fc.integer({ min: 5, max: 99 }).map((percent) => percent / 100);
  holds(
    fc.property(level, replicates, alpha, (value, list, alpha) => {
      const verdict = judge(value, Float64Array.from(list), alpha);
      expect(verdict.p_value).toBeGreaterThan(0);
      expect(verdict.reject).toBe(verdict.p_value <= alpha);
      expect(verdict.reject).toBe(value < verdict.lower || value > verdict.upper);
      expect(verdict.reject).toBe(liesOutside(verdict, value));
    }),
    2000,
  );
});

test("the region of many replicates is that of a sort, in whatever order they come", () => {
  const arrangements = [(v) => v, (v) => v.toSorted(), (v) => v.toSorted().reverse()];
  for (const make of Object.values(IID)) {
    for (const arrange of arrangements) {
      const replicates = arrange(make(9999, 1));
      const sorted = replicates.toSorted();
      expect(judge(0, replicates, 0.05)).toMatchObject({
        lower: sorted[249],
        upper: sorted.at(-250),
      });
    }
  }
});

test("normal tails keep their precision far out", () => {
  // Python's math.erfc(z / sqrt(2)).
  const known = { 0.5: 0.6170750774519738, 2.2: 0.02780689502699722, 10: 1.5239706048321186e-23 };
  for (const [z, tail] of Object.entries(known)) expect(normalTwoTail(z) / tail).toBeCloseTo(1, 12);
  expect(normalCriticalValue(0.05)).toBeCloseTo(1.959963984540054, 13);
});

describe("the level is alpha", () => {
  const RUNS = 1500;
  const models = { gaussian: "normal", cauchy: "t:df=1", tied: "jump:prob=0.6,size=1" };
  const cases = ["bootstrap", "permutation", "asymptotic", "monte-carlo"].flatMap((method) =>
    Object.keys(models).map((kind) => [method, kind]),
  );

  test.each(cases)("%s on %s data", (method, kind) => {
    let rejected = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const known = method === "monte-carlo";
      // One seed makes both the data and the replicates, as in `simulate | test`.
      const series = known ? simulate(models[kind], { n: 150, seed }) : IID[kind](150, seed);
      const options = { null: known ? models[kind] : method, resamples: known ? 39 : 199, seed };
      rejected += testIid(series, options).reject;
    }
    expect(Math.abs(rejected / RUNS - 0.05)).toBeLessThan(rateTolerance(0.05, RUNS));
  });
});

test.each(["bootstrap", "permutation"])("p is 1 when every %s replicate ties", (method) => {
  const series = Array.from({ length: 200 }, (_, t) => (t % 40 === 0 ? t + 1 : 0.3));
  const result = testIid(series, { p: 0.2, q: 0.6, null: method, resamples: 200 });
  expect(result).toMatchObject({ value: 0, p_value: 1, reject: false, lower: 0, upper: 0 });
  expect(result.warnings.join()).toMatch(/degenerate.*ties swell/);
});

test("overwhelming dependence gets the smallest p-value there is, not 0", () => {
  expect(testIid(simulate("ar1:phi=0.95"), { resamples: 999 }).p_value).toBe(0.002);
});

test("series do not all share their draws, but an increasing map keeps a series' own", () => {
  const values = [...IID.gaussian(200, 1)];
  const upperOf = (series) => testIid(series, { resamples: 199 }).upper;
  // Rotations have one sorted series, so equal draws would give equal bounds.
  const uppers = values.map((_, i) => upperOf([...values.slice(i), ...values.slice(0, i)]));
  expect(new Set(uppers).size).toBe(8);
  expect(upperOf(values.map((v) => 3 * v + 7))).toBeCloseTo(uppers[0], 9);
});

test("a small split is a warning", () => {
  const { warnings } = testIid(IID.gaussian(100, 1), { p: 0.3, q: 0.6, resamples: 99 });
  expect(warnings).toEqual([expect.stringMatching(/only \d+ pairs/)]);
});

test.each(
  [
    [IID.gaussian(30, 1), { lag: 21 }, /9 pairs at lag 21.*is 20/],
    [Array(50).fill(2), {}, /constant/],
    [IID.gaussian(30, 1), { resamples: 38 }, /too few.*at least 39/],
    [IID.gaussian(30, 1), { alpha: 1 }, /alpha must be/],
    [IID.gaussian(30, 1), { null: "boot" }, /unknown null/],
  ].map(([series, options, message]) => [message, series, options]),
)("an impossible test is refused with %s", (message, series, options) => {
  expect(() => testIid(series, options)).toThrow(message);
});

test("the asymptotic band is 1.96 over the root of the pairs", () => {
  const { lower, upper, pairs } = testIid(IID.gaussian(401, 1), { p: 0, q: 1, null: "asymptotic" });
  expect([pairs, lower, upper]).toEqual([
    400,
    expect.closeTo(-0.097998, 6),
    expect.closeTo(0.097998, 6),
  ]);
});
