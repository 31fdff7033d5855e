import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import { findPeaks } from "../../../src/inference/iid/peaks.js";
import { estimate } from "../../../src/statistics/list.js";
import { atLags } from "../../../src/statistics/measure.js";
import { column, qcc, records } from "../../support/cli.js";

const N = 8000;
const underNoise = (signal) =>
  simulate("stable:alpha=1.5", { n: N }).map((noise, t) => noise + signal(t));
const pattern = simulate("normal", { n: 237, seed: "pattern" });

test.each([
  ["a sine", (t) => 1.5 * Math.sin((2 * Math.PI * t) / 237)],
  ["a knock that rings", (t) => 8 * Math.exp(-(t % 237) / 12) * Math.cos(t % 237)],
  ["a pattern", (t) => 1.5 * pattern[t % 237]],
])("%s of period 237 under stable noise is named first, in one screen", (_, signal) => {
  const { stdout } = qcc("cacf --max-lag 600 --rate 23700 --resamples 999", {
    input: column("x", underNoise(signal)),
  });
  expect(stdout).toMatch(/A cycle of (100|99\.\d)[\d.]* Hz \(23[67][.\d]* steps\)/);
  expect(stdout).toMatch(/─\n *237 /);
  const lines = stdout.trimEnd().split("\n");
  expect(lines.length).toBeLessThanOrEqual(24);
  expect(lines.filter(({ length }) => length > 80)).toEqual([]);
});

function peaksOf(series, measure, first = 1) {
  const statistics = atLags([measure], range(first, 200));
  const lags = estimate(series, statistics).map((estimated, i) => ({
    ...statistics[i],
    ...estimated,
    reject: true,
  }));
  return findPeaks(lags, series);
}
const ACF = { statistic: "acf", p: null, q: null };
const WIDE = { statistic: "cacf", p: 0.01, q: 0.99 };

test.each(["ar1:phi=0.9", "ar1:phi=-0.6", "garch:w1=0.1,w2=0.88", "t:df=1"])(
  "%s seldom has a late peak",
  (model) => {
    const found = range(1, 10).flatMap((seed) => {
      const series = simulate(model, { n: 3000, seed });
      return [peaksOf(series, ACF), peaksOf(series, WIDE, 20)];
    });
    const alarms = found.filter(({ clear, fadesAt }) => clear.some(({ lag }) => lag > fadesAt));
    // At a rate of 0.05, more than 4 of 20 happen under 3 times in 1,000.
    expect(alarms.length).toBeLessThanOrEqual(4);
  },
);

test("two outliers make the highest peak of acf, which is not called clear", () => {
  const series = simulate("normal", { n: 3000 }).map((value, t) =>
    t === 500 || t === 577 ? 200 : value,
  );
  expect(peaksOf(series, ACF)).toMatchObject({
    clear: [],
    peaks: { 0: { lag: 77 } },
  });
});

test("--min-lag and --rate change no value, and give each lag in seconds and hertz", () => {
  const run = (flags) => records("cacf fixtures/returns.csv --max-lag 6 --resamples 99", flags);
  const wanted = run("--min-lag 1")
    .slice(3)
    .map((record) => ({ ...record, seconds: record.lag / 50, hertz: 50 / record.lag }));
  expect(run("--min-lag 4 --rate 50")).toEqual(wanted);
  expect(qcc("cacf fixtures/returns.csv --min-lag 9 --max-lag 6").stderr).toMatch(
    /first lag, 9, is past the last, 6/,
  );
});
