// A fit must not make the dependence that is then found in its residuals.
import { describe, expect, test } from "vitest";
import { garch, SHOCKS } from "../../scripts/study/paths.js";
import { range } from "../../src/arrays.js";
import { diagnose, residuals, simulate } from "../../src/index.js";
import { column, qcc, records, scratch } from "../support/cli.js";
import { IID } from "../support/data.js";
import { mean } from "../support/naive.js";

const shareOf = (runs, happens) => mean(range(1, runs).map((seed) => Number(happens(seed))));

const TIED = {
  "30% zeros": (n, seed) => {
    const gate = IID.gaussian(n, `${seed} gate`);
    return IID.gaussian(n, seed).map((value, t) => (gate[t] < -0.524 ? 0 : value));
  },
  "whole ticks": IID.tied,
};

/** The share of 150 series that these flags reject. A fit that fails gives no verdict. */
function shareRejected(kind, flags) {
  const files = range(1, 150).map((seed) => [`${seed}.csv`, column("x", TIED[kind](500, seed))]);
  const { stdout } = qcc("test --resamples 199 --json", flags, [
    scratch(Object.fromEntries(files)),
  ]);
  const verdicts = JSON.parse(stdout).filter(({ error }) => error === null);
  expect(verdicts.length).toBeGreaterThan(140);
  return mean(verdicts.map(({ reject }) => Number(reject)));
}

describe.each(Object.keys(TIED))("i.i.d. values with %s", (kind) => {
  test.each([
    "--residuals ar",
    "--residuals garch",
    "--residuals gjr:ar=1",
    "--remove trend",
    "--remove season:period=7",
  ])("stay i.i.d. after %s", (flags) => {
    expect(shareRejected(kind, flags)).toBeLessThanOrEqual(0.1);
  });
});

const GARCH = garch(0.1, 0.85, SHOCKS.t5);

/** A path with this many values of 30 standard deviations. */
function withOutliers(count, seed) {
  const values = GARCH(1000, seed);
  const deviation = Math.sqrt(mean([...values].map((value) => value ** 2)));
  for (let i = 1; i <= count; i++) values[Math.floor((1000 * i) / (count + 1))] = 30 * deviation;
  return values;
}

test.each([1, 5])("the robust fit leaves no volatility beside %i outliers", (count) => {
  const leavesVolatility = (seed) => {
    const { values } = residuals(withOutliers(count, seed), "garch:robust=1");
    return diagnose(values, { resamples: 199, seed }).volatility.reject;
  };
  expect(shareOf(100, leavesVolatility)).toBeLessThanOrEqual(0.1);
});

test("an outlier is warned of, with a fit that then runs without the warning", () => {
  const input = column("x", withOutliers(1, 1));
  const [{ warnings }] = records("test --null asymptotic --residuals garch", { input });
  const [, spec] = warnings.match(/can ruin the fit.*? give --residuals ([^;\s]+)/);
  expect(spec).toBe("garch:errors=t,robust=1");
  const [robust] = records("test --null asymptotic --residuals", [spec], { input });
  expect(robust.warnings).not.toContain("outlier");
  expect(residuals(GARCH(1000, 1), "garch").warnings.join()).not.toContain("outlier");
});

test("--fitted takes its count from Ljung-Box's degrees of freedom", () => {
  const input = column("x", simulate("normal", { n: 300 }));
  const { upper } = records("test --null asymptotic --with ljung-box --fitted 3", { input }).at(-1);
  expect(upper).toBeCloseTo(14.067140449, 8); // The 95% point of χ² with 7 degrees of freedom.
  expect(qcc("test --with ljung-box:lags=3 --fitted 3", { input }).stderr).toContain(
    "needs more lags",
  );
});
