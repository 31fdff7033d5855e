import { expect, test } from "vitest";
import { directionChangeIn } from "../../../src/inference/diagnose/change.js";
import {
  clearTurning,
  isWorthShowing,
  turningSentence,
} from "../../../src/results/words/turning.js";
import { centredRanks } from "../../../src/statistics/scores.js";
import { rows } from "../../support/planted.js";

const change = (before, after, p_value = 0.01) => ({
  row: 250,
  p_value,
  before: { value: before, error: 0.05 },
  after: { value: after, error: 0.05 },
});

test.each([
  [0.2, -0.11, "flipped"],
  [0.3, 0.09, "faded"],
  [-0.09, 0.3, "set in only"],
  [0.11, 0.4, "grew stronger"],
  [-0.5, -0.2, "grew weaker"],
])("from %d to %d the direction %s", (before, after, words) => {
  expect(turningSentence({ values: new Float64Array(500) }, change(before, after))).toBe(
    `But the direction ${words} around value 251: its correlation was ${before.toFixed(2)} before, and has been ${after.toFixed(2)} since (p = 0.0100).`,
  );
});

test("a change is told if it is clear, not faint, and a third of the larger side", () => {
  const isTold = (turning, reject = true) => clearTurning({ turning, reject }, 0.05) !== undefined;
  expect(
    [
      change(0.9, 0.59),
      change(0.9, 0.61),
      change(0.06, -0.05),
      change(0.05, -0.04),
      change(0.5, 0, 0.06),
    ].map((each) => isTold(each)),
  ).toEqual([true, false, true, false, false]);
  expect([isTold(change(0.5, 0), false), isTold(undefined)]).toEqual([false, false]);
  expect(
    ["direction", "step"].map((event) => isWorthShowing({ event, before: 0.9, after: 0.95 })),
  ).toEqual([false, true]);
});

test("no side's correlation passes 1 on a smooth curve", () => {
  const { before, after } = directionChangeIn(centredRanks(rows(400)), 1);
  expect(Math.max(before.value, after.value)).toBe(1);
});
