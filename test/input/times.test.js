// Times that are written as numbers, values that are written as times, and time across the columns.
import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { records, scratch } from "../support/cli.js";
import { lines, read, readAll } from "../support/reading.js";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const STEPS = range(0, 11);
const VALUES = STEPS.map((t) => ((t * t) % 7) + 0.5);
const table = (name, timeAt) =>
  lines(
    `${name},x`,
    STEPS.map((t) => `${timeAt(t)},${VALUES[t]}`),
  );
const serialOf = (time) => time / DAY + 25_569;

test.each(
  [
    ["Date", 1965],
    ["Date", 1970],
    ["timestamp", 1969],
    ["time", 1972],
    ["", 1955],
  ].flatMap((own) => [1e-3, 1, 1e3, 1e6].map((perMillisecond) => [...own, perMillisecond])),
)("epoch dates under %j from %d, at %d a millisecond", async (name, year, perMillisecond) => {
  const dates = STEPS.map((t) => Date.UTC(year, 2 * t));
  const { times } = await read(table(name, (t) => BigInt(dates[t] * perMillisecond)));
  expect([...times.values]).toEqual(dates);
});

test.each([
  ["Month", (t) => Date.UTC(2005, t)],
  ["Quarter", (t) => Date.UTC(2005, 3 * t + 3, 0)],
  ["Month", (t) => Date.UTC(2005, t + 1, 0)],
  ["Year", (t) => Date.UTC(2005 + t, 0)],
  ["Week", (t) => Date.UTC(2005, 0, 3 + 7 * t)],
  ["Day", (t) => Date.UTC(2005, 0, 3 + t)],
  ["As of", (t) => Date.UTC(2005, t)],
])("serial dates under %s", async (name, dateAt) => {
  const { times } = await read(table(name, (t) => serialOf(dateAt(t))));
  expect([...times.values]).toEqual(STEPS.map(dateAt));
});

test("twelve digits are a date and a time", async () => {
  const { times } = await read(table("time", (t) => 202_401_310_930 + t));
  expect(times.values[1]).toBe(Date.UTC(2024, 0, 31, 9, 31));
});

test("serial dates may have a mark for thousands", async () => {
  const dates = STEPS.map((t) => Date.UTC(2005, t));
  const { times } = await read(
    table("Month", (t) => `"${serialOf(dates[t]).toLocaleString("en")}"`),
  );
  expect([...times.values]).toEqual(dates);
});

test.each([
  ["Day", (t) => `40.${100 + t * t}`],
  ["time", (t) => 3600 * t],
  ["time", (t) => 86_400 * (t + 40)],
  ["time", (t) => 40_000 + t],
  ["Month", (t) => 24_000 + t],
  ["step", (t) => 40_000 + 7 * t],
  ["Day", (t) => 5000 + t],
])("counts under %s stay counts (%#)", async (name, countAt) => {
  expect((await read(table(name, countAt))).times.scale).toBe("count");
});

test.each([
  [{ from: "2008" }, 40_000, true],
  [{ to: "200812" }, 0, true],
  [{ from: "2008" }, 2007.5, false],
  [{ from: "1950" }, 2007.5, false],
  [{ from: "100" }, 40_000, false],
  [{ to: "5000" }, 0, false],
])("%j of counts from %d is remarked on: %s", async (bounds, first, isRemarked) => {
  const { caveats } = await read(
    table("t", (t) => first + t),
    bounds,
  );
  expect(/leaves nothing out: the time column holds plain numbers/.test(caveats)).toBe(isRemarked);
});

const nightOf = (day) =>
  table(
    "time",
    (t) =>
      `${day} 0${[0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3][t]}:${["40", "00", "20", "40"][t === 0 ? 0 : 1 + ((t - 1) % 3)]}`,
  );

