// scripts/report-rates.js runs these models with more paths.
import { expect, test } from "vitest";
import { sine, walk } from "../../../scripts/study/cycle-models.js";
import { recursion, SHOCKS } from "../../../scripts/study/paths.js";
import {
  AWKWARD_LEVELS,
  IID_MODELS,
  mistakesIn,
  STORIES,
} from "../../../scripts/study/story-models.js";
import { range } from "../../../src/arrays.js";
import { cycles, diagnose, report, simulate } from "../../../src/index.js";
import { AWKWARD, IID } from "../../support/data.js";
import { mean } from "../../support/naive.js";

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

const over = (signal, n = 600) => IID.gaussian(n, 1).map((noise, t) => noise + signal(t));

test.each([
  [
    "a step",
    over((t) => (t < 250 ? 50 : 44)),
    /^The level fell by about (5\.9|6|6\.1) at value 251\. Nothing else was found/,
  ],
  [
    "a step near the end",
    over((t) => (t < 585 ? 0 : 8)),
    /^The level rose by about [78][.\d]* at value 586\./,
  ],
  ["a trend", over((t) => t / 50), /^The level rises over time, by about 12 in all\. Nothing else/],
  [
    "a walk",
    walk(SHOCKS.normal)(600, 1),
    /^The level wanders, with no clear pull back to a mean\. Nothing else/,
  ],
  [
    "a walk with drift",
    walk(() => over(() => -1))(),
    /^The level wanders, and on the whole falls, by about [56]\d0 in all\./,
  ],
  ["a bend", over((t) => Math.abs(t - 300) / 40), /^The level drifts over a range of about [678]/],
  [
    "a growing season",
    AWKWARD_LEVELS["A growing season"](240, 1),
    /changes in step with the level.*log-returns/,
  ],
  [
    "a season that grows about zero",
    over((t) => (t / 100) * sine(t, 12)),
    /The cycle grows over the series/,
  ],
  [
    "an exact line",
    range(1, 100),
    /rises over time, by about 99 in all\. That explains the series, but for rounding\.$/,
  ],
  ["a short series", over(() => 0, 30), /too few values to ask about memory\.$/],
  [
    "an AR(1)",
    simulate("ar1:phi=-0.4"),
    /^A high value tends to be followed by a low one 1 step later \(strong: -0\.[34]\d\)\.$/,
  ],
  [
    "memory at a season",
    recursion((e, _, past) => e + 0.25 * past.e(12))(1500, 1),
    /followed by another 12 steps later/,
  ],
  [
    "a curve",
    recursion((e, x) => 0.75 * Math.sin(6 * x) + e)(3000, 1),
    /^There is dependence of another kind: the next value oscillates/,
  ],
  [
    "nothing",
    over(() => 0),
    /^Nothing was found: no trend, step or cycle, and no dependence on the past\.$/,
  ],
])("the words for %s", (_, values, words) => {
  expect(report(values, FEW).answer).toMatch(words);
});

test("each p-value is seven times that of the command that asks the same question", () => {
  const values = simulate("garch:w1=0.1,w2=0.8");
  const answer = report(values);
  expect([...answer.residuals]).toEqual([...values]);
  for (const [name, { p_value }] of Object.entries(diagnose(values)))
    expect(question(answer, name).p_value).toBeCloseTo(Math.min(1, 7 * p_value), 12);
  expect(question(answer, "cycle").p_value).toBeCloseTo(
    Math.min(1, 7 * cycles(values)[0].p_value),
    12,
  );
  expect(question(answer, "other")).toMatchObject({ p_value: null, reject: false });
});

test("what is left of a step and a season is the noise that was added", () => {
  const noise = IID.gaussian(600, 1);
  const { residuals } = report(
    over((t) => (t < 200 ? 0 : 5) + 3 * sine(t, 12)),
    FEW,
  );
  expect(mean([...residuals].map((value, t) => (value - noise[t]) ** 2))).toBeLessThan(0.05);
});

test.each(Object.keys(AWKWARD))("%s data give words without NaN", (kind) => {
  const { answer, questions } = report(AWKWARD[kind](300, 1), FEW);
  expect(answer + questions.map(({ p_value }) => p_value).join()).not.toMatch(
    /NaN|undefined|Infinity/,
  );
});
