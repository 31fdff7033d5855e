import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import { cycles } from "../../../../src/index.js";
import { isHarmonic } from "../../../../src/inference/decomposition/periodic/wave-search.js";
import { cyclesFound, over, sine } from "../../../support/planted.js";

test.each([
  [
    "two close and very strong sines",
    (t) => 200 * sine(t, 61.3) + 120 * sine(t, 52.9),
    [61.3, 52.9],
  ],
  ["a sawtooth whose harmonics fold back", (t) => 8 * ((t / 7.3) % 1), [7.3]],
  ["a shape whose second harmonic is the larger", (t) => sine(t, 90) + 2 * sine(t, 45), [90]],
  ["an alternation", (t) => (t % 2) * 0.8, [2]],
])("%s: no harmonic, multiple or side lobe is a cycle of its own", (_, signal, periods) => {
  const all = cyclesFound(over(signal), "cycle", { alpha: 0.01 });
  expect(all.map(({ period }) => period)).toEqual(
    periods.map((period) => expect.closeTo(period, 0)),
  );
});

test.each([
  ["a line", (t) => 0.1 * t, []],
  ["a sine", (t) => sine(t, 17.7), [17.7]],
  ["one spike", (t) => Number(t === 100), []],
])("%s without noise has just its own cycles", (_, signal, periods) => {
  const all = cycles(range(0, 499).map(signal)).filter(({ reject }) => reject);
  expect(all.map(({ period }) => period)).toEqual(
    periods.map((period) => expect.closeTo(period, 2)),
  );
});

test("three cycles at most are named, strongest first, and none with under 1% of another's variance", () => {
  const periods = (heights) =>
    cyclesFound(
      over((t) =>
        [11.3, 27.9, 6.1, 71.3].reduce((sum, period, i) => sum + heights[i] * sine(t, period), 0),
      ),
    ).map(({ period }) => Number(period.toFixed(1)));
  expect(periods([2, 4, 3, 0.5])).toEqual([27.9, 6.1, 11.3]);
  expect(periods([10, 1.3, 0, 0])).toEqual([11.3, 27.9]);
  expect(periods([10, 0.7, 0, 0])).toEqual([11.3]);
});

test("a strong shape with a harmonic is named by its own period, and not by a multiple", () => {
  const values = over((t) => 30 * sine(t, 40) + 10 * sine(t, 20));
  expect(cyclesFound(values).map(({ period }) => period)).toEqual([expect.closeTo(40, 1)]);
  expect(cyclesFound(values, "cycle", { periods: [40] }).at(-1)).toMatchObject({
    given: "40",
    reject: true,
  });
});

test("a harmonic lies within a bin of one of the first twelve multiples", () => {
  const frequencies = [0.01, 0.0305, 0.0315, 0.0285, 0.12, 0.13, 0.0002];
  expect(frequencies.map((own) => Number(isHarmonic(own, 0.01, 1000)))).toEqual([
    1, 1, 0, 0, 1, 0, 0,
  ]);
});
