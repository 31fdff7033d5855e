// Each rule of the fit, on both sides of its threshold. docs/report.md states them.
import { expect, test } from "vitest";
import { days, hours, months } from "../../../scripts/study/season-models.js";
import { range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import { mainCycle } from "../../../src/inference/decomposition/confounders.js";
import { withoutBursts } from "../../../src/inference/decomposition/trend/bursts.js";
import * as events from "../../../src/inference/decomposition/events.js";
import { knownSeason } from "../../../src/inference/decomposition/decompose.js";
import { FoundSeasons } from "../../../src/inference/decomposition/periodic/seasons.js";
import {
  baselineOf,
  seasonLogP,
} from "../../../src/inference/decomposition/periodic/season-test.js";
import { withGrowth } from "../../../src/inference/decomposition/periodic/growth.js";
import { innerCycleOf } from "../../../src/inference/decomposition/periodic/inner-cycle.js";
import {
  ChangepointSelection,
  unitRootCriticalValue,
} from "../../../src/inference/decomposition/trend/selection.js";
import { fitTrend } from "../../../src/inference/decomposition/trend/trend.js";
import { partsOf } from "../../../src/inference/decomposition/parts.js";
import { fitNoise } from "../../../src/inference/decomposition/noise/autoregression.js";
import { costOfBackfit } from "../../../src/inference/decomposition/backfit.js";
import {
  LINE,
  PiecewiseLinear,
} from "../../../src/inference/decomposition/trend/piecewise-linear.js";
import { parseRemoval, removalStep } from "../../../src/inference/decomposition/removal.js";
import {
  extended,
  jumpsOf,
  neighboursOf,
} from "../../../src/inference/decomposition/trend/search.js";
import {
  candidatesOf,
  choicesAmong,
  fittedSeason,
  matters,
} from "../../../src/inference/decomposition/periodic/season-fit.js";
import { spreadOf } from "../../../src/inference/decomposition/variance-steps.js";
import { winsorized } from "../../../src/inference/decomposition/noise/winsorize.js";
import { hasDrift, throughValues } from "../../../src/inference/decomposition/trend/wander.js";
import { clockOf } from "../../../src/prepare/calendar.js";
import { IID } from "../../support/data.js";
import { leastSquares, mean, pearson } from "../../support/naive.js";
import { planted, sine, walked } from "../../support/planted.js";

const path = (length, at) => Float64Array.from(range(0, length - 1), at);
const rows = (length) => path(length, (t) => t);
const ones = (length) => path(length, () => 1);
const close = (values, digits = 8) => [...values].map((value) => expect.closeTo(value, digits));
const within = (least, most) =>
  expect.toSatisfy((value) => value >= least && value <= most, `${least} to ${most}`);
const [step, bend] = ["step", "bend"].map((kind) => (row) => ({ kind, row }));
const piecesOf = (values, weights = ones(values.length)) =>
  new PiecewiseLinear(rows(values.length), values, weights);
const calendar = (times) => ({ scale: "calendar", values: Float64Array.from(times) });
const candidates = (times) => candidatesOf(clockOf(calendar(times), times.length));
const shareOf = (runs, holds) => mean(range(1, runs).map((seed) => Number(holds(seed))));
const deviation = (values) => Math.sqrt(mean([...values].map((value) => value * value)));
const ALPHA = 0.05 / 7;

test("a date that is the best already is kept, and a worse one is not", () => {
  for (const [make, shape] of [
    [step, (t) => Number(t >= 70)],
    [bend, (t) => Math.max(0, t - 70)],
  ]) {
    const [pieces, best] = [piecesOf(path(200, shape)), make(70)];
    expect(pieces.bestBeside([], ["step", "bend"], 0, Infinity, best)).toBe(best);
    expect(pieces.bestBeside([], ["step", "bend"], 0, Infinity, make(75))).toEqual(best);
  }
});

test.each([4, 13, 40, 60])("a dip of %d rows in 200 is added whole, also from blocks", (width) => {
  const pieces = piecesOf(path(200, (t) => -Number(t >= 80 && t < 80 + width)));
  for (const size of [1, 2]) {
    const blocks = { residuals: pieces.residualsOf([], size), weights: ones(200 / size), size };
    expect(extended(pieces, [], blocks, ["step"])).toEqual([step(80), step(80 + width)]);
  }
});

test("a level's neighbours have a line only once", () => {
  const pieces = piecesOf(path(200, (t) => t / 50 + 3 * (t >= 70)));
  expect(neighboursOf(pieces, [step(66)])).toEqual([[], [LINE, step(70)]]);
  expect(neighboursOf(pieces, [LINE, step(70)]).map(({ length }) => length)).toEqual([1, 1]);
});

test("a jump counts in the errors of its own stretch, and may take its slack", () => {
  // The changes are 0.5 where the weight is 4, and 1 where it is 1.
  const values = path(
    200,
    (t) => (t < 150 ? 0.25 : 0.5) * (-1) ** t + (t === 100 ? 2 : 6 * (t > 100)),
  );
  const pieces = piecesOf(
    values,
    path(200, (t) => (t < 150 ? 4 : 1)),
  );
  expect(jumpsOf(pieces, [LINE, step(100)], 2)).toMatchObject([
    { shown: expect.closeTo(13, 8), fitted: within(11, 12.5) },
  ]);
});

test("a line's p-value falls as its likelihood ratio passes its price", () => {
  const values = planted(300, (t, noise) => noise + t / 250);
  const misfitBeside = (columns) =>
    297 *
    mean(
      leastSquares(columns, values)
        .left.slice(3)
        .map((e) => e * e),
    );
  const ratio = 297 * Math.log(misfitBeside([ones(300)]) / misfitBeside([ones(300), rows(300)]));
  const price = 1.3 * (Math.log(300) + 1) * (1 + 10 / 300);
  const { terms, p_value } = new ChangepointSelection(piecesOf(values), 1, 1600).select(
    ["step", "bend"],
    ALPHA,
  );
  expect(terms).toEqual([LINE]);
  // The flat level may take some of the trend for memory, which can only weaken the evidence.
  expect(Math.log(p_value / ALPHA)).toEqual(within((price - ratio) / 2 - 1e-6, 0));
});

const termsOf = (values) =>
  fitTrend(winsorized(values), rows(values.length), ALPHA)
    .sure.map(({ kind, row }) => (row === 0 ? "line" : kind))
    .join();

test.each([
  ["step", (t) => 1.2 * (t >= 100)],
  ["line", (t) => t / 100],
  ["bend", (t) => Math.max(0, t - 120) / 18],
  ["step,step", (t) => 2.5 * (t >= 80 && t < 110)],
])("a faint %s is told as that in four paths of five", (terms, level) => {
  const isRight = (seed) => termsOf(planted(200, (t, noise) => noise + level(t), seed)) === terms;
  expect(shareOf(40, isRight)).toBeGreaterThanOrEqual(0.8);
});

test.each([
  ["short walks", (seed) => walked(60, 0, seed)],
  ["walks", (seed) => walked(500, 0, seed)],
  ["an AR(1) of 0.9", (seed) => simulate("ar1:phi=0.9", { n: 200, seed })],
  ["volatility", (seed) => simulate("garch:w1=0.3,w2=0.68", { n: 400, seed })],
])("%s seldom get a sure change", (_, make) => {
  expect(shareOf(60, (seed) => /step|bend/.test(termsOf(make(seed))))).toBeLessThanOrEqual(0.07);
});

test.each([0.4, 0.6, 0.8, 0.92])("a walk under noise gets Muth's decay of %d", (decay) => {
  // Its steps have (1 − decay)² / decay of the noise's variance.
  const walk = walked(20_000, 0, 2);
  const values = planted(20_000, (t, noise) => noise + ((1 - decay) / Math.sqrt(decay)) * walk[t]);
  expect(fitTrend(winsorized(values), rows(20_000), ALPHA).decay).toBe(decay);
});

test("a burst is judged by Student's test, times the places where it could have been", () => {
  const values = path(100, (t) => (t >= 40 && t < 50 ? 3 + 2 * (-1) ** t : 0));
  const terms = [step(40), step(50)];
  // The gain is 81 and the scatter 40 / 9, so t = 4.27 on 9 degrees of freedom: p = 0.0021, in each of 10 places.
  expect([0.018, 0.026].map((alpha) => withoutBursts(piecesOf(values), terms, alpha))).toEqual([
    [],
    terms,
  ]);
});

test("a wander's course does not depend on where its zero is", () => {
  const corner = path(101, (t) => 1000 + Math.min(t, 45));
  const course = throughValues(corner, { path: corner, terms: [LINE] }, rows(101), 1);
  expect([course.terms, [...course.path]]).toEqual([[bend(45)], close(corner)]);
  const faint = path(101, (t) => t + 5 * Math.sin((Math.PI * t) / 100));
  expect(throughValues(faint, { path: faint, terms: [LINE] }, rows(101), 1).terms).toEqual([]);
});

test.each([
  [10, 26],
  [26, 26],
  [74, 74],
  [90, 74],
])("a turn at %d moves less than halfway to its neighbours: %d", (peak, row) => {
  const sketch = { path: path(101, (t) => -Math.abs(t - 50)), terms: [bend(50)] };
  expect(
    throughValues(
      path(101, (t) => -Math.abs(t - peak)),
      sketch,
      rows(101),
      1,
    ).terms,
  ).toContainEqual(bend(row));
});

test("a drift is clear at four standard errors", () => {
  // Sums over 11 steps are ±2, so 120 steps add up to 2 √11 = 6.63 by chance.
  const drifting = (total) => path(121, (t) => (-1) ** t + (total * t) / 120);
  expect([26, 27].map((total) => hasDrift(drifting(total)))).toEqual([false, true]);
});

test("a bend has the mean slope on each side, in real time", () => {
  const positions = path(10, (t) => 2 * t);
  const course = { path: path(10, (t) => t * t), terms: [bend(5)], sure: [] };
  expect(events.levelEvents(course, positions)).toEqual([
    { event: "bend", row: 5, before: 2, after: 7, sure: false },
  ]);
});

test.each([
  [{ row: 52, lastRow: 57 }, true],
  [{ row: 52, lastRow: 55 }, false],
  [{ row: 20, lastRow: 30 }, false],
  [{ row: 57, lastRow: 80 }, false],
])("the outliers %j are most of an episode from 50 to 59: %s", (own, isPart) => {
  const change = { event: "episode", row: 50, lastRow: 59, before: 0, size: 5 };
  expect(
    events.isPartOf(
      own,
      change,
      path(100, () => 20),
    ),
  ).toBe(isPart);
});

test("an outlier lies six standard deviations out, and only twenty are listed", () => {
  const listed = (values) =>
    events.outlierEvents(values, values, ones(4000), 1, 0).map(({ row }) => row);
  const noise = IID.gaussian(4000, 1).fill(0, 96, 105).fill(0, 196, 205);
  expect(listed(noise.with(100, 5.3).with(200, -6.6))).toEqual([200]);
  expect(listed(noise.map((value, t) => (t % 100 === 50 ? 10 + t : value)))).toEqual(
    range(0, 19).map((i) => 3950 - 100 * i),
  );
});

test("a step in the spread has the standard deviation on each side", () => {
  const spread = spreadOf(
    planted(4000, (t, noise) => noise * (t < 1500 ? 2 : 5)),
    rows(4000),
    ALPHA,
  );
  expect(events.spreadEvents(spread, () => 10)).toEqual([
    {
      event: "spread",
      row: within(1490, 1510),
      before: within(18.5, 21.5),
      after: within(46, 54),
      sure: true,
    },
  ]);
});

test.each([
  [150, 5, 0],
  [300, 5, 2],
  [150, 0.2, 2],
])("%d values in 1,000 with %d times the spread make %d steps", (length, factor, count) => {
  const values = planted(1000, (t, noise) => noise * (t >= 400 && t < 400 + length ? factor : 1));
  expect(spreadOf(values, rows(1000), ALPHA)?.terms.length ?? 0).toBe(count);
});

test.each([
  [1, 3],
  [-2 / 3, 0.5],
  [0.25, undefined],
])("a cycle whose height changes by %d of its mean grows %d-fold", (slope, growth) => {
  const steady = path(2000, (t) => 9 * sine(t, 13));
  const truth = steady.map((height, t) => height * (1 + slope * (t / 1999 - 0.5)));
  const fit = withGrowth(
    steady,
    planted(2000, (t, noise) => truth[t] + noise),
    rows(2000),
  );
  expect(fit.growth).toEqual(growth && within(0.95 * growth, 1.05 * growth));
  expect([...fit.season]).toEqual(close(growth ? truth : steady, 0));
});

test.each([
  [months(22), []],
  [months(23), ["year"]],
  [hours(45), []],
  [hours(46), ["day"]],
  [hours(240).filter((_, t) => t % 12 === 0), ["day"]],
  [days(70), ["week", "month"]],
])("a season needs nearly two repeats, and two phases (%#)", (times, names) => {
  expect(candidates(times).map(({ name }) => name)).toEqual(names);
});

const HALF_HOURS = range(0, 48 * 6 - 1).map((t) => Date.UTC(2024, 0, 1) + (t + 0.5) * 1_800_000);
const [DAY] = candidates(HALF_HOURS);
const seasonOf = (shape, noiseSize = 0) =>
  fittedSeason(
    DAY,
    planted(288, (t, noise) => shape(t) + noiseSize * noise),
    -9,
  );

test("a season's phases are those of the clock", () => {
  const { curve, phaseOf } = knownSeason(seasonOf((t) => sine(t, 48))).refit(rows(288));
  // The rows are at 00:15, 00:45 and so on.
  expect([curve[0].phase, phaseOf(50)]).toEqual(close([0.25 / 24, 1.25 / 24]));
});

test.each([1, 2, 3, 4, 6, 8, 12, 16])(
  "a shape that needs %d harmonics mostly gets them",
  (count) => {
    const harmonicsIn = (seed) =>
      fittedSeason(
        DAY,
        planted(288, (t, noise) => noise + 3 * sine(count * t, 48), seed),
        -9,
      ).harmonics;
    expect(shareOf(15, (seed) => harmonicsIn(seed) === count)).toBeGreaterThan(0.5);
  },
);

test("a season matters by its share of the variance", () => {
  const values = planted(288, (t, noise) => noise + Math.SQRT2 * sine(t, 48));
  const season = fittedSeason(DAY, values, -9);
  // It has half of the variance, or a quarter beside another 2.
  const answers = [
    [0.42, 0],
    [0.62, 0],
    [0.2, 2],
    [0.32, 2],
  ].map(([least, beside]) => matters(season, values, least, beside));
  expect(answers).toEqual([true, false, true, false]);
});

test("what repeats six times a day is a cycle of its own, if it is much of the shape", () => {
  const inner = (daily, repeats) =>
    innerCycleOf(seasonOf((t) => daily * sine(t, 48) + sine(repeats * t, 48), 1e-3));
  expect([...inner(0.9, 6)]).toEqual(
    close(
      path(288, (t) => sine(t, 8)),
      2,
    ),
  );
  expect([inner(1.3, 6), inner(0, 4)]).toEqual([undefined, undefined]);
});

test.each([
  [23, 4, false],
  [24, 4, true],
  [59, 30, false],
  [60, 30, true],
])("%d values can lose a season of %d steps: %s", (length, period, can) => {
  const remove = () =>
    removalStep([parseRemoval(`season:period=${period}`)]).apply({
      values: IID.gaussian(length, 1),
    });
  if (can) expect(remove().values).toHaveLength(length);
  else expect(remove).toThrow(/too few values/);
});

test("--remove keeps the data's units, and a season needs two steps", () => {
  const noise = IID.gaussian(600, 1).map((value) => 50 * value);
  const values = noise.map((value, t) => value + 1000 + 3 * t + 200 * sine(t, 2.5));
  const left = removalStep(["trend", "season:period=2.5"].map(parseRemoval)).apply({
    values,
  }).values;
  expect(deviation(left.map((value, t) => value - noise[t]))).toBeLessThan(10);
  expect(() => parseRemoval("season:period=1.9")).toThrow(/at least 2/);
});

test("what a season of many parameters leaves has the noise's variance, and no reversal a day later", () => {
  const shape = IID.gaussian(48, 9);
  const rests = range(1, 12).map((seed) => {
    const values = planted(288, (t, noise) => 7 * (noise + 5 * shape[t % 48]), seed);
    return partsOf({ values, times: calendar(HALF_HOURS) }, { alpha: 0.05 }).rest.values;
  });
  // The plain remainder would have √(5 / 6) of the spread, and a correlation of −1 / 5.
  expect(mean(rests.map(deviation)) / 7).toEqual(within(0.93, 1.07));
  expect(mean(rests.map((rest) => pearson([...rest.slice(48)], [...rest.slice(0, -48)])))).toEqual(
    within(-0.07, 0.07),
  );
});

test("a step in the spread is evened out to the mean spread", () => {
  const values = planted(3000, (t, noise) => noise * (t < 1500 ? 1 : 3));
  const { rest } = partsOf({ values }, { alpha: 0.05 });
  expect([rest.values.subarray(0, 1400), rest.values.subarray(1600)].map(deviation)).toEqual([
    within(1.85, 2.15),
    within(1.85, 2.15),
  ]);
});

test("a slow knock is named before the faint tone with which it rings, and holes are no cycle", () => {
  const periodOf = (values) => mainCycle({ values }, { alpha: 0.05 }).cycle?.period;
  const knocking = (tone) =>
    planted(3000, (t, noise) => noise * (1 + 0.8 * sine(t, 50)) + 0.25 * sine(t, tone));
  expect([7, 31].map((tone) => periodOf(knocking(tone)))).toEqual(close([50, 31], 0));
  expect(periodOf(planted(3000, (t, noise) => (t % 10 < 3 ? NaN : 100 + noise)))).toBeUndefined();
});

test("a jump is seen in three values on each side, against the standard deviation of a change", () => {
  const noise = IID.gaussian(4000, 1).fill(0, 990, 1010).fill(0, 3990);
  const values = noise.map((value, t) => value + 10 * (t >= 1000 && t < 1004) + 20 * (t >= 3996));
  const jumps = jumpsOf(piecesOf(values), [step(1000), step(1004), step(3996)], 0);
  expect(jumps.map(({ shown }) => shown * Math.SQRT2)).toEqual([
    within(9.5, 10.5),
    within(9.5, 10.5),
    within(19, 21),
  ]);
  expect(jumpsOf(piecesOf(values), [step(3996)], 5)[0].shown * Math.SQRT2).toEqual(within(19, 21));
});

test.each([0.6, 0.8, 0.92])("the noise takes an average with the decay %d of an MA(1)", (decay) => {
  const shocks = IID.gaussian(50_000, 1);
  const values = shocks.map((shock, t) => shock - decay * (shocks[t - 1] ?? 0));
  expect(fitNoise(values, ones(50_000)).slow[0].decay).toBe(decay);
});

test("a calm stretch is never taken as under 15% of the mean spread", () => {
  const { path: sizes } = spreadOf(
    planted(2000, (t, noise) => noise * (t < 1000 ? 1e-3 : 1)),
    rows(2000),
    ALPHA,
  );
  expect(sizes[0] / (sizes[1999] / 2)).toBeCloseTo(0.15, 2);
});

test("a shape needs two rows for each parameter", () => {
  const [year] = candidates(months(24));
  expect(choicesAmong([1, 2, 4, 8, 16], year.shapes)).toEqual([1, 2, 4, 8]);
  expect(choicesAmong([1, 2, 4, 8, 16], year.ofShocks)).toEqual([1, 2, 4]);
});

test("a fit pays log n for each term, date and season, and 2 for each parameter of a shape", () => {
  const zeros = new Float64Array(288);
  const costWith = (sure, seasons = [], waves = []) =>
    costOfBackfit(
      IID.gaussian(288, 1),
      { level: { sure, path: zeros, surePath: zeros }, seasons },
      waves,
    );
  const costs = [
    costWith([LINE]),
    costWith([step(9)]),
    costWith([], [{ shapes: DAY.shapes, harmonics: 2, path: zeros }]),
    costWith([], [], [{ harmonics: [1, 2, 3] }]),
  ];
  const logN = Math.log(288);
  expect(costs.map((cost) => cost - costWith([]))).toEqual(
    close([logN, 2 * logN, logN + 8, 2 * logN + 12]),
  );
});

test.each([
  ["a constant, at 2.5% (Fuller, 1976)", [], -3.12],
  ["a line, at 1% (Fuller, 1976)", [LINE], -3.96],
  ["one break, at 1% (Perron and Vogelsang, 1992)", [step(50)], -4.95],
  ["two breaks, at 1% (Clemente, Montañés and Reyes, 1998)", [step(50), step(90)], -5.96],
])("the unit-root test has the published critical value for %s", (_, terms, published) => {
  expect(unitRootCriticalValue(terms)).toBeCloseTo(published, 1);
});

test("a step in the spread of a walk is dated at its first large change", () => {
  const signs = IID.gaussian(600, 1).map(Math.sign);
  let level = 0;
  const values = signs.map((sign, t) => (level += sign * (t < 350 ? 1 : 9) * (1 + (t % 7) / 50)));
  const { rest, events: all } = partsOf({ values }, { alpha: 0.05 });
  expect(rest.of).toBe("changes");
  expect(all.filter(({ event }) => event === "spread")).toMatchObject([{ row: 350 }]);
});

test("three seasons that are tried share half of alpha", () => {
  const times = calendar(days(730));
  const values = planted(730, (t, noise) => noise + 0.3 * sine(t, 7));
  const [week] = candidatesOf(clockOf(times, 730));
  const seasons = new FoundSeasons(
    values,
    { clock: clockOf(times, 730), candidates: candidates(days(730)), alpha: 0.05 },
    new Map(),
  );
  const flat = new Float64Array(730);
  seasons.refit([week], flat, flat);
  const alone = seasonLogP(week, baselineOf(winsorized(values)));
  // Bonferroni's factor for a week, a month and a year, at half of alpha.
  expect(Math.exp(seasons.found.get("week").logP - alone)).toBeCloseTo(6, 9);
});
