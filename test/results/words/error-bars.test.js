import { expect, test } from "vitest";
import {
  costSentence,
  estimateTexts,
  lastingSentences,
  meanSentence,
  memoryCautions,
} from "../../../src/results/words/error-bars.js";
import { DAYS, durationWith, fadesIn } from "../../support/words.js";

const SERIES = { values: new Float64Array(10_000), transform: "none" };
const answerWith = (more, mean = {}) => ({
  mean: { value: 10.04, lower: 9.452, upper: 10.628, deviation: 10, ess: 1111, ...mean },
  median: { value: 9, lower: 8.5, upper: 9.25 },
  ofValues: durationWith(0.8, fadesIn(3.1)),
  obstacles: [],
  warmup: 0,
  calendar: DAYS,
  ...more,
});

test.each([
  [{}, "The mean is 10.04, and lies between 9.45 and 10.63 with 95% confidence."],
  [{ obstacles: [{ kind: "cycle" }] }, /^The mean is 10.04/],
  [
    { obstacles: [{ kind: "trend" }] },
    "These values average 10.04, but the series has a trend, so it has no one mean.",
  ],
  [{ obstacles: [{ kind: "wander" }] }, /a wandering level, so it may have no one mean/],
  [{ warmup: 1 }, /average 10.04, but that includes a start that has not settled/],
  [
    { hasHeavyTails: true },
    /too heavy to trust a mean. The median is 9.00, and lies between 8.50 and 9.25 /,
  ],
])("the first sentence, with %j", (more, words) => {
  expect(meanSentence(answerWith(more), "95%")).toMatch(words);
});

test.each([
  [
    {},
    {},
    /1,100 independent ones, so the mean's error bar is 3 times as wide .* about 10 days apart\.$/,
  ],
  [{ ofValues: durationWith(0.8, fadesIn(10)) }, {}, /about 30 days apart/],
  [{ ofValues: durationWith(0.8) }, { ess: 500 }, /about 20 days apart/],
  [{ ofValues: durationWith(0.8, fadesIn(10, Infinity)) }, {}, /would claim\.$/],
  [{ ofValues: durationWith(0.8, { kind: "long" }) }, {}, /would claim\.$/],
  [{}, { ess: 9000 }, "Memory hardly changes the mean's error bar."],
  [{}, { ess: 30_000 }, /30,000 independent ones, since their errors partly cancel/],
])("the cost (%#)", (more, mean, words) => {
  expect(costSentence(SERIES, answerWith(more, mean), 0.05)).toMatch(words);
});

test.each([
  [{ ofValues: durationWith(0.029) }, ["There is no evidence that high or low values last."]],
  [{ ofValues: durationWith(-0.031) }, ["The correlation is -0.03 from one day to the next."]],
  [
    { ofValues: durationWith(0.99, fadesIn(900, Infinity)), obstacles: [{ kind: "wander" }] },
    ["The correlation is 0.99 from one day to the next, and may never fade."],
  ],
  [
    {
      ofSizes: durationWith(0.2, fadesIn(25)),
      reversion: { value: 12 },
      obstacles: [{ kind: "trend" }],
    },
    [
      "The correlation is 0.80 from one day to the next, and halves in about 3.1 days.",
      "Volatility comes in spells: the correlation of the moves' sizes halves in about 25 days.",
      "The price returns to its mean: its distance from there halves in about 12 days.",
    ],
  ],
])("how long it lasts (%#)", (more, sentences) => {
  expect(lastingSentences(SERIES, answerWith(more))).toEqual(sentences);
});

test.each([
  [{}, { ess: 15 }, undefined],
  [{ ofValues: durationWith(0) }, { ess: 10 }, undefined],
  [{}, { ess: 10 }, /short for its memory.*about 50,000 values would do/],
  [{ warmup: 1 }, {}, "the first value is still settling; --from 2 leaves it out"],
  [{ warmup: 2 }, {}, "the first 2 values are still settling; --from 3 leaves them out"],
  [
    { obstacles: [{ kind: "step", steadyFrom: 9990 }, { kind: "trend" }] },
    {},
    /a step.*--from 9991 gives the mean since/,
  ],
  [{ obstacles: [{ kind: "step", steadyFrom: 9991 }] }, {}, /--remove auto/],
  [{ obstacles: [{ kind: "wander" }], hasHeavyTails: true }, {}, /--transform diff/],
  [{ hasHeavyTails: true }, { ess: 10 }, /use the median/],
])("the one caution (%#)", (more, mean, words) => {
  expect(memoryCautions(SERIES, answerWith(more, mean))).toEqual(
    words ? [expect.stringMatching(words)] : [],
  );
});

test("an interval of no width gives four digits", () => {
  expect(estimateTexts({ value: 567.891, lower: 567.891, upper: 567.891 })).toEqual(
    Array(3).fill("567.9"),
  );
});
