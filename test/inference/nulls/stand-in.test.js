// A long series' null comes from a shorter stand-in, and must keep its level.
import { describe, expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { cacf, testIid } from "../../../src/index.js";
import { liesOutside } from "../../../src/inference/nulls/verdict.js";
import { SCAN } from "../../../src/inference/scan/scan.js";
import { estimate } from "../../../src/statistics/list.js";
import { column, records, screen } from "../../support/cli.js";
import { IID } from "../../support/data.js";
import { mean, rateTolerance } from "../../support/naive.js";

const LENGTH = 100_000;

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

  test("the ranges of one scan hold all the statistics of 95% of other series", () => {
    const RUNS = 100;
    const settings = { seed: "1", alpha: 0.05, resamples: 999, maxLag: 1, details: true };
    const [{ outcomes }] = SCAN.answerAll(
      [{ column: "x", values: IID[kind](LENGTH, 0) }],
      settings,
    );
    const rejects = (seed) =>
      estimate(IID[kind](LENGTH, seed), outcomes).some(({ value }, i) =>
        liesOutside(outcomes[i], value),
      );
    const rate = mean(range(1, RUNS).map(rejects).map(Number));
    expect(Math.abs(rate - 0.05)).toBeLessThan(rateTolerance(0.05, RUNS));
  });
});

test("scan leaves out acf and acf2, whose null cannot be rescaled, unless it permutes the whole series", () => {
  const input = column("x", IID.skewed(60_000, 1));
  const plainIn = (flags) =>
    records(flags, "--details --max-lag 1 --resamples 39", { input })
      .map(({ statistic }) => statistic)
      .filter((name) => name.startsWith("acf"))
      .sort();
  expect(["scan", "scan --null permutation"].map(plainIn)).toEqual([[], ["acf", "acf2"]]);
});

test("the table and the records say when it happened, and a named null is never rescaled", () => {
  const input = column("x", IID.gaussian(60_000, 1));
  const methodOf = (flags) => records(flags, "--resamples 39", { input })[0].method;
  expect(
    ["test", "scan", "test --null bootstrap", "scan --null permutation", "test --compare"].map(
      methodOf,
    ),
  ).toEqual(["rescaled", "rescaled", "bootstrap", "permutation", "bootstrap"]);
  const ofScan = (flags) =>
    records(`report --only other ${flags}`, "--resamples 39", { input })[0].method;
  expect(["--seed 1", "--null permutation"].map(ofScan)).toEqual(["rescaled", "permutation"]);
  expect(screen("report --resamples 39", { input })).toContain("permutes 50,000 of the values");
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
