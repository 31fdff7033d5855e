import { expect, test } from "vitest";
import { groupBy, range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import { analyseTogether, replicatesOf } from "../../../src/inference/iid/analysis.js";
import { BASELINES, cacfMeasure } from "../../../src/statistics/measure.js";
import { column, records } from "../../support/cli.js";
import { IID } from "../../support/data.js";
import { mean, rateTolerance } from "../../support/naive.js";

const correlogram = (first, last, more) => ({
  measures: [cacfMeasure({ p: 0.01, q: 0.65 }), ...BASELINES],
  lags: { first, last },
  null: { method: "bootstrap" },
  alpha: 0.05,
  seed: "1",
  ...more,
});

test.each(["cauchy", "tied"])(
  "on %s data a shared band is each lag's own, within their sampling error",
  (kind) => {
    const [data, resamples] = [{ values: IID[kind](1000, 1) }, 4000];
    const [shared] = analyseTogether([data], correlogram(1, 300, { resamples }));
    for (const lag of [49, 97, 300]) {
      const [own] = analyseTogether(
        [data],
        correlogram(lag, lag, { resamples, keepsReplicates: true }),
      );
      const rows = replicatesOf(data, correlogram(lag, lag), {
        first: resamples,
        count: resamples,
      });
      shared
        .filter((outcome) => outcome.lag === lag)
        .forEach(({ value, lower, upper }, i) => {
          expect(value).toBe(own[i].value);
          // Each end cuts off 2.5% of the lag's own replicates. Both sides of that have a sampling error.
          for (const share of [
            rows[i].filter((r) => r < lower),
            rows[i].filter((r) => r > upper),
          ].map(({ length }) => length / resamples))
            expect(Math.abs(share - 0.025)).toBeLessThan(rateTolerance(0.025, resamples / 2));
        });
    }
  },
);

test.each(["cauchy", "tied"])("on %s data the level at long lags is alpha", (kind) => {
  const RUNS = 40;
  const outcomes = range(1, RUNS).flatMap(
    (seed) =>
      analyseTogether(
        [{ values: IID[kind](600, seed) }],
        correlogram(201, 260, { resamples: 399, seed: String(seed) }),
      )[0],
  );
  for (const [statistic, own] of groupBy(outcomes, ({ statistic }) => statistic)) {
    const excess = mean(own.map(({ reject }) => Number(reject))) - 0.05;
    // The bootstrap of squares is conservative under infinite variance, also with a null for each lag.
    const mayBeLow = statistic === "acf2" && kind === "cauchy";
    // Lags that share a null share its error, so they count as half as many.
    expect(mayBeLow ? excess : Math.abs(excess)).toBeLessThan(rateTolerance(0.05, own.length / 2));
  }
});

test("only long correlograms share nulls, and never those by permutation", () => {
  const rows = (last, method) =>
    replicatesOf({ values: IID.gaussian(5000, 1) }, correlogram(1, last, { null: { method } }), {
      first: 0,
      count: 1,
    }).length / 3;
  expect([rows(50, "bootstrap"), rows(51, "bootstrap"), rows(51, "permutation")]).toEqual([
    50, 1, 51,
  ]);
});

test("simultaneous asymptotic bands hold over hundreds of lags", () => {
  const RUNS = 500;
  const analysis = correlogram(1, 200, {
    measures: [cacfMeasure({ p: 0.01, q: 0.65 })],
    null: { method: "asymptotic" },
    joint: true,
  });
  const verdicts = range(1, RUNS).map((seed) =>
    analyseTogether([{ values: IID.skewed(1000, seed) }], analysis)[0].some(({ reject }) => reject),
  );
  expect(Math.abs(mean(verdicts.map(Number)) - 0.05)).toBeLessThan(rateTolerance(0.05, RUNS));
});

test("z is a z-score when the null is normal", () => {
  const { z, value, pairs } = records("test --p 0 --q 1", {
    input: column("x", simulate("ar1:phi=0.1", { n: 3000 })),
  })[0];
  expect(z / (value * Math.sqrt(pairs))).toBeCloseTo(1, 1);
});
