// Clocks that go back, dates that were saved in UTC, weeks, and wild dates.
import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { report } from "../../src/index.js";
import { clockOf } from "../../src/prepare/calendar.js";
import { column, screen } from "../support/cli.js";
import { found, planted, sine } from "../support/planted.js";
import { lines, read } from "../support/reading.js";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const iso = (time) => new Date(time).toISOString().slice(0, 19);
const table = (times) =>
  lines(
    "date,x",
    times.map((time, t) => `${time},${(t * t) % 7}.5`),
  );
const positionsOf = ({ times, values }) => [...clockOf(times, values.length).positions];

/** Berlin's clocks went from 03:00 back to 02:00 at this instant. */
const SET_BACK = Date.UTC(2023, 9, 29, 1);
const inBerlin = (instant) => iso(instant + (instant < SET_BACK ? 2 : 1) * HOUR);
const around = (step, count) => range(-count, count).map((i) => SET_BACK + i * step);

test.each([60, 30, 10])(
  "local times every %d minutes keep their calendar when clocks go back",
  async (minutes) => {
    const series = await read(table(around(minutes * 60_000, 200).map(inBerlin)));
    expect(positionsOf(series)).toEqual(range(0, 400));
    expect(clockOf(series.times, 401).calendar.seasons[0]).toEqual({
      name: "day",
      period: expect.closeTo(1440 / minutes, 0),
    });
    expect(series).toMatchObject({
      warnings: [],
      notes: expect.arrayContaining(["an hour repeats where clocks go back"]),
    });
  },
);

test("an hour that repeats on another night is still a fault", async () => {
  const times = around(HOUR, 20).map((instant) => inBerlin(instant).replace("2023-10", "2023-07"));
  expect((await read(table(times))).warnings).toEqual([
    expect.stringContaining("1 row repeats a time"),
  ]);
});

test.each([
  [30, false],
  [20, true],
])("a fall of %d minutes on that night: sorted is %s", async (minutes, isSorted) => {
  const local = (instant) =>
    iso(instant + 2 * HOUR - (instant < SET_BACK ? 0 : (minutes + 10) * 60_000));
  const { warnings } = await read(table(around(600_000, 50).map(local)));
  expect(warnings.some((warning) => warning.includes("sorted"))).toBe(isSorted);
});

test("the library takes such times too", () => {
  const times = around(HOUR / 2, 500).map(inBerlin);
  const values = planted(1001, (t, noise) => noise + 3 * sine(Date.parse(`${times[t]}Z`), DAY));
  expect(found(report(values, { times, resamples: 599 }))).toEqual(["day"]);
});

test.each([
  [60, false],
  [15, false],
  [60, true],
  [15, true],
])(
  "a named zone gives each pass its own offset: every %d minutes, newest first %s",
  async (minutes, isReversed) => {
    const instants = around(minutes * 60_000, 20);
    const cells = instants.map((instant) => `${inBerlin(instant)} Europe/Berlin`);
    const { times, warnings } = await read(table(isReversed ? cells.toReversed() : cells));
    expect([[...times.instants], warnings]).toEqual([instants, []]);
  },
);

const MARCH = range(0, 59).map((t) => Date.UTC(2021, 2, 1 + t));
const WORKING = MARCH.filter((day) => new Date(day).getUTCDay() % 6 !== 0);
const isSummer = (day) => day > Date.UTC(2021, 2, 28);

test.each([
  ["London", MARCH, (day) => day - isSummer(day) * HOUR],
  ["Berlin", MARCH, (day) => day - (1 + isSummer(day)) * HOUR],
  ["Tokyo's working days", WORKING, (day) => day - 9 * HOUR],
])("the midnights of %s in UTC get their own dates", async (_, days, inUtc) => {
  for (const write of [(instant) => `${iso(instant)}Z`, String])
    expect([...(await read(table(days.map(inUtc).map(write)))).times.values]).toEqual(days);
});

test.each([
  ["New York's closes", WORKING.map((day) => day + (day < Date.UTC(2021, 2, 14) ? 21 : 20) * HOUR)],
  ["a daily job", MARCH.map((day) => day + 15 * HOUR)],
  ["hours", around(HOUR, 30)],
])("%s stay in UTC, and qcc says so", async (_, instants) => {
  for (const write of [(instant) => `${iso(instant)}Z`, String]) {
    const { times, notes } = await read(table(instants.map(write)));
    expect([[...times.values], notes.at(-1)]).toEqual([instants, "hours and weekdays in UTC"]);
  }
  expect((await read(table(instants.map(iso)))).notes.join()).not.toContain("UTC");
});

test("ISO weeks start on their Mondays", async () => {
  const { times } = await read(table(["2020 W01", "2020-W52", "2020W53", "2021-W01-3", "2021-w2"]));
  expect([...times.values].map((time) => iso(time).slice(0, 10))).toEqual([
    "2019-12-30",
    "2020-12-21",
    "2020-12-28",
    "2021-01-06",
    "2021-01-11",
  ]);
  expect((await read(table(["2021-W51", "2021-W52", "2021-W53"]))).error).toContain(
    '"2021-W53" is not a date',
  );
});

const DAYS = range(0, 199).map((t) => iso(Date.UTC(2021, 0, 1 + t)).slice(0, 10));

test.each([
  [DAYS.with(199, "9999-12-31"), "the time 9999-12-31 lies far"],
  [DAYS.with(0, "1970-01-01"), "the time 1970-01-01 lies far"],
  [
    DAYS.with(0, "1900-01-01").with(1, "1900-01-02").with(199, "2202-01-01"),
    "3 times, such as 1900-01-01, lie far",
  ],
])("wild dates get a caution, and stay next to the others: %#", async (days, words) => {
  const series = await read(table(days));
  expect(series.caveats).toEqual([expect.stringContaining(words)]);
  expect(positionsOf(series)).toEqual(range(0, 199));
});

test("a long gap is no wild date", async () => {
  const series = await read(table(DAYS.with(199, "2022-07-18")));
  expect([series.caveats, positionsOf(series).at(-1)]).toEqual([[], 198 + 365]);
});

test("a wild date bends no trend, and does not slow its pace", () => {
  const rows = planted(200, (t, noise) => t + noise);
  const input = column(
    "date,x",
    DAYS.with(199, "9999-12-31").map((day, t) => `${day},${rows[t]}`),
  );
  expect(screen("report --resamples 599", { input })).toMatch(
    "rose steadily from 0 to 200, by 30 a month.",
  );
});

test.each([
  [(t) => 1.7e9 + 86_400 * t, /look like epoch seconds.*multiply them by 1000/],
  [(t) => 1900 + t, /look like years.*give text/],
  [(t) => (t < 59 ? DAYS[t] : "9999-12-31"), /9999-12-31 lies far/],
])("the library warns of times that are not what they seem: %#", (timeAt, words) => {
  const values = planted(60, (_, noise) => noise);
  const warningsOf = (at) =>
    report(values, { times: range(0, 59).map(at), resamples: 599 }).warnings;
  expect(warningsOf(timeAt)).toEqual([expect.stringMatching(words)]);
  expect(warningsOf((t) => 1.7e12 + DAY * t)).toEqual([]);
});

test("several wild dates at the start lie one step apart, before the others", () => {
  const days = range(0, 199).map((t) => (t < 3 ? t : 20_000 + t) * DAY);
  const { dates } = clockOf({ scale: "calendar", values: Float64Array.from(days) }, 200);
  expect([...dates.subarray(0, 4)]).toEqual(
    [20_000, 20_001, 20_002, 20_003].map((day) => day * DAY),
  );
});
