import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import { unfiltered } from "../../../../src/inference/decomposition/noise/prewhiten.js";
import { logGammaTail } from "../../../../src/inference/decomposition/periodic/harmonic-sums.js";
import {
  evidenceAt,
  periodogram,
  spectrumOf,
  strikeOut,
} from "../../../../src/inference/decomposition/periodic/spectrum.js";
import { IID } from "../../../support/data.js";
import { mean, rateTolerance } from "../../../support/naive.js";
import { near } from "../../../support/planted.js";
import { LENGTH, spectrum } from "../../../support/spectra.js";

test("striking out reaches so many bins, and no further", () => {
  const struck = spectrum([], 5);
  strikeOut(struck, 0.1, 3);
  const heights = [-4, -2.75, 0, 2.75, 4].map((bin) => evidenceAt(struck, 0.1 + bin / LENGTH));
  expect(heights).toEqual([5, 1, 1, 1, 5]);
});

test("the tail of a sum of exponentials is a Poisson sum, also where that underflows", () => {
  expect(Math.exp(logGammaTail(5, 3))).toBeCloseTo(Math.exp(-5) * (1 + 5 + 12.5), 12);
  expect(logGammaTail(5000, 2)).toBeCloseTo(Math.log(5001) - 5000, 8);
});

test("under a sloping spectrum, evidence are standard exponentials", () => {
  const noise = IID.gaussian(40_001, 1);
  const spectrum = spectrumOf({
    scores: noise.subarray(1).map((value, t) => value + 0.7 * noise[t]),
    phi: 0,
  });
  const evidence = range(100, 19_900).map((bin) => evidenceAt(spectrum, bin / 40_000));
  for (const level of [0.5, 0.05, 0.005]) {
    const share = mean(evidence.map((evidence) => Number(evidence > -Math.log(level))));
    expect(Math.abs(share - level)).toBeLessThan(rateTolerance(level, evidence.length));
  }
});

test.each([64, 128])("the periodogram at %d points is the naive Fourier sum's", (size) => {
  const values = [...IID.gaussian(50, 1)];
  const sumBy = (wave, k) =>
    50 *
    mean(values.map((value, t) => (value - mean(values)) * wave((2 * Math.PI * k * t) / size)));
  expect([...periodogram(Float64Array.from(values), size)]).toEqual(
    range(0, size / 2).map((k) =>
      expect.closeTo(sumBy(Math.cos, k) ** 2 + sumBy(Math.sin, k) ** 2, 9),
    ),
  );
});

test("at a period of 2 a power has one degree of freedom, and half the evidence", () => {
  const heights = range(1, 300).map((seed) =>
    evidenceAt(spectrumOf(unfiltered(IID.gaussian(256, seed))), 0.5),
  );
  expect(mean(heights)).toEqual(near(0.5, 0.13));
});
