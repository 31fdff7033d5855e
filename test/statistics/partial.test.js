import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { autoregression, FAULTS } from "../../scripts/study/order-models.js";
import { range } from "../../src/arrays.js";
import { correlogram } from "../../src/index.js";
import { filledInside } from "../../src/statistics/partial.js";
import { IID } from "../support/data.js";
import { close, shareOf } from "../support/planted.js";

const FLOW = readFileSync("fixtures/flow.csv", "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => Number(line.split(",")[1]));
/** From numpy.linalg.inv(numpy.cov(stretches)), and statsmodels' pacf(x, method="ywm"). */
const REFERENCE = JSON.parse(readFileSync("test/reference/partial.json", "utf8"));
const partial = (values, options) => correlogram(values, { partial: true, maxLag: 8, ...options });
const field = ({ lags }, name) => lags.map((lag) => lag[name]);

test("the cpacf matches NumPy's inverse of the covariances", () => {
  const found = partial(FLOW);
  expect(field(found, "value")).toEqual(close(REFERENCE.cpacf, 11));
  expect(field(found, "pairs")).toEqual(REFERENCE.pairs);
  const z = REFERENCE.cpacf.map((value, i) => value * Math.sqrt(REFERENCE.pairs[i] - i - 1));
  expect(field(found, "z")).toEqual(close(z, 9));
  expect(found).toMatchObject({ order: 2, lags: { 0: { statistic: "cpacf", p: 0.05, q: 0.95 } } });
});

test("the pacf matches statsmodels, and has the band 1.96 / √n", () => {
  const found = partial(FLOW, { statistic: "acf" });
  expect(field(found, "value")).toEqual(close(REFERENCE.pacf, 11));
  expect(found.lags[7]).toMatchObject({
    statistic: "pacf",
    p: null,
    pairs: 992,
    upper: expect.closeTo(1.95996 / Math.sqrt(1000), 6),
  });
});

test("without a split, a long AR(2) shows phi1 / (1 − phi2), phi2 and then 0", () => {
  const found = partial(autoregression([0.5, 0.3], 200_000, 1), { p: 0, q: 1, maxLag: 3 });
  expect(field(found, "value")).toEqual(close([0.5 / 0.7, 0.3, 0], 2));
});

test("no offset, scale or size of outlier changes it", () => {
  const moved = FLOW.map((value) => (value > 58 ? 1e300 : (value + 1e3) * 1e-150));
  expect(field(partial(moved), "value")).toEqual(close(REFERENCE.cpacf, 9));
});

test("values outside are interpolated, and at the ends repeated", () => {
  const { filled, isInside } = filledInside(Float64Array.of(90, 1, -90, 91, 4, 5, 6, -91), {
    p: 0.25,
    q: 0.75,
  });
  expect([...filled]).toEqual([1, 1, 2, 3, 4, 5, 6, 6]);
  expect([...isInside]).toEqual([0, 1, 0, 0, 1, 1, 1, 0]);
});

test.each(["Clean", "5% spikes"])("%s: the order is seldom wrong", (name) => {
  const isRight = (phi) => (seed) =>
    partial(FAULTS[name](autoregression(phi, 500, seed), seed)).order === phi.length;
  for (const phi of [[], [0.9], [0.3, 0, 0.4]])
    expect(shareOf(40, isRight(phi))).toBeGreaterThan(0.8);
});

test("outliers inside the split get a warning, with a split that mends it", () => {
  const warnings = (options) => partial(FLOW, options).lags[0].warnings;
  expect(warnings({ p: 0.005, q: 0.99 })).toEqual([
    "outliers remain inside the split (0.005, 0.99), and can add false lags; try --split 0.05,0.95",
  ]);
  expect(warnings({})).toEqual([]);
  expect(partial(IID.gaussian(1000, 1), { p: 0, q: 1 }).lags[0].warnings).toEqual([]);
});

test("a lag that the values between fix has no partial correlation", () => {
  const { lags, order } = partial(
    range(0, 199).map((t) => Math.sin(t)),
    { p: 0, q: 1, maxLag: 4 },
  );
  expect(lags[1].value).toBeCloseTo(-1, 9);
  expect(lags[3]).toMatchObject({
    value: 0,
    reject: false,
    warnings: [expect.stringMatching(/no partial/)],
  });
  expect(order).toBe(2);
});

test("nor has one with under 10 degrees of freedom", () => {
  const lastOf = (length) =>
    partial(IID.gaussian(length, 1), { p: 0, q: 1, maxLag: 3 }).lags[2].value;
  expect([lastOf(15) === 0, lastOf(16) === 0]).toEqual([true, false]);
});

test.each([
  [{ null: "permutation" }, /only the asymptotic null/],
  [{ interval: true }, /no --interval/],
  [{ hits: true }, /hits has no partial/],
  [{ statistic: "acf2" }, /acf2 has no partial/],
  [{ maxLag: 251 }, /can afford 250 lags of 1,000 values, not 251/],
])("%j is refused", (options, message) => {
  expect(() => partial(FLOW, options)).toThrow(message);
});

test("so are lags that would take over a minute", () => {
  expect(() => partial(IID.gaussian(100_000, 1), { maxLag: 500 })).toThrow(/can afford 15\d lags/);
});
