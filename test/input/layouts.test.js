// Layouts that are easy to misread. Each holds the values 1.5, 2.5, … in time order.
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { IID } from "../support/data.js";
import { lines, read, readAll } from "../support/reading.js";

const counting = (length) => Array.from({ length }, (_, t) => t + 1.5);
const valuesOf = async (content, options) => {
  const { values, error } = await read(content, { transform: "none", ...options });
  return values ?? error;
};
const stamped = (times) => times.map((time, t) => `${time},${t + 1.5}`);

describe("the hour that repeats", () => {
  const clocks = ["00:30", "01:00", "01:30", "01:00", "01:30", "02:00"];
  const zoned = (zones) =>
    clocks.map((clock, t) => `2023-11-05 ${clock}:00${zones[Number(t > 2)]}`);

  test.each([
    ["", ""],
    [" EDT", " EST"],
    [" America/New_York", " America/New_York"],
    ["-04:00[America/New_York]", "-05:00[America/New_York]"],
    [" XYZT", " XYT"],
  ])("keeps its order with the zones %j and %j, also newest first", async (...zones) => {
    const rows = stamped(zoned(zones));
    expect(await valuesOf(lines("time,x", rows))).toEqual(counting(6));
    expect(await valuesOf(lines("time,x", rows.toReversed()))).toEqual(counting(6));
  });

  test("is sorted by its zone letters if the rows are shuffled", async () => {
    const rows = stamped(zoned([" EDT", " EST"]));
    expect(
      await valuesOf(
        lines(
          "time,x",
          [1, 3, 0, 5, 2, 4].map((i) => rows[i]),
        ),
      ),
    ).toEqual(counting(6));
  });
});

test("a zone's name makes --from with an offset exact", async () => {
  const rows = stamped(["14", "15", "16"].map((hour) => `2024-07-01 ${hour}:00:00 Europe/Berlin`));
  expect(await valuesOf(lines("time,x", rows), { from: "2024-07-01T13:00Z" })).toEqual([2.5, 3.5]);
});

test("24:00 inside an open date keeps its day", async () => {
  const rows = stamped([
    "11/05/2019 23:00",
    "11/05/2019 24:00",
    "12/05/2019 01:00",
    "13/05/2019 01:00",
  ]);
  expect(await read(lines("time,x", rows), { transform: "none" })).toMatchObject({
    values: counting(4),
    warnings: [],
  });
});

test.each(["# Closing prices", "# raw sensor values", "# values of x"])(
  "the comment %j picks no column",
  async (comment) => {
    const width = comment.split(" ").length - 1;
    const rows = [...IID.gaussian(30, 1)].map((v) => Array(width).fill(v.toFixed(2)).join(" "));
    expect(await valuesOf(lines(comment, rows))).toMatch(/choose with --column/);
  },
);

test("a ticker named like a total is a series, and a lone total is a footer", async () => {
  const rows = counting(3).flatMap((v) => [`AB,${v}`, `SUM,${v}`]);
  expect(await readAll(lines("ticker,x", rows, "Total,15"), { transform: "none" })).toMatchObject(
    ["AB", "SUM"].map((name) => ({
      name,
      values: counting(3),
      warnings: [expect.stringMatching(/footer/)],
    })),
  );
});

test("two stray quotes in a space-separated file are an error, not a lost row", async () => {
  const content = lines(
    "t x note",
    "1 1.5 ok",
    '2 2.5 "big',
    '3 3.5 move"',
    "4 4.5 ok",
    "5 5.5 ok",
  );
  expect(await valuesOf(content)).toMatch(/line 3: a quote/);
});

test("a cell may hold lines with numbers and commas", async () => {
  const rows = counting(4).map((v, t) => `2024-01-1${t},${v},"Up 3,5\nin 2 days,\n1,200 sold"`);
  expect(await valuesOf(lines("Date,x,note", rows))).toEqual(counting(4));
});

test("a panel past the limit is refused, and as many row names are not", async () => {
  const names = Array.from({ length: 200_002 }, (_, i) => `S${i},${i % 7}.5`).join("\n");
  expect(await valuesOf(lines("id,x", names, names))).toMatch(/limit of 200,000 series/);
  expect(await valuesOf(lines("id,x", names))).toHaveLength(200_002);
});

test.each([1, 512, 200_000])("gzip members after %d zero bytes are read", async (count) => {
  const parts = [lines("x", 1.5), lines(2.5), lines(3.5)].flatMap((text) => [
    gzipSync(text),
    Buffer.alloc(count),
  ]);
  const [series] = await readAll(Buffer.concat(parts), { transform: "none" }, 999);
  expect(series.values).toEqual(counting(3));
});

test.each(["settings end", "time,x"])(
  "the --skip named after the line %j reads the table below",
  async (line) => {
    const content = lines(
      "time,x",
      "0,9.5",
      "1,8.5",
      line,
      counting(5).map((v, t) => `${t},${v}`),
    );
    const { error, warnings } = await read(content);
    const [, skip] = /--skip (\d+)/.exec(error ?? warnings);
    expect(await valuesOf(content, { skip: Number(skip) })).toEqual(counting(5));
  },
);

test("a cell under no name is named, and equal counts are not set against each other", async () => {
  expect(await valuesOf(lines("Date,Close,", "2024-01-10,12,5", "2024-01-11,13,5"))).toMatch(
    /"5" stands under no name/,
  );
});

test("garbled names point to --encoding", async () => {
  const content = iconv.encode(lines("気温,湿度", "1.5,2.5", "3.5,1.5"), "shift_jis");
  expect(await valuesOf(content)).toMatch(/--encoding/);
});

test("the low of a headerless bar is warned of, and its close is not", async () => {
  const rows = [...IID.gaussian(40, 1)].map(
    (v, t) => `2024.01.02,10:${10 + t},${9 + v},${12 + v},${7 + v},${10 + v},5`,
  );
  const warningsOf = async (number) => (await read(lines(rows), { column: [number] })).warnings;
  expect(await warningsOf("5")).toEqual([expect.stringMatching(/low; the close is --column 6/)]);
  expect(await warningsOf("6")).toEqual([]);
});
