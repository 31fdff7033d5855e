// Data that fakes dependence, beside its look-alikes that must be left alone.
import { describe, expect, test } from "vitest";
import { qcc } from "../../support/cli.js";
import { IID } from "../../support/data.js";
import { lines, read } from "../../support/reading.js";

const NOISE = [...IID.gaussian(200, 1)].map((v) => Number(v.toFixed(3)));
const iso = (time) => new Date(time).toISOString().slice(0, 19);
const dated = (values, step = 86_400_000, start = Date.UTC(2024, 0, 1)) =>
  values.map((value, t) => `${iso(start + t * step)},${value}`);

describe("a code for no data", () => {
  test.each([-99, -99.99, -999, -9999, 9999, 999.9, -9998, -88, -32768, 1e20])(
    "%d is missing",
    async (code) => {
      const series = await read(lines("x", NOISE.slice(0, 99), code, NOISE.slice(99)));
      expect(series.values).toEqual(NOISE);
      expect(series.warnings[0]).toContain(`${code} (1 row)`);
    },
  );

  test.each([
    ["-99 among similar values", [...NOISE.map((v) => Math.round(30 * v) + 0), -99]],
    ["a price of 99.99 under a peg of 100", [...NOISE.map((v) => 100 + v / 1e4), 99.99]],
    ["an outlier that looks like no code", [...NOISE, -1234]],
    ["one of two states", NOISE.map((v) => (v > 0 ? 999 : 0))],
  ])("%s stays", async (_, values) => {
    expect(await read(lines("x", values))).toMatchObject({ values, warnings: [] });
  });

  test("stays under --keep-codes", async () => {
    expect((await read(lines("x", NOISE, -999), { keepCodes: true })).values).toEqual([
      ...NOISE,
      -999,
    ]);
  });
});

test.each([
  ["thirds to three places", (t) => (t / 3).toFixed(3), "diff"],
  ["interest to the cent", (t) => (100 * 1.01 ** t).toFixed(2), "log-returns"],
  ["interest to six figures", (t) => (1.03 ** t).toPrecision(6), "returns"],
  ["interest to the last bit", (t) => 1.01 ** t, "log-returns"],
])("%s is a constant series", (_, level, transform) => {
  const input = lines(
    "x",
    NOISE.map((_, t) => level(t)),
  );
  expect(qcc("test --transform", transform, { input })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("constant"),
  });
});

test("a counter that rises by 5 or 6 at random is not", async () => {
  let level = 0;
  const steps = NOISE.map((v) => 5 + Number(v > 0));
  const levels = steps.map((step) => (level += step));
  expect((await read(lines("x", 0, levels), { transform: "diff" })).values).toEqual(steps);
});

test.each([
  ["a market that trades all week", lines("Date,Close", dated(NOISE.map((v) => 100 + v)))],
  [
    "one that trades all night",
    lines(
      "Date,Close",
      dated(
        NOISE.map((v) => 100 + v),
        7_200_000,
      ),
    ),
  ],
  ["rain on few days", lines("Date,rain", dated(NOISE.map((v) => Math.max(0, v - 1.3))))],
])("%s gets no warning", async (_, content) => {
  expect((await read(content)).warnings).toEqual([]);
});

test("--drop duplicates keeps rows that differ in any cell", async () => {
  const content = lines("t,value,size", "1,0.5,10", "1,0.5,20", "1,0.5,10", "2,0.7,10");
  expect((await read(content, { drop: ["duplicates"] })).values).toEqual([0.5, 0.5, 0.7]);
});

test.each(["duplicates", "weekends", "overnight"])(
  "--drop %s without times is an error",
  async (what) => {
    expect((await read(lines("x", NOISE), { drop: [what] })).error).toMatch(
      /needs a column of dates/,
    );
  },
);

test("only gaps inside a series are said to shift its lags", async () => {
  expect((await read(lines("x", "NA", NOISE, "NA"))).warnings).toEqual([
    "2 missing values dropped",
  ]);
  expect((await read(lines("x", 1.5, "NA", NOISE))).warnings[0]).toMatch(/shifts the lags/);
});
