import { expect, test } from "vitest";
import { LEAD_MODELS } from "../../../scripts/study/pair-models.js";
import { range } from "../../../src/arrays.js";
import * as library from "../../../src/index.js";
import { judgeLead } from "../../../src/inference/cross/cross.js";
import { mean, naiveQcc, rateTolerance } from "../../support/naive.js";

const FEW = { resamples: 99 };

test("each lag is the plain estimator, and swapping the series mirrors the lags", () => {
  const [x, y] = LEAD_MODELS["The same, each with jumps"][1](300, 1);
  const lags = library.cross(x, y, FEW);
  for (const { lag, value } of lags) {
    const times = [...x.keys()].filter((t) => t + lag >= 0 && t + lag < 300);
    expect(value).toBeCloseTo(
      naiveQcc(
        times.map((t) => x[t]),
        times.map((t) => y[t + lag]),
        5,
        95,
      ).value,
      9,
    );
  }
  const approximate = (figures) =>
    Object.fromEntries(
      Object.entries(figures).map(([k, v]) => [
        k,
        typeof v === "number" ? expect.closeTo(v, 9) : v,
      ]),
    );
  expect(library.cross(y, x, FEW).reverse()).toEqual(
    lags.map((figures) => approximate({ ...figures, lag: -figures.lag })),
  );
});

// scripts/pair-rates.js runs these with more paths.
test.each(Object.keys(LEAD_MODELS))("%s: a lead is found only where there is one", (name) => {
  const [xLeads, make] = LEAD_MODELS[name];
  // Enough that a level of 9% fails.
  const RUNS = 500;
  const [forward, backward] = [false, true].map((isSwapped) =>
    mean(
      range(1, RUNS).map((seed) => {
        const both = make(1000, seed);
        const settings = { maxLag: 5, resamples: 199, alpha: 0.05, seed: String(seed) };
        return Number(
          judgeLead(...(isSwapped ? both.reverse() : both), settings).some(({ reject }) => reject),
        );
      }),
    ),
  );
  for (const rate of xLeads ? [backward] : [forward, backward])
    expect(rate).toBeLessThan(0.05 + rateTolerance(0.05, RUNS));
  if (xLeads) expect(forward).toBeGreaterThan(0.87 - rateTolerance(0.87, RUNS));
});

test("a series that only echoes the other's past does not lead it", () => {
  // y is an AR(1), and x is y under noise: all that x knows of y's future, y's own past knows better.
  const y = library.simulate("ar1:phi=0.7", { n: 2000 });
  const x = library.simulate("normal", { n: 2000, seed: 2 }).map((noise, t) => y[t] + noise);
  const lags = library.cross(x, y, FEW);
  expect(lags.find(({ lag }) => lag === 1).value).toBeGreaterThan(0.3);
  for (const { z } of lags.filter(({ lag }) => lag > 0)) expect(Math.abs(z)).toBeLessThan(4);
});

test("a lead's z is that of the partial correlation, given the follower's past", () => {
  // y[t] = 0.9 y[t − 1] + 0.2 x[t − 1] + e[t]. With e left, z is about √n × 0.2 / √1.04; with all of y, 0.44 of that.
  const [x, e] = [1, 2].map((seed) => library.simulate("normal", { n: 5000, seed }));
  const y = new Float64Array(5000);
  for (let t = 1; t < y.length; t++) y[t] = 0.9 * y[t - 1] + 0.2 * x[t - 1] + e[t];
  const { z } = library.cross(x, y, { ...FEW, maxLag: 1 }).at(-1);
  expect(Math.abs(z - 13.9)).toBeLessThan(4);
});
