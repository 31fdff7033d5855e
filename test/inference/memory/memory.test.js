import { expect, test } from "vitest";
import { days } from "../../../scripts/study/season-models.js";
import { memory, simulate } from "../../../src/index.js";
import { AWKWARD, IID } from "../../support/data.js";
import { near, path, shareOf, within } from "../../support/planted.js";

test.each(Object.keys(AWKWARD))("%s data give ordered, finite figures", (kind) => {
  for (const length of [10, 11, 300]) {
    const found = memory(AWKWARD[kind](length, 1));
    const figures = [found.mean_lower, found.mean, found.mean_upper];
    expect(
      [...figures, found.ess, found.median_lower, found.median_upper].every(Number.isFinite),
    ).toBe(true);
    expect(figures).toEqual(figures.toSorted((a, b) => a - b));
  }
});

test("ten values are enough, and their interval holds the mean", () => {
  expect(() => memory(IID.gaussian(9, 1))).toThrow(/too few values: 9/);
  const holds = (seed) => {
    const { mean_lower, mean_upper } = memory(IID.gaussian(10, seed));
    return mean_lower < 0 && 0 < mean_upper;
  };
  expect(shareOf(300, holds)).toBeGreaterThanOrEqual(0.93);
});

test("an exact alternation has an error bar above 0", () => {
  expect(memory(path(100, (t) => t % 2))).toMatchObject({
    mean: 0.5,
    mean_se: within(0.001, 0.01),
    half_life: null,
  });
});

test("only returns with dates have a Sharpe ratio, and memory lowers it", () => {
  let price = 100;
  const prices = simulate("ar1:phi=0.6", { n: 20_000 }).map(
    (value) => (price *= Math.exp((0.25 + value) / 1000)),
  );
  const times = days(20_000);
  // The long-run deviation is 1 / (1 − 0.6), where the plain one is 1.25.
  const truth = (0.25 * Math.sqrt(365.25)) / 2.5;
  expect(memory(prices, { transform: "log-returns", times })).toMatchObject({
    sharpe: near(truth, 0.4),
    sharpe_lower: within(1, truth),
    sharpe_upper: within(truth, 3),
  });
  expect([memory(prices, { transform: "log-returns" }), memory(prices, { times })]).toMatchObject([
    { sharpe: null },
    { sharpe: null },
  ]);
});
