import { expect, test } from "vitest";
import { days, hours, months } from "../../../scripts/study/season-models.js";
import { range } from "../../../src/arrays.js";
import { clockOf } from "../../../src/prepare/calendar.js";
import { Timing } from "../../../src/results/words/times.js";
import { ones } from "../../support/planted.js";
import { MONTHLY, STEPS } from "../../support/words.js";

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

test.each([
  [hours(100), 3, "around 5 January at 06:00"],
  [hours(400), 7, "around 5 January"],
  [days(900), 15, "around 3 February 2021"],
  [days(9000), 151, "in February 2021"],
  [months(900), 15, "in 2012"],
])("a row that is known roughly is dated no finer than its width (%#)", (times, width, words) => {
  expect(timingOf(times).around(30, width)).toBe(words);
});

test("lengths, labels and paces are in the data's time", () => {
  const hourly = timingOf(hours(400));
  expect([
    hourly.length(3, 16),
    hourly.label(30),
    hourly.when(30, true),
    hourly.per,
    MONTHLY.per.name,
  ]).toEqual([
    "14 hours",
    "5 Jan 06:00",
    "on 5 January at 06:00",
    { name: "day", count: 399 / 24 },
    "year",
  ]);
  expect([
    timingOf(days(900)).when(30, true),
    new Timing({ values: ones(50) }, STEPS).around(30, 3),
    timingOf(hours(40)).per,
  ]).toEqual(["in February 2021", "around value 31", undefined]);
});
