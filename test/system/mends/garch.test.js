// What is advised for a GARCH fit must give the weights of the simulated model.
import { expect, test } from "vitest";
import { simulate } from "../../../src/index.js";
import { column } from "../../support/cli.js";
import { mended } from "../../support/mends.js";
import { mean } from "../../support/naive.js";

const garch = [...simulate("garch:w0=0.1,w1=0.2,w2=0.7", { n: 2000 })];
const weightsOf = ([{ fit_w1, fit_w2 }]) => [fit_w1, fit_w2];
// The standard errors are about 0.025 and 0.035.
const TRUE_WEIGHTS = [expect.closeTo(0.2, 0.7), expect.closeTo(0.7, 0.7)];

test.each(["garch", "garch:errors=normal", "garch:errors=normal,robust=1"])(
  "a fit that an outlier ruins: %s",
  (spec) => {
    const FILE = column("x", garch.with(1000, 100));
    const found = mended({ FILE }, `test FILE --residuals ${spec}`, /--residuals \S+/);
    expect(weightsOf(found)).toEqual(TRUE_WEIGHTS);
    expect(found[0].warnings).not.toMatch(/outlier|boundary/);
  },
);

test("a fit that a vast value keeps from converging, where other errors would be ruined", () => {
  const files = { FILE: column("x", garch.toSpliced(1000, 0, 1e8)) };
  const command = "test FILE --residuals garch:ar=1,robust=1";
  const advice = /(?<=did not converge.*)--na(?=\)$)/m;
  expect(weightsOf(mended(files, command, advice, "100000000"))).toEqual(TRUE_WEIGHTS);
});

test("a fit that a run of one value keeps from converging", () => {
  const FILE = column("x", [...garch, ...Array(1000).fill(0)]);
  const found = mended({ FILE }, "test FILE --residuals garch:ar=1", /(?<=converge.*)--to/, "2000");
  expect(weightsOf(found)).toEqual(TRUE_WEIGHTS);
});

test("a fit that ties keep from converging under Student's t", () => {
  const values = [...simulate("normal", { n: 1000 })].map((value, t) => (t % 10 === 0 ? value : 0));
  const advice = /(?<=converge.*)--residuals garch:errors=normal$/m;
  const [found] = mended({ FILE: column("x", values) }, "test FILE --residuals garch", advice);
  // A constant variance s² gives −n (ln 2πs² + 1) / 2, and two more parameters gain little on i.i.d. sizes.
  const variance = mean(values.map((value) => (value - mean(values)) ** 2));
  const gain = found.fit_loglik + 500 * (Math.log(2 * Math.PI * variance) + 1);
  expect(gain).toBeGreaterThan(-0.01);
  expect(found.fit_w1).toBeCloseTo(0, 1);
});
