// Times and datasets. test/binary/make-times.py wrote the files, with pandas and pyarrow.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { offsetAt } from "../../../src/input/zones.js";
import { records, ROOT, scratch } from "../../support/cli.js";
import { read } from "../../support/reading.js";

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
