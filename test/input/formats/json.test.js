import { expect, test } from "vitest";
import { qcc, records, RETURNS, without } from "../../support/cli.js";
import { lines, read } from "../../support/reading.js";

const RECORDS = [3, 1, 2].map((day) => ({ date: `2024-01-0${day}`, tags: ["a"], x: day / 8 }));

test.each([
  ["an array", JSON.stringify(RECORDS)],
  ["UTF-16", Buffer.from(`\ufeff${JSON.stringify(RECORDS)}`, "utf16le")],
  ["an indented array", JSON.stringify(RECORDS, null, 2)],
  ["a record on each line", lines(RECORDS.map((record) => JSON.stringify(record)))],
])("%s is a table, without its nested fields", async (_, text) => {
  expect(await read(text)).toMatchObject({ column: "x", values: [0.125, 0.25, 0.375] });
});

test("null, an absent field and Python's NaN are missing values", async () => {
  const { values } = await read('[{"x": 1.5}, {"x": null}, {"y": "NaN"}, {"x": NaN}, {"x": 2}]');
  expect(values).toEqual([1.5, 2]);
});

test("what qcc read writes reads back the same", () => {
  const input = qcc("read --format ndjson", [RETURNS]).stdout;
  expect(records("read", { input })).toMatchObject(
    records("read", [RETURNS]).map(without(["series"])),
  );
});

test("a bad line is named", async () => {
  expect((await read('{"x": 1}\n{"x": 2}\n{"x":')).error).toMatch(/line 3.*not JSON/);
});

test("a field that the first record lacks is a column", async () => {
  const { values } = await read('[{"a": 1}, {"a": 2, "x": 5}, {"a": 3, "x": 7}]', {
    column: ["x"],
  });
  expect(values).toEqual([5, 7]);
});
