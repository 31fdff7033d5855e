import { expect, test } from "vitest";
import { LEAD_MODELS, SHARED_TRAITS } from "../../../scripts/study/pair-models.js";
import { range } from "../../../src/arrays.js";
import * as library from "../../../src/index.js";
import { judgeLead } from "../../../src/inference/cross/lead.js";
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

test.each(Object.keys(SHARED_TRAITS))("%s: what both series share makes no lead", (name) => {
  const [xLeads, make] = SHARED_TRAITS[name];
  const RUNS = 60;
  const all = range(1, RUNS).map((seed) =>
    library.cross(...make(400, seed), { resamples: 39, seed }),
  );
  const [forward, backward] = [-1, 0].map((end) =>
    mean(all.map((lags) => Number(lags.at(end).p_overall <= 0.05))),
  );
  for (const rate of xLeads ? [backward] : [forward, backward])
    expect(rate).toBeLessThan(0.05 + rateTolerance(0.05, RUNS));
  if (xLeads) expect(forward).toBeGreaterThan(0.3);
});

test("the delay of a smooth leader is named, and not that of its neighbours", () => {
  const [x, y] = SHARED_TRAITS["x is AR(1), 0.8, and y has 0.15 x[t−3]"][1](4000, 1);
  const lags = library.cross(x, y, FEW).filter(({ lag }) => lag > 0);
  expect(lags.toSorted((a, b) => b.z - a.z)[0].lag).toBe(3);
});

test("the library says what it took out, and takes nothing when told so", () => {
  const pair = SHARED_TRAITS["A trend"][1](400, 1);
  expect(library.cross(...pair, FEW)[0].warnings).toEqual([
    expect.stringMatching(/^taken out of x first: .*trend/),
    expect.stringMatching(/^taken out of y first: .*trend/),
  ]);
  expect(library.cross(...pair, { ...FEW, remove: "none" })[0].warnings).toEqual([]);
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
