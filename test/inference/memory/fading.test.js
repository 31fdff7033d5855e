import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import { fitFading, fractionalSpectrum } from "../../../src/inference/memory/fading.js";
import { normalScores } from "../../../src/statistics/normal-scores.js";
import { mean } from "../../support/naive.js";
import { near, planted } from "../../support/planted.js";

// From an independent implementation in NumPy and SciPy, whose grid differs slightly.
test.each([
  ["ar1:phi=0.9", [4.725, 6.208, 8.786]],
  ["ma1:theta=0.6", [0.639, 0.769, 0.921]],
])("%s has the reference's half-life", (model, reference) => {
  const { lower, value, upper } = fitFading(normalScores(simulate(model)), 0.05).halfLife;
  expect([lower, value, upper].map((steps, i) => steps / reference[i])).toEqual(
    Array(3).fill(near(1, 0.03)),
  );
});

test("noise lowers the correlation at lag 1, and leaves the half-life", () => {
  const slow = simulate("ar1:phi=0.933", { n: 20_000, seed: 2 });
  const fit = fitFading(normalScores(planted(20_000, (t, noise) => noise + 0.36 * slow[t])), 0.05);
  expect([fit.first, fit.halfLife.value, fit.none]).toEqual([near(0.467, 0.04), near(10, 1.5), 0]);
});

test.each([0.5, 0.8])(
  "fractional noise of H = %d has the lag-1 correlation 2^(2H − 1) − 1",
  (hurst) => {
    // The substitution ω = π u⁵ smooths the pole at 0.
    const places = range(0, 1999).map((i) => (i + 0.5) / 2000);
    const integral = (wave) =>
      mean(
        places.map(
          (u) => u ** 4 * wave(Math.PI * u ** 5) * fractionalSpectrum(hurst, Math.PI * u ** 5),
        ),
      );
    expect(integral(Math.cos) / integral(() => 1)).toBeCloseTo(2 ** (2 * hurst - 1) - 1, 2);
  },
);

test("a sine's peak is n A² / 2 times the noise's variance", () => {
  const values = planted(
    4000,
    (t, noise) => noise + 0.4 * Math.cos((Math.PI * 701 * (t + 0.5)) / 4000),
  );
  // The peak's root, 17.9, has a standard error of 1, and the sine adds 8% to the variance.
  expect(Math.sqrt(fitFading(values, 0.05).tallestPeak)).toEqual(near(Math.sqrt(320 / 1.08), 3));
});
