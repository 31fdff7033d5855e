import { expect, test } from "vitest";
import { cyclesSentences } from "../../../src/results/words/cycle.js";
import { STEPS } from "../../support/words.js";

const curveOf = (heights) => ({
  curve: heights.map((height, i) => ({ phase: i / heights.length, height })),
});
const cycle = (heights, more) => ({
  statistic: "cycle",
  period: heights.length,
  profile: curveOf(heights),
  swing: Math.max(...heights) - Math.min(...heights),
  reject: true,
  ...more,
});
const told = (cycles, level) => cyclesSentences(cycles, STEPS, level).join(" ");
const WEEK = cycle([0, 0, 9, 3, 0, 0, 0, 0, 0, 0, 0, 0, -1, -3], { season: "week" });

test.each([
  [[cycle([3, 0, -3])], undefined, "There is a cycle of 3 steps, about 6 from trough to peak."],
  [[cycle([3, 0, -3])], 15, /with highs about 50% above the lows/],
  [[cycle([3, 0, -3])], 9, /with highs about 2 times the lows/],
  [
    [WEEK],
    undefined,
    "There is a weekly season, highest on Tuesdays and lowest on Sundays, about 8 apart in their daily means.",
  ],
  [[{ ...WEEK, swing: 9.9 }], undefined, /about 8 apart\.$/],
  [
    [
      cycle([1.5, 0.5], { statistic: "size-cycle", season: "day", swing: 3 }),
      cycle([1, 1, 1], { statistic: "size-cycle" }),
    ],
    undefined,
    "The size of the moves has a daily season, largest at 00:00 and smallest at 12:00, by a factor of about 3.0. It also has a cycle of 3 steps.",
  ],
  [
    [cycle([3, -3]), WEEK, cycle([1, 0, 0, -1], { lacksPeak: true })],
    undefined,
    /2 steps.* There is a weekly season.* There is also a cycle of 4 steps. The spectrum has no clear peak at 4 steps itself/,
  ],
])("cycles in words (%#)", (cycles, level, words) => {
  expect(told(cycles, level)).toMatch(words);
});
