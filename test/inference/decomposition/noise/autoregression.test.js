import { expect, test } from "vitest";
import { simulate } from "../../../../src/index.js";
import {
  dickeyFullerT,
  exponentialAverage,
  fitNoise,
  innovationsOf,
  parameterCount,
  persistenceOf,
  tRatio,
} from "../../../../src/inference/decomposition/noise/autoregression.js";
import { IID } from "../../../support/data.js";
import { leastSquares, mean } from "../../../support/naive.js";
import { close, ones, path } from "../../../support/planted.js";

const lagged = (values, lag) => values.slice(3 - lag, -lag);

test("the noise is the weighted autoregression that BIC chooses", () => {
  const values = simulate("ar1:phi=0.6", { n: 600 });
  const weights = path(600, (t) => 1 + (t % 2));
  const { slopes, misfit, left } = leastSquares(
    [lagged(values, 1)],
    values.slice(3),
    weights.slice(3),
  );
  const noise = fitNoise(values, weights);
  expect([...noise.phi, noise.bic]).toEqual(
    close([slopes[0], 597 * Math.log(misfit / 597) + Math.log(597)], 6),
  );
  expect([...innovationsOf(noise, values)]).toEqual(close(left));
  expect([parameterCount(noise), persistenceOf(noise)]).toEqual(close([1, slopes[0]]));
  expect(parameterCount(fitNoise(IID.gaussian(600, 1), ones(600)))).toBe(0);
});

test("a slow level under noise takes an exponential average, whose innovations are what the BIC counts", () => {
  const slow = simulate("ar1:phi=0.99", { n: 3000 });
  const values = IID.gaussian(3000, 5).map((noise, t) => noise + 0.15 * slow[t]);
  const noise = fitNoise(values, ones(3000));
  const innovations = [...innovationsOf(noise, values)];
  expect(noise.average.decay).toBeGreaterThan(0.7);
  expect(persistenceOf(noise)).toBeGreaterThan(0.85);
  expect(noise.bic).toBeCloseTo(
    2997 * Math.log(mean(innovations.map((e) => e * e))) + parameterCount(noise) * Math.log(2997),
    5,
  );
  expect([...exponentialAverage(Float64Array.of(4, 8, 0, 1), 0.75)]).toEqual([4, 4, 5, 3.75]);
});

test("the Dickey-Fuller t-ratio has the larger of two standard errors", () => {
  const values = simulate("ar1:phi=0.8", { n: 300 });
  const last = lagged(values, 1);
  const { slopes, left, misfit } = leastSquares([last, ones(297)], values.slice(3));
  const x = [...last].map((value) => value - mean([...last]));
  const squares = 297 * mean(x.map((value) => value * value));
  const variance = Math.max(
    misfit / 297 / squares,
    (297 * mean(x.map((value, t) => (value * left[t]) ** 2))) / squares ** 2,
  );
  expect(dickeyFullerT({ phi: Float64Array.of(0.8) }, values)).toBeCloseTo(
    (slopes[0] - 1) / Math.sqrt(variance),
    8,
  );
  // Here all the error is where x is large: the slope is 1, and White's error √(2 × 6²) / 18.
  expect(tRatio(Float64Array.of(3, -3, 0, 0), Float64Array.of(5, -1, 0, 0))).toBeCloseTo(
    18 / Math.sqrt(72),
    9,
  );
});

test.each([0.6, 0.8, 0.92])("the noise takes an average with the decay %d of an MA(1)", (decay) => {
  const innovations = IID.gaussian(50_000, 1);
  const values = innovations.map((shock, t) => shock - decay * (innovations[t - 1] ?? 0));
  expect(fitNoise(values, ones(50_000)).average.decay).toBe(decay);
});
