// Small inputs for the tests of words.
import { months } from "../../scripts/study/season-models.js";
import { Timing } from "../../src/results/words/times.js";
import { clockOf } from "../../src/prepare/calendar.js";
import { calendar, path } from "./planted.js";

export const STEPS = { unit: "step", seasons: [] };
export const DAYS = { unit: "day", step: 864e5, seasons: [] };

function timingOf(times) {
  const series = { values: new Float64Array(times.length), times: calendar(times) };
  return new Timing(series, clockOf(series.times, times.length).calendar);
}

/** Ten years from January 2010. */
export const MONTHLY = timingOf(months(121));

/** The parts of a flat series of 121 values, with anything else that is given. */
export const partsWith = (given) => ({
  level: path(121, () => 0),
  season: path(121, () => 0),
  remainder: path(121, () => 1),
  isSure: true,
  shape: "flat",
  events: [],
  cycles: [],
  rest: { isOfLogs: false, of: "remainder" },
  ...given,
  landmarks: { width: 3, start: 0, end: 0, range: 100, ...given.landmarks },
});

/** A memory with this correlation at lag 1, in 1,000 values. */
export const durationWith = (first, more) => ({
  correlogram: { values: [first], length: 1000 },
  kind: "none",
  ...more,
});
export const fadesIn = (value, upper = 2 * value) => ({
  kind: "fades",
  halfLife: { value, lower: value / 2, upper },
});
