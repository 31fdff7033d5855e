import { expect, test } from "vitest";
import { cycleFinding, periodText } from "../../../src/results/words/periods.js";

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
