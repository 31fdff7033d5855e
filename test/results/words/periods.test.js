import { expect, test } from "vitest";
import {
  cycleFinding,
  distanceText,
  durationText,
  lagUnit,
  periodText,
  roughLagText,
} from "../../../src/results/words/periods.js";
import { DAYS } from "../../support/words.js";

const STEPS = { unit: "step", seasons: [] };
const MONTHS = { unit: "month", seasons: [{ name: "year", period: 12 }] };

test.each([
  [12.345, STEPS, "12.3 steps"],
  [74.253, STEPS, "74.25 steps"],
  [12_345.6, STEPS, "12,346 steps"],
  [24, MONTHS, "24 months"],
  [30, MONTHS, "2.5 years"],
  [237, { ...STEPS, rate: 20_000 }, "84.39 Hz"],
  [90, { ...STEPS, rate: 1 }, "90 seconds"],
  [90, { ...STEPS, rate: 1 / 60 }, "90 minutes"],
  [150, { ...STEPS, rate: 1 / 60 }, "2.5 hours"],
  [168, { ...STEPS, rate: 1 / 3600 }, "7 days"],
])("a period of %d in %j is %s", (period, calendar, words) => {
  expect(periodText(period, calendar)).toBe(words);
});

test("a finding says where the cycle lies", () => {
  const cycle = { statistic: "size-cycle", period: 20, reject: true, given: null };
  expect(cycleFinding(cycle, { ...STEPS, rate: 1000 })).toBe(
    "a cycle of 50 Hz (20 steps) in the size of the moves",
  );
  expect(cycleFinding({ ...cycle, reject: false }, STEPS)).toBe(
    "no evidence of a cycle in the size of the moves",
  );
});

test("steps of a known length are a duration, unless nights lie between them", () => {
  const irregular = { unit: "step", step: 6e5, seasons: [] };
  const open = { ...irregular, seasons: [{ name: "day", period: 39 }] };
  expect([irregular, open].map((calendar) => periodText(18, calendar))).toEqual([
    "3 hours",
    "18 steps",
  ]);
  expect([lagUnit(open), lagUnit(DAYS), distanceText(1, open), distanceText(1, DAYS)]).toEqual([
    "10-minute step",
    "day",
    "after 10 minutes",
    "from one day to the next",
  ]);
  expect([3600, 86_400, 1.5, 0.5].map((seconds) => durationText(seconds))).toEqual([
    "1 hour",
    "24 hours",
    "1.5 seconds",
    "500 ms",
  ]);
  expect(roughLagText(119, { ...STEPS, rate: 1 / 60 })).toBe("2 hours");
});
