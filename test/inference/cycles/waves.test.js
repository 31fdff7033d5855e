import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { fitted } from "../../../src/inference/decomposition/periodic/wave-fit.js";
import { curveOf, extremesOf } from "../../../src/inference/decomposition/periodic/profile.js";
import {
  unfiltered,
  prewhitened,
  boundedSizes,
  longArResiduals,
} from "../../../src/inference/decomposition/noise/prewhiten.js";
import { spectrumOf } from "../../../src/inference/decomposition/periodic/spectrum.js";
import {
  addWave,
  coefficientsAt,
  heightAt,
  improved,
  varianceOf,
} from "../../../src/inference/decomposition/periodic/wave.js";
import { simulate } from "../../../src/index.js";
import { IID } from "../../support/data.js";
import { mean, pearson, variance } from "../../support/naive.js";

const N = 600;
const WAVE = {
  frequency: 1 / 20,
  harmonics: [
    { multiple: 1, cos: 3, sin: -1 },
    { multiple: 3, cos: 0.5, sin: 2 },
  ],
};
const naive = (t, frequency = 1 / 20) => {
  const angle = 2 * Math.PI * frequency * (t - N / 2);
  return (
    3 * Math.cos(angle) - Math.sin(angle) + 0.5 * Math.cos(3 * angle) + 2 * Math.sin(3 * angle)
  );
};
const path = (height, n = N) => Float64Array.from({ length: n }, (_, t) => height(t));
const VALUES = path(naive);
const close = (values, digits = 9) => [...values].map((value) => expect.closeTo(value, digits));
const harmonicsNear = (digits) =>
  WAVE.harmonics.map(({ multiple, cos, sin }) => ({
    multiple,
    cos: expect.closeTo(cos, digits),
    sin: expect.closeTo(sin, digits),
  }));

test("a wave's heights, variance and extremes are those of its sines", () => {
  expect([...addWave(new Float64Array(N), WAVE, 1)]).toEqual(close(VALUES));
  expect(heightAt(WAVE, 7.3, N)).toBeCloseTo(naive(7.3), 9);
  expect(varianceOf(WAVE)).toBeCloseTo(variance([...VALUES]), 9);
  const first = [...VALUES.subarray(0, 20)];
  expect(extremesOf(curveOf(WAVE, N))).toEqual(
    [Math.min(...first), Math.max(...first)].map((height) => ({
      phase: first.indexOf(height) / 20,
      height: expect.closeTo(height, 9),
    })),
  );
  const between = { frequency: 1 / 2.7, harmonics: [{ multiple: 1, cos: 3, sin: 4 }] };
  expect(extremesOf(curveOf(between, N)).map(({ height }) => height)).toEqual(close([-5, 5], 2));
});

test("Fourier coefficients are the plain sums, and at a period of 2 half of them", () => {
  const timed = (wave) =>
    2 *
    mean(
      range(0, N - 1).map((t) => (t - N / 2) * VALUES[t] * wave((2 * Math.PI * (t - N / 2)) / 20)),
    );
  expect(Object.values(coefficientsAt(VALUES, 1 / 20))).toEqual(
    close([3, -1, timed(Math.cos), timed(Math.sin)], 7),
  );
  expect(
    coefficientsAt(
      path((t) => (t % 2 ? -4 : 4)),
      0.5,
    ).cos,
  ).toBeCloseTo(4, 9);
});

test("one step recovers a wave from its filtered values", () => {
  const scores = path((t) => naive(t) - 0.7 * naive(t - 1));
  const empty = { ...WAVE, harmonics: WAVE.harmonics.map((own) => ({ ...own, cos: 0, sin: 0 })) };
  expect(improved(empty, { scores, phi: 0.7 }, false).harmonics).toEqual(harmonicsNear(8));
});

test("one step corrects a frequency, by at most a fifth of a bin", () => {
  const moved = (bins) => {
    const left = (t) => naive(t, 1 / 20 + bins / N) - naive(t);
    const scores = path((t) => left(t) - 0.5 * left(t - 1));
    return (improved(WAVE, { scores, phi: 0.5 }, true).frequency - 1 / 20) * N;
  };
  expect([moved(0.02), moved(-0.02)]).toEqual(close([0.02, -0.02], 2.5));
  const sine = { frequency: 0.05, harmonics: [{ multiple: 1, cos: 0.1, sin: 0 }] };
  const far = path((t) => Math.cos(2 * Math.PI * (0.05 + 0.4 / N) * (t - N / 2)));
  expect(improved(sine, unfiltered(far), true).frequency).toBeCloseTo(0.05 + 0.2 / N, 12);
});

test("a frequency's standard error is the Cramér-Rao bound", () => {
  const sine = { frequency: 0.05, harmonics: [{ multiple: 1, cos: 3, sin: 4 }] };
  const scores = path((t) => (t % 2 ? 2 : -2));
  const bound = Math.sqrt((24 * 2 ** 2) / (5 ** 2 * N ** 3)) / (2 * Math.PI);
  expect(improved(sine, unfiltered(scores), false).error / bound).toBeCloseTo(1, 9);
});

test.each([20, 20.37, 61.3])(
  "a fit finds the period %d and both harmonics from a rough start",
  (period) => {
    const values = IID.gaussian(N, 1).map((noise, t) => 0.1 * noise + naive(t, 1 / period));
    const wave = fitted(values, spectrumOf(values), 1 / period + 0.1 / N, false, unfiltered);
    expect(1 / wave.frequency).toBeCloseTo(period, period === 20 ? 9 : 1.5);
    expect(wave.harmonics.filter(({ cos, sin }) => Math.hypot(cos, sin) > 0.1)).toEqual(
      harmonicsNear(1),
    );
    expect(wave.harmonics.length).toSatisfy((count) => (period === 20 ? count === 10 : count < 6));
  },
);

test("shocks are what a line and an AR(1) leave, and keep a small wave's height", () => {
  const n = 20_000;
  const noise = simulate("ar1:phi=0.6", { n });
  const { phi, residuals, scores } = prewhitened(
    noise.map((value, t) => 7 + value + t / 100),
    1,
  );
  const true_ = [...noise].slice(1).map((value, t) => value - 0.6 * noise[t]);
  expect([phi, mean([...residuals]), residuals[0]]).toEqual(close([0.6, 0, 0], 1));
  expect(pearson([...residuals].slice(1), true_)).toBeGreaterThan(0.995);
  // Stein's lemma: a clipped normal's slope is the share that is not clipped.
  expect(mean(true_.map((shock, t) => shock * scores[t + 1]))).toBeCloseTo(1, 1);
  expect(Math.max(...scores)).toBeCloseTo(1.645 / 0.9, 0.7);
});

test("whitening takes out memory at a far lag, and leaves white noise alone", () => {
  const noise = IID.gaussian(4000, 1);
  const values = noise.slice();
  for (let t = 20; t < values.length; t++) values[t] += 0.7 * values[t - 20];
  expect(pearson([...longArResiduals(values, 1)], [...noise])).toBeGreaterThan(0.97);
  const inner = (all) => [...all].filter((_, t) => Math.abs(noise[t]) < 2);
  expect(pearson(inner(longArResiduals(noise, 1)), inner(noise))).toBeCloseTo(1, 9);
});

test("a size is a distance from the median, over itself plus the upper quartile of distances", () => {
  const sizes = boundedSizes(Float64Array.of(10, 11, 9, 12, 8, 13, 7, 19, 1), 1);
  expect([...sizes]).toEqual(close([0, 1, 1, 2, 2, 3, 3, 9, 9].map((size) => size / (size + 3))));
});
