// The files in test/binary were written by pandas, pyarrow, openpyxl and XlsxWriter.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readSeries } from "../../../src/input/series/read.js";
import { qcc, records, RETURNS, ROOT, scratch } from "../../support/cli.js";
import { read, readAll } from "../../support/reading.js";

const pathOf = (name) => join(ROOT, "test/binary", name);
const bytesOf = (name) => readFileSync(pathOf(name));
const fromDisk = async (name, options = {}) =>
  (await readSeries({ path: pathOf(name), bytes: 1 }, options))[0];
const essence = ({ values, times, label, warnings, error }) => ({
  values: values && [...values],
  times,
  label,
  warnings,
  error,
});
const zipOf = (files, options) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]),
      ),
      options,
    ),
  );

/** A workbook with its sheet's XML changed. */
function altered(change) {
  const parts = unzipSync(bytesOf("openpyxl.xlsx"));
  const sheet = "xl/worksheets/sheet1.xml";
  return zipSync({ ...parts, [sheet]: strToU8(change(Buffer.from(parts[sheet]).toString())) });
}

test.each([
  ...["openpyxl.xlsx", "report-1904.xlsx", "prices.zip"],
  ...["none", "snappy", "gzip", "zstd", "brotli", "lz4"].map((codec) => `${codec}.parquet`),
])(
  "%s gives the series and warnings of the CSV, from disk or from a pipe under any name",
  async (name) => {
    const wanted = essence(await fromDisk("prices.csv"));
    expect(wanted.values).toHaveLength(58);
    expect(essence(await fromDisk(name))).toEqual(wanted);
    expect(essence((await readAll(bytesOf(name), {}, 100))[0])).toEqual(wanted);
  },
);

test("the program reads each format, also in workers", () => {
  const files = ["prices.csv", "openpyxl.xlsx", "zstd.parquet", "prices.zip"].map(pathOf);
  const all = records("test --null asymptotic", Array(70).fill(files).flat());
  expect(all).toHaveLength(280);
  expect(new Set(all.map(({ value }) => value)).size).toBe(1);
});

describe("workbooks", () => {
  test("with several tables list them, and --sheet takes a name or a number", async () => {
    expect((await fromDisk("two-tables.xlsx")).error).toMatch(
      /several sheets hold a table \("Doubled", "Prices"\); choose with --sheet/,
    );
    for (const sheet of ["prices", "2"])
      expect((await fromDisk("two-tables.xlsx", { sheet })).notes).toContain("sheet Prices");
    expect((await fromDisk("two-tables.xlsx", { sheet: "3" })).error).toMatch(
      /"3" is not a sheet; there are "Doubled"/,
    );
  });

  test("join a date and a time of day, whatever the machine's zone", () => {
    const { stdout } = qcc("read", [pathOf("clock.xlsx")], { env: { TZ: "Asia/Tokyo" } });
    expect(stdout.split("\n").slice(1, 4)).toEqual([
      "clock,2024-01-02T09:30:00,0",
      "clock,2024-01-02T09:31:00,1",
      "clock,2024-01-02T09:32:00,4",
    ]);
  });

  test("say so when formulas were never computed", async () => {
    expect((await fromDisk("clock.xlsx", { column: ["twice"] })).error).toMatch(
      /formulas without a saved value.*save it/,
    );
  });
});

describe("Parquet", () => {
  test.each(["ms", "us", "ns"])("times in %s keep their zone and their order", (unit) => {
    const rows = records("read", [pathOf(`zoned-${unit}.parquet`)]);
    expect(rows.slice(2, 5).map(({ time }) => time.slice(11))).toEqual([
      "01:00:00-04:00",
      "01:30:00-04:00",
      "01:00:00-05:00",
    ]);
  });

  test("has a series for each ticker of pandas' column levels", async () => {
    const all = await readAll(bytesOf("tickers.parquet"));
    expect(all.map(({ name, column }) => [name, column])).toEqual([
      ["AAA", "Close"],
      ["BBB", "Close"],
    ]);
  });

  test("never takes a name in digits for a value", async () => {
    const { column, values } = await fromDisk("digits.parquet");
    expect([column, values.length]).toEqual(["10107", 12]);
  });

  test("is read although a column that is not used is damaged", async () => {
    const bytes = Buffer.from(bytesOf("snappy.parquet")).fill(0xff, 5, 40);
    expect((await read(bytes)).values).toHaveLength(58);
    expect((await read(bytes, { column: ["Volume"] })).error).toMatch(/damaged/);
  });
});

