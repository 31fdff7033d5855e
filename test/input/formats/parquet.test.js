// Times and datasets. test/binary/make-times.py wrote the files, with pandas and pyarrow.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { offsetAt } from "../../../src/input/zones.js";
import { records, ROOT, scratch } from "../../support/cli.js";
import { read, readAll } from "../../support/reading.js";

const bytesOf = (name) => readFileSync(join(ROOT, "test/binary/times", name));
const SQUARES = [0, 1, 4, 9, 16];
const HOUR = 3_600_000;

test.each(JSON.parse(bytesOf("period-starts.json")))(
  "periods of $frequency start when pandas says",
  async ({ frequency, starts }) => {
    const { times } = await read(bytesOf(`period-${frequency}.parquet`));
    expect([...times.values]).toEqual(starts.map((start) => Date.parse(`${start}Z`)));
  },
);

test.each(["two-zones", "int96"])("each column of %s keeps its own zone", async (name) => {
  const firstIn = async (time) =>
    (await read(bytesOf(`${name}.parquet`), { time })).times.values[0];
  expect(await firstIn("time")).toBe(Date.UTC(2024, 0, 1));
  expect(await firstIn("sent")).toBe(Date.UTC(2024, 0, 1, 8));
});

test("Adelaide's clocks change at half past the hour", () => {
  const offsets = [29, 31].map((minute) =>
    offsetAt("Australia/Adelaide", Date.UTC(2024, 3, 6, 16, minute)),
  );
  expect(offsets).toEqual([10.5 * HOUR, 9.5 * HOUR]);
});

test("NaN in the metadata and an infinite time in another column do no harm", async () => {
  expect((await read(bytesOf("infinite-and-nan.parquet"))).values).toEqual(SQUARES);
});

test("two columns of one name are never mixed up", async () => {
  const { values } = await read(bytesOf("one-name.parquet"), { column: ["2"] });
  expect(values).toEqual(SQUARES.toReversed());
});

test("the parts of a dataset are one table, and its folders name the series", () => {
  const part = bytesOf("period-D.parquet");
  const rowsIn = (files) => records("read", [scratch(files)]);
  expect(
    rowsIn({
      "part-0.parquet": part,
      "part-1.parquet": bytesOf("period-Y-JUN.parquet"),
      _SUCCESS: "",
    }).map(({ value }) => value),
  ).toEqual([0, ...SQUARES, 1, 4, 9, 16]);
  const panel = rowsIn({ "symbol=A%2FB/a.parquet": part, "symbol=C/a.parquet": part });
  expect(panel.map(({ series }) => series)).toEqual([
    ...Array(5).fill("A/B"),
    ...Array(5).fill("C"),
  ]);
});

const written = (columns, kvMetadata) =>
  Buffer.from(parquetWriteBuffer({ columnData: columns, kvMetadata, rowGroupSize: 2 }));
const X = { name: "x", type: "DOUBLE", data: SQUARES };

test.each([
  ["Year", SQUARES.toReversed(), Date.UTC(2016, 0, 1)],
  [null, SQUARES, undefined],
])("a range that pandas names %s in its metadata", async (name, values, start) => {
  const index = { kind: "range", name, start: 2020, stop: 2015, step: -1 };
  const series = await read(
    written([X], [{ key: "pandas", value: JSON.stringify({ index_columns: [index] }) }]),
  );
  expect([series.values, series.times?.values[0]]).toEqual([values, start]);
});

test("a code in single precision is a code, and other values keep every bit", async () => {
  const data = [0.1, 0.7, -999.9, 0.3, 0.2];
  const bytes = written([{ name: "x", type: "FLOAT", data }]);
  const values = [0.1, 0.7, 0.3, 0.2].map(Math.fround);
  expect(await read(bytes)).toMatchObject({
    values,
    warnings: expect.arrayContaining([expect.stringMatching(/^-999\.9 \(1 row\)/)]),
  });
  expect((await read(bytes, { na: ["-999.9"], keepCodes: true })).values).toEqual(values);
});

test("parts come in the order of their numbers", () => {
  const numbers = [2, 10, 999, 1000];
  const cwd = scratch(
    Object.fromEntries(
      numbers.map((k) => [`set/part-${k}.parquet`, written([{ ...X, data: [k + 0.5] }])]),
    ),
  );
  expect(records("read set", { cwd }).map(({ value }) => value - 0.5)).toEqual(numbers);
});

test("an offset from before standard time keeps its seconds", () => {
  // Paris Mean Time was 0:09:21 ahead.
  const input = "time,x\n1900-01-01 12:00 Europe/Paris,1.5\n1900-01-02 12:00:00+00:09:21,2.5\n";
  expect(records("read", { input }).map(({ time }) => time)).toEqual([
    "1900-01-01T12:00:00+00:09:21",
    "1900-01-02T12:00:00+00:09:21",
  ]);
});

test.each(["s", "ms", "us", "ns"])(
  "durations in %s are elapsed times, or seconds",
  async (unit) => {
    const bytes = bytesOf(`durations-${unit}.parquet`);
    const { times } = await read(bytes);
    expect([times.scale, [...times.values]]).toEqual([
      "clock",
      [23, 24, 25, 26, 27].map((hours) => hours * HOUR),
    ]);
    expect((await read(bytes, { column: ["took"] })).values).toEqual(SQUARES);
  },
);

test("a slice does not get the whole table's range as its index", async () => {
  expect(await read(bytesOf("slice.parquet"))).toMatchObject({ values: SQUARES, times: undefined });
});

test("quotes in a header of two levels lose no series", async () => {
  const all = await readAll(bytesOf("apostrophes.parquet"));
  expect(all.map(({ name }) => name)).toEqual(["A, 'B'", "MACY'S", `"C" D'S`]);
});
