import { expect, test } from "vitest";
import { days } from "../../../scripts/study/season-models.js";
import { cyclesFound, found, over, planted, reported, sine } from "../../support/planted.js";

test("a cycle is named from 1% of the variance beside a season", () => {
  // The week and the noise have a variance of 51, and these cycles 2% and 0.4% of that.
  const namesAt = (height) =>
    found(
      reported(
        planted(2100, (t, noise) => noise + 10 * sine(t, 7) + height * sine(t, 17.3)),
        days(2100),
      ),
    );
  expect(namesAt(1.43)).toEqual(["week", "cycle"]);
  expect(namesAt(0.64)).not.toContain("cycle");
});

test("a sine's period, swing and strength are those that made it", () => {
  // Its variance is 2, beside the noise's 1.
  expect(cyclesFound(over((t) => 2 * sine(t, 37.31, 1)))).toMatchObject([
    {
      period: expect.closeTo(37.31, 1),
      swing: expect.closeTo(4, 0.5),
      strength: expect.closeTo(2 / 3, 1),
    },
  ]);
});
