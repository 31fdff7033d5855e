import { expect, test } from "vitest";
import { MEMORY_QUESTIONS } from "../../../src/inference/questions.js";
import { diagnosisHeadline, diagnosisSentence } from "../../../src/results/words/diagnosis.js";
import { strengthWord } from "../../../src/words.js";

const asked = (statistic, reject, more) => ({
  statistic,
  reject,
  finding: "so",
  value: 0.35,
  lag: 3,
  lags: 5,
  ...more,
});

test("each question's sentence has its strength and its lag", () => {
  expect(
    [
      asked("direction", true),
      asked("volatility", true),
      asked("asymmetry", true, { lag: 1 }),
      asked("direction", false),
    ].map(diagnosisSentence),
  ).toEqual([
    "Direction: so (moderate: 0.35, 3 steps later).",
    "Volatility: so (moderate: 0.35, over about 3 steps).",
    "Asymmetry: so (moderate: 0.35, 1 step later).",
    "Direction: so.",
  ]);
  expect([0.094, 0.096, -0.3, 0.6, 0.9].map(strengthWord)).toEqual([
    "faint",
    "weak",
    "moderate",
    "strong",
    "very strong",
  ]);
});

test.each([
  [[true, true, false], /^Both the direction and/],
  [[true, false, false], /^The direction depends on the past, with no/],
  [[false, false, true], /^The volatility depends.* the last 5 values\.$/],
  [[false, false, false], /^No evidence that the direction/],
  [[true], /^Direction: so/],
])("the headline of %j", (rejects, words) => {
  expect(diagnosisHeadline(rejects.map((reject, i) => asked(MEMORY_QUESTIONS[i], reject)))).toMatch(
    words,
  );
});
