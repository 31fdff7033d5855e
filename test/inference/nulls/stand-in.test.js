// A long series' null comes from a shorter stand-in, and must keep its level.
import { describe, expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { cacf, scan, testIid } from "../../../src/index.js";
import { column, records, screen } from "../../support/cli.js";
import { IID } from "../../support/data.js";
import { mean, rateTolerance } from "../../support/naive.js";

const LENGTH = 150_000;

describe.each(["cauchy", "skewed", "tied"])("on long i.i.d. data, %s", (kind) => {
  test("the range of one series holds 95% of the others' values", () => {
    const RUNS = 200;
    const { lower, upper } = testIid(IID[kind](LENGTH, 0), { resamples: 1999 });
    const values = range(1, RUNS).map((seed) => cacf(IID[kind](LENGTH, seed)).value);
    const outside = mean(values.map((value) => Number(value < lower || value > upper)));
    expect(Math.abs(outside - 0.05)).toBeLessThan(rateTolerance(0.05, RUNS));
    // Half the 95% range is 1.96 standard deviations, which 200 values give to 5%.
    const deviation = Math.sqrt(mean(values.map((value) => value ** 2)));
    expect(Math.abs((upper - lower) / (2 * 1.96 * deviation) - 1)).toBeLessThan(0.17);
  });

  test("scan gives the p-value of the exact test, within their sampling error", () => {
    const values = IID[kind](LENGTH, 1);
    const [rescaled, exact] = [false, true].map(
      (exact) => scan(values, { resamples: 499, exact }).p_value,
    );
    expect(Math.abs(rescaled - exact)).toBeLessThan(3.5 * Math.sqrt((2 * 0.25) / 499));
  });
});

test("the table and the records say when it happened, and a named null is never rescaled", () => {
  const input = column("x", IID.gaussian(60_000, 1));
  const methodOf = (flags) => records(flags, "--resamples 39", { input })[0].method;
  expect(
    ["test", "scan", "test --null bootstrap", "scan --null permutation", "test --compare"].map(
      methodOf,
    ),
  ).toEqual(["rescaled", "rescaled", "bootstrap", "permutation", "bootstrap"]);
  expect(screen("test --resamples 39", { input })).toContain(
    "39 permutations of 50,000 of the values, rescaled",
  );
});

test("rare events keep a null of their own length", () => {
  const input = column(
    "x",
    IID.gaussian(60_000, 1).map((value) => Number(value > 3)),
  );
  expect(records("scan --resamples 39", { input })[0].method).toBe("permutation");
});
