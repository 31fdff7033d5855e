// Planted levels, seasons and events, and what the fit makes of them.
import { expect, test } from "vitest";
import { counts } from "../../../scripts/study/change-models.js";
import { days, hours, months } from "../../../scripts/study/season-models.js";
import { range } from "../../../src/arrays.js";
import { cycles, simulate } from "../../../src/index.js";
import { confoundersIn } from "../../../src/inference/decomposition/confounders.js";
import {
  isPartOf,
  levelEvents,
  outlierEvents,
} from "../../../src/inference/decomposition/events.js";
import { removalStep } from "../../../src/inference/decomposition/removal.js";
import { componentName } from "../../../src/results/words/components.js";
import { mean, pearson } from "../../support/naive.js";
import { found, planted, reported, sine, walked } from "../../support/planted.js";

const near = (wanted, slack) =>
  expect.toSatisfy((value) => Math.abs(value - wanted) <= slack, `${wanted} ± ${slack}`);
const rootMeanSquare = (values, truth) =>
  Math.sqrt(mean([...values].map((value, t) => (value - truth(t)) ** 2)));
const weekdayOf = (time) => (new Date(time).getUTCDay() + 6) % 7;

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

test.each([
  [
    "a small step",
    400,
    (t) => 0.8 * (t >= 150),
    [{ event: "step", row: near(151, 8), size: near(0.8, 0.25) }],
  ],
  ["a step in the last rows", 300, (t) => 15 * (t >= 295), [{ event: "step", row: 296 }]],
  [
    "five steps",
    900,
    (t) => [0, 4, 1, 6, 3, 7][Math.floor(t / 150)],
    range(1, 5).map((i) => ({ event: "step", row: near(150 * i + 1, 2) })),
  ],
  [
    "a turn",
    300,
    (t) => -Math.abs(t - 180) / 10,
    [
      {
        event: "bend",
        row: near(181, 4),
        before: near(0.1, 0.01),
        after: near(-0.1, 0.01),
        size: null,
      },
    ],
  ],
  [
    "a quick climb",
    400,
    (t) => Math.max(0, Math.min(30, t - 200)),
    [
      { event: "bend", row: near(201, 2) },
      { event: "bend", row: near(231, 2) },
    ],
  ],
  [
    "a dip",
    600,
    (t) => 20 - 6 * (t >= 400 && t < 420),
    [{ event: "episode", row: 401, last_row: 420, size: near(-6, 0.6), before: near(20, 0.2) }],
  ],
  [
    "a late rise in a long series",
    20_000,
    (t) => 0.3 * (t >= 18_000),
    [{ event: "step", row: near(18_001, 100) }],
  ],
])("%s is dated, and leaves no memory", (_, length, level, events) => {
  const answer = reported(planted(length, (t, noise) => level(t) + noise));
  expect(answer.events).toMatchObject(events.map((own) => ({ ...own, sure: true })));
  expect(found(answer)).toHaveLength(1);
});

test.each([
  ["normal noise", (seed) => simulate("normal", { n: 50, seed }), "flat"],
  ["Cauchy noise", (seed) => simulate("t:df=1", { n: 600, seed }), "flat"],
  ["rare ones", (seed) => planted(400, (_, noise) => Number(noise > 1.28), seed), "flat"],
  ["an AR(1) of 0.8", (seed) => simulate("ar1:phi=0.8", { n: 400, seed }), "flat"],
  ["a walk", (seed) => walked(150, 0, seed), "wanders"],
  ["a rise under noise", (seed) => planted(200, (t, noise) => t / 80 + noise, seed), "trend"],
])("%s gets no sure change", (_, make, shape) => {
  const levels = range(1, 25).map((seed) => reported(make(seed)).questions[0]);
  expect(levels.filter((own) => own.shape !== shape || own.changes > 0).length).toBeLessThanOrEqual(
    2,
  );
});

test("a walk is told by its own values, and its changes are what is left", () => {
  const values = walked(500, 0.4);
  const {
    questions: [level],
    events,
    residuals,
  } = reported(values);
  expect(level).toMatchObject({
    shape: "wanders",
    changes: 0,
    level_start: near(values[0], 1e-9),
    change: near(values[499] - values[0], 1e-9),
  });
  expect(events.filter(({ sure }) => sure)).toEqual([]);
  expect([...residuals]).toEqual(range(1, 499).map((t) => values[t] - values[t - 1]));
});

