import { expect, test } from "vitest";
import { simulate } from "../../../../src/index.js";
import {
  boundedSizes,
  longArResiduals,
  prewhitened,
} from "../../../../src/inference/decomposition/noise/prewhiten.js";
import { IID } from "../../../support/data.js";
import { mean, pearson } from "../../../support/naive.js";
import { close, near, planted } from "../../../support/planted.js";

test("innovations are what a line and an AR(1) leave, and keep a small wave's height", () => {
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

test("under Cauchy noise the clip is at three median sizes, and an alternation is no memory", () => {
  // A Cauchy value lies within 3 in 79.5% of cases.
  expect(Math.max(...prewhitened(IID.cauchy(4000, 1), 1).scores)).toEqual(near(3 / 0.795, 0.35));
  expect(
    prewhitened(
      planted(2000, (t, noise) => noise + 5 * (t % 2)),
      1,
    ).phi,
  ).toEqual(near(0, 0.07));
});
