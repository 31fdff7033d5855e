import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import { simulate } from "../../../../src/index.js";
import { winsorized } from "../../../../src/inference/decomposition/noise/winsorize.js";
import { fitTrend } from "../../../../src/inference/decomposition/trend/trend.js";
import { ALPHA, found, near, planted, reported, rows, walked } from "../../../support/planted.js";

test.each([
  ["normal noise", (seed) => simulate("normal", { n: 50, seed }), "flat"],
  ["Cauchy noise", (seed) => simulate("t:df=1", { n: 600, seed }), "flat"],
  ["rare ones", (seed) => planted(400, (_, noise) => Number(noise > 1.28), seed), "flat"],
  ["an AR(1) of 0.8", (seed) => simulate("ar1:phi=0.8", { n: 400, seed }), "flat"],
  ["a walk", (seed) => walked(150, 0, seed), "wanders"],
  ["a rise under noise", (seed) => planted(200, (t, noise) => t / 80 + noise, seed), "trend"],
])("%s gets no sure change", (_, make, shape) => {
  const levels = range(1, 25).map((seed) => reported(make(seed)).questions[0]);
  expect(levels.filter((own) => own.shape !== shape || own.changes > 0).length).toBeLessThanOrEqual(
    2,
  );
});

test.each([60, -60])(
  "a walk under noise gains no reversal, and a jump of %d in it is sure",
  (size) => {
    const slow = walked(800, 0, 2);
    const answer = reported(planted(800, (t, noise) => 0.4 * slow[t] + noise + size * (t >= 500)));
    expect(found(answer)).toEqual(["wanders"]);
    expect(answer.events.filter(({ sure }) => sure)).toMatchObject([
      { event: "step", row: 501, size: near(size, 4) },
    ]);
  },
);

test.each([0.4, 0.6, 0.8, 0.92])("a walk under noise gets Muth's decay of %d", (decay) => {
  // Its steps have (1 − decay)² / decay of the noise's variance.
  const walk = walked(20_000, 0, 2);
  const values = planted(20_000, (t, noise) => noise + ((1 - decay) / Math.sqrt(decay)) * walk[t]);
  expect(fitTrend(winsorized(values), rows(20_000), ALPHA).decay).toBe(decay);
});
