import { expect, test } from "vitest";
import { ar, garch, SHOCKS } from "../../scripts/study/paths.js";
import { range } from "../../src/arrays.js";
import { parseResidualModel } from "../../src/prepare/fits/model.js";
import { fitModel } from "../../src/prepare/residuals.js";
import { IID } from "../support/data.js";
import { mean } from "../support/naive.js";

const fitOf = (values, spec) => fitModel(values, parseResidualModel(spec)).fit;

test.each([
  ["ar:order=2", ar(0.6, garch(0.2, 0.5))],
  ["gjr:ar=1", ar(0.4, garch(0.08, 0.75, SHOCKS.t5, 0.15))],
  ["garch:robust=1", garch(0.15, 0.75, SHOCKS.t5)],
])("each standard error of %s is the spread of its estimate over many paths", (spec, make) => {
  const RUNS = 80;
  const fits = range(1, RUNS).map((seed) =>
    fitOf(
      make(3000, seed).map((v) => 5 + v / 40),
      spec,
    ),
  );
  const names = Object.keys(fits[0].parameters).filter((name) => name !== "loglik");
  for (const name of names) {
    const estimates = fits.map(({ parameters }) => parameters[name]);
    const centre = mean(estimates);
    const spread = Math.sqrt(mean(estimates.map((value) => (value - centre) ** 2)));
    const ratio = mean(fits.map(({ errors }) => errors[name])) / spread;
    // 80 paths give a spread to 8%, and this is four times that.
    expect(Math.abs(ratio - 1), name).toBeLessThan(0.32);
  }
});

test("a parameter on a boundary has no standard error", () => {
  const { parameters, errors } = fitOf(IID.gaussian(500, 1).map(Math.tanh), "garch");
  expect(parameters.df).toBe(200);
  expect(errors).not.toHaveProperty("df");
  expect(errors.mean).toBeGreaterThan(0);
});

test("an autoregression's AIC counts its mean, its coefficients and its variance", () => {
  const { aic, parameters } = fitOf(IID.gaussian(200, 1), "ar:order=2");
  expect(aic).toBeCloseTo(2 * 4 - 2 * parameters.loglik, 9);
});

test("a robust fit whose peak lies on a kink converges", () => {
  const { parameters, errors } = fitOf(garch(0.1, 0.85, SHOCKS.t5)(1000, "o113"), "garch:robust=1");
  expect(Math.abs(parameters.w1 - 0.1)).toBeLessThan(4 * errors.w1);
});
