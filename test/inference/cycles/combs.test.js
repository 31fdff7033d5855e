import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import {
  bestHarmonicSums,
  divisorOf,
  knownHarmonicSum,
  loneThreshold,
  strongestHarmonic,
  harmonicCount,
} from "../../../src/inference/decomposition/periodic/harmonic-sums.js";
import {
  isHarmonic,
  pValueFrom,
} from "../../../src/inference/decomposition/periodic/wave-search.js";
import { outlineOf } from "../../../src/inference/decomposition/periodic/outline.js";
import {
  aliasOf,
  strikeOut,
  evidenceAt,
} from "../../../src/inference/decomposition/periodic/spectrum.js";

const LENGTH = 1200;
const SIZE = 4800;
const BAND = { lowest: 0.005, highest: 0.5 };

/** A spectrum of ones, with peaks as [frequency, height]. */
function spectrum(peaks, ground = 1) {
  const evidence = new Float32Array(SIZE / 2 + 1).fill(ground);
  for (const [frequency, height] of peaks) evidence[Math.round(frequency * SIZE)] = height;
  return { length: LENGTH, size: SIZE, evidence };
}
const teeth = (period, heights) => spectrum(heights.map((height, i) => [(i + 1) / period, height]));

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const gammaTail = (total, terms) =>
  range(0, terms - 1).reduce((p, k) => p + (Math.exp(-total) * total ** k) / factorial(k), 0);

test("a lone peak's p-value is Rice's count of crossings, for half of the level", () => {
  const [lone] = bestHarmonicSums(spectrum([[0.1, 15]]), BAND);
  const tries = 1 + 0.495 * LENGTH * Math.sqrt((Math.PI * 15) / 3);
  expect(lone).toEqual({
    frequency: 0.1,
    teeth: 1,
    logP: expect.closeTo(Math.log(2 * tries) - 15, 9),
  });
});

test.each([2, 3, 4, 8])("%d teeth are summed, for an eighth of the level", (count) => {
  const comb = bestHarmonicSums(teeth(40, Array(count).fill(6)), BAND).find(
    (own) => own.teeth === count,
  );
  const meanSquare = range(1, count).reduce((total, k) => total + k * k, 0) / count;
  const bins = (0.5 / count - 0.005) * LENGTH;
  const tries = 1 + bins * Math.sqrt((Math.PI * 6 * count * meanSquare) / 3);
  expect(comb.frequency).toBeCloseTo(1 / 40, 3);
  expect(comb.logP).toBeCloseTo(Math.log(8 * tries * gammaTail(6 * count, count)), 9);
});

test("a comb needs its first tooth, and keeps to the band", () => {
  expect(bestHarmonicSums(teeth(40, [2, 2.9, 2.9]), BAND)[2].logP).toBe(Infinity);
  const peaks = spectrum([
    [0.01, 40],
    [0.1, 15],
    [0.3, 40],
  ]);
  expect(bestHarmonicSums(peaks, { lowest: 0.05, highest: 0.2 })[0].frequency).toBe(0.1);
});

test("a peak at the threshold has the p-value alpha, and the sketch shows both", () => {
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

test("a known period pays twice its first tooth, or twice its teeth without those of a half", () => {
  expect(knownHarmonicSum(teeth(12, [9]), 1 / 12).logP).toBeCloseTo(Math.log(2) - 9, 6);
  // Of six teeth, the odd ones add up to least.
  expect(knownHarmonicSum(teeth(12, [4, 9, 4, 9, 4, 9]), 1 / 12)).toMatchObject({
    teeth: 6,
    logP: expect.closeTo(Math.log(2 * gammaTail(12, 3)), 6),
  });
  expect(knownHarmonicSum(teeth(12, [1, 50, 1, 50]), 1 / 12).logP).toBeGreaterThan(-1);
  expect(knownHarmonicSum(spectrum([]), 1 / 100).teeth).toBe(12);
});

test("sampling shows the multiples up to a half, and folds the others back", () => {
  expect([2, 3, 7, 12, 1.5].map((period) => harmonicCount(1 / period))).toEqual([1, 1, 3, 6, 1]);
  expect([0.25, 0.75, 1.125].map(aliasOf)).toEqual([0.25, 0.25, 0.125]);
  expect(strongestHarmonic(teeth(40, [4, 5, 9, 2]), { frequency: 1 / 40, teeth: 4 })).toBe(3);
});

test("a peak is a harmonic if the other teeth of a longer period show", () => {
  const divisor = (left, isPossible = () => true) => divisorOf(left, 0.1, 1, isPossible);
  expect(divisor(spectrum([]))).toBe(1);
  expect(divisor(teeth(20, [20]))).toBe(2);
  expect(divisor(teeth(20, [20]), (frequency) => frequency > 0.06)).toBe(1);
  expect(divisor(teeth(30, [12, 12, 1, 12]))).toBe(3);
  // One tall peak at a seventh may be another cycle; many small ones are a pattern.
  expect(divisor(teeth(70, [1, 1, 100]))).toBe(1);
  expect(divisor(teeth(70, [7, 7, 7, 7, 7, 7, 1, 7]))).toBe(7);
});

test("the number that the search suggests needs less evidence", () => {
  // Six teeth of its own add up to 16.5: p = 0.001, between 0.01 / 4² and 0.01 / 2².
  const faint = teeth(30, [6, 6, 1, 1.5, 1, 1, 1, 1]);
  const p = gammaTail(16.5, 6);
  expect(p).toSatisfy(() => p < 0.01 / 4 && p > 0.01 / 16);
  const fainter = teeth(30, [5.5, 5.5, 1, 1.7, 1, 1, 1, 1]);
  expect([divisorOf(faint, 0.1, 1, () => true), divisorOf(fainter, 0.1, 1, () => true)]).toEqual([
    3, 1,
  ]);
  expect(divisorOf(fainter, 0.1, 3, () => true)).toBe(3);
});

test("broad teeth count too", () => {
  const broad = [1, 3, 5, 7].flatMap((tooth) =>
    range(-6, 6).map((bin) => [tooth / 20 + bin / LENGTH, 2.2]),
  );
  expect(divisorOf(spectrum(broad), 0.1, 1, (frequency) => frequency > 0.04)).toBe(2);
});

test("striking out reaches so many bins, and no further", () => {
  const struck = spectrum([], 5);
  strikeOut(struck, 0.1, 3);
  const heights = [-4, -2.75, 0, 2.75, 4].map((bin) => evidenceAt(struck, 0.1 + bin / LENGTH));
  expect(heights).toEqual([5, 1, 1, 1, 5]);
});

test("a harmonic lies within a bin of one of the first twelve multiples", () => {
  const frequencies = [0.01, 0.0305, 0.0315, 0.0285, 0.12, 0.13, 0.0002];
  expect(frequencies.map((own) => Number(isHarmonic(own, 0.01, 1000)))).toEqual([
    1, 1, 0, 0, 1, 0, 0,
  ]);
});

test("an expected count of peaks becomes Poisson's chance of at least one", () => {
  expect(pValueFrom(Math.log(2))).toBeCloseTo(1 - Math.exp(-2), 12);
  expect(pValueFrom(-1e4)).toBeGreaterThan(0);
});
