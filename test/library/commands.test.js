// The library gives the numbers of the commands.
import { describe, expect, test } from "vitest";
import {
  adjust,
  bootstrap,
  correlogram,
  power,
  QccError,
  simulate,
  splitMap,
} from "../../src/index.js";
import { column, records } from "../support/cli.js";

const series = simulate("garch:w1=0.5,w2=0.3", { n: 300 });
const printed = (command) => records(command, "--resamples 199", { input: column("x", series) });
const figures = (all) =>
  all.map(({ p, q, lag, value, lower, upper, p_value, p_adjusted, reject, z = null }) => ({
    p,
    q,
    lag,
    value,
    lower,
    upper,
    p_value,
    p_adjusted,
    reject,
    z,
  }));

test.each([
  ["cacf --min-lag 2 --max-lag 5", { minLag: 2, maxLag: 5 }],
  ["cacf --simultaneous", { simultaneous: true }],
])("correlogram gives the records of %s", (command, options) => {
  const [{ lags, p_overall }, wanted] = [
    correlogram(series, { ...options, resamples: 199 }),
    printed(command),
  ];
  expect([figures(lags), p_overall]).toEqual([figures(wanted), wanted[0].p_overall ?? null]);
});

test("correlogram names a cycle", () => {
  const wave = series.map((value, t) => value + 2 * Math.sin((2 * Math.PI * t) / 12));
  expect(correlogram(wave, { maxLag: 70, null: "asymptotic" }).cycle).toBeCloseTo(12, 1);
});

test("splitMap gives the records of map", () => {
  const [{ splits, p_overall }, wanted] = [
    splitMap(series, { lag: 2, resamples: 199 }),
    printed("map --lag 2"),
  ];
  expect([figures(splits), p_overall]).toEqual([figures(wanted), wanted[0].p_overall]);
});

test("bootstrap gives the draws of the command", () => {
  expect([...bootstrap(series, { resamples: 199 }).replicates]).toEqual(
    printed("bootstrap --draws").map(({ value }) => value),
  );
});

test("power gives the rates of the command", () => {
  const wanted = records("power ar1:phi=0.2 --n 100 --runs 70 --resamples 99 --with runs --scan");
  const rates = ["cacf", "runs", "scan"].map((statistic) =>
    power("ar1:phi=0.2", { statistic, n: 100, runs: 70, resamples: 99 }),
  );
  expect(wanted).toMatchObject(rates);
});

describe("adjust", () => {
  test("follows Benjamini and Hochberg by default", () => {
    expect(adjust([0.04, 0.01, 0.5, 0.03])).toEqual(
      [0.16 / 3, 0.04, 0.5, 0.16 / 3].map((p) => expect.closeTo(p, 12)),
    );
  });

  test.each([[[2]], [[0.1], "bonferroni"], [null]])("refuses %j", (...args) => {
    expect(() => adjust(...args)).toThrow(QccError);
  });
});
