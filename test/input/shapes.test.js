// Tables that are not one row for each time, and cells that are not what they seem.
import { describe, expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { qcc, records, scratch } from "../support/cli.js";
import { lines, read, readAll } from "../support/reading.js";

const dayOf = (year, t) => new Date(Date.UTC(year, 0, 1 + t)).toISOString().slice(0, 10);
const wave = (t) => Number(Math.sin(t * t).toFixed(3));
const waves = (count) => range(0, count - 1).map(wave);

describe.each([
  ["an empty column", ",,", "Day"],
  ["the same name again", ",", "Date"],
])("tables side by side, known by %s", (_, gap, name) => {
  const left = (t) => (t < 15 ? `${dayOf(2024, t)},${wave(t)}` : ",");
  const text = lines(
    `Date,A${gap}${name},B`,
    range(0, 39).map((t) => `${left(t)}${gap}${dayOf(1980, t)},${wave(t)}`),
  );

  test.each([
    ["A", 15, 2024],
    ["B", 40, 1980],
  ])("give %s its own dates and length", async (column, count, year) => {
    const { values, times, warnings } = await read(text, { column: [column] });
    expect([values, times.values[0], warnings]).toEqual([waves(count), Date.UTC(year, 0, 1), []]);
  });

  test("are not read under one table's dates", async () => {
    expect((await read(text, { allColumns: true })).error).toMatch(/side by side.*--time/);
  });
});

test("years down and months across are one series, unless a column is named", async () => {
  const header = "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual";
  const row = (year) => `${2020 + year},${waves(36).slice(12 * year, 12 * year + 12)},0.5`;
  const text = lines(
    "Anomalies",
    header,
    row(0),
    row(1),
    header,
    row(2).replace(/,[^,]*,0.5$/, ",***,***"),
  );
  const { values, times } = await read(text);
  expect(values).toEqual(waves(35));
  expect(times.values[13]).toBe(Date.UTC(2021, 1, 1));
  expect((await read(lines(header, [0, 1, 2].map(row)), { column: ["Feb"] })).values).toEqual(
    [1, 13, 25].map(wave),
  );
});

test("a panel is split by as many keys as it needs", async () => {
  const keys = ["BE,Belgium,F", "BE,Belgium,M", "ES,Spain,F", "ES,Spain,M"];
  const rows = range(0, 11).flatMap((t) =>
    keys.map((key, i) => `${dayOf(2024, t)},${key},${wave(t) + i}`),
  );
  const all = await readAll(lines("TIME,geo,country,sex,Value", rows));
  expect(all.map(({ name }) => name)).toEqual(["BE/F", "BE/M", "ES/F", "ES/M"]);
  expect(all[0].values).toEqual(waves(12));
});

test("a value that repeats far outside the rest is named", async () => {
  const withStray = (stray) =>
    read(
      lines(
        "x",
        waves(60).map((v, t) => (t % 10 === 3 ? stray : 15 + v)),
      ),
    );
  const coded = await withStray(-200);
  expect(coded.values).toHaveLength(54);
  expect(coded.warnings.join()).toContain("-200 (6 rows) was read as a code");
  const doubtful = await withStray(0);
  expect(doubtful.values).toHaveLength(60);
  expect(doubtful.caveats.join()).toContain(
    "0 repeats far outside the other values; if it stands for no data, give --na=0",
  );
  expect((await withStray(13)).caveats.join()).not.toContain("repeats far");
});

test("six digits are a day in the order given, and a time may lack on some rows", async () => {
  const text = lines("date;time;x", "310124;10:00;1", "010224;;2", "010224;09:30;3");
  const { times } = await read(text, { dateOrder: "dmy" });
  expect([...times.values]).toEqual([
    Date.UTC(2024, 0, 31, 10),
    Date.UTC(2024, 1, 1),
    Date.UTC(2024, 1, 1, 9, 30),
  ]);
});

test.each(["…", ":"])("%s stands for no data", async (mark) => {
  expect((await read(lines("t,x", "1,1.5", `2,${mark}`, "3,2.5"))).values).toEqual([1.5, 2.5]);
});

test("a column is chosen by a title above a gap", async () => {
  const text = lines(
    "Title,Cash,Bills",
    "",
    "Code,FA,FB",
    range(0, 11).map((t) => `${dayOf(2024, t)},1.5,${wave(t)}`),
  );
  expect((await read(text, { column: ["bills"] })).values).toEqual(waves(12));
});

test("prose far above the data names no columns", async () => {
  const prose = ["# users share records", "# freely", "# Write", "# first"];
  const text = lines(
    prose,
    range(0, 11).map((t) => `1.5 2.5 ${wave(t)}`),
  );
  expect((await read(text, { column: ["3"] })).column).toBe("3");
});

test("a panel's series with a single price fails alone", async () => {
  const rows = [...range(0, 11).map((t) => `A,${dayOf(2024, t)},${5 + wave(t)}`), "B,2024-01-01,5"];
  const [whole, single] = await readAll(lines("symbol,Date,Close", rows));
  expect(whole.values).toHaveLength(11);
  expect(single.error).toMatch(/only one, which has no change/);
});

test("qcc expands a pattern itself, and a README is no data", () => {
  const text = lines("x", waves(20));
  const cwd = scratch({ "b.csv": text, "a.csv": text, "README.txt": "Read me." });
  for (const path of ["*.csv", "."]) {
    const all = records("test --null asymptotic", [path], { cwd });
    expect(all.map(({ series }) => series)).toEqual(["a", "b"]);
  }
  expect(qcc("test *.tsv", { cwd }).stderr).toContain("*.tsv: no such file");
});

describe("the end of a table without times", () => {
  const ROWS = range(1, 30).map((t) => `${(t * t) % 7}.5,${t % 3}`);
  const VALUES = ROWS.map(parseFloat);
  const OPTIONS = { column: ["x"] };

  test("numbers after a line of text show that it is no footer", async () => {
    const { error } = await read(lines("x,y", ROWS, "see,below", ROWS), OPTIONS);
    expect(error).toMatch(/line 32: text interrupts the data.*--skip 31/);
  });

  test("a figure beside a word belongs to the footer", async () => {
    const { values, warnings } = await read(lines("x,y", ROWS, "see,below", "edition,3"), OPTIONS);
    expect([values, warnings]).toEqual([VALUES, [expect.stringContaining("starts at line 32")]]);
  });

  test("among named rows, a name without a value is a gap, and a row of words is not", async () => {
    const named = ROWS.map((row, t) => `row ${t},${row}`);
    const gap = await read(lines("name,x,y", named, "", "row 30,,", "row 31,8.5,1"), OPTIONS);
    expect(gap.values).toEqual([...VALUES, 8.5]);
    const words = await read(lines("name,x,y", named, "", "source,our,own"), OPTIONS);
    expect(words.warnings).toEqual([expect.stringContaining("footer starts at line 33")]);
  });
});