test("a walk under noise gains no reversal, and a towering jump in it is sure", () => {
  const slow = walked(800, 0, 2);
  const answer = reported(planted(800, (t, noise) => 0.4 * slow[t] + noise + 60 * (t >= 500)));
  expect(found(answer)).toEqual(["wanders"]);
  expect(answer.events.filter(({ sure }) => sure)).toMatchObject([
    { event: "step", row: 501, size: near(60, 4) },
  ]);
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

test("a season that doubles over a flat level is followed", () => {
  const season = (t) => (4 + t / 90) * sine(t, 12);
  const answer = reported(
    planted(360, (t, noise) => season(t) + noise),
    months(360),
  );
  expect(rootMeanSquare(answer.parts.season, season)).toBeLessThan(0.3);
  expect(found(answer)).toEqual(["year"]);
});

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

test("another cycle keeps its phase across a gap", () => {
  const kept = range(0, 899).filter((t) => t < 400 || t >= 455);
  const times = days(900);
  const [cycle] = cycles(
    planted(kept.length, (t, noise) => 2 * sine(kept[t], 37) + noise),
    { times: kept.map((t) => times[t]) },
  );
  expect(cycle).toMatchObject({ season: null, period: near(37, 0.1), swing: near(4, 0.3) });
});

test("a month's count of working days is part of the year", () => {
  const times = months(144);
  const working = times.map(
    (start, t) =>
      days(31)
        .map((_, i) => start + i * 864e5)
        .filter((day) => day < Date.UTC(2010, t + 1) && weekdayOf(day) < 5).length,
  );
  const answer = reported(
    planted(144, (t, noise) => 10 * working[t] + noise),
    times,
  );
  expect(found(answer)).toEqual(["year"]);
  expect(rootMeanSquare(answer.parts.remainder, () => 0)).toBeLessThan(1.1);
});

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

test("a lasting step in the spread is dated, and a rough spell is volatility", () => {
  const stepped = reported(planted(600, (t, noise) => noise * (t < 350 ? 2 : 6)));
  expect([found(stepped), stepped.events]).toMatchObject([
    [],
    [{ event: "spread", row: near(351, 8), before: near(2, 0.3), after: near(6, 0.7), sure: true }],
  ]);
  const spell = reported(planted(1000, (t, noise) => noise * (t > 400 && t < 500 ? 4 : 1)));
  expect(found(spell)).toContain("volatility");
  expect(spell.events.filter(({ sure }) => sure)).toEqual([]);
});

test("sparse counts with a weekly peak gain no memory from the fit", () => {
  const answers = range(1, 8).map((seed) =>
    found(reported(counts((_, t) => (t % 7 === 5 ? 2 : 0.2))(700, seed), days(700))),
  );
  expect(answers.every(([first]) => first === "week")).toBe(true);
  expect(answers.filter((own) => own.some((name) => name !== "week")).length).toBeLessThanOrEqual(
    1,
  );
});

test("outliers are dated, and make nothing reject", () => {
  const answer = reported(
    planted(500, (t, noise) => 10 + noise)
      .with(99, 19)
      .with(299, -2)
      .with(399, 14),
  );
  expect([found(answer), answer.events]).toMatchObject([
    [],
    [
      { event: "outlier", row: 100, size: near(9, 0.2), sure: false, before: near(10, 0.2) },
      { event: "outlier", row: 300, size: near(-12, 0.2) },
    ],
  ]);
});

test("a run of outliers is one episode, which lasts while it stays half as far", () => {
  const run = [1, 4, 9, 5, 2];
  const left = planted(400, (t, noise) => run[t - 200] ?? noise);
  expect(
    outlierEvents(
      left,
      left,
      left.map(() => 7),
      1,
      0,
    ),
  ).toMatchObject([{ event: "episode", row: 201, lastRow: 203, size: 9, before: 7 }]);
});

test("changes are one episode only if they soon bring the level back", () => {
  const eventsOf = (end, back) => {
    const path = Float64Array.from(range(0, 199), (t) => (t < 50 ? 0 : t < end ? 10 : back));
    const terms = [50, end].map((row) => ({ kind: "step", row }));
    return levelEvents(
      { path, terms, sure: terms },
      path.map((_, t) => t),
    );
  };
  expect(eventsOf(60, 2)).toEqual([
    { event: "episode", row: 50, lastRow: 59, size: 10, before: 0, after: 2, sure: true },
  ]);
  expect([eventsOf(80, 0), eventsOf(60, 5)].map((all) => all.map(({ size }) => size))).toEqual([
    [10, -10],
    [10, -5],
  ]);
});

test("a value on the way through a step is no outlier, and one that overshoots is", () => {
  const change = { event: "step", row: 2, before: 0, size: 10 };
  const isTold = (row, value) => isPartOf({ row }, change, new Float64Array(9).fill(value));
  expect([isTold(1, 5), isTold(2, 5), isTold(2, 15), isTold(1, -5), isTold(6, 5)]).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});

test("--remove takes out a named season and a line, and names the parts of a long series", () => {
  const values = planted(480, (t, noise) => noise + t / 10 + 4 * sine(t, 12));
  const { values: left, removed } = removalStep([
    { name: "trend" },
    { name: "season", period: 12 },
  ]).apply({ values });
  const noise = planted(480, (_, own) => own);
  expect([rootMeanSquare(left, (t) => noise[t]) < 0.2, removed.map(componentName)]).toEqual([
    true,
    ["a trend", "a season of 12 steps"],
  ]);
  const namesOf = (signal) =>
    confoundersIn({ values: planted(60_000, (t, own) => own + signal(t)) }).map(componentName);
  expect(namesOf((t) => t > 58_000)).toEqual(["a level that moves"]);
  expect(namesOf((t) => (t > 43_000) * sine(t, 6))).toEqual(["a cycle of 6 steps"]);
});

test.each([
  [(t) => 4 * (t > 200), "a step"],
  [(t) => t / 50, "a trend"],
  [(t) => Math.abs(t - 200) / 20, "a level that changes"],
])("a caution names the level (%#)", (level, name) => {
  const values = planted(400, (t, noise) => noise + level(t));
  expect(confoundersIn({ values }).map(componentName)).toEqual([name]);
});

test("a cycle is named from 1% of the variance beside a season", () => {
  // The week and the noise have a variance of 51, and these cycles 2% and 0.4% of that.
  const namesAt = (height) =>
    found(
      reported(
        planted(2100, (t, noise) => noise + 10 * sine(t, 7) + height * sine(t, 17.3)),
        days(2100),
      ),
    );
  expect(namesAt(1.43)).toEqual(["week", "cycle"]);
  expect(namesAt(0.64)).not.toContain("cycle");
});

const FIVE_MINUTES = range(0, 2015).map((t) => Date.UTC(2024, 0, 1) + t * 300_000);

test.each([
  ["an hourly job", (t) => 3 * (t % 12 === 4), [[null, 12]]],
  ["a job every 15 minutes", (t) => 2 * (t % 3 === 0), [[null, 3]]],
  [
    "an hourly job and a day",
    (t) => 4 * (t % 12 === 4) + sine(t, 288),
    [
      [null, 12],
      ["day", 288],
    ],
  ],
  ["a daily job of an hour", (t) => 9 * (t % 288 < 12), [["day", 288]]],
  ["three shifts", (t) => sine(t, 96), [["day", 288]]],
])("%s has its own period, and leaves no memory", (_, shape, wanted) => {
  const { questions } = reported(
    planted(2016, (t, noise) => noise + shape(t)),
    FIVE_MINUTES,
  );
  expect(
    questions.filter(({ reject }) => reject).map(({ season, period }) => [season, period]),
  ).toEqual(wanted.map(([season, period]) => [season, near(period, 0.01)]));
});

test("an hourly burst of noise is a cycle in size of an hour", () => {
  const { questions } = reported(
    planted(2016, (t, noise) => noise * (t % 12 < 3 ? 5 : 1)),
    FIVE_MINUTES,
  );
  expect(questions.filter(({ reject }) => reject)).toMatchObject([
    { statistic: "size-cycle", season: null, period: near(12, 0.01) },
  ]);
});
