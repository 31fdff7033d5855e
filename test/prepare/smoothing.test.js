import { expect, test } from "vitest";
import { SMOOTHED } from "../../scripts/study/smoothers.js";
import { simulate } from "../../src/index.js";
import { plainKindCautions } from "../../src/prepare/plain-kinds.js";
import { changesPersist, smoothingOf } from "../../src/prepare/smoothing.js";
import { mean } from "../support/naive.js";
import { path, planted, shareOf, walked } from "../support/planted.js";

const ALL = { ...SMOOTHED.tuned, ...SMOOTHED.heldOut };
const toThousandths = (values) => values.map((value) => Number(value.toFixed(3)));

test.each([
  ["Means of 3", "rolling", 3],
  ["Means of 7", "rolling", 7],
  ["Means of 12 of a walk", "rolling", 12],
  ["Means of 14 of an AR(1)", "rolling", 14],
  ["Sums of 52", "rolling", 52],
  ["Interpolated from 1 in 6", "interpolated", 6],
  ["Filled forward from 1 in 4", "filled", 4],
])("%s is named, also when rounded", (name, kind, span) => {
  expect(smoothingOf(toThousandths(ALL[name](800, 1)))).toEqual({ kind, span });
});

/** An AR(2) with a period of about 9. */
function swinging(values) {
  for (let t = 2; t < values.length; t++) values[t] += 1.3 * values[t - 1] - 0.7 * values[t - 2];
  return values;
}

test.each([
  ["a walk", (seed) => walked(300, 0, seed)],
  ["a short AR(1)", (seed) => simulate("ar1:phi=0.8", { n: 60, seed })],
  ["a walk in ticks", (seed) => walked(300, 0, seed).map((value) => Math.round(value / 3))],
  [
    "a jagged season on a trend",
    (seed) => planted(240, (t, noise) => noise + t + 30 * (t % 12 === 11), seed),
  ],
  ["a smooth swing", (seed) => swinging(simulate("ar1:phi=0.8", { n: 300, seed }))],
  ["a square wave", () => path(300, (t) => Math.floor(t / 10) % 2)],
  ["a series with holes", (seed) => walked(300, 0, seed).with(50, NaN)],
])("%s is not", (_, make) => {
  expect(shareOf(50, (seed) => smoothingOf(make(seed)) !== undefined)).toBeLessThanOrEqual(0.02);
});

test.each([2, 3])("a walk that is filled forward from 1 row in %d is named", (span) => {
  const walk = walked(600);
  expect(smoothingOf(walk.map((_, t) => walk[t - (t % span)]))).toEqual({ kind: "filled", span });
});

test.each([3, 20])("a price's mean over %d days gets the caution, and the price none", (span) => {
  const prices = walked(800).map((level) => 500 + level);
  const means = prices.slice(span).map((_, t) => mean([...prices.subarray(t, t + span)]));
  const cautionsOf = (values) => plainKindCautions({ values, transform: "log-returns" });
  expect(cautionsOf(means)).toEqual([expect.stringContaining(`rolling means or sums of ${span} `)]);
  expect([cautionsOf(prices), changesPersist(prices)]).toEqual([[], false]);
});
