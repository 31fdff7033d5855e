import { expect, test } from "vitest";
import { ar, garch, recursion, SHOCKS } from "../../scripts/study/paths.js";
import { residuals, simulate } from "../../src/index.js";
import { GarchLikelihood } from "../../src/prepare/fits/garch-likelihood.js";
import { column, qcc, records, RETURNS, scratch } from "../support/cli.js";
import { IID } from "../support/data.js";
import { mean } from "../support/naive.js";

const N = 20_000;

/** Each parameter within 0.03, which is over four of its standard errors with 20,000 values. */
const near = (parameters) =>
  Object.fromEntries(
    Object.entries(parameters).map(([name, value]) => [
      name,
      expect.toSatisfy((fitted) => Math.abs(fitted - value) < 0.03),
    ]),
  );

test.each([
  [
    "gjr:errors=normal",
    () => simulate("gjr:w1=0.03,gamma=0.15,w2=0.85", { n: N }),
    { w1: 0.03, gamma: 0.15, w2: 0.85 },
  ],
  [
    "garch:ar=1",
    () => ar(0.4, garch(0.1, 0.85, SHOCKS.t5))(N, 1),
    { phi1: 0.4, w1: 0.1, w2: 0.85 },
  ],
  [
    "ar:order=2",
    () => recursion((e, x, past) => 0.5 * x - 0.3 * past.x(2) + e)(N, 1),
    { phi1: 0.5, phi2: -0.3 },
  ],
])("%s recovers its parameters, in any units", (spec, make, parameters) => {
  const path = make();
  const { fit } = residuals(path, spec);
  expect(fit).toMatchObject(near(parameters));
  if (fit.df) expect(Math.abs(fit.df - 5)).toBeLessThan(0.8);
  for (const scale of [1e-7, 1e9]) {
    const other = residuals(
      path.map((v) => scale * (v + 50)),
      spec,
    );
    for (const name of Object.keys(parameters)) expect(other.fit[name]).toBeCloseTo(fit[name], 5);
    expect(other.fit.mean / scale).toBeCloseTo(fit.mean + 50, 4);
    expect(other.fit.loglik + other.values.length * Math.log(scale)).toBeCloseTo(fit.loglik, 4);
    if (fit.w0) expect(other.fit.w0 / scale ** 2).toBeCloseTo(fit.w0, 5);
  }
});

test("the residuals and the log-likelihood follow from the reported parameters", () => {
  const path = simulate("gjr:w1=0.05,gamma=0.1,w2=0.8", { n: 500 }).map((v) => 3 * v + 1);
  const { values, fit } = residuals(path, "gjr:errors=normal");
  const shocks = [...path].map((x) => x - fit.mean);
  let variance = fit.w0 + (fit.w1 + fit.gamma / 2 + fit.w2) * mean(shocks.map((y) => y * y));
  let loglik = 0;
  shocks.forEach((y, t) => {
    expect(values[t]).toBeCloseTo(y / Math.sqrt(variance), 9);
    loglik -= (Math.log(2 * Math.PI * variance) + (y * y) / variance) / 2;
    variance = fit.w0 + (fit.w1 + (y < 0 ? fit.gamma : 0)) * y * y + fit.w2 * variance;
  });
  expect(fit.loglik).toBeCloseTo(loglik, 7);
});

test("the Student-t likelihood is the sum of the density's logarithms", () => {
  const path = IID.gaussian(200, 1);
  const likelihood = new GarchLikelihood(path, { name: "garch", order: 0, errors: "t" });
  // With w0 = 1 and no memory, each value is t(5) of unit variance: 8 / (3π√3) × (1 + y²/3)⁻³.
  const point = Float64Array.of(1, 0, 0, 0, 1 / 5, 0);
  const logDensity = (y) => Math.log(8 / (3 * Math.PI * Math.sqrt(3)) / (1 + (y * y) / 3) ** 3);
  expect(-likelihood.at(point, new Float64Array(6))).toBeCloseTo(
    200 * mean([...path].map(logDensity)),
    8,
  );
});

test("an AR fit's mean is the level at which its prediction rests", () => {
  // The path starts far from its mean, so that the sample's mean is not the answer.
  const path = [100];
  for (const e of IID.gaussian(59, 1)) path.push(10 + 0.9 * (path.at(-1) - 10) + e / 1000);
  expect(residuals(path, "ar").fit).toMatchObject({
    mean: expect.closeTo(10, 1),
    phi1: expect.closeTo(0.9, 3),
  });
});

test("a GARCH fit is no worse than any point of a grid, where the likelihood has two peaks", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const path = simulate("garch:w1=0.15,w2=0.3", { n: 200, seed });
    const shocks = [...path].map((x) => x - mean(path));
    const level = mean(shocks.map((y) => y * y));
    const loglikAt = (w1, w2) => {
      let [variance, total] = [level, 0];
      for (const y of shocks) {
        total -= (Math.log(2 * Math.PI * variance) + (y * y) / variance) / 2;
        variance = level * (1 - w1 - w2) + w1 * y * y + w2 * variance;
      }
      return total;
    };
    const grid = [0.05, 0.1, 0.2, 0.3].flatMap((w1) =>
      [0.1, 0.3, 0.6].map((w2) => loglikAt(w1, w2)),
    );
    expect(residuals(path, "garch:errors=normal").fit.loglik).toBeGreaterThan(Math.max(...grid));
  }
});

test.each([false, true])("the likelihood's gradient is its slope; robust: %s", (isRobust) => {
  const likelihood = new GarchLikelihood(IID.gaussian(300, 1).with(100, 20), {
    isRobust,
    name: "gjr",
    order: 2,
    errors: "t",
  });
  const point = Float64Array.of(0.1, 0.05, 0.2, 0.7, 0.15, 0.02, 0.1, -0.1);
  const gradient = new Float64Array(8);
  const moved = (i, by) => likelihood.at(point.with(i, point[i] + by), new Float64Array(8));
  likelihood.at(point, gradient);
  gradient.forEach((slope, i) =>
    expect(slope).toBeCloseTo((moved(i, 1e-6) - moved(i, -1e-6)) / 2e-6, 3),
  );
});

test("a fit on a boundary says so", () => {
  const alternating = IID.gaussian(500, 1).map((v, t) => (t % 2 ? 3 * v : v));
  expect(residuals(alternating, "garch").warnings).toEqual([
    expect.stringMatching(/boundary \(.*w1 = 0/),
  ]);
});

test("each window has its own fit, and sees no later data", () => {
  const flags = "test --residuals garch:ar=1 --resamples 99";
  const [first, second] = records(flags, "--window 500 --step 500", [RETURNS]);
  expect(records(flags, ["--to", first.end, RETURNS])).toEqual([first]);
  expect(first).toMatchObject({ n: 499, residuals: "garch:ar=1,errors=t", fit_gamma: null });
  expect(second.fit_w1).not.toBe(first.fit_w1);
});

test("a fit that fails, fails alone", () => {
  const directory = scratch({
    "a.csv": column("x", IID.gaussian(30, 1)),
    "b.csv": column("x", IID.gaussian(300, 1)),
  });
  const { status, stdout } = qcc("diagnose --residuals gjr --json", [directory]);
  expect([status, ...JSON.parse(stdout).map(({ error }) => error)]).toEqual([
    1,
    expect.stringMatching(/this fit needs 50/),
    null,
    null,
    null,
  ]);
});
