import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import { mserCut, warmupOf } from "../../../src/inference/memory/warmup.js";
import { variance } from "../../support/naive.js";
import { path, planted, shareOf, walked, within } from "../../support/planted.js";

test("the cut is the one of the first half with the least marginal standard error", () => {
  const values = planted(300, (t, noise) => noise + 9 * 0.9 ** t);
  const errors = range(0, 150).map((cut) => variance([...values.slice(cut)]) / (300 - cut));
  expect(mserCut(values)).toBe(errors.indexOf(Math.min(...errors)));
});

test.each([
  ["one slow first run", (t) => 30 * (t === 0), within(1, 8)],
  ["a start that halves every 10 values", (t) => 8 * 0.5 ** (t / 10), within(25, 70)],
  ["a cold stretch of 40", (t) => -5 * (t < 40), within(40, 50)],
  ["a step at a third", (t) => 5 * (t < 330), 0],
  ["a spike later on", (t) => 12 * (t === 200), 0],
])("%s", (_, start, count) => {
  expect(warmupOf(planted(1000, (t, noise) => noise + start(t)))).toEqual(count);
});

test("a start before a constant is cut whole", () => {
  expect(warmupOf(path(50, (t) => Math.max(0, 4 - t)))).toBe(4);
});

test.each(["normal", "t:df=2", "ar1:phi=0.97", "garch:w1=0.2,w2=0.78"])(
  "%s seldom has one",
  (model) => {
    for (const n of [12, 100, 1000])
      expect(
        shareOf(100, (seed) => warmupOf(simulate(model, { n, seed })) > 0),
      ).toBeLessThanOrEqual(0.07);
  },
);

test("a first fifth that does not come closer is a step, and no warm-up", () => {
  expect(warmupOf(planted(1000, (t, noise) => noise + 6 * (t < 200)))).toBe(0);
  expect(warmupOf(planted(1000, (t, noise) => noise + 6 * (t < 80)))).toEqual(within(80, 100));
});

test("a far start is no warm-up if the rest never settles", () => {
  const withStart = (seed) => walked(1000, 0, seed).map((level, t) => level + 3000 * (t < 5));
  expect(shareOf(20, (seed) => warmupOf(withStart(seed)) > 0)).toBeLessThanOrEqual(0.2);
});

test("early bursts that leave the typical value alone are no warm-up", () => {
  const burst = (t) => (t < 300 && t % 40 >= 30 ? 20 * (1 - t / 400) : 0);
  const hasOne = (seed) => warmupOf(planted(1000, (t, noise) => noise + burst(t), seed)) > 0;
  expect(shareOf(40, hasOne)).toBe(0);
});
