import { expect, test } from "vitest";
import {
  extremeReturnsSentence,
  priceSentences,
  priceTurns,
} from "../../../src/results/words/price.js";
import { MONTHLY } from "../../support/words.js";

function pricesOf(...all) {
  const prices = Float64Array.from(all);
  return { before: prices.subarray(0, -1), after: prices.subarray(1) };
}

test.each([
  [
    [398, 390, 2040, 326, 1502],
    "The price rose from 398 to 1,502.",
    "Its deepest fall was 84%, from 2,040 in February 2010 to 326 in March 2010.",
  ],
  [
    [50, 9.5, 20, 52, 30],
    "The price fell from 50 to 30, with a low of 9.5 in January 2010.",
    "Its deepest fall was 42%, from 52 in March 2010 to 30 in April 2010.",
  ],
  [
    [10, 20, 10, 30, 25],
    "The price rose from 10 to 25, with a peak of 30 in March 2010.",
    "Its deepest fall was 50%, from 20 in January 2010 to 10 in February 2010.",
  ],
  [[100, 105, 96, 100], "The price began and ended at 100."],
  [[100.001, 100, 100.004], "The price rose from 100.001 to 100.004."],
])("the price %j", (prices, ...sentences) => {
  expect(priceSentences(pricesOf(...prices), MONTHLY)).toEqual(sentences);
});

test("the chart marks the prices that are told, and the extreme returns are simple ones", () => {
  const prices = pricesOf(10, 20, 10, 30, 25);
  expect(priceTurns(prices)).toEqual([0, 1, 2]);
  expect(extremeReturnsSentence(prices, MONTHLY)).toBe(
    "The worst return was -50% in February 2010, and the best +200% in March 2010.",
  );
});
