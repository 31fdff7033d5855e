// The sums behind the fit, against the textbook formulas.
import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import { withoutBursts } from "../../../src/inference/decomposition/trend/bursts.js";
import {
  persistenceOf,
  fitNoise,
  parameterCount,
  dickeyFullerT,
  innovationsOf,
  exponentialAverage,
  tRatio,
} from "../../../src/inference/decomposition/noise/autoregression.js";
import {
  LINE,
  PiecewiseLinear,
} from "../../../src/inference/decomposition/trend/piecewise-linear.js";
import {
  extended,
  jumpsOf,
  neighboursOf,
  withClimbs,
} from "../../../src/inference/decomposition/trend/search.js";
import {
  baselineOf,
  besideLine,
  seasonLogP,
} from "../../../src/inference/decomposition/periodic/season-test.js";
import { SeasonBasis } from "../../../src/inference/decomposition/periodic/season-basis.js";
import { candidatesOf } from "../../../src/inference/decomposition/periodic/season-fit.js";
import { chiSquareTail } from "../../../src/inference/nulls/chi-square.js";
import { clockOf } from "../../../src/prepare/calendar.js";
import { months } from "../../../scripts/study/season-models.js";
import {
  runningMedian,
  winsorized,
  unweighted,
} from "../../../src/inference/decomposition/noise/winsorize.js";
import { hasDrift, throughValues } from "../../../src/inference/decomposition/trend/wander.js";
import { IID } from "../../support/data.js";
import { leastSquares, mean } from "../../support/naive.js";

const close = (values, digits = 8) => [...values].map((value) => expect.closeTo(value, digits));
const path = (length, at) => Float64Array.from(range(0, length - 1), at);
const ones = (length) => path(length, () => 1);
const [step, bend] = ["step", "bend"].map((kind) => (row) => ({ kind, row }));

const N = 120;
const NOISE = IID.gaussian(N, 1);
const TIMES = path(N, (t) => t + (t > 70 ? 9 : 0));
const WEIGHTS = path(N, (t) => 1 + (t % 3));
const VALUES = NOISE.map(
  (noise, t) => noise + 6 * (t >= 40) - 0.3 * Math.max(0, TIMES[t] - TIMES[85]),
);

function naiveFit(terms) {
  const columns = terms.map(({ kind, row }) =>
    path(N, (t) => (t < row ? 0 : kind === "step" ? 1 : TIMES[t] - TIMES[row])),
  );
  return leastSquares([ones(N), ...columns], VALUES, WEIGHTS);
}

const pieces = new PiecewiseLinear(TIMES, VALUES, WEIGHTS);

test("straight pieces are the weighted least squares, in real time", () => {
  const terms = [bend(85), LINE, step(40)];
  const { fitted, misfit, slopes, left } = naiveFit(terms);
  expect([...pieces.pathOf(terms)]).toEqual(close(fitted));
  expect([...pieces.pathOf(terms, 38, 44)]).toEqual(close(fitted.slice(38, 44)));
  expect(pieces.rssOf(terms)).toBeCloseTo(misfit, 6);
  expect([...pieces.sizesOf(terms)]).toEqual(close([slopes[1] * 128, slopes[2] * 128, slopes[3]]));
  const blocks = range(0, 17).map((i) => range(7 * i, Math.min(N, 7 * i + 7) - 1));
  const means = blocks.map(
    (rows) => mean(rows.map((t) => WEIGHTS[t] * left[t])) / mean(rows.map((t) => WEIGHTS[t])),
  );
  expect([...pieces.residualsOf(terms, 7)]).toEqual(close(means));
});

test.each([
  [[], step],
  [[step(40)], bend],
  [[LINE, bend(85)], step],
])("beside %j, the best term is the one that trying every date gives", (terms, make) => {
  const misfits = range(4, N - 4).map((row) => naiveFit([...terms, make(row)]).misfit || Infinity);
  const best = make(4 + misfits.indexOf(Math.min(...misfits)));
  expect(pieces.bestBeside(terms, [best.kind])).toEqual(best);
  expect(pieces.bestBeside(terms, [best.kind], 10, 20).row).toSatisfy(
    (row) => row >= 10 && row <= 20,
  );
});

