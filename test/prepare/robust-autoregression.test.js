import { expect, test } from "vitest";
import { autoregression, FAULTS } from "../../scripts/study/order-models.js";
import { residuals, simulate } from "../../src/index.js";
import { cleanedResiduals } from "../../src/prepare/fits/robust-autoregression.js";
import { column, records, screen } from "../support/cli.js";
import { IID } from "../support/data.js";
import { leastSquares } from "../support/naive.js";
import { close, near, shareOf } from "../support/planted.js";

const PHI = [0.5, 0.3];
const CLEAN = autoregression(PHI, 4000, 1);
const SPIKED = FAULTS["5% spikes"](CLEAN, 1);
const TRUTH = { phi1: near(0.5, 0.04), phi2: near(0.3, 0.04) };

test.each([
  ["no outlier", CLEAN],
  ["spikes", SPIKED],
  ["a vast first and a vast middle value", CLEAN.with(0, 1e200).with(900, -1e200)],
  ["Cauchy shocks", autoregression(PHI, 4000, 1, IID.cauchy)],
])("a robust fit finds the order and the coefficients beside %s", (_, values) => {
  expect(residuals(values, "ar:order=auto,robust=1")).toMatchObject({
    order: 2,
    fit: TRUTH,
    warnings: [],
  });
});

test("it is least squares without the rows that hold an outlier", () => {
  // Bounded shocks leave only the planted outlier beyond 3 standard deviations.
  const uniform = (n, seed) => IID.gaussian(n, seed).map((value) => Math.sin(100 * value));
  const values = autoregression([0.4], 300, 1, uniform).map(
    (value, t) => 70 + 5 * value + 900 * (t === 100),
  );
  const rows = [...values.keys()].filter((t) => t > 0 && t !== 100 && t !== 101);
  const {
    slopes: [constant, slope],
  } = leastSquares(
    [rows.map(() => 1), rows.map((t) => values[t - 1])],
    rows.map((t) => values[t]),
  );
  const { fit, values: left } = residuals(values, "ar:robust=1");
  expect([fit.phi1, fit.mean]).toEqual(close([slope, constant / (1 - slope)]));
  expect(left[99]).toBeCloseTo(values[100] - constant - slope * values[99], 8);
  // The next value is set against the outlier's forecast.
  expect(left[100]).toBeCloseTo(
    values[101] - constant - slope * (constant + slope * values[99]),
    8,
  );
});

test("an outlier that the next values follow stays their lag", () => {
  const fit = { constant: 0, phi: [0.5] };
  expect([...cleanedResiduals(Float64Array.of(0, 8, 4, 2), fit, 3)]).toEqual([8, 0, 0]);
  expect([...cleanedResiduals(Float64Array.of(0, 8, 0, 0), fit, 3)]).toEqual([8, 0, 0]);
  expect([...cleanedResiduals(Float64Array.of(0, 3, 0, 0), fit, 3)]).toEqual([3, -1.5, 0]);
});

test("least squares warns when outliers move it, and only then", () => {
  expect(residuals(SPIKED, "ar:order=2").warnings).toEqual([
    expect.stringMatching(
      /^outliers move the fit: phi1 is 0\.[01]\d, and 0\.(4[6-9]|5[0-4]) without them; give --residuals ar:order=2,robust=1$/,
    ),
  ]);
  for (const shocks of [IID.gaussian, (n, seed) => simulate("t:df=3", { n, seed })]) {
    const warns = (seed) =>
      residuals(autoregression(PHI, 500, seed, shocks), "ar:order=2").warnings.length > 0;
    expect(shareOf(60, warns)).toBeLessThan(0.06);
  }
});

test("order=auto finds none in noise, and says when it reaches its end", () => {
  const noise = IID.gaussian(500, 1);
  expect(residuals(noise, "ar:order=auto")).toMatchObject({ order: 0, values: { length: 500 } });
  const yearly = autoregression([...Array(11).fill(0), 0.6], 500, 1);
  expect(residuals(yearly, "ar:order=auto")).toMatchObject({
    order: 12,
    warnings: [expect.stringContaining("tries no order over 12")],
  });
  expect(residuals(yearly.slice(0, 100), "ar:order=auto").order).toBeLessThanOrEqual(10);
});

test("a series of mostly one value has no robust fit", () => {
  const rare = IID.gaussian(300, 1).map((value) => Number(value > 1));
  expect(() => residuals(rare, "ar:robust=1")).toThrow(/too few ordinary values that vary/);
});

test("records and screens give the order that was chosen", () => {
  const fitted = "--residuals ar:order=auto,robust=1 --null asymptotic";
  const input = column("x", SPIKED);
  expect(records(`test ${fitted}`, { input })).toMatchObject([
    {
      n: 3998,
      residuals: "ar:order=auto,robust=1",
      fit_order: 2,
      fit_phi2: TRUTH.phi2,
      fit_phi3: null,
    },
  ]);
  expect(screen(`test ${fitted}`, { input })).toContain(
    "Fit of ar:order=auto,robust=1: order 2, mean",
  );
  const table = screen(`test ${fitted} --format markdown`, { input });
  expect([table.includes("φ₂"), table.includes("φ₃"), table.includes("BIC chose")]).toEqual([
    true,
    false,
    true,
  ]);
});

test("two columns of different orders stay in step", () => {
  const noise = IID.gaussian(4300, 1).slice(300);
  const input = column(
    "a,b",
    [...CLEAN].map((value, t) => `${value},${noise[t]}`),
  );
  // The second column is the first one's shocks.
  expect(
    records("corr --x a --y b --p 0 --q 1 --residuals ar:order=auto --resamples 99", { input }),
  ).toMatchObject([{ n: 3998, fit_order: 2, fit2_order: 0, value: near(1, 0.01) }]);
});
