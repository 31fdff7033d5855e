// No decision about a series reads only its start.
import { expect, test } from "vitest";
import { concatenate, stretchesOf } from "../../src/arrays.js";
import { report, simulate } from "../../src/index.js";
import { blockFor } from "../../src/inference/corr/corr.js";
import { centredRanks } from "../../src/statistics/scores.js";
import { laterLagOf } from "../../src/inference/diagnose/diagnose.js";
import { looksLikeLevels } from "../../src/input/series/prices.js";
import { IID } from "../support/data.js";

const afterCalm = (later) => concatenate([IID.gaussian(100_000, "calm"), later]);

test("a rise after 5,000 calm values is no flat level", () => {
  const values = IID.gaussian(8000, 1).map((noise, t) => noise + Math.max(0, t - 5000) / 10);
  expect(report(values, { resamples: 599 }).questions[0].reject).toBe(true);
});

test("corr resamples blocks if the columns' memory starts late", () => {
  const x = afterCalm(simulate("ar1:phi=0.8", { n: 20_000 }));
  expect(blockFor({ x, y: x }, {})).toBeGreaterThan(1);
});

test("diagnose sees a far lag that starts late", () => {
  const later = IID.gaussian(20_012, 1);
  expect(
    laterLagOf(centredRanks(afterCalm(later.subarray(12).map((value, t) => value + later[t]))), 5),
  ).toBe(12);
});

test("values that turn into levels late look like levels", () => {
  expect(looksLikeLevels(afterCalm(new Float64Array(20_000).map((_, t) => t)))).toBe(true);
});

test("a sample of stretches runs from the first value to the last", () => {
  const sample = stretchesOf(
    new Float64Array(9999).map((_, t) => t),
    500,
  );
  expect([sample.length, sample[0], sample[9], sample.at(-1)]).toEqual([500, 0, 9, 9998]);
});
