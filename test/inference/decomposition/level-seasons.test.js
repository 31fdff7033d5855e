import { expect, test } from "vitest";
import { days, hours, months } from "../../../scripts/study/season-models.js";
import { cycles, simulate } from "../../../src/index.js";
import { seasonallyAdjusted } from "../../../src/inference/decomposition/level-seasons.js";
import { winsorized } from "../../../src/inference/decomposition/noise/winsorize.js";
import { IID } from "../../support/data.js";
import {
  found,
  near,
  planted,
  reported,
  rootMeanSquare,
  rows,
  sine,
  within,
} from "../../support/planted.js";

const weekdayOf = (time) => (new Date(time).getUTCDay() + 6) % 7;
const dateOf = (time) => new Date(time);
const YEAR = 365.25 * 864e5;
const yearly = (time) => 5 * Math.sin((2 * Math.PI * time) / YEAR);

test.each([
  [
    "weekdays without holidays",
    days(900).filter((time, t) => weekdayOf(time) < 5 && t % 37 !== 3),
    (time) => 4 * (weekdayOf(time) === 0),
    { week: 4 },
  ],
  [
    "months with a gap",
    months(150).toSpliced(40, 6),
    (time) => 20 * (dateOf(time).getUTCMonth() === 11),
    { year: 20 },
  ],
  [
    "irregular dates",
    days(3000).filter((_, t) => (t * t) % 13 < 2 || t % 29 === 0),
    yearly,
    { year: 10 },
  ],
  ["rows of 28 days", days(130, 28), yearly, { year: 10 }],
  [
    "two years of days",
    days(730),
    (time) => yearly(time) + 3 * (weekdayOf(time) === 5),
    { year: 10, week: 3 },
  ],
  [
    "the first of the month",
    days(800),
    (time) => 9 * (dateOf(time).getUTCDate() === 1),
    { month: 9 },
  ],
])("%s give their seasons, and nothing else", (_, times, season, swings) => {
  const values = planted(times.length, (t, noise) => season(times[t]) + noise);
  const wanted = Object.entries(swings).map(([name, swing]) => ({
    season: name,
    swing: near(swing, 0.15 * swing),
  }));
  const seasons = cycles(values, { times }).filter(({ reject }) => reject);
  expect(seasons).toMatchObject(wanted);
  expect(found(reported(values, times))).toEqual(Object.keys(swings));
});

test("one rush hour on weekdays is a day and a week", () => {
  const season = (t) => (t % 24 === 8 && t % 168 < 120 ? 14 : 0);
  const answer = reported(
    planted(1700, (t, noise) => season(t) + noise),
    hours(1700),
  );
  expect(found(answer)).toEqual(["day", "week"]);
  expect(rootMeanSquare(answer.parts.season, (t) => season(t) - 70 / 168)).toBeLessThan(0.4);
});

test("a price index has its yearly season, slight as that is beside its wander", () => {
  const drift = simulate("ar1:phi=0.7", { n: 400, seed: 2 });
  let total = 0;
  const values = planted(
    400,
    (t, noise) => (total += 0.5 + 0.15 * drift[t] + 0.1 * noise) + 0.4 * (t % 12 === 0),
  );
  expect(
    found(
      reported(
        values.map((value) => value - 90),
        months(400),
      ),
    ),
  ).toContain("year");
});

test("beside a season with r repeats, the likelihood counts 1 − 1 / r", () => {
  const values = IID.gaussian(120, 1);
  const seasons = { found: [{ period: 6 }, { period: 30 }], path: new Float64Array(120) };
  expect(
    seasonallyAdjusted(values, seasons, rows(120)).fullness / winsorized(values).fullness,
  ).toBeCloseTo(0.75, 12);
});

test("two repeats of a season do not tilt a flat level", () => {
  const answer = reported(
    planted(730, (t, noise) => noise + 10 * sine(t, 365.25)),
    days(730),
  );
  expect([found(answer), rootMeanSquare(answer.parts.level, () => 0)]).toEqual([
    ["year"],
    within(0, 0.15),
  ]);
});
