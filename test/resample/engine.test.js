import fc from "fast-check";
import { expect, test } from "vitest";
import { replicateDrawer, resampleEach } from "../../src/resample/resampled.js";
import { simulateStatistics } from "../../src/resample/simulated.js";
import { estimate } from "../../src/statistics/list.js";
import { RANK_CORRELATIONS } from "../../src/statistics/rank-correlations.js";
import { atLags, BASELINES, cacfMeasure, unsplitMeasure } from "../../src/statistics/measure.js";
import { AWKWARD, holds, IID, percentSplit } from "../support/data.js";

function replicates(series, statistics, resampling, span) {
  const all = [];
  resampleEach(series, statistics, resampling, span, (index, rows) => {
    all[index] = rows.map((row) => [...row]);
  });
  return all;
}

function expectPlainValues(rows, slot, sample, statistics) {
  const errors = estimate(sample, statistics).map(({ value }, i) => value - rows[i][slot]);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-9);
}

function expectPlainReplicates(series, statistics, resampling, span) {
  replicates(series, statistics, resampling, span).forEach((rows, index) => {
    for (let slot = 0; slot < span.count; slot++) {
      const sample = replicateDrawer(series[index], resampling)(span.first + slot);
      expectPlainValues(rows, slot, sample, statistics);
    }
  });
}

const kind = fc.constantFrom(...Object.keys(AWKWARD));
const problem = fc
  .record({
    length: fc.integer({ min: 11, max: 260 }),
    kinds: fc.array(kind, { minLength: 1, maxLength: 7 }),
    splits: fc.array(percentSplit, { minLength: 1, maxLength: 6 }),
    counted: fc.array(percentSplit, { maxLength: 2 }),
    baselines: fc.subarray([...BASELINES]),
    lags: fc.oneof(
      fc.constantFrom([0], [0, 1, 2, 3, 4], [1, 2, 3, 4, 5, 6]),
      fc.uniqueArray(fc.oneof(fc.nat(4), fc.nat(300)), { minLength: 1, maxLength: 3 }),
    ),
    method: fc.constantFrom("bootstrap", "permutation"),
    seed: fc.nat().map(String),
  })
  .map(({ length, kinds, splits, counted, baselines, lags, method, seed }) => ({
    series: kinds.map((name, i) => AWKWARD[name](length, `${seed} ${i}`)),
    measures: [
      ...splits.map(([p, q]) => cacfMeasure({ p: p / 100, q: q / 100 })),
      ...counted.map(([p, q]) => ({ statistic: "hits", p: p / 100, q: q / 100 })),
      ...baselines,
    ],
    lags: lags.map((lag) => 1 + (lag % (length - 2))),
    resampling: { method, seed },
  }));

test("replicates equal the plain estimator on the same draws, alone and in vector lanes", () => {
  holds(
    fc.property(problem, ({ series, measures, lags, resampling }) => {
      expectPlainReplicates(series, atLags(measures, lags), resampling, { first: 3, count: 8 });
    }),
    400,
  );
});

test("so do the rank correlations", () => {
  holds(
    fc.property(problem, ({ series, lags, resampling: { seed } }) => {
      const resampling = { method: "permutation", seed };
      expectPlainReplicates(
        series,
        atLags(Object.keys(RANK_CORRELATIONS).map(unsplitMeasure), lags),
        resampling,
        { first: 0, count: 4 },
      );
    }),
  );
});

test("so do simulated samples, which are only partly ordered", () => {
  holds(
    fc.property(problem, ({ series, measures, lags }) => {
      const statistics = atLags(measures, lags);
      const sampler = (out, index) => out.set(series[index]);
      const span = { first: 0, count: series.length };
      const rows = simulateStatistics(sampler, series[0].length, statistics, span);
      series.forEach((sample, slot) => expectPlainValues(rows, slot, sample, statistics));
    }),
    600,
  );
});

test.each(["bootstrap", "permutation"])("so does a long series by %s", (method) => {
  const splits = [cacfMeasure({ p: 0.01, q: 0.65 }), cacfMeasure({ p: 0.65, q: 0.9 })];
  const series = ["cauchy", "tied", "a few ties"].map((name) => AWKWARD[name](150_001, 1));
  const statistics = [...atLags([...splits, ...BASELINES], [1, 700]), ...atLags([splits[0]], [2])];
  expectPlainReplicates(series, statistics, { method, seed: "1" }, { first: 0, count: 2 });
});

test("so do more splits than one pass can number", () => {
  const splits = Array.from({ length: 300 }, (_, i) => ({ p: i / 700, q: 0.5 + i / 650 }));
  const series = [IID.gaussian(900, 1), IID.cauchy(900, 2)];
  const resampling = { method: "bootstrap", seed: "1" };
  expectPlainReplicates(series, atLags(splits.map(cacfMeasure), [1]), resampling, {
    first: 0,
    count: 3,
  });
});

test("a series gets the same bits alone, in company and in parts", () => {
  holds(
    fc.property(problem, ({ series, measures, lags, resampling }) => {
      const run = (list, first, count) =>
        replicates(list, atLags(measures, lags), resampling, { first, count });
      run(series, 0, 12).forEach((rows, index) => {
        const [[head], [tail]] = [run([series[index]], 0, 5), run([series[index]], 5, 7)];
        expect(head.map((row, i) => [...row, ...tail[i]])).toEqual(rows);
      });
    }),
  );
});

test.each([
  ["bootstrap", 27, 66],
  ["permutation", 6, 28],
])("%s draws each arrangement of three values equally often", (method, outcomes, bound) => {
  const draws = 5400;
  const counts = new Map();
  for (let i = 0; i < draws; i++) {
    const key = replicateDrawer(Float64Array.of(1, 2, 3), { method, seed: "1" })(i).join();
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const expected = draws / outcomes;
  const chiSquared = [...counts.values()].reduce((s, c) => s + (c - expected) ** 2 / expected, 0);
  expect(counts.size).toBe(outcomes);
  expect(chiSquared).toBeLessThan(bound); // the 0.99997 quantile, as for four standard errors
});
