import { expect, test } from "vitest";
import { valuesText } from "../../../src/results/words/values.js";
import { rows } from "../../support/planted.js";

test("the values' line has their quartiles, and the tails of what was tested", () => {
  expect(valuesText(rows(101), { of: "values" }, { weight: "normal" })).toBe(
    "Values: median 50, middle half 25 to 75, range 0 to 100. The tails are close to normal.",
  );
  expect(valuesText(rows(101), { of: "changes" }, { weight: "very-heavy" })).toMatch(
    /The tails of what is left are very heavy/,
  );
  expect(valuesText(rows(101), { of: "values" })).toMatch(/100\.$/);
});
