import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { clockOf } from "../../../src/prepare/calendar.js";
import { Timing } from "../../../src/results/words/times.js";

function timingOf(dates) {
  const times = { scale: "calendar", values: Float64Array.from(dates) };
  return new Timing({ times, values: times.values }, clockOf(times, dates.length).calendar);
}

test("January begins the first quarter, and October the fourth", () => {
  const timing = timingOf(range(0, 39).map((t) => Date.UTC(2010, 3 * t)));
  expect([0, 1, 2, 3, 4].map((row) => timing.when(row))).toEqual([
    "in Q1 2010",
    "in Q2 2010",
    "in Q3 2010",
    "in Q4 2010",
    "in Q1 2011",
  ]);
});
