import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import {
  prewhitened,
  unfiltered,
} from "../../../../src/inference/decomposition/noise/prewhiten.js";
import { spectrumOf } from "../../../../src/inference/decomposition/periodic/spectrum.js";
import { fittedWave } from "../../../../src/inference/decomposition/periodic/wave-fit.js";
import { heightAt } from "../../../../src/inference/decomposition/periodic/wave.js";
import { IID } from "../../../support/data.js";
import { near, planted } from "../../../support/planted.js";

const N = 600;
const WAVE = {
  frequency: 1 / 20,
  harmonics: [
    { multiple: 1, cos: 3, sin: -1 },
    { multiple: 3, cos: 0.5, sin: 2 },
  ],
};
const naiveWave = (t, frequency = 1 / 20) => {
  const angle = 2 * Math.PI * frequency * (t - N / 2);
  return (
    3 * Math.cos(angle) - Math.sin(angle) + 0.5 * Math.cos(3 * angle) + 2 * Math.sin(3 * angle)
  );
};
const harmonicsNear = (digits) =>
  WAVE.harmonics.map(({ multiple, cos, sin }) => ({
    multiple,
    cos: expect.closeTo(cos, digits),
    sin: expect.closeTo(sin, digits),
  }));

test.each([20, 20.37, 61.3])(
  "a fit finds the period %d and both harmonics from a rough start",
  (period) => {
    const values = IID.gaussian(N, 1).map((noise, t) => 0.1 * noise + naiveWave(t, 1 / period));
    const wave = fittedWave(
      values,
      spectrumOf(unfiltered(values)),
      1 / period + 0.1 / N,
      false,
      unfiltered,
    );
    expect(1 / wave.frequency).toBeCloseTo(period, period === 20 ? 9 : 1.5);
    expect(wave.harmonics.filter(({ cos, sin }) => Math.hypot(cos, sin) > 0.1)).toEqual(
      harmonicsNear(1),
    );
    expect(wave.harmonics.length).toSatisfy((count) => (period === 20 ? count === 10 : count < 6));
  },
);

test("a regular spike gets every harmonic, and so its whole height in one phase", () => {
  const values = planted(800, (t, noise) => noise + 30 * (t % 40 === 7));
  const whiten = (rest) => prewhitened(rest, 1);
  const wave = fittedWave(values, spectrumOf(whiten(values)), 1 / 40, true, whiten);
  expect(wave.harmonics.map(({ multiple }) => multiple)).toEqual(range(1, 20));
  expect(heightAt(wave, 7, 800) - heightAt(wave, 20, 800)).toEqual(near(30, 1.5));
});
