import { expect, test } from "vitest";
import { holdoutSentence } from "../../../src/results/words/holdout.js";

const later = (value, p) => ({
  holdout_n: 300,
  holdout_value: value,
  holdout_p: p,
  holdout_share: 0.574,
  holdoutError: 0.05,
});

test.each([
  [
    0.3,
    later(0.21, 0.01),
    "The direction lasted: in the later 300 values its correlation is 0.21 (p = 0.0100), and 57% of its signs were right.",
  ],
  [0.3, later(0.19, 0.05), /lasted, but weaker:/],
  [-0.3, later(-0.19, 0.06), /did not last:/],
  [-0.12, later(-0.03, 0.3), /could not be confirmed, though/],
  [0.3, { ...later(0.3, 0.01), statistic: "volatility" }, /0.0100\)\.$/],
  [0.3, { ...later(0.3, 0.01), statistic: "asymmetry" }, /0.0100\)\.$/],
  [0.3, { ...later(0.3, 0.01), holdout_share: null }, /0.0100\)\.$/],
])("a correlation of %d, and later %j", (value, figures, words) => {
  expect(holdoutSentence("The direction", value, figures, 0.05)).toMatch(words);
});
