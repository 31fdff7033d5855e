import { expect, test } from "vitest";
import {
  constantSentence,
  eventFinding,
  spreadClause,
  unusualSentences,
  unusualValues,
} from "../../../src/results/words/events.js";
import { ones, path, rows } from "../../support/planted.js";
import { MONTHLY, partsWith } from "../../support/words.js";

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

test.each([
  [
    { event: "step", before: 100.2, after: 100.23, size: 30 },
    "the level jumped from 100.2 to 100.23",
  ],
  [{ event: "step", before: 5, after: 2, size: -3 }, "the level dropped from 5 to 2"],
  [
    { event: "episode", row: 3, lastRow: 6, before: 40, size: -37 },
    "a dip from 40 to 3, for 4 months",
  ],
  [
    { event: "constant", row: 3, lastRow: 42, before: 416.51 },
    "every value is 416.5, for 40 months",
  ],
  [{ event: "outlier", row: 9, size: 1 }, "30,000, where about 120 was expected"],
  [{ event: "bend", before: -1, after: -0.14 }, "the level stopped falling"],
  [{ event: "bend", before: -1, after: -0.16 }, "the level began to fall more slowly"],
  [{ event: "bend", before: 0.14, after: 1 }, "the level began to rise"],
  [{ event: "bend", before: 0.16, after: 1 }, "the level began to rise faster"],
  [{ event: "spread", before: 2, after: 1 }, "the spread narrowed by a factor of 2"],
])("%j is %s", (event, words) => {
  const parts = partsWith({ level: path(121, () => 120.2) });
  expect(eventFinding(event, path(121, () => 120).with(9, 30_000), parts, MONTHLY)).toBe(words);
});

test("the longest constant stretch is told, and of returns as a price that stood still", () => {
  const events = [
    [0, 20],
    [40, 70],
    [95, 120],
  ].map(([row, lastRow]) => ({ event: "constant", row, lastRow, before: 0 }));
  const told = (some, prices) =>
    constantSentence({ events: some }, MONTHLY, { values: ones(121), prices });
  expect([
    told(events),
    told([events[0]]),
    told([events[2]], { after: rows(121) }),
    told([]),
  ]).toEqual([
    "Every value is 0 from May 2013 to November 2015.",
    "Every value is 0 from the start to September 2011.",
    "The price stood at 95 from December 2017 to the end.",
    undefined,
  ]);
});

test("the two largest steps in the spread are told, but none that goes with a change in the level", () => {
  const spreads = [
    [12, 1.5],
    [24, 9],
    [61, 20],
    [96, 0.2],
  ].map(([row, after]) => ({ event: "spread", row, before: 1, after }));
  const events = [...spreads, { event: "step", row: 60, sure: true }];
  expect(
    spreadClause(
      partsWith({ events, rest: { spread: { path: ones(121), terms: spreads } } }),
      MONTHLY,
    ),
  ).toBe(
    "the spread widened by a factor of 9 in January 2012, and narrowed by a factor of 5 in January 2018, among 4 changes",
  );
  const steady = { isOfLogs: true, spread: { path: path(121, (t) => 1 + t / 240), terms: [] } };
  expect(spreadClause(partsWith({ rest: steady }), MONTHLY)).toBe(
    "the spread, as a share of the level, widened by 50% over the series",
  );
});

test("beside a wander, what was expected is read off the values around it", () => {
  const values = path(121, (t) => t)
    .with(50, 500)
    .with(100, 110);
  const events = [50, 100].map((row) => ({ event: "outlier", row, size: 1, isOfValues: true }));
  expect(unusualValues(values, partsWith({ isSure: false, events }))).toMatchObject([
    { row: 50, expected: 51 },
  ]);
});

test("an outlier and its expected value never print alike, on either side", () => {
  const findingOf = (value) =>
    eventFinding(
      { event: "outlier", row: 9, size: 1 },
      ones(121).with(9, value),
      partsWith({ level: path(121, () => 5000.5) }),
      MONTHLY,
    );
  expect([5000.73, 5000.27].map(findingOf)).toEqual([
    "5,000.73, where about 5,000.5 was expected",
    "5,000.27, where about 5,000.5 was expected",
  ]);
});

test("an unusual value that a landmark has told is not told again", () => {
  const toldOf = (value, row) =>
    unusualValues(
      path(121, () => 1020).with(row, value),
      partsWith({
        level: path(121, () => 1000),
        season: path(121, () => 20),
        events: [{ event: "outlier", row, size: 1, isOfValues: true }],
        landmarks: { high: { row: 50, height: 1080, prominence: 80 } },
      }),
    ).length;
  // 1,120 is 20 from the landmark once its season is off, and 100 from what was expected.
  expect([toldOf(1120, 53), toldOf(1120, 47), toldOf(1120, 54), toldOf(1130, 50)]).toEqual([
    0, 0, 1, 1,
  ]);
});

test("the most unusual of a run is its furthest without the season, and a second one follows", () => {
  const values = path(121, (t) => [-50, -90, -70][t - 10] ?? 0).with(60, 40);
  const season = path(121, (t) => (t === 11 ? -30 : 0));
  const events = [
    { row: 60, size: 40 },
    { row: 10, lastRow: 12, size: -70 },
  ].map((event) => ({ ...event, isOfValues: true }));
  expect(
    unusualSentences(unusualValues(values, partsWith({ season, events })), MONTHLY, "value"),
  ).toEqual([
    "The most unusual value is -70 in January 2011, where about 0 was expected, in an unusual stretch of 3 months.",
    "Next comes 40 in January 2015.",
  ]);
});

test("beside a wander, the last value is judged by the three before it", () => {
  const values = path(121, (t) => t).with(120, 900);
  const events = [{ event: "outlier", row: 120, size: 1, isOfValues: true }];
  // The upper middle one of 117, 118, 119 and 900.
  expect(unusualValues(values, partsWith({ isSure: false, events }))).toMatchObject([
    { row: 120, expected: 119 },
  ]);
});
