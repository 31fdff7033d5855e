import { expect, test } from "vitest";
import { days } from "../../../scripts/study/season-models.js";
import { range } from "../../../src/arrays.js";
import { cycles } from "../../../src/index.js";
import { fitForReport } from "../../../src/inference/decomposition/parts.js";
import { IID } from "../../support/data.js";
import { pearson } from "../../support/naive.js";
import {
  cyclesFound,
  near,
  over,
  path,
  planted,
  reported,
  rootMeanSquare,
  sine,
} from "../../support/planted.js";

test("a season in size is taken out, and is not volatility", () => {
  const answer = reported(
    planted(1400, (t, noise) => noise * (t % 7 === 2 ? 3 : 1)),
    days(1400),
  );
  expect(answer.questions.filter(({ reject }) => reject)).toMatchObject([
    { statistic: "size-cycle", season: "week", swing: near(3.2, 0.5) },
  ]);
  expect(
    Math.abs(
      pearson(
        [...answer.residuals].map(Math.abs),
        range(0, 1399).map((t) => Number(t % 7 === 2)),
      ),
    ),
  ).toBeLessThan(0.05);
});

const FIVE_MINUTES = range(0, 2015).map((t) => Date.UTC(2024, 0, 1) + t * 300_000);

test("an hourly burst of noise is a cycle in size of an hour", () => {
  const { questions } = reported(
    planted(2016, (t, noise) => noise * (t % 12 < 3 ? 5 : 1)),
    FIVE_MINUTES,
  );
  expect(questions.filter(({ reject }) => reject)).toMatchObject([
    { statistic: "size-cycle", season: null, period: near(12, 0.01) },
  ]);
});

test("a scale that swings from 0.5 to 1.5 has a swing of 3, and no cycle in the level", () => {
  const values = IID.gaussian(20_000, 1).map((value, t) => value * (1 + 0.5 * sine(t, 41.7)));
  expect(cycles(values)).toMatchObject([
    { statistic: "cycle", reject: false, period: null },
    { statistic: "size-cycle", period: expect.closeTo(41.7, 1), swing: expect.closeTo(3, 0) },
  ]);
});

test("a cycle in the level is no cycle in size", () => {
  expect(
    cyclesFound(
      over((t) => 5 * sine(t, 30)),
      "size-cycle",
      { alpha: 0.01 },
    ),
  ).toEqual([]);
});

test("steps at even distances, once fitted, are no cycle in size", () => {
  const values = planted(
    1200,
    (t, noise) => noise + 40 * [0, 3, 1, 5, 2, 6, 0, 4, 7, 1, 3][Math.floor(t / 110)],
  );
  const { ofVariance, fit } = fitForReport({ values }, 0.05);
  expect([fit.trend.sure.length, ofVariance.cycles]).toEqual([10, []]);
});

test.each([
  ["an exact line", (t) => 0.3 * t],
  ["an exact sine", (t) => sine(t, 17.3)],
  ["filled rows", (t) => IID.gaussian(150, 1)[t >> 2]],
])("%s has no sizes to search", (_, at) => {
  const { ofVariance } = fitForReport({ values: path(600, at) }, 0.05);
  expect([ofVariance.varianceWith([]), ofVariance.scales]).toEqual([0, undefined]);
});

test("the scales are the planted ones, in shares of their mean", () => {
  const scale = (t) => 1 + 0.5 * sine(t, 25);
  const { ofVariance } = fitForReport(
    { values: planted(10_000, (t, noise) => 3 * noise * scale(t)) },
    0.05,
  );
  // 24 parameters, fitted to 10,000 sizes of variance 0.64, have an error of 0.04.
  expect(rootMeanSquare(ofVariance.scales, scale)).toBeLessThan(2 * 0.04);
});
