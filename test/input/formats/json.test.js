import { expect, test } from "vitest";
import { qcc, records, RETURNS, without } from "../../support/cli.js";
import { lines, read } from "../../support/reading.js";

const RECORDS = [3, 1, 2].map((day) => ({ date: `2024-01-0${day}`, tags: ["a"], x: day / 8 }));

test.each([
  ["an array", JSON.stringify(RECORDS)],
  ["UTF-16", Buffer.from(`\ufeff${JSON.stringify(RECORDS)}`, "utf16le")],
  ["an indented array", JSON.stringify(RECORDS, null, 2)],
  ["a byte-order mark", `\ufeff${JSON.stringify(RECORDS)}`],
  ["a code fence", `\`\`\`json\r\n${JSON.stringify(RECORDS, null, 2)}\r\n\`\`\`\r\n`],
  ["comments above", `# from Zürich\n\n// 3 days, 1.5 each\n${JSON.stringify(RECORDS, null, 2)}`],
  ["indented records in a row", lines(RECORDS.map((record) => JSON.stringify(record, null, 2)))],
  ["a list for each page", JSON.stringify(RECORDS.slice(0, 2)) + JSON.stringify(RECORDS.slice(2))],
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

test.each([
  ['[{"x": 1},\n{"x": 2,},\n{"x": 3}]', /line 2.*not JSON/],
  ['# note\n# note\n[{"x": 1},\n{"x": 2,},\n{"x": 3}]', /line 4.*not JSON/],
  ['[{"x": 1},\n{"x": 2}', /line 2.*cut off/],
  ['{"x": 1}\n{"x": 2}\nend', /line 3.*not JSON/],
  ["[".repeat(9000) + "]".repeat(9000), /nested past the limit of 100 levels/],
  [
    JSON.stringify(Array.from({ length: 1200 }, (_, i) => ({ [`k${i}`]: i }))),
    /over 1,000 different keys/,
  ],
])("bad JSON is refused (%#)", async (text, message) => {
  expect((await read(text)).error).toMatch(message);
});

test("many fields are read if the records share them", async () => {
  const record = (t) =>
    Object.fromEntries(Array.from({ length: 1200 }, (_, i) => [`k${i}`, i * t]));
  expect((await read(JSON.stringify([1, 2].map(record)), { column: ["k7"] })).values).toEqual([
    7, 14,
  ]);
});

test("brackets, quotes and keys inside text are text", async () => {
  const notes = ['}{"', "\\", ',"12":'];
  const all = Array.from({ length: 5000 }, (_, t) => ({ note: notes[t % 3], x: t % 11 }));
  const { values } = await read(JSON.stringify(all), { by: "note", series: [',"12":'] });
  expect(values).toEqual(all.filter((_, t) => t % 3 === 2).map(({ x }) => x));
});

test("keys that are whole numbers keep the file's order", async () => {
  const text = '[{"t": 1, "9": 1.5, "7" : 2.5}, {"t": 2, "9": 3.5, "7" : 4.5}]';
  expect(await read(text, { column: ["3"] })).toMatchObject({ column: "7", values: [2.5, 4.5] });
});

const wrapped = (field, wrap) =>
  JSON.stringify(
    [3, 2, 1].map((day) => ({
      [field]: wrap(Date.UTC(2024, 0, day)),
      x: { $numberDecimal: `${day}.5` },
    })),
  );

test.each([
  ["at", (time) => ({ $date: new Date(time) })],
  ["date", (time) => ({ $date: { $numberLong: String(time) } })],
  ["timestamp", (time) => ({ nanoseconds: 0, seconds: time / 1000 })],
  ["meta", (time) => ({ version: 2, date: new Date(time) })],
])("a time wrapped in the field %s orders the rows", async (field, wrap) => {
  const { values, times } = await read(wrapped(field, wrap));
  expect([values, times.values[0]]).toEqual([[1.5, 2.5, 3.5], Date.UTC(2024, 0, 1)]);
});

test("a wrapped time may lie before 1970", async () => {
  const text = wrapped("date", (time) => ({
    $date: time - Date.UTC(2024, 0, 1) + Date.UTC(1960, 0, 1),
  }));
  const inner = wrapped("meta", (time) => ({
    date: time - Date.UTC(2024, 0, 1) + Date.UTC(1960, 0, 1),
  }));
  for (const own of [text, inner])
    expect((await read(own)).times.values[0]).toBe(Date.UTC(1960, 0, 1));
});

test("a wrapped date in no known form stops the run", async () => {
  const text = wrapped("date", (time) => ({ y: 2024, d: new Date(time).getUTCDate() }));
  expect((await read(text)).error).toMatch(/is not a date.*--time none/);
});
