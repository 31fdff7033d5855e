// Cells that hold more than a number, and one series at several frequencies.
import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { close } from "../support/planted.js";
import { lines, read, readAll } from "../support/reading.js";

const dated = (cells) =>
  lines(
    "date,used",
    cells.map((cell, t) => `2024-01-${10 + t},${cell}`),
  );

test.each([
  [
    ["<1", "13", "< 0.5", "4", "7"],
    [0.5, 13, 0.25, 4, 7],
    ['2 cells such as "<1" were read as half the limit'],
  ],
  [["<1", "<1", "≤4", "3"], [0.5, 0.5, 2, 3], ['3 cells such as "<1" were read as half the limit']],
  [["2", ">100", "3"], [2, 100, 3], ['1 cell such as ">100" was read as the limit']],
  [
    ["900", "1.2K", "950"],
    [900, 1200, 950],
    ['1 cell such as "1.2K" was read as thousands, millions or more'],
  ],
])("%j is read, with a warning", async (cells, values, warnings) => {
  expect(await read(dated(cells), { transform: "none" })).toMatchObject({ values, warnings });
});

test.each([
  [["768 MiB", "1.5 GiB", "512 MiB", "2048 KiB", "0"], [768, 1536, 512, 2, 0], "MiB"],
  [["1 TiB", "2 TiB", "1 PiB", "512 GiB"], [1, 2, 1024, 0.5], "TiB"],
  [["900 B", "1.5 kB", "800 B"], [900, 1500, 800], "B"],
  [["20ms", "1.5s", "30ms", "250µs", "2 min"], [20, 1500, 30, 0.25, 120_000], "ms"],
  [["800 m", "1.2 km", "900 m", "50 cm"], [800, 1200, 900, 0.5], "m"],
  [["3 kb/s", "1 Mb/s", "4 kb/s"], [3, 1000, 4], "kb/s"],
  [["21.5 °C", "-3 °C", "4 °C"], [21.5, -3, 4], "°C"],
  [["<2 mg/l", "3 mg/l", "4 mg/l"], [1, 3, 4], "mg/l"],
  [["2k", "3k", "1G", "4T"], [2e3, 3e3, 1e9, 4e12], undefined],
  [
    ["2Ki", "3Ki", "1Mi", "2Gi", "1Ti"],
    [2048, 3072, 1_048_576, 2_147_483_648, 1024 ** 4],
    undefined,
  ],
  [["850K", "1.2M", "900K", "12", "2B"], [850e3, 1.2e6, 900e3, 12, 2e9], undefined],
])("%j is read in its commonest unit", async (cells, values, unit) => {
  const series = await read(dated(cells));
  expect(series.values).toEqual(close(values, 9));
  expect(series.notes.filter((note) => note.startsWith("used in"))).toEqual(
    unit ? [`used in ${unit}`] : [],
  );
});

test.each([
  [["3 kg", "4 kg", "5 lb"], "line 4.*cannot be turned into the column's unit"],
  [["3 GiB", "4 GiB", "5"], "line 4.*cannot be turned into the column's unit"],
  [["3", "4", "5m"], "line 4.*is not a number"],
  [["3", "4", "<0"], "line 4.*is not a number"],
])("%j is refused", async (cells, message) => {
  expect((await read(dated(cells))).error).toMatch(new RegExp(message));
});

test.each([
  ["a nameless first column", ",used", [5, 1536, 7]],
  ["a column of years", "year,used", [5, 1536, 7]],
  ["another column of values", "load,used", [2001, 2002, 2003]],
])("values with units are read beside %s only if that is an index", async (_, header, values) => {
  const rows = ["2001,5 MiB", "2002,1.5 GiB", "2003,7 MiB"];
  expect((await read(lines(header, rows))).values).toEqual(values);
});

test("--na still drops a value below a limit", async () => {
  expect((await read(dated(["<1", "13", "4"]), { na: ["<1"] })).values).toEqual([13, 4]);
});

test.each([
  ["alone", (size) => size.replace(" ", "")],
  ["after a tab", (size, t) => `2024-01-${10 + t} 09:30:00	${size}`],
])("units %s are read", async (_, rowOf) => {
  const sizes = ["768 MiB", "1.5 GiB", "512 MiB", "640 MiB", "2 GiB"];
  expect((await read(lines(sizes.map(rowOf)))).values).toEqual([768, 1536, 512, 640, 2048]);
});

const YEARS = range(1990, 2029);
const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");
const BLOCKS = {
  years: YEARS.map((year) => `${year},7`),
  quarters: YEARS.flatMap((year) =>
    [1, 2, 3, 4].map((quarter) => `${year} Q${quarter},${quarter}.5`),
  ),
  months: YEARS.flatMap((year) => MONTHS.map((month, i) => `${year} ${month},${i}`)),
};
const valuesOf = (rows) => rows.map((row) => Number(row.split(",")[1]));