test.each([
  [4, true],
  [5, false],
])("an hour that repeats at %d o'clock is put down to the clocks: %s", async (hour, isClocks) => {
  const text = nightOf("2023-11-05").replace(
    / 0(\d):/g,
    (_, own) => ` 0${Number(own) + hour - 1}:`,
  );
  expect(/clocks go back/.test((await read(text)).notes)).toBe(isClocks);
});

test.each([
  ["2023-11-05", true],
  ["2024-04-07", true],
  ["2024-01-07", false],
  ["2023-11-15", false],
])("an hour that repeats on %s is put down to the clocks: %s", async (day, isClocks) => {
  const { notes, warnings } = await read(nightOf(day));
  expect([/clocks go back/.test(notes), /out of order/.test(warnings)]).toEqual([
    isClocks,
    !isClocks,
  ]);
});

const sums = async (text, every) => (await read(text, { every, aggregate: "sum" })).values;
const sumsOf = (...sizes) =>
  sizes.map((size, i) => {
    const first = sizes.slice(0, i).reduce((a, b) => a + b, 0);
    return VALUES.slice(first, first + size).reduce((a, b) => a + b);
  });

test("--every hour and minute, of dates and of times of day", async () => {
  const stamp = (step) => (t) => new Date(Date.UTC(2024, 0, 1, 9) + (t + 1) * step).toISOString();
  expect(await sums(table("time", stamp(HOUR / 4)), "hour")).toEqual(sumsOf(3, 4, 4, 1));
  expect(
    await sums(
      table("time", (t) => stamp(12_000)(t).slice(11, 19)),
      "minute",
    ),
  ).toEqual(sumsOf(4, 5, 3));
  expect(
    (await read(table("time", stamp(DAY)), { every: "hour", aggregate: "sum" })).error,
  ).toMatch(/more than an hour apart/);
});

test("the hour that comes twice is two hours", async () => {
  expect(await sums(nightOf("2023-11-05"), "hour")).toEqual(sumsOf(1, 3, 3, 3, 2));
  const zoned = "time,x\n2023-11-05 01:00-04:00,1.5\n2023-11-05 01:00-05:00,2.5\n";
  expect(await sums(zoned, "hour")).toEqual([1.5, 2.5]);
});

test("two zones are joined by the hour that they share", () => {
  const hourly = (first, zone) =>
    lines(
      "time,x",
      range(0, 59).map(
        (t) => `${new Date((first + t) * HOUR).toISOString().slice(0, 16)}${zone},${(t * t) % 17}`,
      ),
    );
  const cwd = scratch({ "a.csv": hourly(10, "+00:00"), "b.csv": hourly(11, "+01:00") });
  const all = records("cross a.csv b.csv --every hour --aggregate last --remove none --max-lag 1", {
    cwd,
  });
  expect(all.find(({ lag }) => lag === 0)).toMatchObject({ n: 60, value: expect.closeTo(1, 12) });
});

const WAITS = ["2:37:11", "26:00:00", "1 days 00:00:01.5", "-0:00:30"];
const SECONDS = [9431, 93_600, 86_401.5, -30];

test.each([
  ["Date,Wait", (wait, t) => `2024-01-0${t + 1},${wait}`, {}],
  ["Date,Wait,Calls", (wait, t) => `2024-01-0${t + 1},${wait},${t * t}`, { column: ["Wait"] }],
  ["Date,Time,Wait", (wait, t) => `2024-01-0${t + 1},00:00,${wait}`, {}],
  ["Date,Wait,", (wait, t) => `${45_292 + t},${wait},`, {}],
  ["Wait", (wait) => wait, {}],
])("durations under %s are seconds", async (header, rowOf, options) => {
  const { values, times, notes } = await read(lines(header, WAITS.map(rowOf)), options);
  expect([values, (times?.values[0] ?? 0) % DAY]).toEqual([SECONDS, 0]);
  expect(notes).toContain("Wait in seconds");
});

