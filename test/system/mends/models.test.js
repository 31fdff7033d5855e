// Advice on a model, a transform or a level must end its warning, and give the right model's result.
import { describe, expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import { column, scratch, shell } from "../../support/cli.js";
import { day, mended, valuesIn } from "../../support/mends.js";
import { mean, pearson } from "../../support/naive.js";
import { close } from "../../support/planted.js";

describe("the warning goes, and the result is that of the right model", () => {
  const sums = (values) => values.reduce((all, value) => [...all, all.at(-1) + value], [0]);
  const long = [...simulate("normal", { n: 1000 })];
  const withHoles = (row) =>
    column(
      "date,x",
      long.flatMap((value, t) => (t % 20 === 7 ? row(t) : `${day(t)},${value}`)),
    );

  test("of a fit that outliers move", () => {
    const spikes = simulate("jump:prob=0.02,size=30", { n: 2000, seed: 2 });
    const FILE = column(
      "x",
      simulate("ar1:phi=0.8", { n: 2000 }).map((value, t) => value + spikes[t]),
    );
    const [{ fit_phi1, warnings }] = mended(
      { FILE },
      "test FILE --residuals ar",
      /--residuals \S+/,
    );
    expect(fit_phi1).toBeCloseTo(0.8, 1);
    expect(warnings).not.toContain("outliers");
  });

  test("of an order past the last that is tried", () => {
    const values = [...long];
    for (let t = 14; t < values.length; t++)
      values[t] += 0.4 * values[t - 12] + 0.4 * values[t - 14];
    const cwd = scratch({ FILE: column("x", values) });
    const [command] = /qcc cacf --partial/.exec(
      shell("qcc test FILE --residuals ar:order=auto", { cwd }).stderr,
    );
    const lags = JSON.parse(shell(`${command} FILE --json`, { cwd }).stdout);
    expect(lags.findLast(({ z }) => Math.abs(z) > 4).lag).toBe(14);
  });

  test("of a robust fit whose order is too high", () => {
    const FILE = column(
      "x",
      long.map((value, t) => (t % 5 === 0 ? 1000 * value : value)),
    );
    const cwd = scratch({ FILE });
    const fit = (order) =>
      shell(`qcc test FILE --residuals ar:order=${order},robust=1 --json`, { cwd });
    expect(fit(60).stderr).toContain("lower the order");
    expect(Math.abs(JSON.parse(fit(1).stdout)[0].fit_phi1)).toBeLessThan(0.1);
  });

  test("of angles", () => {
    const angles = sums(long.map((value) => 30 * value)).map(
      (angle) => ((angle % 360) + 360) % 360,
    );
    const cwd = scratch({ FILE: column("x", angles) });
    expect(shell("qcc memory FILE", { cwd }).stderr).toContain("test their sine and cosine");
    const turned = `mlr --csv put '$* = {"sine": sin($x * M_PI / 180), "cosine": cos($x * M_PI / 180)}' FILE`;
    const found = JSON.parse(
      shell(`${turned} | qcc test --all-columns --p 0 --q 1 --json`, { cwd }).stdout,
    );
    // Steps of s radians leave both a correlation of exp(−s² / 2).
    const expected = expect.closeTo(Math.exp(-((Math.PI / 6) ** 2) / 2), 1);
    expect(valuesIn(found)).toEqual([expected, expected]);
    expect(found[0].warnings).not.toContain("angles");
  });

  test("of a fit with a unit root", () => {
    const FILE = column("x", sums(long.map((value) => value + 1)));
    const advice = /(?<=unit root\); try )--transform diff/;
    const [{ fit_mean, warnings }] = mended({ FILE }, "test FILE --residuals ar", advice);
    expect([fit_mean, warnings]).toEqual([expect.closeTo(1 + mean(long), 1), ""]);
  });

  test("of a robust fit with too few values that vary", () => {
    const values = long.map((value, t) => (t % 50 < 2 ? value : 0));
    const cwd = scratch({ FILE: column("x", values) });
    expect(shell("qcc test FILE --residuals ar:robust=1", { cwd }).stderr).toContain(
      "leave out robust=1",
    );
    const [{ fit_phi1 }] = JSON.parse(
      shell("qcc test FILE --residuals ar --p 0 --q 1 --json", { cwd }).stdout,
    );
    expect(fit_phi1).toBeCloseTo(pearson(values.slice(0, -1), values.slice(1)), 1);
  });

  test("of two walks", () => {
    const [x, y] = [long.slice(0, 500), long.slice(500)];
    const pair = (xs, ys) =>
      column(
        "x,y",
        xs.map((value, t) => `${value},${ys[t]}`),
      );
    const FILE = pair(sums(x), sums(y));
    const [{ value, warnings }] = mended({ FILE }, "corr FILE", /--transform diff/);
    const [expected] = JSON.parse(shell("qcc corr --json", { input: pair(x, y) }).stdout);
    expect([value, warnings]).toEqual([expect.closeTo(expected.value, 9), ""]);
  });

  test("of absent rows", () => {
    const cwd = scratch({ absent: withHoles(() => []), added: withHoles((t) => `${day(t)},`) });
    const [flag] = /(?<=add them as empty rows, and give )--missing keep/.exec(
      shell("qcc test absent", { cwd }).stderr,
    );
    const [{ value }] = JSON.parse(
      shell(`qcc test added ${flag} --p 0 --q 1 --json`, { cwd }).stdout,
    );
    const starts = range(0, 998).filter((t) => t % 20 !== 7 && t % 20 !== 6);
    expect(value).toBeCloseTo(pearson(...[0, 1].map((lag) => starts.map((t) => long[t + lag]))), 9);
  });

  test("of nights", () => {
    const hour = (t) => `${day(Math.floor(t / 8))}T${10 + (t % 8)}:00`;
    const changes = long.map((value, t) => (t % 8 === 7 ? 20 * value : value));
    const FILE = column(
      "time,x",
      sums(changes).map((level, t) => `${hour(t)},${level}`),
    );
    const found = mended({ FILE }, "read FILE --transform diff", /--drop overnight/);
    expect(valuesIn(found)).toEqual(close(long.filter((_, t) => t % 8 !== 7)));
  });

  test("of too few resamples for an adjustment", () => {
    const command = "test a.csv b.csv --adjust holm --resamples 39";
    const found = mended({}, command, /--resamples \d+/);
    // The least two-sided p-value, 2 / (B + 1), must reach 0.05 / 2.
    expect(found[0].resamples).toBeGreaterThanOrEqual(79);
    expect(found[0].warnings).not.toContain("cannot reach");
  });
});
