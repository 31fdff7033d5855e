import { expect, test } from "vitest";
import { days, hours, months } from "../../../../scripts/study/season-models.js";
import { range } from "../../../../src/arrays.js";
import {
  choicesAmong,
  fittedSeason,
  strengthOf,
} from "../../../../src/inference/decomposition/periodic/season-fit.js";
import {
  candidates,
  close,
  path,
  planted,
  rows,
  shareOf,
  sine,
  within,
} from "../../../support/planted.js";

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
  const { curve, phaseOf } = seasonOf((t) => sine(t, 48)).fittedTo(rows(288));
  // The rows are at 00:15, 00:45 and so on.
  expect([curve()[0].phase, phaseOf(50)]).toEqual(close([0.25 / 24, 1.25 / 24]));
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

test("a season's strength is its share of the variance", () => {
  const values = planted(288, (t, noise) => noise + Math.SQRT2 * sine(t, 48));
  const season = fittedSeason(DAY, values, -9);
  // It has half of the variance, or a quarter beside another 2.
  expect([0, 2].map((others) => strengthOf(season, values, others))).toEqual([
    within(0.42, 0.62),
    within(0.2, 0.32),
  ]);
  // Each of 6 parameters would fit 1 / 288 of a noise variance of 4 by chance.
  const exact = { path: new Float64Array(288), parameters: 6, variance: 1 };
  const explained = 1 - (6 * 4) / 288;
  expect(
    strengthOf(
      exact,
      path(288, (t) => 2 * (-1) ** t),
      0,
    ),
  ).toBeCloseTo(explained / (explained + 4), 9);
});

test("a shape needs two rows for each parameter", () => {
  const [year] = candidates(months(24));
  expect(choicesAmong([1, 2, 4, 8, 16], year.basis)).toEqual([1, 2, 4, 8]);
  expect(choicesAmong([1, 2, 4, 8, 16], year.innovationBasis)).toEqual([1, 2, 4]);
});
