import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { cosineCoefficients } from "../../src/statistics/cosine.js";
import { IID } from "../support/data.js";
import { mean } from "../support/naive.js";
import { close } from "../support/planted.js";

test.each([
  [10, 9],
  [37, 36],
  [64, 5],
  [101, 30],
  [100, 24],
  [100, 25],
  [100, 99],
  [2, 1],
  [3, 2],
])("%d values give the first %d plain cosine sums", (length, count) => {
  const values = IID.gaussian(length, 1);
  const naive = range(1, count).map(
    (j) =>
      Math.sqrt(2 * length) *
      mean([...values].map((value, t) => value * Math.cos((Math.PI * j * (t + 0.5)) / length))),
  );
  expect([...cosineCoefficients(values, count)]).toEqual(close(naive, 10));
});
