import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { courseOf, endsElsewhere } from "../../../src/results/words/course.js";
import { path } from "../../support/planted.js";
import { partsWith } from "../../support/words.js";

/** The course of a level that runs straight between these heights, which lie 20 rows apart. */
function courseThrough(heights, offset) {
  const length = 20 * (heights.length - 1) + 1;
  const level = path(length, (t) => {
    const [piece, share] = [Math.floor(t / 20), (t % 20) / 20];
    return offset + heights[piece] + share * ((heights[piece + 1] ?? 0) - heights[piece]);
  });
  const events = range(1, heights.length - 2).map((i) => ({
    event: "bend",
    row: 20 * i,
    sure: true,
  }));
  return courseOf(partsWith({ level, events }));
}

test.each([0, 1000, -1000])(
  "the four largest bends are told, wherever the zero lies (%d)",
  (offset) => {
    const {
      changes,
      untold,
      range: span,
    } = courseThrough([0, 50, 0, 22, 40, 0, 30, 62, 90], offset);
    expect([changes.map(({ row }) => row), untold, span]).toEqual([
      [20, 40, 80, 100],
      3,
      expect.closeTo(90, 9),
    ]);
  },
);

test.each([
  [[0, 50, 30, 80], true],
  [[0, 50, 10, 70], true],
  [[0, 50, 5, 65], false],
  [[80, 30, 50, 0], true],
  [[0, 100, 92, 84], false],
  [[0, 1, 2, 100], false],
])("a level through %j goes one way: %s", (heights, isOneWay) => {
  for (const offset of [0, 1000, -1000])
    expect(courseThrough(heights, offset).isOneWay).toBe(isOneWay);
});

test("a stretch is calm under 6% of the range", () => {
  const kindsOf = (rise) => courseThrough([0, rise, 100], 500).moves.map(({ kind }) => kind);
  expect([kindsOf(5.9), kindsOf(6.1)]).toEqual([
    ["calm", "stretch"],
    ["stretch", "stretch"],
  ]);
});

test("a step is the main thing if it makes 60% of the level's variance", () => {
  const mainOf = (size) => {
    const level = path(120, (t) => 300 + size * (t >= 60) + 10 * Math.sin((Math.PI * t) / 10));
    return courseOf(partsWith({ level, events: [{ event: "step", row: 60, size, sure: true }] }))
      .main?.row;
  };
  // The sine has a variance of 50, and a step of 17.3 one of 75.
  expect([18, -18, 16.5].map(mainOf)).toEqual([60, 60, undefined]);
  expect(
    [4.7, -4.9].map((gap) => endsElsewhere({ before: 50, after: 50 + gap, size: -40 })),
  ).toEqual([false, true]);
});

test.each([0, 1000])(
  "a step that a fall undoes is not the main thing, at a height of %d",
  (offset) => {
    // Both halves have the same mean.
    const level = path(120, (t) => offset - t / 6 + 10 * (t >= 60));
    const events = [{ event: "step", row: 60, size: 10, sure: true }];
    expect(courseOf(partsWith({ level, events })).main).toBeUndefined();
  },
);