const exact = (at, length = 200) =>
  new PiecewiseLinear(
    path(length, (t) => t),
    path(length, at),
    ones(length),
  );
const blocksOf = (own) => ({ residuals: own.residualsOf([], 1), weights: own.weights, size: 1 });

test("the search adds a short dip whole, and moves earlier dates to their places", () => {
  const dip = exact((t) => -5 * (t >= 93 && t < 104));
  expect(extended(dip, [], blocksOf(dip), ["step", "bend"])).toEqual([step(93), step(104)]);
  const two = exact((t) => 3 * (t >= 50) + 3 * (t >= 140));
  expect(extended(two, [step(60)], blocksOf(two), ["step"])).toEqual([step(50), step(140)]);
  expect(neighboursOf(two, [step(50), step(90), step(140)])).toContainEqual([step(50), step(140)]);
});

test("a jump is what the values beside a step show, and a climb becomes two bends", () => {
  const zigzag = (t) => 0.25 * (-1) ** t;
  const [jump] = jumpsOf(
    exact((t) => zigzag(t) - 4 * (t >= 100)),
    [step(100)],
    0,
  );
  // A typical change is 0.5, and the medians of three values lie 0.25 towards each other.
  expect([jump.fitted, jump.shown]).toEqual(close([8, 7]));
  const climb = exact((t) => Math.max(0, Math.min(12, t - 94)));
  const terms = [step(100)];
  expect(withClimbs(climb, terms, terms)).toEqual([bend(94), bend(106)]);
});

test("a few large values are a burst, unless they agree closely", () => {
  const terms = [step(60), step(65)];
  const over = (run) => exact((t) => NOISE[t] + (run[t - 60] ?? 0), N);
  expect(withoutBursts(over([9, 30, 6, 45, 14]), terms, 0.007)).toEqual([]);
  expect(withoutBursts(over([5, 5, 5, 5, 5]), terms, 0.007)).toEqual([]);
  expect(withoutBursts(over([9, 30, 6, 45, 14]), [LINE, step(20), ...terms], 0.007)).toContain(
    LINE,
  );
  expect(withoutBursts(over([15, 15, 15, 15, 15]), terms, 0.007)).toEqual(terms);
});

test("a running median is that of seven values, and leaves a line alone at its ends", () => {
  const naive = range(3, N - 4).map((t) => NOISE.slice(t - 3, t + 4).sort()[3]);
  expect([...runningMedian(NOISE).subarray(3, -3)]).toEqual(naive);
  const line = path(20, (t) => 3 * t);
  expect(runningMedian(line)).toEqual(line);
  expect(runningMedian(line.with(19, 999))[19]).toBe(48 + 2 * 3 * 3);
});

test("taming pulls in an outlier, keeps a step, and weighs a rough stretch less", () => {
  const raw = IID.gaussian(2000, 2)
    .map((noise, t) => (t < 1000 ? noise : 50 + 3 * noise))
    .with(300, 1e6);
  const { values, weights, fullness } = winsorized(raw);
  expect(values[300]).toBeLessThan(1e-5 * raw[300]);
  // A tenth of those that are not their own median, which one in seven is.
  expect(values.filter((value, t) => Math.abs(value - raw[t]) > 1e-9).length / 2000).toBeCloseTo(
    0.1 * (6 / 7),
    2,
  );
  // The variances differ ninefold, and the weights by less, since they allow for chance.
  const [calm, rough] = [weights.subarray(0, 900), weights.subarray(1100)].map((own) =>
    mean([...own]),
  );
  expect(calm / rough).toSatisfy((ratio) => ratio > 2 && ratio < 9);
  expect(fullness).toBeGreaterThan(0.9);
  expect(winsorized(raw.map((value, t) => (t < 1000 ? 0 : value))).fullness).toBeCloseTo(0.5, 1);
});

