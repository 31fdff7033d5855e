import { expect, test } from "vitest";
import { changesFor, contentOf } from "../../src/input/pairs/member-changes.js";
import { planted, walked } from "../support/planted.js";

const withZeros = (count) => walked(500, 1).map((level, t) => (t < count ? 0 : 9 + level));

test.each([
  ["noise around 0", planted(500, (_, noise) => noise), "returns"],
  ["a walk above 0", walked(500).map((level) => 200 + level), "price"],
  ["noise above 0", planted(500, (_, noise) => 10 + noise), undefined],
  ["a walk that falls below 0", walked(500, -1), "levels"],
  ["a walk above 0 with five zeros", withZeros(5), "price"],
  ["a walk above 0 with six zeros", withZeros(6), "levels"],
])("a market's nameless column of %s", (_, values, content) => {
  expect(contentOf({ column: "2", values })).toBe(content);
});

test.each([
  [
    [0.5, -1],
    [0.5, -1],
  ],
  [
    [0.5, -1.25],
    [0.005, -0.0125],
  ],
])("returns of %j are the fractions %j, since no loss passes 1", (given, fractions) => {
  const { values } = changesFor({ values: Float64Array.from(given) }, "returns", "returns");
  expect([...values]).toEqual(fractions);
});
