import { expect, test } from "vitest";
import { memory, simulate } from "../../../src/index.js";
import { hasHeavyTails, tailIndexOf } from "../../../src/inference/memory/obstacles.js";
import { planted, shareOf, sine, within } from "../../support/planted.js";

test("Hill's index is one over the mean logarithm beyond the threshold", () => {
  const distances = Float64Array.of(0.1, 2, 2 * Math.E, 0.5, 2 * Math.E ** 2);
  expect(tailIndexOf(distances, 2)).toBeCloseTo(1 / 1.5, 12);
  expect(tailIndexOf(Float64Array.of(0, 0, 0, 0, 5), 2)).toBe(Infinity);
});

test.each([
  ["t:df=1", {}, within(0.9, 1)],
  ["t:df=3", {}, within(0, 0.05)],
  ["normal", { noise: "jump:prob=0.02,size=20" }, within(0, 0.15)],
])("how often the tails of %s %j are too heavy for a mean", (model, options, rate) => {
  expect(shareOf(60, (seed) => hasHeavyTails(simulate(model, { ...options, seed }), 0))).toEqual(
    rate,
  );
});

test.each([
  [(t) => t / 10_000, /a trend/],
  [(t) => 0.5 * (t > 3000), /a step/],
  [(t) => 0.3 * sine(t, 50), /a cycle of 50/],
])("a long series is still decomposed if it hints at something (%#)", (signal, words) => {
  expect(memory(planted(6000, (t, noise) => noise + signal(t))).warnings).toEqual([
    expect.stringMatching(words),
  ]);
});
