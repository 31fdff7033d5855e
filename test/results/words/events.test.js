import { expect, test } from "vitest";
import { eventFinding } from "../../../src/results/words/events.js";

const findingOf = (event) => eventFinding({ row: 0, ...event }, new Float64Array(1), {}, undefined);

test.each([
  [2, -1, "turned down"],
  [-2, 1, "turned up"],
  [2, 0.2, "stopped rising"],
  [-2, 0.2, "stopped falling"],
  [0.2, -2, "began to fall"],
  [-0.2, 2, "began to rise"],
  [0.4, 2, "began to rise faster"],
  [-2, -0.4, "began to fall more slowly"],
])("a slope that goes from %d to %d %s", (before, after, words) => {
  expect(findingOf({ event: "bend", before, after })).toBe(`the level ${words}`);
});

test.each([
  [4, 6, "widened by 50%"],
  [8, 6, "narrowed by 25%"],
  [2, 5, "widened by a factor of 2.5"],
  [9, 3, "narrowed by a factor of 3"],
])("a spread that goes from %d to %d %s", (before, after, words) => {
  expect(findingOf({ event: "spread", before, after })).toBe(`the spread ${words}`);
});
