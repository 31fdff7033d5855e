// Planted cycles, and what is said of them. cycles.test.js has the rates, which take longer.
import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { correlogram, cycles, report, scan, simulate } from "../../../src/index.js";
import {
  parseBetween,
  parsePeriod,
} from "../../../src/inference/decomposition/periodic/periods.js";
import { cycleFinding, periodText } from "../../../src/results/words/periods.js";
import { AWKWARD, IID } from "../../support/data.js";

const sine = (t, period, phase = 0) => Math.sin((2 * Math.PI * t) / period + phase);
const found = (values, statistic = "cycle", options) =>
  cycles(values, options).filter((cycle) => cycle.statistic === statistic && cycle.reject);
const over = (signal, noise = IID.gaussian(2000, 1)) => noise.map((value, t) => value + signal(t));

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

test("each given period's p-value allows for the number of them", () => {
  const values = over((t) => 0.14 * sine(t, 12));
  const expectedPeaks = (periods) => {
    const asked = cycles(values, { periods }).find(
      (own) => own.statistic === "cycle" && own.given === "12",
    );
    return -Math.log1p(-asked.p_value);
  };
  expect(expectedPeaks([12, 17, 23]) / expectedPeaks([12])).toBeCloseTo(3, 9);
});

test("a given period is not answered by a strong neighbour, and is named as a harmonic of its pattern", () => {
  const values = over((t) => 3 * sine(t, 40) + sine(t, 20));
  const asked = (period) => cycles(values, { periods: [period] }).find(({ given }) => given);
  expect(asked(43.5).reject).toBe(false);
  expect(asked(40).finding).toBe("a cycle of 40 steps");
  expect(asked(20)).toMatchObject({
    finding: "a cycle of 20 steps, a harmonic of 40 steps",
    strength: expect.closeTo(0.5 / 6, 1.5),
  });
});

test("three cycles at most are named, strongest first, and none with under 1% of another's variance", () => {
  const periods = (heights) =>
    found(
      over((t) =>
        [11.3, 27.9, 6.1, 71.3].reduce((sum, period, i) => sum + heights[i] * sine(t, period), 0),
      ),
    ).map(({ period }) => Number(period.toFixed(1)));
  expect(periods([2, 4, 3, 0.5])).toEqual([27.9, 6.1, 11.3]);
  expect(periods([10, 1.3, 0, 0])).toEqual([11.3, 27.9]);
  expect(periods([10, 0.7, 0, 0])).toEqual([11.3]);
});

test("a cycle is sought if it fits three times, and one in size if it fits ten", () => {
  const inSize = (period) =>
    IID.gaussian(2000, 1).map((value, t) => value * (1 + 0.7 * sine(t, period)));
  expect([500, 1000].map((period) => found(over((t) => 2 * sine(t, period))).length)).toEqual([
    1, 0,
  ]);
  expect([150, 400].map((period) => found(inSize(period), "size-cycle").length)).toEqual([1, 0]);
});

test.each([
  ["grows", (t) => t / 100],
  ["fades", (t) => 6 - t / 100],
])("a cycle that %s is said to", (word, height) => {
  const values = over((t) => height(t) * sine(t, 12), IID.gaussian(600, 1));
  expect(report(values, { resamples: 599 }).answer).toMatch(new RegExp(`${word} over the series`));
});

test("periods are read as steps or hertz", () => {
  expect(["2", " 0.5 hz"].map(parsePeriod)).toMatchObject([
    { value: 2, unit: "steps" },
    { value: 0.5, unit: "hertz" },
  ]);
  expect(parseBetween(["40", "500Hz"]).map(({ text }) => text)).toEqual(["40Hz", "500Hz"]);
  for (const text of ["1.9", "0Hz", "soon"])
    expect(() => parsePeriod(text)).toThrow(/at least 2 steps/);
  expect(() => parseBetween(["5", "5"])).toThrow(/two different/);
});

test.each([
  [23, {}, /too few values: 23/],
  [100, { rate: 0 }, /above 0/],
  [100, { periods: [34] }, /must fit 3 times/],
  [100, { periods: ["51Hz"], rate: 100 }, /past half the rate/],
  [100, { periods: ["5Hz"] }, /needs the values per second/],
  [100, { between: [40, 50] }, /from 2 to 33 steps/],
])("%d values with %j are refused", (n, options, message) => {
  expect(() => cycles(IID.gaussian(n, 1), options)).toThrow(message);
});

test("the shortest series, and the longest and shortest periods, are answered", () => {
  expect(cycles(IID.gaussian(24, 1), { periods: [2, 8] })).toHaveLength(6);
});

const STEPS = { unit: "step", seasons: [] };
const MONTHS = { unit: "month", seasons: [{ name: "year", period: 12 }] };

test.each([
  [12.345, STEPS, "12.3 steps"],
  [74.253, STEPS, "74.25 steps"],
  [12_345.6, STEPS, "12,346 steps"],
  [24, MONTHS, "24 months"],
  [30, MONTHS, "2.5 years"],
  [237, { ...STEPS, rate: 20_000 }, "84.39 Hz"],
  [90, { ...STEPS, rate: 1 }, "90 seconds"],
  [90, { ...STEPS, rate: 1 / 60 }, "90 minutes"],
  [150, { ...STEPS, rate: 1 / 60 }, "2.5 hours"],
  [168, { ...STEPS, rate: 1 / 3600 }, "7 days"],
])("a period of %d in %j is %s", (period, calendar, words) => {
  expect(periodText(period, calendar)).toBe(words);
});

test("a finding says where the cycle lies", () => {
  const cycle = { statistic: "size-cycle", period: 20, reject: true, given: null };
  expect(cycleFinding(cycle, { ...STEPS, rate: 1000 })).toBe(
    "a cycle of 50 Hz (20 steps) in the size of the moves",
  );
  expect(cycleFinding({ ...cycle, reject: false }, STEPS)).toBe(
    "no evidence of a cycle in the size of the moves",
  );
});

test("a strong shape with a harmonic is named by its own period, and not by a multiple", () => {
  const values = over((t) => 30 * sine(t, 40) + 10 * sine(t, 20));
  expect(found(values).map(({ period }) => period)).toEqual([expect.closeTo(40, 1)]);
  expect(found(values, "cycle", { periods: [40] }).at(-1)).toMatchObject({
    given: "40",
    reject: true,
  });
});
