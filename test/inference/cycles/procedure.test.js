import { expect, test } from "vitest";
import { cycles } from "../../../src/index.js";
import { AWKWARD, IID } from "../../support/data.js";

test.each(Object.keys(AWKWARD))("%s data give finite figures", (kind) => {
  for (const { p_value, strength, swing } of cycles(AWKWARD[kind](300, 1)))
    expect([p_value > 0 && p_value <= 1, Number.isFinite(strength + swing)]).toEqual([true, true]);
});

test.each([
  [23, {}, /too few values: 23/],
  [100, { rate: 0 }, /above 0/],
  [100, { periods: [34] }, /must fit 3 times/],
  [100, { periods: ["51Hz"], rate: 100 }, /past half the rate/],
  [100, { periods: ["5Hz"] }, /needs the values per second/],
  [100, { between: [40, 50] }, /from 2 to 33 steps/],
])("%d values with %j are refused", (n, options, message) => {
  expect(() => cycles(IID.gaussian(n, 1), options)).toThrow(message);
});

test("the shortest series, and the longest and shortest periods, are answered", () => {
  expect(cycles(IID.gaussian(24, 1), { periods: [2, 8] })).toHaveLength(6);
});