const lagged = (values, lag) => values.slice(3 - lag, -lag);

test("the noise is the weighted autoregression that BIC chooses", () => {
  const values = simulate("ar1:phi=0.6", { n: 600 });
  const weights = path(600, (t) => 1 + (t % 2));
  const { slopes, misfit, left } = leastSquares(
    [lagged(values, 1)],
    values.slice(3),
    weights.slice(3),
  );
  const noise = fitNoise(values, weights);
  expect([...noise.phi, noise.cost]).toEqual(
    close([slopes[0], 597 * Math.log(misfit / 597) + Math.log(597)], 6),
  );
  expect([...innovationsOf(noise, values)]).toEqual(close(left));
  expect([parameterCount(noise), persistenceOf(noise)]).toEqual(close([1, slopes[0]]));
  expect(parameterCount(fitNoise(IID.gaussian(600, 1), ones(600)))).toBe(0);
});

test("a slow level under noise takes a slow average, whose shocks are what the cost counts", () => {
  const slow = simulate("ar1:phi=0.99", { n: 3000 });
  const values = IID.gaussian(3000, 5).map((noise, t) => noise + 0.15 * slow[t]);
  const noise = fitNoise(values, ones(3000));
  const shocks = [...innovationsOf(noise, values)];
  expect(noise.slow.length).toBeGreaterThan(0);
  expect(persistenceOf(noise)).toBeGreaterThan(0.85);
  expect(noise.cost).toBeCloseTo(
    2997 * Math.log(mean(shocks.map((e) => e * e))) + parameterCount(noise) * Math.log(2997),
    5,
  );
  expect([...exponentialAverage(Float64Array.of(4, 8, 0, 1), 0.75, 0)]).toEqual([
    0, 1, 2.75, 2.0625,
  ]);
});

test("the pull is Dickey and Fuller's t-ratio, with the larger of two standard errors", () => {
  const values = simulate("ar1:phi=0.8", { n: 300 });
  const last = lagged(values, 1);
  const { slopes, left, misfit } = leastSquares([last, ones(297)], values.slice(3));
  const x = [...last].map((value) => value - mean([...last]));
  const squares = 297 * mean(x.map((value) => value * value));
  const variance = Math.max(
    misfit / 297 / squares,
    (297 * mean(x.map((value, t) => (value * left[t]) ** 2))) / squares ** 2,
  );
  expect(dickeyFullerT({ phi: Float64Array.of(0.8), slow: [] }, values)).toBeCloseTo(
    (slopes[0] - 1) / Math.sqrt(variance),
    8,
  );
  // Here all the error is where x is large: the slope is 1, and White's error √(2 × 6²) / 18.
  expect(tRatio(Float64Array.of(3, -3, 0, 0), Float64Array.of(5, -1, 0, 0))).toBeCloseTo(
    18 / Math.sqrt(72),
    9,
  );
});

const MONTHS = Int32Array.from(
  range(0, 40).filter((t) => t !== 7),
  (t) => t % 12,
);
const shapes = new SeasonBasis({ ofRows: MONTHS, count: 12, offset: 0 }, false);
const waves = [1, 2].flatMap((k) =>
  [Math.cos, Math.sin].map((wave) => [...MONTHS].map((month) => wave((Math.PI * k * month) / 6))),
);

test("a season's harmonics are the least squares over the phases that its rows have", () => {
  const values = NOISE.slice(0, 40);
  const centre = mean([...values]);
  const { fitted } = leastSquares([ones(40), ...waves], values);
  expect([...shapes.fitTo(values, 2)]).toEqual(close(fitted.map((value) => value - centre)));
  expect(shapes.gainOf(shapes.totalsOf(values), 2)).toBeCloseTo(
    40 * mean(fitted.map((value) => (value - centre) ** 2)),
    8,
  );
  expect([1, 5, 6].map((harmonics) => shapes.parametersOf(harmonics))).toEqual([2, 10, 11]);
  expect(shapes.alternatingTotalsOf(ones(40))).toEqual(
    Float64Array.of(0, 0, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1),
  );
});

