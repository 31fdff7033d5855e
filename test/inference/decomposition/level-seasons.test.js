import { expect, test } from "vitest";
import { days, hours, months } from "../../../scripts/study/season-models.js";
import { cycles } from "../../../src/index.js";
import { found, near, planted, reported, rootMeanSquare } from "../../support/planted.js";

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
