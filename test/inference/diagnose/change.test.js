import { expect, test } from "vitest";
import { fading, STEADY } from "../../../scripts/study/direction-models.js";
import { days } from "../../../scripts/study/season-models.js";
import { range } from "../../../src/arrays.js";
import { diagnose, simulate } from "../../../src/index.js";
import { directionChangeIn, largestZTail } from "../../../src/inference/diagnose/change.js";
import { normalCriticalValue } from "../../../src/inference/nulls/normal.js";
import { centredRanks } from "../../../src/statistics/scores.js";
import { leastSquares, mean, naiveRanks } from "../../support/naive.js";
import { reported } from "../../support/planted.js";

const ar = (phi, n, seed = 1) => [...simulate(`ar1:phi=${phi}`, { n, seed })];
const joined = (first, second) => Float64Array.from([...ar(first, 2100), ...ar(second, 900, 2)]);

test("the tail is that of Andrews' table: 8.85 at 5% and 12.35 at 1%, with 15% trimmed", () => {
  expect(largestZTail(Math.sqrt(8.85), 0.15)).toBeCloseTo(0.05, 2);
  expect(largestZTail(Math.sqrt(12.35), 0.15)).toBeCloseTo(0.01, 2.5);
});

test("each side is the slope of the clipped normal scores, with White's error", () => {
  const values = [...ar(0.5, 300), ...ar(-0.4, 200, 2)];
  const raw = naiveRanks(values).map(
    (rank) => Math.sign(rank) * Math.min(2.5, normalCriticalValue(1 - Math.abs(rank))),
  );
  const scores = raw.map((score) => score - mean(raw));
  const { row, before, after } = directionChangeIn(centredRanks(Float64Array.from(values)), 1);
  const naive = (x, y) => {
    const { slopes, left } = leastSquares([x], y);
    const error =
      Math.sqrt(mean(x.map((own, t) => (own * left[t]) ** 2)) / x.length) /
      mean(x.map((own) => own * own));
    return { value: expect.closeTo(slopes[0], 2), error: expect.closeTo(error, 3) };
  };
  expect(Math.abs(row - 300)).toBeLessThan(20);
  expect([before, after]).toEqual([
    naive(scores.slice(0, row - 1), scores.slice(1, row)),
    naive(scores.slice(row - 1, -1), scores.slice(row)),
  ]);
});

test("a steady direction seldom changes, and one that ends mostly does", () => {
  const shareOf = (make) =>
    mean(
      range(1, 100).map((seed) =>
        Number(directionChangeIn(centredRanks(make(1000, seed)), 1).p_value <= 0.05),
      ),
    );
  expect(mean(Object.values(STEADY).map(shareOf))).toBeLessThan(0.06);
  expect(shareOf(fading)).toBeGreaterThan(0.85);
});

test.each([
  [0.4, -0.3, "flipped"],
  [0.4, 0, "faded"],
  [0, -0.5, "set in only"],
  [0.2, 0.6, "grew stronger"],
  [0.6, 0.2, "grew weaker"],
])("a direction that goes from %d to %d %s", (first, second, words) => {
  const times = days(3000);
  const { answer, questions, events } = reported(joined(first, second), times);
  // Value 2,101 is of 5 October 2026.
  expect(answer).toMatch(
    new RegExp(`But the direction ${words} around \\w+ 202[67]: its correlation was`),
  );
  const sides = [first, second].map((value) => expect.closeTo(value, 0.7));
  expect(questions[3]).toMatchObject({
    changed_at: expect.stringMatching(/^202[67]/),
    value_before: sides[0],
    value_after: sides[1],
  });
  expect(events.find(({ event }) => event === "direction")).toMatchObject({
    at: questions[3].changed_at,
    before: sides[0],
    sure: true,
  });
});

test("only a direction that was found is asked about, and has a date only if it changed", () => {
  expect(diagnose(simulate("normal")).direction).toMatchObject({
    changed_p: null,
    value_before: null,
  });
  expect(diagnose(ar(0.4, 1000)).direction).toMatchObject({
    changed_at: null,
    value_before: expect.closeTo(0.4, 0.5),
  });
  expect(diagnose(joined(0.4, 0)).direction.changed_at).toBeCloseTo(2101, -2.6);
});

test("the chart's stretches divide the pairs evenly, and each has its own correlation", () => {
  const { stretches } = directionChangeIn(centredRanks(fading(24_001, "stretches")), 1);
  expect(stretches.map(({ row }) => row)).toEqual(
    Array.from({ length: 24 }, (_, i) => 501 + 1000 * i),
  );
  // Each has a standard error of 0.03.
  for (const [i, { value }] of stretches.entries())
    expect(Math.abs(value - (i < 12 ? 0.3 : 0))).toBeLessThan(0.12);
});

test("a change is dated by the later value of its first pair, however long the lag", () => {
  // Each value copies the one 30 steps back, and from row 500 on its opposite.
  const values = simulate("normal", { n: 1000 });
  for (let t = 30; t < 1000; t++)
    values[t] = 0.3 * values[t] + (t < 500 ? 0.95 : -0.95) * values[t - 30];
  const { row } = directionChangeIn(centredRanks(values), 30);
  expect(Math.abs(row - 500)).toBeLessThan(10);
});
