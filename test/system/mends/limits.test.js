// The mends for input past a limit. The limits are lowered here, so that small files pass them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { afterEach, expect, test } from "vitest";
import { chunks, range } from "../../../src/arrays.js";
import { replayed, rereader } from "../../../src/input/pairs/reread.js";
import { followWindows } from "../../../src/input/series/follow.js";
import { readSeries } from "../../../src/input/series/read.js";
import { LIMITS } from "../../../src/limits.js";
import { column, scratch, shell } from "../../support/cli.js";
import { inChunks, lines, readAll } from "../../support/reading.js";

const RELEASED = { ...LIMITS };
afterEach(() => void Object.assign(LIMITS, RELEASED));

const VALUES = range(1, 400).map((t) => ((t * t) % 97) + 0.5);
const HALVES = chunks(VALUES, 200);
const csv = (values) => column("x", values);
const ndjson = (values) => lines(values.map((x) => JSON.stringify({ x })));
const lists = (values) =>
  lines(chunks(values, 100).map((x, i) => JSON.stringify({ name: "abcd"[i], x })));
const named = (values) =>
  column(
    "ticker,x",
    values.map((x, t) => `T${Math.floor(t / 2)},${x}`),
  );
const turned = (values) =>
  column(
    ["country", ...range(2001, 2020)].join(),
    chunks(values, 20).map((row, i) => `land ${i},${row}`),
  );
const parquet = (data, rowGroupSize) =>
  Buffer.from(
    parquetWriteBuffer({ columnData: [{ name: "x", data, type: "DOUBLE" }], rowGroupSize }),
  );
const zip = (parts) =>
  zipSync(Object.fromEntries(parts.map((values, i) => [`${i}.csv`, strToU8(csv(values))])));

async function errorIn(content, options) {
  const items = await readAll(content, options);
  return items.find(({ error }) => error)?.error;
}

async function valuesIn(contents, options) {
  const items = await Promise.all(contents.map((content) => readAll(content, options)));
  return items.flat().flatMap(({ values, error }) => values ?? error);
}

/** The files that a shell's command makes of FILE. */
function madeOf(FILE, command, ...names) {
  const cwd = scratch({ FILE });
  expect(shell(command, { cwd, env: { HOME: cwd } }).status).toBe(0);
  return names.map((name) => readFileSync(join(cwd, name)));
}

test.each([
  ["rows of text", csv, { valuesPerSeries: 300, valuesPerFile: 300 }, "split the file"],
  ["records", ndjson, { valuesPerFile: 300 }, "split the file"],
  ["bytes of JSON", ndjson, { heldBytes: 3000 }, "split it"],
  ["records that hold lists", lists, { jsonValueBytes: 1500 }, "split the file"],
  ["rows of Parquet", parquet, { valuesPerFile: 300 }, "split the file"],
  ["series", named, { seriesPerFile: 150 }, "split the file"],
  ["rows with time across", turned, { valuesPerFile: 300 }, "keep only the rows that you need"],
])("too many %s are read in two halves", async (_, write, limits, advice) => {
  Object.assign(LIMITS, limits);
  expect(await errorIn(write(VALUES))).toContain(advice);
  expect(await valuesIn(HALVES.map((half) => write(half)))).toEqual(VALUES);
});

test("--by none reads one series whose labels are too many", async () => {
  LIMITS.seriesPerFile = 150;
  expect(await errorIn(named(VALUES))).toContain("--by none if it is one series");
  expect(await valuesIn([named(VALUES)], { by: "none" })).toEqual(VALUES);
});

test("--by none follows it too", async () => {
  LIMITS.seriesPerFile = 150;
  async function followed(options) {
    const [size, all] = [{ length: 100, step: 100 }, []];
    const bytes = inChunks(named(VALUES), Infinity);
    for await (const { windows } of followWindows({ path: "-" }, size, options, bytes))
      all.push(...windows.flatMap(({ values, error }) => error ?? [...values]));
    return all;
  }
  expect(await followed({ follow: true })).toEqual([
    expect.stringContaining("--by none if it is one series"),
  ]);
  expect(await followed({ follow: true, by: "none" })).toEqual(VALUES);
});

test("a pipe that is too long to hold is read once, and a file again", async () => {
  const FILE = csv(VALUES);
  const twice = async (limit) => {
    LIMITS.heldBytes = limit;
    const pass = replayed(inChunks(FILE, 100));
    const results = [];
    while (results.length < 2) results.push(await readSeries({ path: "-" }, {}, pass()));
    return results.map(([{ values, error }]) => error ?? [...values]);
  };
  expect(await twice(FILE.length)).toEqual([VALUES, VALUES]);
  expect(await twice(FILE.length - 1)).toEqual([
    VALUES,
    expect.stringContaining("save it to a file"),
  ]);
  const readFile = rereader({ path: join(scratch({ FILE }), "FILE"), bytes: FILE.length });
  await readFile({});
  expect([...(await readFile({}))[0].series.values]).toEqual(VALUES);
});

test("zcat unpacks a gzip that grows too much", async () => {
  Object.assign(LIMITS, { unpackedBytes: 1000, unpackRatio: 2 });
  const packed = gzipSync(csv(VALUES));
  expect(await errorIn(packed)).toContain("pipe it through zcat");
  expect(await valuesIn(madeOf(packed, "zcat <FILE >out", "out"))).toEqual(VALUES);
});

test.each([
  ["grows too much", { unpackedBytes: 1000, unpackRatio: 2 }],
  ["holds too many values", { valuesPerFile: 300 }],
])("unzip unpacks a zip that %s", async (_, limits) => {
  Object.assign(LIMITS, limits);
  expect(await errorIn(zip(HALVES))).toContain("unzip it");
  expect(await valuesIn(madeOf(zip(HALVES), "unzip FILE", "0.csv", "1.csv"))).toEqual(VALUES);
});

test.each([
  ["has a password", "zip -P secret out.zip x.csv", "unzip -P secret FILE"],
  ["is packed in a rare way", "zip -Z bzip2 out.zip x.csv", "unzip FILE"],
])("and one that %s", async (_, pack, unpack) => {
  const [packed] = madeOf(csv(VALUES), `mv FILE x.csv; ${pack}`, "out.zip");
  expect(await errorIn(packed)).toContain("unzip it first");
  expect(await valuesIn(madeOf(packed, unpack, "x.csv"))).toEqual(VALUES);
});

test("smaller row groups mend a Parquet column that is too large", async () => {
  LIMITS.partBytes = 500;
  expect(await errorIn(parquet(VALUES, 400))).toContain("smaller row groups");
  expect(await valuesIn([parquet(VALUES, 20)])).toEqual(VALUES);
});

test("a workbook past its limits is read when saved as CSV", async () => {
  const convert = (ending) => `soffice --convert-to ${ending} --outdir out in.*`;
  const [book] = madeOf(named(VALUES), `mv FILE in.csv; ${convert("xlsx")}`, "out/in.xlsx");
  const saved = madeOf(book, `mv FILE in.xlsx; ${convert("csv")}`, "out/in.csv");
  for (const limits of [{ partBytes: 100 }, { valuesPerFile: 500 }]) {
    Object.assign(LIMITS, RELEASED, limits);
    expect(await errorIn(book)).toMatch(/limit.*save it(s sheet)? as CSV/);
    expect(await valuesIn(saved)).toEqual(VALUES);
  }
});
