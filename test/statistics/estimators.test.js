import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cacf, qcc, QccError, simulate } from "../../src/index.js";
import { estimate } from "../../src/statistics/list.js";
import { floorOfShare } from "../../src/statistics/split.js";
import { estimatorCases, holds, IID, percentSplit } from "../support/data.js";
import { mean, naiveCacf, naiveRanks, pearson, variance } from "../support/naive.js";

function expectCase(actual, { pairs, value }) {
  expect(actual.pairs).toBe(pairs);
  expect(Math.abs(actual.value - value)).toBeLessThan(estimatorCases.tolerance);
}

describe("exact reference values", () => {
  test.each(estimatorCases.cacf)("cacf: $name", ({ series, expected }) => {
    for (const wanted of expected) expectCase(cacf(series, wanted), wanted);
  });

  test.each(estimatorCases.qcc)("qcc: $name", ({ x, y, expected }) => {
    for (const wanted of expected) expectCase(qcc(x, y, wanted), wanted);
  });
});

const anySeries = fc
  .tuple(fc.constantFrom(...Object.values(IID)), fc.integer({ min: 12, max: 200 }), fc.nat())
  .map(([make, n, seed]) => make(n, seed));
const anyLag = fc.integer({ min: 1, max: 9 });

test("the CACF equals its definition", () => {
  holds(
    fc.property(anySeries, percentSplit, anyLag, (series, [p, q], lag) => {
      expectCase(cacf(series, { p: p / 100, q: q / 100, lag }), naiveCacf(series, p, q, lag));
    }),
    300,
  );
});

test("a positive affine map changes nothing", () => {
  const map = fc.tuple(fc.constantFrom(1e-150, 0.37, 3, 1e150), fc.integer({ min: -99, max: 99 }));
  holds(
    fc.property(anySeries, percentSplit, map, (series, [p, q], [scale, shift]) => {
      const options = { p: p / 100, q: q / 100 };
      const mapped = series.map((v) => scale * (v + shift));
      expectCase(cacf(mapped, options), cacf(series, options));
    }),
  );
});

test("the baselines and rank statistics are lagged Pearson correlations of their scores", () => {
  holds(
    fc.property(anySeries, anyLag, (series, lag) => {
      const ranks = naiveRanks(series);
      const [squares, sizes] = [[...series], ranks].map((values) => values.map((v) => v * v));
      const sines = ranks.map((s) => Math.sin(Math.PI * s));
      const innerSizes = ranks.map((s) => (Math.abs(s) < 0.9 ? s * s : 0.27));
      const scores = {
        acf: [[...series], [...series]],
        acf2: [squares, squares],
        rank: [ranks, ranks],
        size: [sizes, sizes],
        "inner-rank": [sines, sines],
        "inner-size": [innerSizes, innerSizes],
        "size-rank": [sizes, ranks],
      };
      for (const [statistic, [x, y]] of Object.entries(scores)) {
        const [{ value }] = estimate(series, [{ statistic, p: null, q: null, lag }]);
        expect(value).toBeCloseTo(pearson(x.slice(0, -lag), y.slice(lag)), 9);
      }
    }),
  );
});

test("acf2 keeps its digits under a large offset", () => {
  const steps = [...simulate("normal", { n: 60 })].map((v) => Math.round(v * 9));
  const exact = steps.map((k) => 2e12 * k + k * k); // (1e12 + k)² − 1e24
  const shifted = steps.map((k) => 1e12 + k);
  const { value } = cacf(shifted, { statistic: "acf2" });
  expect(value).toBeCloseTo(pearson(exact.slice(0, -1), exact.slice(1)), 12);
});

test("⌊np⌋ reads p as a decimal", () => {
  for (const n of [100, 180, 1000, 12_000_000]) {
    for (let k = 0; k <= 1000; k++)
      expect(floorOfShare(n, k / 1000)).toBe(Math.floor((n * k) / 1000));
  }
  expect(floorOfShare(1e7, 1e-7)).toBe(1);
});

describe("two columns", () => {
  const draw = (n, seed) => {
    const [x, e] = [IID.gaussian(n, `x${seed}`), IID.gaussian(n, `e${seed}`)];
    return [x, x.map((v, i) => 0.6 * v + 0.8 * e[i])];
  };

  test("the moments divide by the pairs in the set", () => {
    const result = qcc([1, 2, 3, 50], [2, 4, 9, 1], { bounds: [0, 10, 0, 10] });
    expect(result).toMatchObject({ n: 4, pairs: 3, mean_x: 2, mean_y: 5, x_upper: 10 });
    expect(result.var_x).toBeCloseTo(2 / 3, 14);
    expect(result.var_y).toBeCloseTo(26 / 3, 14);
    expect(result.cov).toBeCloseTo(7 / 3, 14);
  });

  test("the standard error is (1 − ρ²)/√n for a whole Gaussian sample", () => {
    const { std_error } = qcc(...draw(200_000, 0), { p: 0, q: 1 });
    expect(std_error * Math.sqrt(200_000)).toBeCloseTo(1 - 0.6 ** 2, 1);
  });

  test("the standard error matches the spread of a known-set estimate", () => {
    const runs = 2000;
    const bounds = [-1, 0.75, -0.5, 2];
    const results = Array.from({ length: runs }, (_, i) => qcc(...draw(800, i), { bounds }));
    const spread = Math.sqrt(variance(results.map(({ value }) => value)));
    const ratio = mean(results.map(({ std_error }) => std_error)) / spread;
    expect(Math.abs(ratio - 1)).toBeLessThan(4 / Math.sqrt(2 * runs));
  });

  test("a constant margin is degenerate, with no standard error", () => {
    const result = qcc(Array(254).fill(0.3), IID.gaussian(254, 1), { p: 0, q: 1 });
    expect(result).toMatchObject({ value: 0, degenerate: true, std_error: null, var_x: 0 });
  });
});

test.each(
  [
    [() => cacf([1, 2, NaN, 4]), /series\[2\] is NaN/],
    [() => cacf([1, 2, null, 4]), /series\[2\] is null/],
    [() => cacf([1, 2, 3], { lag: 3 }), /too long/],
    [() => cacf([1, 2, 3], { lag: 0.5 }), /whole number/],
    [() => cacf([1, 2, 3], { p: 0.7 }), /0 ≤ p < q ≤ 1/],
    [() => qcc([1, 2, 3], [1, 2]), /x has 3 values but y has 2/],
    [() => qcc([1, 2], [1, 2], { bounds: [1, 0, 0, 1] }), /x0 < x1/],
  ].map(([call, message]) => [message, call]),
)("the library refuses bad arguments with %s", (message, call) => {
  expect(call).toThrow(QccError);
  expect(call).toThrow(message);
});
