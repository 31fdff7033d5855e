import { expect, test } from "vitest";
import { confoundersIn } from "../../../src/inference/decomposition/confounders.js";
import { componentName } from "../../../src/results/words/components.js";
import { planted } from "../../support/planted.js";

test.each([
  [(t) => 4 * (t > 200), "a step"],
  [(t) => t / 50, "a trend"],
  [(t) => Math.abs(t - 200) / 20, "a level that changes"],
])("a caution names the level (%#)", (level, name) => {
  const values = planted(400, (t, noise) => noise + level(t));
  expect(confoundersIn({ values }).map(componentName)).toEqual([name]);
});
