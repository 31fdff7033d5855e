// scripts/cycle-rates.js runs these models with more paths and lengths.
import { expect, test } from "vitest";
import { sine, WITH_CYCLES, WITHOUT_CYCLES } from "../../../scripts/study/cycle-models.js";
import { range } from "../../../src/arrays.js";
import { correlogram, cycles, scan, simulate } from "../../../src/index.js";
import { AWKWARD, IID } from "../../support/data.js";
import { mean } from "../../support/naive.js";

const found = (values, statistic = "cycle", options) =>
  cycles(values, options).filter((cycle) => cycle.statistic === statistic && cycle.reject);
const over = (signal, noise = IID.gaussian(2000, 1)) => noise.map((value, t) => value + signal(t));

test.each(Object.entries({ ...WITHOUT_CYCLES.tuned, ...WITHOUT_CYCLES.heldOut }))(
  "%s seldom has a cycle",
  (_, make) => {
    const all = range(1, 250).map((seed) => cycles(make(seed % 2 ? 150 : 600, seed)));
    for (const question of ["cycle", "size-cycle"])
      expect(
        mean(all.map((own) => Number(own.find(({ statistic }) => statistic === question).reject))),
      ).toBeLessThan(0.08);
  },
);

test.each(Object.entries({ ...WITH_CYCLES.tuned, ...WITH_CYCLES.heldOut }))(
  "%s is named first in most paths",
  (_, [question, period, length, make]) => {
    const periods = range(1, 20).map((seed) => found(make(length, seed), question)[0]?.period);
    expect(periods.filter((own) => Math.abs(own / period - 1) < 0.05).length).toBeGreaterThan(14);
  },
);

test("a sine's period, swing and strength are those that made it", () => {
  // Its variance is 2, beside the noise's 1.
  expect(found(over((t) => 2 * sine(t, 37.31, 1)))).toMatchObject([
    {
      period: expect.closeTo(37.31, 1),
      swing: expect.closeTo(4, 0.5),
      strength: expect.closeTo(2 / 3, 1),
    },
  ]);
});

test("a scale that swings from 0.5 to 1.5 has a swing of 3, and no cycle in the level", () => {
  const values = IID.gaussian(20_000, 1).map((value, t) => value * (1 + 0.5 * sine(t, 41.7)));
  expect(cycles(values)).toMatchObject([
    { statistic: "cycle", reject: false, period: null },
    { statistic: "size-cycle", period: expect.closeTo(41.7, 1), swing: expect.closeTo(3, 0) },
  ]);
});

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
  const all = found(over(signal), "cycle", { alpha: 0.01 });
  expect(all.map(({ period }) => period)).toEqual(
    periods.map((period) => expect.closeTo(period, 0)),
  );
});

test("a cycle in the level is no cycle in size", () => {
  expect(
    found(
      over((t) => 5 * sine(t, 30)),
      "size-cycle",
      { alpha: 0.01 },
    ),
  ).toEqual([]);
});

test("a given period pays for no search, keeps its level, and is not answered by its half", () => {
  const rate = (signal, isGiven) =>
    mean(
      range(1, 300).map((seed) => {
        const all = found(over(signal, IID.gaussian(240, seed)), "cycle", { periods: [12] });
        return Number(all.some(({ given }) => (given !== null) === isGiven));
      }),
    );
  const faint = (t) => 0.3 * sine(t, 12);
  expect(rate(faint, true)).toBeGreaterThan(rate(faint, false) + 0.3);
  expect(rate(() => 0, true)).toBeLessThan(0.08);
  expect(rate((t) => sine(t, 6), true)).toBeLessThan(0.08);
});

test("a frequency in hertz may be 2% off and no more, and several are ranked", () => {
  const values = over((t) => 0.6 * sine(t, 10) + 0.3 * sine(t, 27));
  const asked = cycles(values, { rate: 1000, periods: ["37Hz", "105Hz", "101.5Hz"] }).filter(
    ({ statistic, given }) => statistic === "cycle" && given,
  );
  expect(asked).toMatchObject([
    { given: "101.5Hz", reject: true, hertz: expect.closeTo(100, 0) },
    { given: "37Hz", reject: true },
    { given: "105Hz", reject: false, finding: "no evidence of a cycle in the level at 105Hz" },
  ]);
});

test("between keeps the search to its periods", () => {
  const values = over((t) => sine(t, 10) + 0.5 * sine(t, 73));
  expect(found(values, "cycle", { between: [30, 200] })).toMatchObject([
    { period: expect.closeTo(73, 0) },
  ]);
});

test.each(Object.keys(AWKWARD))("%s data give finite figures", (kind) => {
  for (const { p_value, strength, swing } of cycles(AWKWARD[kind](300, 1)))
    expect([p_value > 0 && p_value <= 1, Number.isFinite(strength + swing)]).toEqual([true, true]);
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

test("the correlogram and the scan name this test's cycle, whatever their lags", () => {
  const values = over((t) => sine(t, 74.25), simulate("t:df=2", { n: 2000 }));
  const [{ period }] = cycles(values);
  for (const maxLag of [3, 40, 41])
    expect(correlogram(values, { maxLag, null: "asymptotic" }).cycle).toBe(period);
  expect(scan(values, { resamples: 99, maxLag: 2 }).finding).toMatch(/^a cycle of 74.\d+ steps$/);
});
