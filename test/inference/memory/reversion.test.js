import { expect, test } from "vitest";
import { days } from "../../../scripts/study/season-models.js";
import { report, simulate } from "../../../src/index.js";
import { reversionOf } from "../../../src/inference/memory/reversion.js";
import { near, shareOf, walked } from "../../support/planted.js";

const pricesOf = (logs) => ({ after: logs.map((value) => 100 * Math.exp(value / 100)) });

test("a price that returns to its mean has its half-life, and a random walk seldom has one", () => {
  expect(reversionOf(pricesOf(simulate("ar1:phi=0.933", { n: 4000 })), 0.05).value).toEqual(
    near(10, 2),
  );
  expect(
    shareOf(100, (seed) => reversionOf(pricesOf(walked(1000, 0, seed)), 0.05) !== undefined),
  ).toBeLessThanOrEqual(0.04);
});

test("the report says so of a price", () => {
  const { after } = pricesOf(simulate("ar1:phi=0.933"));
  expect(
    report(after, { transform: "log-returns", times: days(1000), resamples: 599 }).answer,
  ).toMatch(
    /The price returns to its mean: its distance from there halves in about ([789](\.\d)?|1[0-3]) days\.$/,
  );
});
