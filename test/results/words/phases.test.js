import { expect, test } from "vitest";
import { phaseLabel, phaseName, phaseText } from "../../../src/results/words/phases.js";

test.each([
  ["day", 48, 9.5 / 24, "at 09:30", "09:30"],
  ["week", 7, 6.9 / 7, "on Sundays", "Sun"],
  ["year", 4, 0.75, "in Q4", "Q4"],
  ["year", 12, 2 / 12, "in March", "Mar"],
  ["year", 365.25, 59.5 / 366, "in February", "Feb"],
  ["year", 365.25, 60 / 366, "in March", "Mar"],
])("a %s of %d steps at %d is %s", (season, period, phase, text, label) => {
  expect([phaseText(season, period, phase), phaseLabel(season, period, phase)]).toEqual([
    text,
    label,
  ]);
});

test("days of the month are ordinals", () => {
  const names = [1, 2, 3, 4, 10, 11, 13, 14, 21, 23, 31].map((day) =>
    phaseName("month", 30, (day - 1) / 31),
  );
  expect(names.join()).toBe("1st,2nd,3rd,4th,10th,11th,13th,14th,21st,23rd,31st");
});
