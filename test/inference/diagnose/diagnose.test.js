import { expect, test } from "vitest";
import { DIAGNOSIS_MODELS } from "../../../scripts/study/diagnosis-models.js";
import { recursion } from "../../../scripts/study/paths.js";
import { range } from "../../../src/arrays.js";
import { diagnose, simulate } from "../../../src/index.js";
import { judgePairings } from "../../../src/inference/nulls/multipliers.js";
import { normalTwoTail } from "../../../src/inference/nulls/normal.js";
import { records, TICKERS } from "../../support/cli.js";
import { IID } from "../../support/data.js";
import { mean, rateTolerance } from "../../support/naive.js";

/** Enough that a level of 9% fails. */
const RUNS = 500;

/** The one known excess, which docs/diagnose.md states: the asymmetry of this model. */
const LEVELS = { "Stochastic volatility, shocks of skewness −0.95": [0.05, 0.05, 0.1] };

// scripts/diagnose-rates.js runs every model, with more paths.
test.each([
  "i.i.d. Cauchy",
  "GARCH, shocks of skewness 1.75",
  "Volatility with a season of 20",
  "AR(1), 0.6, jumps",
  "Stochastic volatility, shocks of skewness −0.95",
  "0.25 abs(x) + e",
])("on %s, each question finds what is there and keeps its level", (name) => {
  const [truth, make] = DIAGNOSIS_MODELS[name];
  const all = range(1, RUNS).map((seed) =>
    Object.values(diagnose(make(1000, seed), { resamples: 199, seed })),
  );
  [...truth].forEach((answer, i) => {
    const rate = mean(all.map((answers) => Number(answers[i].reject)));
    const level = LEVELS[name]?.[i] ?? 0.05;
    if (answer === "y") expect(rate).toBeGreaterThan(0.85);
    else expect(rate).toBeLessThan(level + rateTolerance(level, RUNS));
  });
});

test.each([
  ["ar1:phi=0.2", "direction", "moves tend to continue"],
  ["ma1:theta=-0.2", "direction", "moves tend to reverse"],
  ["garch:w1=0.05,w2=0.93", "volatility", "calm and stormy spells last"],
  ["garch:w1=0.5,w2=0", "volatility", "large moves come in short bursts"],
  ["gjr:w1=0,gamma=0.2,w2=0.85", "asymmetry", "falls raise volatility more than rises"],
  ["gjr:w1=0.2,gamma=-0.2,w2=0.85", "asymmetry", "rises raise volatility more than falls"],
])("%s has the %s finding: %s", (spec, question, finding) => {
  expect(diagnose(simulate(spec, { n: 5000 }))[question]).toMatchObject({ reject: true, finding });
});

test("the multiplier p-value of independent members is Šidák's", () => {
  const pairings = [1, 2, 3].map((seed) => ({
    response: IID.gaussian(5000, seed),
    predictor: IID.gaussian(5000, -seed),
  }));
  for (const { z, p_value } of judgePairings(pairings, {
    resamples: 40_000,
    alpha: 0.05,
    seed: "1",
  })) {
    expect(Math.abs(p_value - (1 - (1 - normalTwoTail(z)) ** 3))).toBeLessThan(
      rateTolerance(0.5, 40_000),
    );
  }
});

test("the multiplier test rejects where a normal z would, and not before", () => {
  const sampling = { resamples: 20_000, alpha: 0.05, seed: "1" };
  const response = new Float64Array(10_000).fill(1);
  // With 5,000 + k products of 1 and the rest −1, z is k / 50.
  const verdictAt = (k) =>
    judgePairings(
      [{ response, predictor: response.map((_, t) => (t < 5000 + k ? 1 : -1)) }],
      sampling,
    )[0];
  expect([verdictAt(94), verdictAt(102)]).toMatchObject([
    { z: expect.closeTo(1.88, 9), reject: false, upper: expect.closeTo(0.0196, 3) },
    { z: expect.closeTo(2.04, 9), reject: true },
  ]);
});

test.each([
  [0.5, "large moves are followed by rises"],
  [-0.5, "large moves are followed by falls"],
])("with %d × the last move's size added, %s", (slope, finding) => {
  const path = recursion((e, _, past) => e + slope * Math.abs(past.e(1)))(3000, 1);
  expect(diagnose(path).direction).toMatchObject({ reject: true, finding });
});

test("--max-lag reaches a later lag", () => {
  const path = recursion((e, _, past) => e + 0.3 * past.e(8))(2000, 1);
  expect(diagnose(path, { maxLag: 10 }).direction).toMatchObject({ reject: true, lag: 8 });
});

test("two distinct values have a direction, and no answer on volatility", () => {
  const { direction, volatility } = diagnose(simulate("ar1:phi=0.8").map((v) => Number(v > 1)));
  expect([direction.reject, volatility.reject, volatility.finding]).toEqual([
    true,
    false,
    expect.stringMatching(/cannot be told/),
  ]);
});

test("the command adjusts and summarises each question apart", () => {
  const all = records("diagnose --adjust holm", [TICKERS]);
  const least = (name, field) =>
    Math.min(...all.filter(({ statistic }) => statistic === name).map((record) => record[field]));
  expect(least("asymmetry", "p_adjusted")).toBeCloseTo(
    Math.min(1, 6 * least("asymmetry", "p_value")),
    12,
  );
  expect(
    all
      .filter(({ statistic, reject }) => statistic === "direction" && reject)
      .map(({ series }) => series),
  ).toEqual(["AUTO", "MOVING"]);
  expect(
    records("summary", { input: JSON.stringify(all) }).map(({ statistic, series }) => [
      statistic,
      series,
    ]),
  ).toEqual([
    ["direction", 6],
    ["volatility", 6],
    ["asymmetry", 6],
  ]);
});

test("rare events that never meet are no direction", () => {
  const rejections = range(1, RUNS).map((seed) => {
    const flips = IID.gaussian(300, seed).map((value) => Number(value > 1.28));
    return Number(diagnose(flips, { resamples: 199, seed }).direction.reject);
  });
  expect(mean(rejections)).toBeLessThan(0.05 + rateTolerance(0.05, RUNS));
});
