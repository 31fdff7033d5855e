import { expect, test } from "vitest";
import { SMOOTHED } from "../../../../scripts/study/smoothers.js";
import { IID } from "../../../support/data.js";
import { cyclesFound, near, shareOf, sine } from "../../../support/planted.js";

test.each(Object.entries(SMOOTHED.tuned))("%s seldom has a cycle", (_, make) => {
  expect(shareOf(15, (seed) => cyclesFound(make(730, seed)).length > 0)).toBeLessThanOrEqual(0.2);
});

test("a broad peak above all slower frequencies stays a cycle, and so does a line among lobes", () => {
  const resonance = (seed) => {
    const values = IID.gaussian(300, seed);
    for (let t = 2; t < 300; t++)
      values[t] += 1.94 * Math.cos((2 * Math.PI) / 11) * values[t - 1] - 0.94 * values[t - 2];
    return values;
  };
  expect(
    shareOf(20, (seed) => Math.abs(cyclesFound(resonance(seed))[0]?.period - 11) < 1),
  ).toBeGreaterThanOrEqual(0.6);
  const lined = SMOOTHED.tuned["Means of 7"](730, 1).map((value, t) => value + 0.3 * sine(t, 4.7));
  expect(cyclesFound(lined)).toMatchObject([{ period: near(4.7, 0.01) }]);
});
