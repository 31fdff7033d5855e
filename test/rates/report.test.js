// scripts/report-rates.js and change-rates.js run these models with more paths.
import { expect, test } from "vitest";
import { areDated, CHANGES, sureRows } from "../../scripts/study/change-models.js";
import { CALENDARS, WITHOUT_SEASONS } from "../../scripts/study/season-models.js";
import {
  AWKWARD_LEVELS,
  IID_MODELS,
  mistakesIn,
  STORIES,
} from "../../scripts/study/story-models.js";
import { range } from "../../src/arrays.js";
import { report } from "../../src/index.js";
import { mean } from "../support/naive.js";

const FEW = { resamples: 599 };
const question = ({ questions }, name) => questions.find(({ statistic }) => statistic === name);

test.each(Object.keys(STORIES))("the whole story is right on the %s models", (set) => {
  const rates = Object.values(STORIES[set]).map(([shape, truths, length, make]) =>
    mean(
      range(1, 12).map((seed) =>
        Number(mistakesIn(report(make(length, seed), FEW), shape, truths).length === 0),
      ),
    ),
  );
  expect(mean(rates)).toBeGreaterThan(0.9);
  expect(Math.min(...rates)).toBeGreaterThan(0.6);
});

test("on i.i.d. data of any distribution, anything is found at most 0.07 of the time", () => {
  const alarms = Object.values(IID_MODELS).flatMap((make) =>
    range(1, 80).map((seed) =>
      Number(report(make(200, seed), FEW).questions.some(({ reject }) => reject)),
    ),
  );
  expect(mean(alarms)).toBeLessThan(0.07);
});

test.each(Object.keys(AWKWARD_LEVELS))("%s is seldom one step, or volatility", (name) => {
  const wrong = range(1, 20).filter((seed) => {
    const answer = report(AWKWARD_LEVELS[name](300, seed), FEW);
    return (
      ["flat", "step"].includes(question(answer, "level").shape) ||
      question(answer, "volatility").reject
    );
  });
  expect(wrong.length).toBeLessThanOrEqual(2);
});

test.each(Object.keys(CHANGES))("changes are dated, and none invented, on the %s models", (set) => {
  const rates = Object.values(CHANGES[set]).map((model) =>
    mean(
      range(1, 10).map((seed) =>
        Number(areDated(sureRows(report(model[2](model[0], seed), FEW)), model)),
      ),
    ),
  );
  expect(mean(rates)).toBeGreaterThan(0.95);
});

test("a calendar's season is seldom invented", () => {
  const alarms = Object.values(CALENDARS).flatMap((times) =>
    Object.values(WITHOUT_SEASONS).flatMap((make) =>
      range(1, 10).map((seed) =>
        Number(
          report(make(times.length, seed), { ...FEW, times }).questions.some(
            ({ season }) => season,
          ),
        ),
      ),
    ),
  );
  expect(mean(alarms)).toBeLessThan(0.05);
});
