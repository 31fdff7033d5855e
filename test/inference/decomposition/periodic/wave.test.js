import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import { unfiltered } from "../../../../src/inference/decomposition/noise/prewhiten.js";
import { curveOf, extremesOf } from "../../../../src/inference/decomposition/periodic/profile.js";
import {
  withWaves,
  coefficientsAt,
  heightAt,
  improved,
  varianceOf,
} from "../../../../src/inference/decomposition/periodic/wave.js";
import { mean, variance } from "../../../support/naive.js";
import { close, path } from "../../../support/planted.js";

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
const VALUES = path(N, (t) => naiveWave(t));

test("a wave's heights, variance and extremes are those of its sines", () => {
  expect([...withWaves(new Float64Array(N), [WAVE])]).toEqual(close(VALUES));
  expect(heightAt(WAVE, 7.3, N)).toBeCloseTo(naiveWave(7.3), 9);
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
      path(N, (t) => (t % 2 ? -4 : 4)),
      0.5,
    ).cos,
  ).toBeCloseTo(4, 9);
});

const harmonicsNear = (digits) =>
  WAVE.harmonics.map(({ multiple, cos, sin }) => ({
    multiple,
    cos: expect.closeTo(cos, digits),
    sin: expect.closeTo(sin, digits),
  }));

test("one step recovers a wave from its filtered values", () => {
  const scores = path(N, (t) => naiveWave(t) - 0.7 * naiveWave(t - 1));
  const empty = { ...WAVE, harmonics: WAVE.harmonics.map((own) => ({ ...own, cos: 0, sin: 0 })) };
  expect(improved(empty, { scores, phi: 0.7 }, false).harmonics).toEqual(harmonicsNear(8));
});

test("one step corrects a frequency, by at most a fifth of a bin", () => {
  const moved = (bins) => {
    const left = (t) => naiveWave(t, 1 / 20 + bins / N) - naiveWave(t);
    const scores = path(N, (t) => left(t) - 0.5 * left(t - 1));
    return (improved(WAVE, { scores, phi: 0.5 }, true).frequency - 1 / 20) * N;
  };
  expect([moved(0.02), moved(-0.02)]).toEqual(close([0.02, -0.02], 2.5));
  const sine = { frequency: 0.05, harmonics: [{ multiple: 1, cos: 0.1, sin: 0 }] };
  const far = path(N, (t) => Math.cos(2 * Math.PI * (0.05 + 0.4 / N) * (t - N / 2)));
  expect(improved(sine, unfiltered(far), true).frequency).toBeCloseTo(0.05 + 0.2 / N, 12);
});

test("a frequency's standard error is the Cramér-Rao bound", () => {
  const sine = { frequency: 0.05, harmonics: [{ multiple: 1, cos: 3, sin: 4 }] };
  const scores = path(N, (t) => (t % 2 ? 2 : -2));
  const bound = Math.sqrt((24 * 2 ** 2) / (5 ** 2 * N ** 3)) / (2 * Math.PI);
  expect(improved(sine, unfiltered(scores), false).error / bound).toBeCloseTo(1, 9);
});