describe("a zip", () => {
  const csv = bytesOf("prices.csv");
  const folder = {
    "d/b.csv": csv,
    "d/ä.csv.gz": gzipSync(csv),
    "d/bad.csv": "",
    "d/deep/c.csv": csv,
    "d/x.xlsx": bytesOf("openpyxl.xlsx"),
    "__MACOSX/d/._b.csv": "junk",
  };

  test("is read like a directory, where a bad file fails alone", () => {
    const cwd = scratch({ "all.zip": zipOf(folder) });
    const run = (more) => qcc(`test --null asymptotic --json ${more}`, { cwd });
    const { status, stdout } = run("all.zip");
    expect(status).toBe(1);
    expect(JSON.parse(stdout).map(({ file, n }) => [file, n])).toEqual([
      ["all.zip/d/b.csv", 58],
      ["all.zip/d/bad.csv", null],
      ["all.zip/d/ä.csv.gz", 58],
    ]);
    expect(JSON.parse(run("all.zip --recursive").stdout)).toHaveLength(4);
    expect(JSON.parse(run("all.zip/d/x.xlsx").stdout)).toMatchObject([{ series: "x", n: 58 }]);
    expect(run("all.zip/d/b.csv -o all.zip").stderr).toMatch(/is an input/);
  });

  test("with one changed digit is refused", async () => {
    const bytes = zipOf({ "a.csv": csv }, { level: 0 });
    bytes[bytes.indexOf("2023-02-01") + 12] ^= 1;
    expect((await read(bytes)).error).toMatch(/damaged.*checksum/);
  });
});

test("a directory's workbooks, Parquet files and zips count only if it has no text files", () => {
  const binary = {
    "a.xlsx": bytesOf("openpyxl.xlsx"),
    "~$a.xlsx": "lock",
    "b.parquet": bytesOf("none.parquet"),
    "c.zip": bytesOf("prices.zip"),
  };
  const names = (files) =>
    records("test --null asymptotic", [scratch(files)]).map(({ series }) => series);
  expect(names(binary)).toEqual(["a", "b", "prices"]);
  expect(names({ ...binary, "d.csv": readFileSync(RETURNS) })).toEqual(["d"]);
});

test.each([
  ["a cut workbook", () => bytesOf("openpyxl.xlsx").subarray(0, 3000), /damaged or cut off/],
  [
    "a cut Parquet file",
    () => bytesOf("none.parquet").subarray(0, 900),
    /Parquet file is damaged or cut off/,
  ],
  [
    "a cell out of place",
    () => altered((xml) => xml.replace('r="C3"', 'r="A1"')),
    /workbook is damaged/,
  ],
  [
    "a swollen sheet",
    () => altered((xml) => xml + " ".repeat(2 ** 25)),
    /unpacks past the limit of 32 MiB/,
  ],
  [
    "a zip of pictures",
    () => zipOf({ "a.png": "", "b.png": "" }),
    /no data files; it holds a.png, b.png/,
  ],
  ["OpenDocument", () => zipOf({ mimetype: "application/vnd.oasis" }), /soffice --convert-to xlsx/],
  ["WAV", () => "RIFF\0\0\0\0WAVEfmt ", /WAV recording; convert it with: python -c .*wavfile/],
  ["MATLAB", () => "MATLAB 5.0 MAT-file", /MATLAB file.*loadmat/],
])("%s is refused with a mend", async (_, content, message) => {
  expect((await read(content())).error).toMatch(message);
});

test("a zip that claims to unpack past the limit is refused unread", async () => {
  const bytes = zipOf({ "a.csv": "x\n1\n2\n" });
  bytes.writeUInt32LE(2 ** 30, bytes.lastIndexOf("PK\x01\x02") + 24);
  expect((await read(bytes)).error).toMatch(/unpacks to over 200 times/);
});

test("a stray cell far from the table costs nothing", async () => {
  const far = '<row r="999999"><c r="XFD999999"><v>1</v></c></row>$&';
  expect((await read(altered((xml) => xml.replace("</sheetData>", far)))).values).toHaveLength(58);
});

describe("a long workbook", () => {
  const ROWS = 5000;
  const minutes = Array.from({ length: ROWS }, (_, t) => t);
  // Serial day 45292 is 2024-01-01. The dates keep the style of the file's own.
  const long = altered((xml) => {
    const [, style] = /<c r="A2" (s="\d+")/.exec(xml);
    const rows = minutes.map(
      (t) =>
        `<row r="${t + 2}"><c r="A${t + 2}" ${style}><v>${45292 + t / 1440}</v></c><c r="C${t + 2}"><v>${1 + t}</v></c></row>`,
    );
    return xml.replace(/<dimension.*?>/, "").replace(/<row r="2".*<\/row>/s, rows.join(""));
  });

  test("is read to its last row", async () => {
    expect((await read(long, { transform: "none" })).values).toEqual(minutes.map((t) => 1 + t));
  });

  test("has each minute to the millisecond, though a double cannot hold it", async () => {
    const { times } = await read(long, { transform: "none" });
    expect([...times.values]).toEqual(minutes.map((t) => Date.UTC(2024, 0, 1, 0, t)));
  });
});
