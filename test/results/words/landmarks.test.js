import { expect, test } from "vitest";
import { toldExtremes, wanderStory } from "../../../src/results/words/landmarks.js";
import { path } from "../../support/planted.js";
import { MONTHLY, partsWith } from "../../support/words.js";

const HIGH = { row: 14, height: 90, prominence: 60 };
const LOW = { row: 60, height: 0.42, prominence: 40 };
const moveAt = (row) => ({ from: { row, height: 80 }, to: { row: row + 4, height: 20 } });
const storyWith = (landmarks, more) =>
  wanderStory(
    partsWith({ isSure: false, ...more, landmarks: { start: 21, end: 47, ...landmarks } }),
    MONTHLY,
  );

test.each([
  [{}, {}, "The level wanders: it began near 21 and ended near 47."],
  [{ end: 22.9, range: 99 }, {}, "The level wanders: it began and ended near 23."],
  [
    { range: 30 },
    { change: 26 },
    "The level wanders: it rose from 21 to 47, on average by 2.6 a year.",
  ],
  [
    { start: 200, end: 50, range: 150 },
    { change: -150, rest: { isOfLogs: true } },
    /it fell from 200 to 50, on average by 13% a year/,
  ],
  [
    { high: HIGH, low: LOW },
    {},
    /It peaked near 90 in March 2011, and fell as low as 0.4 in January 2015. No test stands behind those dates.$/,
  ],
  [
    { high: { ...HIGH, isLocal: true }, low: { ...LOW, isLocal: true } },
    {},
    /It rose for a time to 90 in March 2011, and fell for a time to 0.4 in January 2015/,
  ],
  [
    { high: HIGH },
    { cycles: [{ statistic: "cycle", reject: true, given: null, season: "year" }] },
    /Seasonally adjusted, it peaked near 90 in March 2011. No test stands behind that.$/,
  ],
  [
    { high: HIGH },
    { cycles: [{ statistic: "cycle", reject: true, given: null }] },
    /Without its cycles, it peaked/,
  ],
  [
    { high: HIGH, sharpest: moveAt(21) },
    {},
    /It fell sharply from 80 to 20 in December 2011. It peaked near 90/,
  ],
  [{ high: HIGH, sharpest: moveAt(20) }, {}, /47. It peaked near 90/],
])("a wander with %j", (landmarks, more, words) => {
  expect(storyWith(landmarks, more).sentences.join(" ")).toMatch(words);
});

test("its finding has the ends, and its title the sharp move", () => {
  expect(storyWith({ sharpest: moveAt(21) })).toMatchObject({
    finding: "the level began near 21 and ended near 47, as it wandered",
    title: "the level fell sharply from 80 to 20 in December 2011",
  });
});

test("a landmark that the sure level reaches is not told twice", () => {
  const toldBeside = (height) =>
    toldExtremes(partsWith({ level: path(121, () => height), landmarks: { high: HIGH } })).length;
  expect([84.5, 83.5, 96.5].map(toldBeside)).toEqual([0, 1, 1]);
});
