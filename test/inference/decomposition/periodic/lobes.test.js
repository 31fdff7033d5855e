import { expect, test } from "vitest";
import { SMOOTHED } from "../../../../scripts/study/smoothers.js";
import { allowForLobes } from "../../../../src/inference/decomposition/periodic/lobes.js";
import { IID } from "../../../support/data.js";
import { cyclesFound, near, ones, path, shareOf, sine } from "../../../support/planted.js";

test.each(Object.entries(SMOOTHED.tuned))("%s seldom has a cycle", (_, make) => {
  expect(shareOf(15, (seed) => cyclesFound(make(730, seed)).length > 0)).toBeLessThanOrEqual(0.2);
});

test("a broad peak above all slower frequencies stays a cycle, and so does a line among lobes", () => {
  const resonance = (seed) => {
    const values = IID.gaussian(300, seed);
    for (let t = 2; t < 300; t++)
      values[t] += 1.94 * Math.cos((2 * Math.PI) / 11) * values[t - 1] - 0.94 * values[t - 2];
    return values;
  };
  expect(
    shareOf(20, (seed) => Math.abs(cyclesFound(resonance(seed))[0]?.period - 11) < 1),
  ).toBeGreaterThanOrEqual(0.6);
  const lined = SMOOTHED.tuned["Means of 7"](730, 1).map((value, t) => value + 0.3 * sine(t, 4.7));
  expect(cyclesFound(lined)).toMatchObject([{ period: near(4.7, 0.01) }]);
});

/** The evidence at bin 500 of a flat spectrum, where it was 30 and the others' is exponential, times a factor. */
function allowed(factor, power = 1, phi = 0) {
  const points = ones(901).fill(power, 500, 501);
  const evidence = Float32Array.from(
    path(901, (bin) => -factor * Math.log((((bin * 37) % 901) + 0.5) / 901)),
  );
  evidence[500] = 30;
  allowForLobes(evidence, { points, bins: ones(901), perBin: 1, floor: 0 }, 5, phi);
  return evidence[500];
}

test("evidence that is inflated throughout is deflated by as much", () => {
  // 2.5 standard errors of the upper tenth are 0.25, which is 11% of log 10.
  expect(allowed(1.08)).toBe(30);
  expect(allowed(1.15)).toEqual(near(30 / 1.15, 0.3));
  expect(allowed(3)).toEqual(near(10, 0.1));
});

test("a peak keeps the evidence that it has over the slower powers, before the filter", () => {
  // Bins 1 to 349 lie below 0.7 of its frequency.
  expect(allowed(3, 20)).toBeCloseTo(349 * Math.log1p(20 / 349), 4);
  expect(allowed(3, 100)).toBe(30);
  const gain = (bin) => 1 / (1.25 - Math.cos((Math.PI * bin) / 900));
  const slower = path(349, (i) => gain(i + 1)).reduce((total, each) => total + each);
  expect(allowed(3, 60, 0.5)).toBeCloseTo(349 * Math.log1p((60 * gain(500)) / slower), 4);
});
