import { expect, test } from "vitest";
import { parseBetween, parsePeriod } from "../../../src/inference/cycles/periods.js";

test("periods are read as steps or hertz", () => {
  expect(["2", " 0.5 hz"].map(parsePeriod)).toMatchObject([
    { value: 2, unit: "steps" },
    { value: 0.5, unit: "hertz" },
  ]);
  expect(parseBetween(["40", "500Hz"]).map(({ text }) => text)).toEqual(["40Hz", "500Hz"]);
  for (const text of ["1.9", "0Hz", "soon"])
    expect(() => parsePeriod(text)).toThrow(/at least 2 steps/);
  expect(() => parseBetween(["5", "5"])).toThrow(/two different/);
});
