import { expect, test } from "vitest";
import { days } from "../../../scripts/study/season-models.js";
import { cyclesFound, found, near, over, planted, reported, sine } from "../../support/planted.js";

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

test.each([0, 100, 1e6])("a wave as high as the noise is found on a rise of %d", (rise) => {
  expect(
    cyclesFound(planted(600, (t, noise) => noise + sine(t, 41) + (rise * t) / 600)),
  ).toMatchObject([{ period: near(41, 0.5), swing: near(2, 0.4) }]);
});

test("a period of 2 is found, searched or given, and a regular spike has its whole height", () => {
  const alternating = planted(200, (t, noise) => noise + 10 * (t % 2));
  expect(cyclesFound(alternating, "cycle", { periods: [2] })).toMatchObject(
    Array(2).fill({ period: 2, swing: near(10, 0.5) }),
  );
  expect(cyclesFound(planted(600, (t, noise) => noise + 20 * (t % 17 === 3)))).toMatchObject([
    { period: 17, swing: near(20, 1.5) },
  ]);
});

test("in logarithms, a cycle's swing is given at the mean level", () => {
  const values = planted(
    300,
    (t, noise) => 10 * 1.01 ** t * Math.exp(0.1 * sine(t, 20) + 0.01 * noise),
  );
  const meanLevel = (10 * (1.01 ** 300 - 1)) / 0.01 / 300;
  expect(cyclesFound(values)[0].swing / meanLevel).toEqual(near(2 * Math.sinh(0.1), 0.01));
});
