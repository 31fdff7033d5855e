import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { simulate } from "../../../src/index.js";
import { analyseTogether } from "../../../src/inference/iid/analysis.js";
import { judgeJointly } from "../../../src/inference/nulls/joint.js";
import { DEFAULT_LEVELS, splitGrid } from "../../../src/inference/iid/map.js";
import { VALUE_MEASURES } from "../../../src/inference/scan/family.js";
import { resampleEach } from "../../../src/resample/resampled.js";
import { estimate } from "../../../src/statistics/list.js";
import { atLags, cacfMeasure } from "../../../src/statistics/measure.js";
import { holds, IID } from "../../support/data.js";
import { naiveCacf, permutations, rateTolerance } from "../../support/naive.js";

const outcomesOf = (series, analysis) =>
  analyseTogether(
    series.map((values) => ({ values })),
    analysis,
  );

const joint = (measures, last, options) => ({
  measures,
  lags: { first: 1, last },
  null: { method: "permutation" },
  joint: true,
  alpha: 0.05,
  seed: "1",
  ...options,
});

const USES = {
  map: splitGrid(DEFAULT_LEVELS),
  "cacf --simultaneous": [cacfMeasure({ p: 0.01, q: 0.65 })],
};

describe.each(Object.keys(USES))("the level of %s is alpha", (use) => {
  const [BLOCKS, PER_BLOCK] = [40, 8];
  const cases = Object.keys(IID).flatMap((kind) => [
    [kind, 50, 5],
    [kind, 200, 1],
    [kind, 1000, kind === "tied" || kind === "gaussian" ? 1 : 5],
  ]);

  test("on each kind of data, and pooled", () => {
    const rates = cases.map(([kind, n, lags]) => {
      let rejected = 0;
      for (let block = 0; block < BLOCKS; block++) {
        const seed = `${use} ${kind} ${n} ${block}`;
        const series = Array.from({ length: PER_BLOCK }, (_, i) => IID[kind](n, `${seed} ${i}`));
        // A map has one lag at a time.
        const first = use === "map" ? lags : 1;
        const options = { resamples: 39, seed, lags: { first, last: lags } };
        const results = outcomesOf(series, joint(USES[use], lags, options));
        rejected += results.filter((outcomes) => outcomes.some(({ reject }) => reject)).length;
      }
      return rejected / (BLOCKS * PER_BLOCK);
    });
    const runs = BLOCKS * PER_BLOCK;
    for (const rate of rates) expect(Math.abs(rate - 0.05)).toBeLessThan(rateTolerance(0.05, runs));
    const pooled = rates.reduce((sum, rate) => sum + rate) / rates.length;
    expect(Math.abs(pooled - 0.05)).toBeLessThan(rateTolerance(0.05, runs * rates.length));
  });
});

function weightedVerdicts(values, statistics, resamples) {
  let verdicts;
  resampleEach(
    [values],
    statistics,
    { method: "permutation", seed: "1" },
    { first: 0, count: resamples },
    (_, rows) => {
      const members = estimate(values, statistics).map(({ value }, i) => ({
        value,
        replicates: rows[i],
        weight: statistics[i].weight,
        tail: "both",
      }));
      ({ verdicts } = judgeJointly(members, 0.05));
    },
  );
  return verdicts;
}

test("a tiny series agrees with the enumeration of all its 5,040 orders", () => {
  const series = [0.3, 0.9, 2.2, 1.4, 3.1, -0.7, -1.9];
  const members = [1, 2].flatMap((weight) => [1, 2].map((lag) => ({ weight, lag })));
  const splits = { 1: [0, 85], 2: [0, 100] };
  const orders = permutations(series);
  const scores = members.map(({ weight, lag }) => {
    const values = orders.map((order) => naiveCacf(order, ...splits[weight], lag).value);
    return values.map((value) => {
      const atMost = values.filter((other) => other <= value + 1e-9).length;
      const atLeast = values.filter((other) => other >= value - 1e-9).length;
      return Math.min(1, (2 * Math.min(atMost, atLeast)) / orders.length) / weight;
    });
  });
  const best = orders.map((_, i) => Math.min(...scores.map((row) => row[i])));
  const exact = scores.map(([own]) => best.filter((score) => score <= own).length / best.length);

  const resamples = 200_000;
  const statistics = members.map(({ weight, lag }) => ({
    ...cacfMeasure({ p: 0, q: splits[weight][1] / 100 }),
    weight,
    lag,
  }));
  const outcomes = weightedVerdicts(Float64Array.from(series), statistics, resamples);
  expect(Math.min(...exact)).toBeLessThan(0.9);
  // An adjusted p-value scales its member's sampling error by up to the sum of the weights.
  const tolerance = 6 * rateTolerance(0.1, resamples);
  outcomes.forEach(({ p_adjusted }, i) => {
    expect(Math.abs(p_adjusted - exact[i])).toBeLessThan(tolerance);
  });
});

test("reject, the adjusted p-value and the simultaneous band agree", () => {
  const model = fc.constantFrom(
    "normal",
    "ar1:phi=0.3",
    "garch:w1=0.5,w2=0.2",
    "jump:prob=0.5,size=1",
  );
  const resamples = fc.integer({ min: 39, max: 300 });
  holds(
    fc.property(model, resamples, fc.nat(), (model, resamples, seed) => {
      const series = simulate(model, { n: 120, seed });
      const [outcomes] = outcomesOf([series], joint(VALUE_MEASURES, 2, { resamples }));
      for (const { value, lower, upper, reject, p_adjusted } of outcomes) {
        expect(reject).toBe(p_adjusted <= 0.05);
        expect(reject).toBe(value < lower - 1e-9 || value > upper + 1e-9);
      }
    }),
  );
});

test("a member of low weight can still reach the smallest p-value", () => {
  const measures = [
    { ...cacfMeasure({ p: 0, q: 1 }), weight: 1 },
    { ...cacfMeasure({ p: 0.5, q: 0.52 }), weight: 50 },
  ];
  const [strong] = weightedVerdicts(simulate("ar1:phi=0.9"), atLags(measures, [1]), 999);
  expect(strong.p_adjusted).toBe(0.002);
});
