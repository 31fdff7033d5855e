import { expect, test } from "vitest";
import { IID } from "../../../support/data.js";
import { cyclesFound, over, sine } from "../../../support/planted.js";

test("a cycle is sought if it fits three times, and one in size if it fits ten", () => {
  const inSize = (period) =>
    IID.gaussian(2000, 1).map((value, t) => value * (1 + 0.7 * sine(t, period)));
  expect([500, 1000].map((period) => cyclesFound(over((t) => 2 * sine(t, period))).length)).toEqual(
    [1, 0],
  );
  expect([150, 400].map((period) => cyclesFound(inSize(period), "size-cycle").length)).toEqual([
    1, 0,
  ]);
});
