import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import {
  bestHarmonicSums,
  divisorOf,
  harmonicCount,
  knownHarmonicSum,
  strongestHarmonic,
} from "../../../../src/inference/decomposition/periodic/harmonic-sums.js";
import { aliasOf } from "../../../../src/inference/decomposition/periodic/spectrum.js";
import { BAND, harmonicsAt, LENGTH, spectrum } from "../../../support/spectra.js";

test("a lone peak's p-value is Rice's count of crossings, for half of alpha", () => {
  const [lone] = bestHarmonicSums(spectrum([[0.1, 15]]), BAND);
  const tries = 1 + 0.495 * LENGTH * Math.sqrt((Math.PI * 15) / 3);
  expect(lone).toEqual({
    frequency: 0.1,
    harmonics: 1,
    logP: expect.closeTo(Math.log(2 * tries) - 15, 9),
  });
});

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const gammaTail = (total, terms) =>
  range(0, terms - 1).reduce((p, k) => p + (Math.exp(-total) * total ** k) / factorial(k), 0);

test.each([2, 3, 4, 8])("%d harmonics are summed, for an eighth of alpha", (count) => {
  const best = bestHarmonicSums(harmonicsAt(40, Array(count).fill(6)), BAND).find(
    (own) => own.harmonics === count,
  );
  const meanSquare = range(1, count).reduce((total, k) => total + k * k, 0) / count;
  const bins = (0.5 / count - 0.005) * LENGTH;
  const tries = 1 + bins * Math.sqrt((Math.PI * 6 * count * meanSquare) / 3);
  expect(best.frequency).toBeCloseTo(1 / 40, 3);
  expect(best.logP).toBeCloseTo(Math.log(8 * tries * gammaTail(6 * count, count)), 9);
});

test("a sum needs its first harmonic, and keeps to the band", () => {
  expect(bestHarmonicSums(harmonicsAt(40, [2, 2.9, 2.9]), BAND)[2].logP).toBe(Infinity);
  const peaks = spectrum([
    [0.01, 40],
    [0.1, 15],
    [0.3, 40],
  ]);
  expect(bestHarmonicSums(peaks, { lowest: 0.05, highest: 0.2 })[0].frequency).toBe(0.1);
});

test("a known period pays twice its first harmonic, or twice its harmonics without those of a half", () => {
  expect(knownHarmonicSum(harmonicsAt(12, [9]), 1 / 12).logP).toBeCloseTo(Math.log(2) - 9, 6);
  // Of six harmonics, the odd ones add up to least.
  expect(knownHarmonicSum(harmonicsAt(12, [4, 9, 4, 9, 4, 9]), 1 / 12)).toMatchObject({
    harmonics: 6,
    logP: expect.closeTo(Math.log(2 * gammaTail(12, 3)), 6),
  });
  expect(knownHarmonicSum(harmonicsAt(12, [1, 50, 1, 50]), 1 / 12).logP).toBeGreaterThan(-1);
  expect(knownHarmonicSum(spectrum([]), 1 / 100).harmonics).toBe(12);
});

test("sampling shows the multiples up to a half, and folds the others back", () => {
  expect([2, 3, 7, 12, 1.5].map((period) => harmonicCount(1 / period))).toEqual([1, 1, 3, 6, 1]);
  expect([0.25, 0.75, 1.125].map(aliasOf)).toEqual([0.25, 0.25, 0.125]);
  expect(
    strongestHarmonic(harmonicsAt(40, [4, 5, 9, 2]), { frequency: 1 / 40, harmonics: 4 }),
  ).toBe(3);
});

test("a peak is a harmonic if the other harmonics of a longer period show", () => {
  const divisor = (left, isPossible = () => true) => divisorOf(left, 0.1, isPossible);
  expect(divisor(spectrum([]))).toBe(1);
  expect(divisor(harmonicsAt(20, [20]))).toBe(2);
  expect(divisor(harmonicsAt(20, [20]), (frequency) => frequency > 0.06)).toBe(1);
  expect(divisor(harmonicsAt(30, [12, 12, 1, 12]))).toBe(3);
  // One tall peak at a seventh may be another cycle; many small ones are a pattern.
  expect(divisor(harmonicsAt(70, [1, 1, 100]))).toBe(1);
  expect(divisor(harmonicsAt(70, [7, 7, 7, 7, 7, 7, 1, 7]))).toBe(7);
});