test("a line and a season are fitted together", () => {
  const raw = NOISE.slice(0, 40).map((noise, t) => noise + t / 4);
  const values = raw.map((value) => value - mean([...raw]));
  const times = path(40, (t) => t);
  const naive = leastSquares([times, ones(40), ...waves], values);
  const { line, season, left } = besideLine(shapes, values, times, 2);
  expect([...left, line[1] - line[0]]).toEqual(close([...naive.left, naive.slopes[0]]));
  expect([...season.map((height, t) => height + line[t])]).toEqual(close(naive.fitted));
});

test("a wander's course runs through the values at its ends and at its true turn", () => {
  const values = path(101, (t) => 50 - Math.abs(t - 56));
  const sketch = { path: path(101, (t) => -Math.abs(t - 50)), terms: [LINE, bend(50)] };
  const times = path(101, (t) => t);
  const course = throughValues(values.with(40, 500), sketch, times, 1);
  expect([course.terms, [...course.path]]).toEqual([[bend(56)], close(values)]);
  // The mean of the first three values.
  expect(throughValues(values, sketch, times, 5).path[0]).toBe(-5);
  const stepped = path(101, (t) => (t < 40 ? 0 : 9));
  expect(throughValues(stepped, { path: stepped, terms: [step(40)] }, times, 5).path).toEqual(
    stepped,
  );
  // A sketch that misses a corner gets a bend there.
  const corner = path(101, (t) => Math.min(t, 45));
  expect(throughValues(corner, { path: corner, terms: [LINE] }, times, 1).terms).toEqual([
    bend(45),
  ]);
});

test("a drift is clear only beyond what a walk's own steps add up to", () => {
  const walk = (drift) => {
    let level = 0;
    return IID.gaussian(2500, 1).map((noise) => (level += noise + drift));
  };
  // By chance, 2,500 steps add up to about 50.
  expect([0, 0.16, -0.16].map((drift) => hasDrift(walk(drift)))).toEqual([false, true, true]);
});

test("a date keeps four values from each end, and the weights do not depend on the units", () => {
  expect(exact((t) => 9 * (t >= 198)).bestBeside([], ["step"])).toEqual(step(196));
  const weightsOf = (values) => mean([...winsorized(values).weights]);
  expect([weightsOf(NOISE), weightsOf(NOISE.map((value) => 1e3 * value))]).toEqual(
    close([1, 1], 1),
  );
});

test("a season's p-value in plain noise is the likelihood ratio's, times the shapes that were tried", () => {
  const [year] = candidatesOf(
    clockOf({ scale: "calendar", values: Float64Array.from(months(123)) }, 123),
  );
  // Two values of equal size have no outlier to clip.
  const values = path(123, (t) =>
    Math.sin((Math.PI * t) / 6 + 0.1) + 1.5 * NOISE[t % N] > 0 ? 1 : -1,
  );
  const baseline = {
    ...baselineOf(unweighted(values)),
    noise: { phi: new Float64Array(0), slow: [] },
  };
  const shocks = values.slice(3).map((value, _, all) => value - mean([...all]));
  const all = range(1, 6).flatMap((k) =>
    [Math.cos, Math.sin].map((wave) => path(120, (t) => wave((Math.PI * k * t) / 6))),
  );
  const pValues = [2, 4, 8, 11].map((count) => {
    const ratio =
      leastSquares([ones(120)], shocks).misfit / leastSquares(all.slice(0, count), shocks).misfit;
    // With Bartlett's correction.
    return chiSquareTail((118 - count / 2) * Math.log(ratio), count);
  });
  expect(seasonLogP(year, { ...baseline, shocks })).toBeCloseTo(
    Math.log(4 * Math.min(...pValues)),
    6,
  );
});
