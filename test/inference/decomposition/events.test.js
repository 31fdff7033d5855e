import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { furthest, isPartOf, levelEvents } from "../../../src/inference/decomposition/events.js";
import { bend, path } from "../../support/planted.js";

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

test("a bend has the mean slope on each side, in real time", () => {
  const positions = path(10, (t) => 2 * t);
  const course = { path: path(10, (t) => t * t), terms: [bend(5)], sure: [] };
  expect(levelEvents(course, positions)).toEqual([
    { event: "bend", row: 5, before: 2, after: 7, sure: false },
  ]);
});

test.each([
  [{ row: 52, lastRow: 57 }, true],
  [{ row: 52, lastRow: 55 }, false],
  [{ row: 20, lastRow: 30 }, false],
  [{ row: 57, lastRow: 80 }, false],
])("the outliers %j are most of an episode from 50 to 59: %s", (own, isPart) => {
  const change = { event: "episode", row: 50, lastRow: 59, before: 0, size: 5 };
  expect(
    isPartOf(
      own,
      change,
      path(100, () => 20),
    ),
  ).toBe(isPart);
});

test("the furthest value keeps its sign, wherever the zero lies", () => {
  expect([103, 107].map((from) => furthest(Float64Array.of(100, 104, 110), from))).toEqual([7, -7]);
});
