import { expect, test } from "vitest";
import { fractional, HALF_LIVES, MEANS } from "../../../scripts/study/memory-models.js";
import { range } from "../../../src/arrays.js";
import { neverFades, valueDurationOf } from "../../../src/inference/memory/duration.js";
import { near, shareOf, walked, within } from "../../support/planted.js";

const MODELS = { ...MEANS.tuned, ...MEANS.heldOut };
const durations = (make, length = 4000) =>
  range(1, 12).map((seed) => valueDurationOf(make(length, seed), 0.05));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

test.each([
  ["Normal", "none"],
  ["GARCH", "none"],
  ["AR(1), −0.5", "none"],
  ["AR(1), 0.9", "fades"],
  ["A swinging AR(2)", "swings"],
  ["A reversal over a slow part", "slow"],
  ["Long memory, H = 0.85", "long"],
])("%s is mostly called %s", (name, kind) => {
  expect(
    durations(MODELS[name]).filter((found) => found.kind === kind).length,
  ).toBeGreaterThanOrEqual(10);
});

test("long memory has its Hurst exponent", () => {
  const all = durations(fractional(0.8), 2000).flatMap(({ hurst }) => hurst ?? []);
  expect(median(all)).toEqual(near(0.8, 0.03));
});

test("a fast and a slow part are told as that, with the slow part's last clear point", () => {
  const { kind, halfLife, later } = valueDurationOf(
    MODELS["Half-lives of 1 and 15"](100_000, 1),
    0.05,
  );
  // The correlation is 0.8 × 2^−k + 0.2 × 2^(−k / 15). It halves in 1.8 steps, and is a fifth of its first value at lag 12.
  expect([kind, halfLife.value, later.lag, later.value]).toEqual([
    "two-part",
    within(1, 3.3),
    within(9, 14),
    near(0.13, 0.02),
  ]);
});

test("a swing's half-life is where the correlogram halves, and its trough is named", () => {
  // An AR(2) of 1.4 and −0.7 has the correlations 0.82, 0.45, 0.06, −0.24, −0.37 and −0.35.
  expect(valueDurationOf(MODELS["A swinging AR(2)"](20_000, 1), 0.05)).toMatchObject({
    halfLife: { value: near(1.05, 0.1), lower: within(0.9, 1.05), upper: within(1, 1.2) },
    later: { lag: 5, value: near(-0.37, 0.04) },
  });
});

test.each(Object.entries(HALF_LIVES).filter(([name]) => !/ 50/.test(name)))(
  "%s is right in the median, and held",
  (_, [truth, make]) => {
    const all = durations(make).flatMap(({ halfLife }) => halfLife ?? []);
    expect(median(all.map(({ value }) => value)) / truth).toEqual(near(1, 0.2));
    expect(
      all.filter(({ lower, upper }) => lower <= truth && truth <= upper).length,
    ).toBeGreaterThanOrEqual(9);
  },
);

test("a random walk may never fade", () => {
  expect(
    shareOf(40, (seed) => neverFades(valueDurationOf(walked(1000, 0, seed), 0.05))),
  ).toBeGreaterThanOrEqual(0.9);
});

test("no half-life has an upper end between a third of the series and infinity", () => {
  const uppers = range(1, 60).map(
    (seed) => valueDurationOf(MODELS["AR(1), 0.9"](400, seed), 0.05).halfLife?.upper ?? 0,
  );
  expect(uppers).toContain(Infinity);
  expect(Math.max(...uppers.filter(Number.isFinite))).toEqual(within(400 / 6, 400 / 3));
});
