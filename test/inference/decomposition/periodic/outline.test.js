import { expect, test } from "vitest";
import {
  bestHarmonicSums,
  loneThreshold,
} from "../../../../src/inference/decomposition/periodic/harmonic-sums.js";
import { outlineOf } from "../../../../src/inference/decomposition/periodic/outline.js";
import { BAND, spectrum } from "../../../support/spectra.js";

test("a peak at the threshold has the p-value alpha, and the outline shows both", () => {
  const threshold = loneThreshold(spectrum([]), BAND, 0.05);
  const peak = spectrum([[0.1, threshold]]);
  expect(Math.exp(bestHarmonicSums(peak, BAND)[0].logP)).toBeCloseTo(0.05, 5);
  const { frequencies, heights, ...rest } = outlineOf(peak, BAND, 0.05);
  const top = heights.indexOf(Math.max(...heights));
  expect(rest).toEqual({ threshold });
  expect([frequencies[0], frequencies[top], frequencies.at(-1), heights[top], heights[0]]).toEqual(
    [0.005, 0.1, 0.5, threshold, 1].map((value) => expect.closeTo(value, 2)),
  );
});