const across = (labels, headingAt, rows) =>
  lines(
    "Source,Simulated",
    "",
    [labels, ...STEPS.map(headingAt), "Note"].join(),
    rows.map((label, i) => [label, ...VALUES.map((value) => value * (i + 1)), ""].join()),
    `Nowhere${",".repeat(labels.split(",").length + STEPS.length)}`,
    "",
    "Last updated in June",
  );
const scaled = (factor) => VALUES.map((value) => value * factor);

test.each([
  [(t) => 1960 + t, Date.UTC(1961, 0)],
  [(t) => `${1960 + t} [YR${1960 + t}]`, Date.UTC(1961, 0)],
  [(t) => `X${1960 + 5 * t}`, Date.UTC(1965, 0)],
  [(t) => `${2000 + (t >> 2)}Q${(t % 4) + 1}`, Date.UTC(2000, 3)],
  [(t) => `1/${t + 13}/20`, Date.UTC(2020, 0, 14)],
])("a row for each series and a column for each time (%#)", async (headingAt, second) => {
  const all = await readAll(across("Topic,Country", headingAt, ["Rain,North", "Rain,South"]));
  expect(all.map(({ name, values, times }) => [name, values, times.values[1]])).toEqual([
    ["North", scaled(1), second],
    ["South", scaled(2), second],
  ]);
});

const PANEL = across("Country,Code,Topic", (t) => 2020 - t, [
  "North,N,Rain",
  "North,N,Snow",
  "South,S,Rain",
]);

test("such rows are named by as many labels as it takes, and chosen like columns", async () => {
  expect((await readAll(PANEL)).map(({ name }) => name)).toEqual([
    "North/Rain",
    "North/Snow",
    "South/Rain",
  ]);
  for (const flag of ["column", "series"])
    expect((await read(PANEL, { [flag]: ["South/Rain"] })).values).toEqual(scaled(3).toReversed());
});

test("there, a bad cell fails its series alone, and a ragged row has its line", async () => {
  const errors = (await readAll(PANEL.replace("Snow,1,", "Snow,bad,"))).map(({ error }) => error);
  expect(errors).toEqual([
    undefined,
    expect.stringMatching(/^(?!.*line).*"bad" is not a number/),
    undefined,
  ]);
  expect((await read(PANEL.replace("Snow,1,3,", "Snow,"))).error).toMatch(/line 5.*ragged/);
});

test("a pattern may lie under round brackets, and hold them", () => {
  const cwd = scratch({ "data (1)/a (2).csv": table("t", (t) => t), "data (1)/b.csv": "x\n1\n" });
  const all = records("read", ["data (1)/* (2).csv"], { cwd });
  expect(all.map(({ value }) => value)).toEqual(VALUES);
});

test("a table whose time runs down is not turned, though its columns are years", async () => {
  const rows = STEPS.map((t) => [`2024-01-${10 + t}`, "Oil", ...scaled(t + 1)].join());
  const text = lines(["Date,Symbol", ...STEPS.map((t) => 2025 + t)].join(), rows);
  expect((await read(text, { column: ["2026"] })).values).toEqual(
    STEPS.map((t) => VALUES[1] * (t + 1)),
  );
});

test("a label of numbers names no row, and a turned table has its limit", async () => {
  const all = await readAll(across("Code,Country", (t) => `Y${1960 + t}`, ["4,North", "8,South"]));
  expect(all.map(({ name }) => name)).toEqual(["North", "South"]);
  const many = across(
    "Country",
    (t) => 1960 + t,
    range(1, 20_000).map((i) => `C${i}`),
  );
  expect((await read(many)).error).toMatch(/past its limit at 20,000 rows/);
});

test.each([
  ["Year", 1200, "calendar"],
  ["Year", 2300, "count"],
  ["time", 120_001, "count"],
  ["time", 170_001, "calendar"],
])("digits under %s from %d are a %s", async (name, first, scale) => {
  expect((await read(table(name, (t) => first + t))).times.scale).toBe(scale);
});
