import { expect, test } from "vitest";
import { simulate } from "../../../../src/index.js";
import { winsorized } from "../../../../src/inference/decomposition/noise/winsorize.js";
import { fitTrend } from "../../../../src/inference/decomposition/trend/trend.js";
import { ALPHA, planted, rows, shareOf, walked } from "../../../support/planted.js";

const termsOf = (values) =>
  fitTrend(winsorized(values), rows(values.length), ALPHA)
    .sure.map(({ kind, row }) => (row === 0 ? "line" : kind))
    .join();

test.each([
  ["step", (t) => 1.2 * (t >= 100)],
  ["line", (t) => t / 100],
  ["bend", (t) => Math.max(0, t - 120) / 18],
  ["step,step", (t) => 2.5 * (t >= 80 && t < 110)],
])("a faint %s is told as that in four paths of five", (terms, level) => {
  const isRight = (seed) => termsOf(planted(200, (t, noise) => noise + level(t), seed)) === terms;
  expect(shareOf(40, isRight)).toBeGreaterThanOrEqual(0.8);
});

test.each([
  ["short walks", (seed) => walked(60, 0, seed)],
  ["walks", (seed) => walked(500, 0, seed)],
  ["an AR(1) of 0.9", (seed) => simulate("ar1:phi=0.9", { n: 200, seed })],
  ["volatility", (seed) => simulate("garch:w1=0.3,w2=0.68", { n: 400, seed })],
])("%s seldom get a sure change", (_, make) => {
  expect(shareOf(60, (seed) => /step|bend/.test(termsOf(make(seed))))).toBeLessThanOrEqual(0.07);
});
