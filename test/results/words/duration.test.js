import { expect, test } from "vitest";
import {
  correlationClause,
  halfLifeRange,
  hasCost,
  worthClause,
} from "../../../src/results/words/duration.js";
import { DAYS, durationWith, fadesIn, STEPS } from "../../support/words.js";

test.each([
  [0.3, {}, "the correlation is 0.30 from one day to the next"],
  [
    0.82,
    fadesIn(7.04),
    "the correlation is 0.82 from one day to the next, and halves in about 7 days",
  ],
  [0.3, fadesIn(0.99), /halves within 1 day$/],
  [0.3, fadesIn(1), /halves in about 1 day$/],
  [0.9, fadesIn(123, Infinity), /halves in about 120 days, if it fades at all$/],
  [
    0.4,
    { kind: "long", hurst: 0.753 },
    /, and fades too slowly for a half-life \(long memory, Hurst exponent 0.75\)$/,
  ],
  [
    0.8,
    { ...fadesIn(2), kind: "swings", later: { lag: 6, value: -0.4 } },
    /2 days, then swings to -0.40 after 6 days$/,
  ],
  [
    0.8,
    { ...fadesIn(2), kind: "two-part", later: { lag: 30, value: 0.2 } },
    /2 days, but a slow part is still 0.20 after 30 days$/,
  ],
  [
    0.01,
    { ...fadesIn(20), kind: "slow" },
    /next, but a slow memory beneath that halves in about 20 days$/,
  ],
  [-0.2, { kind: "long", hurst: 0.6 }, /next, but a slow memory beneath that fades/],
])("a memory of %d with %j", (first, more, words) => {
  expect(correlationClause(durationWith(first, more), DAYS)).toMatch(words);
});

test("a half-life's range names its unit once, or says that it is open", () => {
  const hourly = { ...STEPS, rate: 1 / 3600 };
  const ranges = [
    [5, 11],
    [0.5, 72],
    [3, Infinity],
  ].map(([lower, upper]) => halfLifeRange({ lower, upper }, hourly));
  expect(ranges).toEqual(["5 to 11 hours", "30 minutes to 3 days", "3 hours or more"]);
});

test("a cost counts from a factor of 1.3, and from three standard errors in a short series", () => {
  // 100 values have 43 coefficients, so three errors are a factor of 1.91.
  const costs = [
    [7600, 1e4],
    [7800, 1e4],
    [13_100, 1e4],
    [51, 100],
    [54, 100],
  ].map(([ess, length]) => hasCost(ess, length));
  expect(costs).toEqual([true, false, true, true, false]);
  expect([worthClause(1.4, 50), worthClause(1.6, 50), worthClause(1234, 8703, "return")]).toEqual([
    "these 50 values are worth about one independent value",
    "these 50 values are worth about 2 independent ones",
    "these 8,703 returns are worth about 1,200 independent ones",
  ]);
});
