// A file in tenths or cents must give the answers of the same file in whole numbers, whose differences are exact.
import { describe, expect, test } from "vitest";
import { scan, simulate, testIid } from "../../src/index.js";
import {
  holdsBrokenTies,
  tiedChangesOf,
  withTiesRestored,
} from "../../src/statistics/tied-changes.js";
import { column, records } from "../support/cli.js";

const noise = (n) => [...simulate("normal", { n })];
const totals = (steps, start) => steps.map((step) => (start += step));
const inUnits = (wholes, unit) => wholes.map((whole) => whole / unit);
const plain = (levels) => levels.slice(1).map((level, t) => level - levels[t]);
const changes = (levels) => [...tiedChangesOf(Float64Array.from(levels))];

const METER_STEPS = noise(1500).map((z) => 7 + Math.round(0.4 * z));
const METER = totals(METER_STEPS, 0);
const ticks = (size, n) => noise(n).map((z) => Math.round(size * z) + 0);

/** Each value's first place: two series tie alike if these are equal. */
const tiesOf = (values) => values.map((value) => values.indexOf(value));

describe("the differences", () => {
  const WALK = totals(ticks(2, 4000), 1600);

  test.each([
    ["a meter in tenths", METER, inUnits(METER, 10), 10],
    ["a meter in sixtieths", METER, inUnits(METER, 60), 60],
    ["a meter that falls below 0", METER, inUnits(METER, -1e6), -1e6],
    ["a total that was added up in doubles", METER, totals(inUnits(METER_STEPS, 10), 0), 10],
    ["a meter with a hole", METER.with(5, NaN), inUnits(METER, 10).with(5, NaN), 10],
    ["a price in cents", WALK, inUnits(WALK, 100), 100],
  ])("of %s tie as those of whole numbers do", (_, wholes, levels, unit) => {
    const expected = plain(wholes);
    const found = changes(levels);
    expect(tiesOf(plain(levels))).not.toEqual(tiesOf(expected));
    expect(tiesOf(found)).toEqual(tiesOf(expected));
    expect(found.map((change) => Number((change * unit).toFixed(9)) + 0)).toEqual(expected);
  });

  const mostlyZero = ticks(300, 1500).map((step, t) => (t % 4 ? 0 : step));

  test.each([
    ["ties are few", inUnits(totals(ticks(30, 5000), 6400), 100)],
    ["the series is too short to show the error", inUnits(totals(ticks(3, 100), 6400), 100)],
    ["the only large tie is exact", inUnits(totals(mostlyZero, 6400), 100)],
    ["the levels are huge whole numbers", totals(METER_STEPS, 1.7e15)],
    ["the steps are in the 14th digit", inUnits(totals(ticks(0.2, 100), 9e13), 1024)],
  ])("stay as doubles give them if %s", (_, levels) => {
    expect(changes(levels)).toEqual(plain(levels));
  });
});

describe("of 100 differences of levels near 1", () => {
  const EPSILON = Number.EPSILON;
  const restored = (tie) => {
    const others = noise(100 - tie.length).map((z) => 10 + z);
    const all = withTiesRestored(Float64Array.from([...tie, ...others]), Float64Array.of(1));
    return [...all.slice(0, tie.length)];
  };
  const copies = (count, value) => Array(count).fill(value);

  // 0.22² × √100 = 0.484, and 0.23² × √100 = 0.529.
  test("a broken tie of 23 is restored, and one of 22 is not", () => {
    const tie = (count) => [...copies(count - 1, 1), 1 + 8 * EPSILON];
    expect(restored(tie(23))).toEqual(copies(23, 1));
    expect(restored(tie(22))).toEqual(tie(22));
  });

  test("a tie takes its median, and ends at eight units in the last place", () => {
    const [middle, beyond] = [1 + EPSILON, 1 + 9 * EPSILON];
    const found = restored([...copies(10, 1), ...copies(20, middle), beyond]);
    expect(found).toEqual([...copies(30, middle), beyond]);
  });
});

describe("differences that another program took", () => {
  const holds = (values) => holdsBrokenTies(Float64Array.from(values));

  test.each([
    ["tenths", inUnits(METER, 10)],
    ["tenths from a high start", inUnits(totals(METER_STEPS, 1e6), 10)],
    [
      "a meter that mostly stands still",
      inUnits(
        totals(
          METER_STEPS.map((step, t) => (t % 3 ? 0 : -step)),
          0,
        ),
        10,
      ),
    ],
  ])("are noticed in %s", (_, levels) => {
    expect(holds(plain(levels))).toBe(true);
  });

  test.each([
    ["exact ties", inUnits(METER_STEPS, 60)],
    [
      "small values that differ in their sixth digit",
      noise(1500).map((z, t) => (1 + (t % 2) + z / 1e6) / 1e4),
    ],
    ["zeros", METER.map(() => 0)],
    ["very heavy tails", noise(1500).map((z) => z ** -6)],
    ["small noise at a great height", noise(1500).map((z) => 1e7 + z / 1e4)],
    [
      "a fine instrument with dropouts",
      noise(1500).map((z, t) => (t % 99 ? Number((1e7 + z / 1e3).toFixed(5)) : 0)),
    ],
  ])("are not seen in %s", (_, values) => {
    expect(holds(values)).toBe(false);
  });
});

describe("tenths give the answers of whole numbers", () => {
  const tenths = inUnits(METER, 10);
  const options = { transform: "diff", resamples: 199 };

  test("in a split, whose bound falls among ties", () => {
    const [found, expected] = [tenths, METER].map((levels) =>
      testIid(levels, { ...options, p: 0.3, q: 0.95 }),
    );
    expect(found).toMatchObject({
      pairs: expected.pairs,
      value: expect.closeTo(expected.value, 9),
    });
  });

  test("in a scan", () => {
    expect(scan(tenths, options).p_value).toBe(scan(METER, options).p_value);
  });

  test("in a report of the levels, and on its later values", () => {
    const [found, expected] = [tenths, METER].map((levels) =>
      records("report --holdout 0.3 --resamples 199", { input: column("x", levels) })
        .filter(({ statistic }) => ["direction", "volatility"].includes(statistic))
        .map(({ finding, p_value, holdout_p }) => ({
          finding,
          p_value,
          later: holdout_p.toFixed(9),
        })),
    );
    expect(found).toHaveLength(2);
    expect(found).toEqual(expected);
  });
});
