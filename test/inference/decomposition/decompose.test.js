import { expect, test } from "vitest";
import { days, months, hours } from "../../../scripts/study/season-models.js";
import { autoParts } from "../../../src/inference/decomposition/confounders.js";
import { report } from "../../../src/index.js";
import {
  found,
  near,
  planted,
  reported,
  rootMeanSquare,
  shareOf,
  sine,
} from "../../support/planted.js";

test("the parts add up, and each is the one that was planted", () => {
  const level = (t) => 100 + t / 20 + 9 * (t >= 300);
  const season = (t) => [-3, -1, 0, 0, 1, 8, -5][t % 7];
  const values = planted(700, (t, noise) => level(t) + season(t) + noise);
  const answer = reported(values, days(700));
  const { parts, events, questions } = answer;
  expect(
    rootMeanSquare(values, (t) => parts.level[t] + parts.season[t] + parts.remainder[t]),
  ).toBeLessThan(1e-12);
  expect(rootMeanSquare(parts.level, level)).toBeLessThan(0.15);
  expect(rootMeanSquare(parts.season, season)).toBeLessThan(0.15);
  expect(events).toMatchObject([
    {
      event: "step",
      row: 301,
      at: "2021-10-31",
      size: near(9, 0.4),
      before: near(115, 0.3),
      after: near(124, 0.3),
      sure: true,
    },
  ]);
  expect(questions[0]).toMatchObject({
    shape: "wanders",
    changes: 1,
    level_start: near(100, 0.3),
    level_end: near(144, 0.3),
  });
  expect(questions[1]).toMatchObject({
    season: "week",
    period: 7,
    swing: near(13, 0.4),
    strength: near(0.75, 0.2),
  });
  expect(found(answer)).toEqual(["wanders", "week"]);
});

test("growth is fitted in logarithms, and its parts are still in the data's units", () => {
  const level = (t) => 50 * 1.015 ** t;
  const values = planted(180, (t, noise) => level(t) * Math.exp(0.2 * sine(t, 12) + 0.02 * noise));
  const answer = reported(values, months(180));
  expect(found(answer)).toEqual(["trend", "year"]);
  expect(
    rootMeanSquare(
      answer.parts.level.map((own, t) => own / level(t)),
      () => 1,
    ),
  ).toBeLessThan(0.01);
  expect(
    rootMeanSquare(
      answer.parts.season.map((own, t) => own / level(t)),
      (t) => Math.expm1(0.2 * sine(t, 12)),
    ),
  ).toBeLessThan(0.01);
  expect(rootMeanSquare(answer.residuals, () => 0)).toEqual(near(0.02, 0.003));
});

test("skewed noise on a straight trend is not bent by logarithms", () => {
  const isStraight = (seed) =>
    reported(planted(300, (t, noise) => Math.exp(0.7 * noise) + t / 100, seed)).events.every(
      ({ sure }) => !sure,
    );
  expect(shareOf(20, isStraight)).toBeGreaterThanOrEqual(0.85);
});

test.each([
  [1.4, false],
  [1.7, true],
])(
  "noise that is a share of a level that grows %d-fold is fitted in logarithms: %s",
  (factor, isOfLogs) => {
    const values = planted(3000, (t, noise) => 500 * factor ** (t / 3000) * Math.exp(0.01 * noise));
    expect(autoParts({ values }).rest.isOfLogs).toBe(isOfLogs);
  },
);

test("a slow sine is a cycle, and no steps", () => {
  expect(found(reported(planted(500, (t, noise) => noise + 3 * sine(t, 130))))).toEqual(["cycle"]);
});

test.each([0.3, 0.45, 0.6, 0.75])("a step at %d of two years is no yearly season", (share) => {
  const length = 24 * 700;
  const values = planted(length, (t, noise) => noise + 5 * sine(t, 24) + 4 * (t >= share * length));
  expect(found(reported(values, hours(length)))).toEqual(["step", "day"]);
});

test("a long series, whose first fit is to some of its rows, gets its season, step and sharp minute", () => {
  const length = 120_000;
  const times = Array.from({ length }, (_, t) => Date.UTC(2024, 0, 1, 0, t));
  const season = (t) => 5 * sine(t, 1440) + 6 * (t % 1440 === 600);
  const values = planted(length, (t, noise) => 100 + season(t) + 4 * (t >= 70_000) + noise);
  const answer = report(values, { times, only: "level" });
  expect(answer.events.filter(({ sure }) => sure)).toMatchObject([
    { event: "step", row: near(70_001, 2), size: near(4, 0.05) },
  ]);
  // A free height for each minute has a standard error of 0.11.
  expect(rootMeanSquare(answer.parts.season, season)).toBeLessThan(0.15);
});