const yearByYear = (...blocks) =>
  YEARS.flatMap((year) => blocks.flat().filter((row) => row.startsWith(String(year))));
const { years, quarters, months } = BLOCKS;

// prettier-ignore
test.each([
  ["years, quarters and months", [years, quarters, months], months, "years and quarters, such as line 2"],
  ["years and quarters", [years, quarters], quarters, "years, such as line 2"],
  ["quarters and months", [quarters, months], months, "quarters, such as line 2"],
  ["months, quarters and years", [months, quarters, years], months, "years and quarters, such as line 482"],
  ["years, months and quarters", [years, months, quarters], months, "years and quarters, such as line 2"],
  ["months and quarters", [months, quarters], months, "quarters, such as line 482"],
  ["each year's months and its total", [yearByYear(months, years)], months, "years, such as line 14"],
  ["each year and its quarters", [yearByYear(years, quarters)], quarters, "years, such as line 2"],
])("of %s, the finest are read", async (_, blocks, finest, words) => {
  for (const time of [undefined, "none"]) {
    const { values, warnings } = await read(lines("Title,An index", ...blocks), { time });
    expect(values).toEqual(valuesOf(finest));
    expect(warnings).toEqual([`the rows of ${words}, were left out, since finer periods cover them`]);
  }
});

test.each([
  ["text", ["GDP", "CPI"], {}],
  ["numbers", [7, 8], { by: "who" }],
])(
  "a panel named by %s keeps its quarterly series beside a monthly one",
  async (_, [a, b], options) => {
    const named = (rows, name) => rows.map((row) => `${row},${name}`);
    const all = await readAll(lines("date,x,who", named(quarters, a), named(months, b)), options);
    expect(all.map(({ values }) => values)).toEqual([quarters, months].map(valuesOf));
  },
);

test("months under a header of their own are another table, and not these quarters", async () => {
  const { values, warnings } = await read(lines("date,GDP", quarters, "", "date,CPI", months));
  expect([values, warnings]).toEqual([
    valuesOf(quarters),
    [expect.stringContaining("a second table")],
  ]);
});

test("an empty line or a comment between the blocks starts no other table", async () => {
  const { values } = await read(lines("date,x", years, "", quarters, "# by month", months));
  expect(values).toEqual(valuesOf(months));
});

test.each([[[years, months]], [[months, quarters, years]]])(
  "the periods may stand in any column (%#)",
  async (blocks) => {
    const rows = blocks.flat().map((row) => `UK,${row.split(",").reverse()}`);
    expect((await read(lines("area,x,period", rows))).values).toEqual(valuesOf(months));
  },
);

test.each([
  ["some months", months.filter((_, t) => t % 12 !== 5)],
  ["days", months.map((_, t) => `${1990 + Math.floor(t / 12)}-03-${10 + (t % 12)},${t % 5}`)],
])("events that are dated by %s or only by their year keep all their rows", async (_, exact) => {
  const rows = yearByYear(exact, years);
  expect((await read(lines("date,x", rows), { time: "none" })).values).toEqual(valuesOf(rows));
});

test.each([
  [1, 13],
  [2, 24],
])("of %d whole years with their totals, %d rows are read", async (count, length) => {
  const rows = yearByYear(months, years).slice(0, 13 * count);
  expect((await read(lines("date,x", rows), { time: "none" })).values).toHaveLength(length);
});

test.each([
  (year, month) => `${year}-${month}`,
  (year, month) => `${year}M${month}`,
  (year, month) => `${month}/${year}`,
  (year, month) => `${MONTHS[month - 1]} ${year}`,
])("months are known in each form (%#)", async (written) => {
  const monthOf = (t) => String(1 + (t % 12)).padStart(2, "0");
  const rows = months.map((_, t) => `${written(1990 + Math.floor(t / 12), monthOf(t))},${t % 12}`);
  expect((await read(lines("date,x", rows, years))).values).toEqual(valuesOf(months));
});

test("days beside months and years are refused, and not mixed with the months", async () => {
  const { error } = await read(lines("date,x", months, "1990-01-15,3", years));
  expect(error).toContain('"1990" is not a date');
});

test("one series of a panel still loses the periods that it repeats", async () => {
  const rows = [...months, ...quarters].map((row) => `${row},CPI`);
  expect((await read(lines("date,x,who", rows))).values).toEqual(valuesOf(months));
});

test("the coarser periods have no say in the kind of the time column", async () => {
  const { times } = await read(lines("period,x", BLOCKS.years, BLOCKS.quarters.slice(0, 12)));
  expect([times.scale, times.values[0], times.values.length]).toEqual([
    "calendar",
    Date.UTC(1990),
    12,
  ]);
});

test("a series that only becomes finer keeps all its rows", async () => {
  const rows = [...BLOCKS.quarters.slice(0, 42), ...BLOCKS.months.slice(126)];
  expect((await read(lines("date,x", rows))).values).toEqual(valuesOf(rows));
});
