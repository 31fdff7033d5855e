import { expect, test } from "vitest";
import { patternWords, signWords } from "../../../src/results/words/patterns.js";
import { STEPS } from "../../support/words.js";

test.each([
  ["values-persist", 1, undefined, "values persist from one step to the next"],
  ["values-persist", 3, undefined, "values echo 3 steps later"],
  ["values-reverse", 1, undefined, "values reverse at the next step"],
  ["sizes-persist", 1, undefined, "large moves come in bursts"],
  ["sizes-persist", 2, undefined, "large moves echo 2 steps later"],
  ["sizes-drift", 20, "value", "volatility drifts slowly"],
  ["sizes-drift", 19, "value", "volatility comes in short spells"],
  ["level-drifts", 20, "value", "the level drifts slowly"],
  ["level-drifts", 19, "value", "the level persists for a few steps"],
  ["low-then-spell", 5, "return", "falls raise volatility for a while"],
  ["high-then-spell", 5, undefined, "rises raise volatility for a while"],
  ["high-then-spell", 5, "value", "high values raise volatility for a while"],
])("%s at lag %d, of a %s", (code, lag, noun, words) => {
  expect(patternWords({ code, lag, p: null }, noun)).toBe(words);
});

test("a split is given with its quantiles, and a sign may be a cycle", () => {
  expect(patternWords({ code: "split-persist", lag: 1, p: 0.1, q: 0.9 })).toBe(
    "values persist between quantiles 0.1 and 0.9",
  );
  const cycleIn = (statistic) => ({
    code: "cycle",
    cycle: { statistic, period: 9 },
    calendar: STEPS,
  });
  expect(
    [{ code: "none" }, { code: "fakeable" }, cycleIn("cycle"), cycleIn("size-cycle")].map(
      signWords,
    ),
  ).toEqual([
    "no evidence of dependence",
    "a correlation that changing volatility could explain",
    "a cycle of 9 steps",
    "volatility has a cycle of 9 steps",
  ]);
});
