import { expect, test } from "vitest";
import { cycles } from "../../../src/index.js";
import { cyclesFound, over, sine } from "../../support/planted.js";

test("a frequency in hertz may be 2% off and no more, and several are ranked", () => {
  const values = over((t) => 0.6 * sine(t, 10) + 0.3 * sine(t, 27));
  const asked = cycles(values, { rate: 1000, periods: ["37Hz", "105Hz", "101.5Hz"] }).filter(
    ({ statistic, given }) => statistic === "cycle" && given,
  );
  expect(asked).toMatchObject([
    { given: "101.5Hz", reject: true, hertz: expect.closeTo(100, 0) },
    { given: "37Hz", reject: true },
    { given: "105Hz", reject: false, finding: "no evidence of a cycle in the level at 105Hz" },
  ]);
});

test("between keeps the search to its periods", () => {
  const values = over((t) => sine(t, 10) + 0.5 * sine(t, 73));
  expect(cyclesFound(values, "cycle", { between: [30, 200] })).toMatchObject([
    { period: expect.closeTo(73, 0) },
  ]);
});

test("each given period's p-value allows for the number of them", () => {
  const values = over((t) => 0.14 * sine(t, 12));
  const expectedPeaks = (periods) => {
    const asked = cycles(values, { periods }).find(
      (own) => own.statistic === "cycle" && own.given === "12",
    );
    return -Math.log1p(-asked.p_value);
  };
  expect(expectedPeaks([12, 17, 23]) / expectedPeaks([12])).toBeCloseTo(3, 9);
});

test("a given period is not answered by a strong neighbour, and is named as a harmonic of its pattern", () => {
  const values = over((t) => 3 * sine(t, 40) + sine(t, 20));
  const asked = (period) => cycles(values, { periods: [period] }).find(({ given }) => given);
  expect(asked(43.5).reject).toBe(false);
  expect(asked(40).finding).toBe("a cycle of 40 steps");
  expect(asked(20)).toMatchObject({
    finding: "a cycle of 20 steps, a harmonic of 40 steps",
    strength: expect.closeTo(0.5 / 6, 1.5),
  });
});
