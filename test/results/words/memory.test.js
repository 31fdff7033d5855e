import { expect, test } from "vitest";
import { memoryFinding } from "../../../src/results/words/memory.js";

test.each([
  ["continues", undefined, "moves tend to continue"],
  ["continues", "return", "returns tend to keep their direction"],
  ["continues", "value", "a high value tends to be followed by a high one"],
  ["bursts", "return", "large moves come in short bursts"],
  ["bursts", "change", "extreme changes come in short bursts"],
  ["too-few", "value", "too few values to tell"],
])("%s, of a %s", (code, noun, words) => {
  expect(memoryFinding({ code }, 5, noun)).toBe(words);
});

test("a later lag is named in place of no finding", () => {
  expect(memoryFinding({ code: "no-direction", laterLag: 12 }, 5)).toBe(
    "none within 5 steps, but values 12 steps apart are related",
  );
});
