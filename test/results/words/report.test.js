import { expect, test } from "vitest";
import { MEMORY_QUESTIONS } from "../../../src/inference/questions.js";
import { storyOf } from "../../../src/results/words/report.js";
import { path } from "../../support/planted.js";
import { partsWith, STEPS } from "../../support/words.js";

const SERIES = { values: path(121, (t) => (t % 2 ? 9 : 11)) };
const NOTHING = Object.fromEntries(
  MEMORY_QUESTIONS.map((statistic) => [statistic, { statistic, reject: false }]),
);
const cycleOf = (swing, statistic = "cycle") => ({
  statistic,
  reject: true,
  given: null,
  period: 2,
  swing,
  profile: { curve: [0, 1].map((i) => ({ phase: i / 2, height: 1 + i * swing })) },
});
const storyWith = (more, series = SERIES, only) =>
  storyOf(
    series,
    partsWith({ memory: NOTHING, lasting: {}, maxLag: 5, calendar: STEPS, ...more }),
    { alpha: 0.05, only },
    "nothing",
  );

test.each([
  [
    {},
    "The values stay around 11, with no clear trend, step or cycle.",
    "Do the values depend on their past?",
  ],
  [
    { isReturns: true },
    "The returns show no clear trend, step or cycle.",
    "Do the returns depend on their past?",
  ],
  [
    { fit: {} },
    "The residuals show no clear trend, step or cycle.",
    "Do the residuals depend on their past?",
  ],
])("a steady series of %j", (traits, lead, question) => {
  expect(storyWith({}, { ...SERIES, ...traits })).toEqual({
    title: "no trend, step or cycle was found",
    lead,
    description: [],
    dependence: [question, "There is no evidence of that."],
  });
});

test("the part with more variance leads, and beside a wander a slight cycle is not told", () => {
  const beside = (swing, more) =>
    storyWith({
      shape: "trend",
      level: path(121, (t) => t / 10),
      season: path(121, (t) => (swing / 2) * (-1) ** t),
      cycles: [cycleOf(swing)],
      ...more,
    });
  // The line has a standard deviation of 3.49.
  expect([6.9, 7.1].map((swing) => beside(swing).title)).toEqual([
    "the level rose steadily from 0 to 12",
    "a cycle of 2 steps",
  ]);
  const isTold = (swing) =>
    /cycle of 2/.test(JSON.stringify(beside(swing, { isSure: false, shape: "wanders" })));
  expect([0.19, 0.21].map(isTold)).toEqual([false, true]);
});

test("an unusual value leads if it makes a quarter of the variance", () => {
  const leadWith = (size) =>
    storyWith(
      {
        level: path(121, () => 10),
        remainder: path(121, (t) => size * (t === 7)),
        events: [{ event: "outlier", row: 7, size, isOfValues: true }],
      },
      { values: SERIES.values.with(7, 10 + size) },
    ).title;
  expect([7, 6].map(leadWith)).toEqual([
    "the most unusual value is 17, at value 8",
    "no trend, step or cycle was found",
  ]);
});

test("an excursion of a flat level is its lead, but not of returns", () => {
  const landmarks = { high: { row: 30, height: 90, prominence: 80 } };
  expect(storyWith({ landmarks }).lead).toBe(
    "The level keeps returning to its mean, but it peaked near 90 around value 31.",
  );
  expect(storyWith({ landmarks }, { ...SERIES, isReturns: true }).lead).toMatch(
    /^The returns show no/,
  );
});

test("with one question, only its answer is told", () => {
  const cycles = [cycleOf(4), cycleOf(2, "size-cycle")];
  expect(
    ["cycle", "size-cycle", "level"].map((only) => storyWith({ cycles }, SERIES, only).lead),
  ).toEqual([
    "There is a cycle of 2 steps, about 4 from trough to peak.",
    expect.stringMatching(
      /^The size of the moves has a cycle of 2 steps, by a factor of about 3.0/,
    ),
    "Nothing.",
  ]);
});
