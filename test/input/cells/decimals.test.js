import { expect, test } from "vitest";
import { readPlainDecimal } from "../../../src/input/cells/decimals.js";
import { readNumber } from "../../../src/input/cells/numbers.js";
import { IID } from "../../support/data.js";

const POINT = ".".charCodeAt(0);

test("numbers of 1 to 19 digits are read to the bit, and hardly any is left to a slower reader", () => {
  const texts = [...IID.gaussian(60_000, 1)].map((value, i) => {
    const text = (value * 10 ** ((i % 9) - 3)).toPrecision(1 + (i % 19));
    return text.includes("e") ? "1" : text;
  });
  const read = texts.map((text) => readPlainDecimal(text, POINT));
  expect(texts.filter((text, i) => !Number.isNaN(read[i]) && read[i] !== Number(text))).toEqual([]);
  expect(read.filter(Number.isNaN).length / texts.length).toBeLessThan(0.01);
});

test.each([
  "9007199254740993",
  "9007199254740995",
  "4503599627370497.5",
  "0.1234567890123456789012345",
])("%s, which is halfway or too long, is still rounded as Number rounds it", (text) => {
  expect(readNumber(text, ".")).toBe(Number(text));
  expect(readNumber(text.replace(".", ","), ",")).toBe(Number(text));
});

test.each(["", "-", ".5", "1.2.3", "1e5", "1 "])("%j is no plain decimal", (text) => {
  expect(readPlainDecimal(text, POINT)).toBeNaN();
});
