import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { simulate } from "../../src/index.js";
import { ask } from "../../src/results/list.js";
import { cacfMeasure } from "../../src/statistics/measure.js";
import { column, qcc, records } from "../support/cli.js";
import { IID } from "../support/data.js";
import { mean, naiveQcc, pearson, rateTolerance } from "../support/naive.js";

/** About 30% of the values go missing. */
function holed(values, seed) {
  const chance = IID.gaussian(values.length, `holes ${seed}`);
  return values.map((value, t) => (chance[t] > 0.52 ? NaN : value));
}

test("each lag is estimated on its complete pairs, and is a true distance", () => {
  const series = [...holed(simulate("ar1:phi=0.6", { n: 3000 }), 1)];
  const all = records("cacf --missing keep --compare --max-lag 3 --resamples 99 --interval", {
    input: column("x", series),
  });
  expect(all).toHaveLength(9);
  for (const { statistic, lag, value, n, ci_lower, ci_upper } of all) {
    const starts = [...series.keys()].filter((t) => Number.isFinite(series[t] + series[t + lag]));
    const [x, y] = [0, lag].map((shift) =>
      starts.map((t) => series[t + shift] ** (statistic === "acf2" ? 2 : 1)),
    );
    expect(value).toBeCloseTo(
      statistic === "cacf" ? naiveQcc(x, y, 1, 65).value : pearson(x, y),
      9,
    );
    expect(n).toBe(series.filter(Number.isFinite).length);
    expect(ci_lower < value && value < ci_upper).toBe(true);
  }
  expect(Math.abs(all[3].value - 0.6)).toBeLessThan(0.06);
});

test.each(["bootstrap", "permutation", "asymptotic"])(
  "with holes, the %s null holds its level",
  (method) => {
    const RUNS = 500;
    const settings = {
      measures: [cacfMeasure({ p: 0.01, q: 0.65 })],
      lags: { first: 1, last: 1 },
      null: { method },
      keepsHoles: true,
      alpha: 0.1,
      resamples: 59,
    };
    const verdicts = range(1, RUNS).map((seed) => {
      const values = holed(IID.gaussian(200, seed), seed);
      return ask({ kind: "test", settings: { ...settings, seed: String(seed) } }, { values })
        .outcomes[0].reject;
    });
    expect(Math.abs(mean(verdicts.map(Number)) - 0.1)).toBeLessThan(rateTolerance(0.1, RUNS));
  },
);

test("a price's hole takes both of its returns, and the result does not depend on --jobs", () => {
  const input = column(
    "Close",
    IID.skewed(900, 1).map((value, t) => (t === 100 ? NaN : value)),
  );
  const [alone, spread] = [1, 3].map((jobs) =>
    records(`test --missing keep --jobs ${jobs}`, { input }),
  );
  expect(alone[0].n).toBe(897);
  expect(spread).toEqual(alone);
});

test.each([
  ["test", 1, /the holes leave 0 complete pairs at lag 1/],
  ["scan", 2, /works with test, cacf and read/],
  ["test --with runs", 2, /--with needs a series without holes/],
])("qcc %s refuses a series with a hole at every other step", (command, status, message) => {
  const input = column(
    "x",
    IID.gaussian(80, 1).map((value, t) => (t % 2 ? NaN : value)),
  );
  expect(qcc(command, "--missing keep", { input })).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

test("the null keeps the holes where they are, so its range is that of the complete pairs", () => {
  // Two values, then a hole: 1,000 complete pairs, where closing the holes would make 1,999.
  const input = column(
    "x",
    IID.gaussian(3000, 1).map((value, t) => (t % 3 === 2 ? NaN : value)),
  );
  const [{ pairs, lower, upper }] = records("test --missing keep --p 0 --q 1 --resamples 2000", {
    input,
  });
  expect(pairs).toBe(1000);
  expect((upper - lower) / ((2 * 1.96) / Math.sqrt(1000))).toBeCloseTo(1, 1);
});
