import { expect, test } from "vitest";
import { simulate } from "../../../src/index.js";
import { sizesOf } from "../../../src/inference/memory/sizes.js";
import { IID } from "../../support/data.js";
import { near, planted, shareOf, walked } from "../../support/planted.js";

const hasMemory = (values) => sizesOf(values, 0.05).duration !== undefined;

test("a spread that follows an AR(1) has its half-life, at any scale", () => {
  const logSpread = simulate("ar1:phi=0.966", { n: 20_000, seed: 2 });
  const values = planted(20_000, (t, noise) => 1e-9 * noise * Math.exp(0.12 * logSpread[t]));
  expect(sizesOf(values, 0.05).duration.halfLife.value).toEqual(near(20, 4));
});

test.each([
  ["Cauchy noise", (seed) => IID.cauchy(1000, seed)],
  ["an AR(1)", (seed) => simulate("ar1:phi=0.9", { seed })],
  [
    "an AR(1) with spikes",
    (seed) => simulate("ar1:phi=0.9", { noise: "jump:prob=0.02,size=30", seed }),
  ],
  ["a walk", (seed) => walked(1000, 0, seed)],
])("%s seldom has memory in size", (_, make) => {
  expect(shareOf(40, (seed) => hasMemory(make(seed)))).toBeLessThanOrEqual(0.1);
});
