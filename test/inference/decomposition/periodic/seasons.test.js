import { expect, test } from "vitest";
import { days, months } from "../../../../scripts/study/season-models.js";
import { winsorized } from "../../../../src/inference/decomposition/noise/winsorize.js";
import {
  nullModelOf,
  seasonLogP,
} from "../../../../src/inference/decomposition/periodic/season-test.js";
import {
  findSeasons,
  noSeasons,
  withWorkingDays,
} from "../../../../src/inference/decomposition/periodic/seasons.js";
import { normalTwoTail } from "../../../../src/inference/nulls/normal.js";
import { clockOf } from "../../../../src/prepare/calendar.js";
import { extraWorkingDays } from "../../../../src/prepare/phases.js";
import { pearson } from "../../../support/naive.js";
import {
  calendar,
  candidates,
  found,
  near,
  planted,
  reported,
  rootMeanSquare,
  sine,
} from "../../../support/planted.js";

const weekdayOf = (time) => (new Date(time).getUTCDay() + 6) % 7;

const times = months(144);
const working = times.map(
  (start, t) =>
    days(31)
      .map((_, i) => start + i * 864e5)
      .filter((day) => day < Date.UTC(2010, t + 1) && weekdayOf(day) < 5).length,
);

test("a month's count of working days is part of the year", () => {
  const answer = reported(
    planted(144, (t, noise) => 10 * working[t] + noise),
    times,
  );
  expect(found(answer)).toEqual(["year"]);
  expect(rootMeanSquare(answer.parts.remainder, () => 0)).toBeLessThan(1.1);
});

test("three seasons that are tried share half of alpha", () => {
  const values = planted(730, (t, noise) => noise + 0.3 * sine(t, 7));
  const [week] = candidates(days(730));
  const seasons = findSeasons(values, noSeasons(730), {
    candidates: candidates(days(730)),
    alpha: 0.05,
    testedOn: winsorized,
    fittedTo: (adjusted) => adjusted,
    kept: (season) => season,
  });
  const alone = seasonLogP(week, nullModelOf(winsorized(values)));
  // Bonferroni's factor for a week, a month and a year, at half of alpha.
  expect(Math.exp(seasons.found[0].logP - alone)).toBeCloseTo(6, 9);
});

test("working days are tested by their t-ratio, as one of the year's two tests at half of alpha", () => {
  const values = planted(144, (t, noise) => 0.4 * working[t] + noise);
  const search = {
    candidates: candidates(times),
    alpha: 0.05,
    testedOn: winsorized,
    fittedTo: (adjusted) => adjusted,
  };
  const [{ logP }] = withWorkingDays(
    values,
    noSeasons(144),
    search,
    clockOf(calendar(times), 144),
  ).found;
  const extra = [...extraWorkingDays(clockOf(calendar(times), 144).dates)];
  const r = pearson(extra, [...values]);
  const t = r * Math.sqrt(142 / (1 - r * r));
  expect(logP).toEqual(near(Math.log(4 * search.candidates.length * normalTwoTail(t)), 0.5));
});
