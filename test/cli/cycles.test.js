import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sine } from "../../scripts/study/cycle-models.js";
import { column, qcc, records, scratch, screen } from "../support/cli.js";
import { IID } from "../support/data.js";

const HOUR = 3_600_000;
const iso = (time) => new Date(time).toISOString().slice(0, 19);
const timed = (n, timeAt, valueAt) =>
  column(
    "time,x",
    [...IID.gaussian(n, 1)].map((noise, t) => `${timeAt(t)},${valueAt(t, noise)}`),
  );
const monthly = (t) => iso(Date.UTC(1900, t));
// 2024-01-01 was a Monday.
const daily = (t) => iso(Date.UTC(2024, 0, 1 + t));
const weekdays = (t) => daily(7 * Math.floor(t / 5) + (t % 5));
const sessions = (t) =>
  iso(Date.parse(`${weekdays(Math.floor(t / 13))}Z`) + (9.5 + (t % 13) / 2) * HOUR);
const bump = (period, at) => (t, noise) =>
  noise + 3 * Math.cos((2 * Math.PI * (t - at)) / period) + 2 * (t % period === at);

test.each([
  [
    /a yearly season, highest in July and lowest in (Dec|Jan|Feb)/,
    timed(240, monthly, bump(12, 6)),
  ],
  [/a yearly season, highest in Q4 and lowest in Q2/, timed(80, (t) => monthly(3 * t), bump(4, 3))],
  [/a weekly season, highest on Saturday/, timed(200, daily, bump(7, 5))],
  [/a weekly season, highest on Monday/, timed(200, weekdays, bump(5, 0))],
  [/a daily season, highest at 15:00/, timed(480, (t) => iso(t * HOUR), bump(24, 15))],
  [
    /size of the moves has a daily season, largest at 09:30/,
    timed(1300, sessions, (t, noise) => noise * (t % 13 ? 1 : 4)),
  ],
  [/a cycle of 11 years, about [56]/, timed(1500, monthly, (t, noise) => noise + 3 * sine(t, 132))],
  [
    /a cycle of 50 Hz \(20 steps\).*A cycle is not a fault/,
    timed(
      2000,
      (t) => t / 1000,
      (t, noise) => noise + sine(t, 20),
    ),
  ],
  [
    /No evidence of a cycle, in the level or in the size of the moves\./,
    timed(300, daily, (_, noise) => noise),
  ],
])("the calendar gives the words %s", (words, input) => {
  expect(screen("cycles", { input })).toMatch(words);
});

const WORN = "cycles fixtures/bearings/worn.csv --rate 20000";

test("--period answers first, and the screen fits 80 columns", () => {
  const { stdout } = qcc(WORN, "--period 127Hz --period 84Hz");
  expect(stdout.replace(/\s+/g, " ")).toMatch(/In the level, there is a cycle at 84Hz\./);
  expect(stdout.split("\n").filter(({ length }) => length > 80)).toEqual([]);
  expect(records(WORN, "--period 237")).toContainEqual(
    expect.objectContaining({
      statistic: "cycle",
      given: "237",
      period: 237,
      hertz: 20_000 / 237,
      reject: true,
    }),
  );
});

test.each([
  ["--period 84Hz", 1, /84Hz needs the values per second.*--rate/],
  ["--period 1", 2, /at least 2 steps/],
  ["--period 5000", 1, /must fit 3 times into the 10,000 values/],
  ["--period 900Hz --rate 1000", 1, /past half the rate/],
  ["--between 20", 2, /needs two periods/],
  ["--between 5000,9000", 1, /leaves nothing to search/],
  ["--window 10", 2, /at least 24/],
])("cycles %s is refused", (flags, status, message) => {
  expect(qcc("cycles fixtures/bearings/worn.csv", flags)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

test("a summary counts a series once for each question, and each given period apart", () => {
  const input = timed(2000, String, (t, noise) => noise + sine(t, 20) + sine(t, 31.4));
  const saved = qcc("cycles --period 20 --format csv", { input }).stdout;
  expect(saved.match(/,cycle,/g)).toHaveLength(3);
  expect(
    records("summary", { input: saved }).map(({ statistic, series, rejects }) => [
      statistic,
      series,
      rejects,
    ]),
  ).toEqual([
    ["cycle", 1, 1],
    ["cycle at 20", 1, 1],
    ["size-cycle", 1, 0],
    ["size-cycle at 20", 1, 0],
  ]);
});

test("a batch is adjusted across series, and names each one's cycle", () => {
  const [healthy] = records("cycles fixtures/bearings --adjust holm");
  expect(healthy.p_adjusted).toBe(healthy.p_value);
  expect(screen("cycles fixtures/bearings --rate 20000")).toMatch(
    /worn 10,000 84\.39 Hz <0\.0001\*.*A cycle is found in 1 of 2 series/,
  );
});

test("windows show when a cycle starts, also live", () => {
  const input = timed(1000, String, (t, noise) => noise + (t >= 500 ? sine(t, 20) : 0));
  const [whole, live] = [[], ["--follow"]].map((more) =>
    records("cycles --window 500 --step 500 --alpha 0.01", more, { input }),
  );
  expect(whole.filter(({ reject }) => reject)).toMatchObject([{ start: 500, period: 20 }]);
  expect(live).toEqual(whole);
});

test("the chart has both spectra, and the shape of the cycle by month", () => {
  const path = join(scratch(), "a.svg");
  qcc("cycles --plot", [path], { input: timed(240, monthly, bump(12, 6)) });
  expect(readFileSync(path, "utf8")).toMatch(
    /spectrum of the level.*A yearly season.*spectrum of the size/s,
  );
  expect(readFileSync(path, "utf8")).toContain(">Jul<");
});

test("cacf gives hertz only for a period", () => {
  expect(
    screen("cacf fixtures/returns.csv --max-lag 3 --rate 25600 --resamples 999"),
  ).not.toContain("Hz");
});
