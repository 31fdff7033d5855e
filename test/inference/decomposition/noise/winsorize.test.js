import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import {
  runningMedian,
  winsorized,
} from "../../../../src/inference/decomposition/noise/winsorize.js";
import { IID } from "../../../support/data.js";
import { mean } from "../../../support/naive.js";
import { path } from "../../../support/planted.js";

const N = 120;
const NOISE = IID.gaussian(N, 1);

test("a running median is that of seven values, and leaves a line alone at its ends", () => {
  const naive = range(3, N - 4).map((t) => NOISE.slice(t - 3, t + 4).sort()[3]);
  expect([...runningMedian(NOISE).subarray(3, -3)]).toEqual(naive);
  const line = path(20, (t) => 3 * t);
  expect(runningMedian(line)).toEqual(line);
  expect(runningMedian(line.with(19, 999))[19]).toBe(48 + 2 * 3 * 3);
});

test("winsorizing pulls in an outlier, keeps a step, and weighs a rough stretch less", () => {
  const raw = IID.gaussian(2000, 2)
    .map((noise, t) => (t < 1000 ? noise : 50 + 3 * noise))
    .with(300, 1e6);
  const { values, weights, fullness } = winsorized(raw);
  expect(values[300]).toBeLessThan(1e-5 * raw[300]);
  // A tenth of those that are not their own median, which one in seven is.
  expect(values.filter((value, t) => Math.abs(value - raw[t]) > 1e-9).length / 2000).toBeCloseTo(
    0.1 * (6 / 7),
    2,
  );
  // The variances differ ninefold, and the weights by less, since they allow for chance.
  const [calm, rough] = [weights.subarray(0, 900), weights.subarray(1100)].map((own) =>
    mean([...own]),
  );
  expect(calm / rough).toSatisfy((ratio) => ratio > 2 && ratio < 9);
  expect(fullness).toBeGreaterThan(0.9);
  expect(winsorized(raw.map((value, t) => (t < 1000 ? 0 : value))).fullness).toBeCloseTo(0.5, 1);
});

test("the weights follow the geometric mean of the 40 nearest changes, also among ties", () => {
  const raw = IID.gaussian(400, 3).map((noise, t) => (t % 3 ? (1 + t / 40) * noise : NaN));
  for (let t = 0; t < 400; t++) if (t % 3 === 0) raw[t] = raw[t - 1] ?? 0;
  const sizes = range(1, 399).map((t) => Math.abs(raw[t] - raw[t - 1]));
  const untied = sizes.filter((size) => size > 0).sort((a, b) => a - b);
  const offset = untied[untied.length >> 1];
  const spreads = range(0, 399).map((t) =>
    Math.expm1(
      mean(sizes.slice(Math.max(0, t - 20), t + 20).map((size) => Math.log1p(size / offset))),
    ),
  );
  const counted = (ratio) =>
    ratio > 1.25 ? ratio / 1.25 : ratio < 0.8 ? Math.max(0.5, 1.25 * ratio) : 1;
  const naive = spreads.map((spread) => counted(spread / mean(spreads)) ** -2);
  expect([...winsorized(raw).weights]).toEqual(naive.map((weight) => expect.closeTo(weight, 9)));
});
