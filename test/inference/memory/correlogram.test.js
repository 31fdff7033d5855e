import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import {
  bartlettError,
  correlationAt,
  correlogramOf,
  stepsUntil,
} from "../../../src/inference/memory/correlogram.js";
import { centred } from "../../../src/statistics/least-squares.js";
import { close, within } from "../../support/planted.js";

const LAGS = range(1, 200);
const exponential = (phi) => ({ lags: LAGS, values: LAGS.map((lag) => phi ** lag), length: 400 });

test("the correlations are the plain sums, at lags that widen until well past the halving", () => {
  const values = centred(simulate("ar1:phi=0.9"));
  const { lags, values: found } = correlogramOf(values);
  const sumAt = (lag) =>
    values.slice(lag).reduce((total, value, t) => total + value * values[t], 0);
  expect(found).toEqual(close(lags.map((lag) => sumAt(lag) / sumAt(0))));
  expect([lags.slice(0, 12), lags.at(-1)]).toEqual([[...range(1, 10), 12, 14], within(60, 110)]);
  expect(correlogramOf(values, 300).lags.at(-1)).toEqual(within(300, 345));
});

test("an exponential halves in log 2 / log (1 / φ) steps, and a line where it crosses", () => {
  expect(stepsUntil(exponential(0.9), 0.45)).toBeCloseTo(6.5788, 4);
  const line = { lags: [1, 5], values: [0.6, -0.2] };
  expect([0.3, 0.7, -0.5].map((height) => stepsUntil(line, height))).toEqual([
    expect.closeTo(1.5),
    0,
    Infinity,
  ]);
  expect([0, 2, 6].map((lag) => correlationAt(line, lag))).toEqual(close([1, 0.4, 0]));
});

test("Bartlett's error of an AR(1) is √((1 − φ²) / n) at lag 1, and √((1 + φ²) / (1 − φ²) / n) far out", () => {
  expect([1, 60].map((lag) => 20 * bartlettError(exponential(0.6), lag, 30))).toEqual(
    close([0.8, Math.sqrt(1.36 / 0.64)], 4),
  );
});
