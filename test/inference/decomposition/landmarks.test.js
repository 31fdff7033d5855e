import { expect, test } from "vitest";
import { landmarksOf, withinValues } from "../../../src/inference/decomposition/landmarks.js";
import { IID } from "../../support/data.js";
import { near, path, shareOf, within } from "../../support/planted.js";

const hump = (t, at, reach) => Math.max(0, 1 - Math.abs(t - at) / reach);

test("the landmarks are medians over a sixtieth of the series", () => {
  // Eleven values around the top of a hump of 60 have the median of those three steps from it.
  const values = path(
    600,
    (t) => 10 + 60 * hump(t, 200, 60) - 40 * hump(t, 450, 40) + 3 * (t > 590),
  );
  expect(landmarksOf(values.with(100, 1e6))).toMatchObject({
    width: 11,
    start: 10,
    end: 13,
    range: expect.closeTo(94, 9),
    high: { row: 200, height: expect.closeTo(67, 9), prominence: expect.closeTo(57, 9) },
    low: { row: 450, height: expect.closeTo(-27, 9), prominence: expect.closeTo(37, 9) },
    sharpest: undefined,
  });
});

test("a bubble is the peak, although the end lies higher, and a small one is not told", () => {
  const withBubble = (height) =>
    landmarksOf(path(1200, (t) => t / 12 + height * hump(t, 300, 100)));
  expect([withBubble(70).high?.row, withBubble(40).high, withBubble(70).low?.row]).toEqual([
    near(300, 6),
    undefined,
    near(402, 6),
  ]);
});

test("a peak or a trough is local only if the series went further", () => {
  const onTrend = (sign) =>
    landmarksOf(path(1200, (t) => sign * (t / 12 + 70 * hump(t, 300, 100))));
  const onFlat = landmarksOf(path(600, (t) => hump(t, 200, 60) - hump(t, 450, 40)));
  const found = [onTrend(1).high, onTrend(-1).low, onFlat.high, onFlat.low];
  expect(found.map(({ isLocal }) => isLocal)).toEqual([true, true, false, false]);
});

test("the sharpest move covers half of the range within one width", () => {
  const withJump = (size) => landmarksOf(path(600, (t) => t / 6 + size * (t >= 300))).sharpest;
  expect([withJump(110), withJump(85)]).toMatchObject([
    { from: { row: within(289, 299) }, to: { row: within(300, 310) } },
    undefined,
  ]);
});

test("a landmark stands six standard deviations over the root of the width clear of the noise", () => {
  // Changes of 0.954 are those of noise with a deviation of 1, and the width is 11.
  const highOf = (height) =>
    landmarksOf(path(600, (t) => 0.477 * (-1) ** t + height * (t > 280 && t < 320))).high;
  expect([highOf(2.4)?.row, highOf(0.8)]).toEqual([within(281, 319), undefined]);
});

test.each(["gaussian", "cauchy", "tied"])("%s noise seldom has a landmark", (kind) => {
  const has = (seed) => {
    const { high, low, sharpest } = landmarksOf(IID[kind](1000, seed));
    return [high, low, sharpest].some(Boolean);
  };
  expect(shareOf(40, has)).toBeLessThanOrEqual(0.1);
});

test("the rounding that an exact season leaves is no peak and no trough", () => {
  const values = path(600, (t) => 15.7 + 4e-15 * (hump(t, 200, 60) - hump(t, 450, 40)));
  expect(landmarksOf(values)).toMatchObject({
    high: undefined,
    low: undefined,
    sharpest: undefined,
  });
});

test.each([
  [
    [0, 9],
    [true, true],
  ],
  [
    [0.1, 9],
    [false, true],
  ],
  [
    [0, 8.9],
    [true, false],
  ],
])("of a trough at 0 and a peak at 9, raw values of %j bear out %j", (raw, kept) => {
  const { low, high } = withinValues(
    { low: { height: 0 }, high: { height: 9 } },
    Float64Array.from(raw),
  );
  expect([low !== undefined, high !== undefined]).toEqual(kept);
});
