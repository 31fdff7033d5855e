// Small made-up files, one for each rule in docs/input.md.
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readDate } from "../../src/input/cells/dates.js";
import { readNumber } from "../../src/input/cells/numbers.js";
import { lines, logReturns, read, readAll } from "../support/reading.js";

const PRICES = [1010.5, 998.25, 1003, 1020.75, 1001.5, 990.25];
const RETURNS = logReturns(PRICES);
const DAYS = [10, 11, 12, 13, 14, 15];
const rows = (format) => PRICES.map((price, i) => format(DAYS[i], price, i));
const PLAIN = rows((day, price) => `2024-01-${day},${price}`);
const comma = (price) => String(price).replace(".", ",");
const german = (price) => price.toLocaleString("de-DE", { minimumFractionDigits: 2 });
const english = (price) => price.toLocaleString("en-US", { minimumFractionDigits: 2 });
const withPrices = (date) =>
  lines("Date,Close", rows((day, price) => `${date(day)},${price}`).reverse());

describe("one price series, however it is written", () => {
  test.each(
    Object.entries({
      plain: lines("Date,Close", PLAIN),
      "adjusted close first": lines(
        "Date,Close,Adj Close,Volume",
        rows((d, p) => `2024-01-${d},7,${p},${d}`),
      ),
      "dollars, month first, newest first": lines(
        "Date,Close/Last",
        rows((d, p) => `01/${d}/2024,$${p}`).reverse(),
      ),
      "a mark, quotes and grouping": `\ufeff${lines(
        '"Date","Price","Change %"',
        rows((d, p) => `"01/${d}/2024","${english(p)}","0.${d}%"`),
      )}`,
      "Spanish, with decimal commas in quotes": lines(
        "Fecha,Último,Vol.",
        rows((d, p) => `${d}.01.2024,"${german(p)}","1,2M"`),
      ),
      "German, with semicolons and euros": lines(
        "Datum;Schlusskurs",
        rows((d, p) => `${d}.01.24;${german(p)} €`),
      ),
      "Russian in its code page": iconv.encode(
        lines(
          "Дата;Открытие;Цена",
          rows((d, p) => `${d}.01.2024;1;${comma(p)}`),
        ),
        "windows-1251",
      ),
      "Chinese in its code page": iconv.encode(
        lines(
          "日期,开盘价,收盘价",
          rows((d, p) => `2024年1月${d}日,1.5,${p}`),
        ),
        "gbk",
      ),
      "euros in windows-1252": iconv.encode(
        lines(
          "Date;Close",
          rows((d, p) => `2024-01-${d};€${comma(p)}`),
        ),
        "windows-1252",
      ),
      "UTF-16 with no mark": iconv.encode(lines("Date,Close", PLAIN), "utf-16be"),
      gzip: gzipSync(lines("Date,Close", PLAIN)),
      "tabs, with date and time apart": lines(
        "<DATE>\t<TIME>\t<CLOSE>",
        rows((d, p) => `2024.01.02\t${d}:00:00\t${p}`).reverse(),
      ),
      "date and time in digits": lines(
        "<DATE>,<TIME>,<CLOSE>",
        rows((d, p) => `20240102,${d}3000,${p}`).reverse(),
      ),
      "year, month and day apart": lines(
        "Year,Month,Day,Price",
        rows((d, p) => `2024,1,${d},${p}`).reverse(),
      ),
      "aligned with spaces": lines(
        "date          close",
        rows((d, p) => `2024-01-${d}  ${String(p).padStart(8)}`),
      ),
      "R's row names": lines(
        '"Date" "Close"',
        rows((d, p, i) => `"${i + 1}" 2024-01-${d} ${p}`),
      ),
      "NumPy's commented header": lines(
        "# made up",
        "# t price",
        rows((d, p) => `${d} ${p}`),
      ),
      "one column with decimal commas": lines("Kurs", PRICES.map(comma)),
      "one column with grouping": lines("Close", PRICES.map(english)),
      "one column with spaces for grouping": lines(
        "Cours",
        PRICES.map((p) => german(p).replace(".", " ")),
      ),
      "three header rows": lines(
        "Price,Close,Volume",
        "Ticker,AB,AB",
        "Date,,",
        rows((d, p) => `2024-01-${d},${p},5`),
      ),
      "a row of units": lines("Date,Close", ",USD", PLAIN),
      "titles and notes": lines(
        "Prices, daily",
        "Rows,6",
        "Exported,2024-02-01",
        "",
        "Date,Close",
        PLAIN,
      ),
      "comments and empty rows": lines(
        "# a, b",
        "Date,Close",
        PLAIN.slice(0, 3),
        ",",
        "",
        "# c",
        PLAIN.slice(3),
      ),
      "a delimiter after each row": lines(
        "Date,Close",
        PLAIN.map((row) => `${row},`),
      ),
      "a delimiter after the header": lines("Date,Close,", PLAIN),
      "an index column": lines(
        ",Date,Close",
        PLAIN.map((row, i) => `${i},${row}`),
      ),
      "a line break in a note": lines(
        "Date,Close,Note",
        PLAIN.map((row) => `${row},"two\nlines"`),
      ),
      "a name with a ticker and a unit": lines(
        "Date,AB.Open,AB.Close (USD)",
        rows((d, p) => `2024-01-${d},1.5,${p}`),
      ),
      "an empty adjusted close": lines(
        "Date,Close,Adj Close",
        PLAIN.map((row) => `${row},`),
      ),
      "month names": withPrices((day) => `"Jan ${day}, 2024"`),
      "foreign month names": withPrices((day) => `${day} de março de 2024`),
      "SAS dates": withPrices((day) => `${day}JAN2007`),
      "compact days": withPrices((day) => `202401${day}`),
      "compact days with the year last": withPrices((day) => `${day}012024`),
      "compact months": withPrices((day) => `20${day}01`),
      "epoch seconds": withPrices((day) => 1.7e9 + day),
      "epoch milliseconds": withPrices((day) => 1.7e12 + day),
      "spreadsheet serials": withPrices((day) => 45_000 + day),
      "offsets that reverse the clock": withPrices(
        (day) => `2024-01-01T${30 - day}:00:00-${String(2 * (day - 10)).padStart(2, "0")}:00`,
      ),
    }),
  )("%s", async (_, content) => {
    expect(await read(content)).toMatchObject({ transform: "log-returns", values: RETURNS });
  });
});

describe("what is warned about", () => {
  test.each([
    [
      "missing markers",
      lines("Date,Close", "2024-01-01,null", PLAIN, "2024-01-20,.", "2024-01-21,#N/A"),
      /3 missing values/,
    ],
    [
      "an empty line in one column",
      lines("Close", PRICES.slice(0, 2), "", PRICES.slice(2)),
      /1 missing value/,
    ],
    ["a total", lines("Date,Close", PLAIN, "Total,6024"), /footer starts at line 8/],
    [
      "a total without dates",
      lines(
        "Row,Close",
        rows((d, p) => `r${d},${p}`),
        "Total,6024",
      ),
      /footer starts at line 8/,
    ],
    [
      "a second table",
      lines("Date,Close", PLAIN, "", "Annual", "Date,Close", "2025-01-01,5"),
      /second table.*line 9/,
    ],
    [
      "shuffled rows",
      lines(
        "Date,Close",
        [3, 0, 5, 1, 4, 2].map((i) => PLAIN[i]),
      ),
      /sorted/,
    ],
    [
      "repeated times",
      lines(
        "Date,Close",
        rows((d, p) => `2024-01-${d & ~1},${p}`),
      ),
      /3 rows repeat a time.*--by/,
    ],
    [
      "a clock that passes midnight",
      lines(
        "Time,Close",
        rows((d, p) => `${(d + 11) % 24}:00,${p}`),
      ),
      /start over/,
    ],
  ])("%s", async (_, content, warning) => {
    expect(await read(content)).toMatchObject({
      values: RETURNS,
      warnings: [expect.stringMatching(warning)],
    });
  });

  test("levels under a name that says nothing", async () => {
    const walk = Array.from({ length: 300 }, (_, t) => 50 + Math.sin(t / 20));
    expect((await read(lines("DEXUSEU", walk))).warnings).toEqual([
      expect.stringMatching(/--transform/),
    ]);
  });
});

describe("choosing the series", () => {
  const WIDE = lines(
    "Date,USD,JPY,Old,",
    rows((d, p, i) => `2024-01-${d},${p},${i * i}.5,N/A,`),
  );

  test("by name in any case, or by number", async () => {
    for (const name of [" usd ", "2"])
      expect((await read(WIDE, { column: [name] })).values).toEqual(PRICES);
  });

  test("all columns that have values", async () => {
    expect((await readAll(WIDE, { allColumns: true })).map(({ name }) => name)).toEqual([
      "USD",
      "JPY",
    ]);
  });

  test("a column whose values start late still counts", async () => {
    const late = Array.from(
      { length: 3000 },
      (_, t) => `${Math.sin(t)},${t < 2900 ? "" : t + 0.5}`,
    );
    expect((await read(lines("A,B", late))).error).toMatch(/several columns.*A, B/);
    expect((await read(lines("A,Value", late))).values).toHaveLength(100);
  });

  test("returns before prices, and prices that are returns already", async () => {
    expect(await read(lines("PRC,RET", "5,0.1", "6,-0.2"))).toMatchObject({
      column: "RET",
      values: [0.1, -0.2],
    });
    expect(await read(lines("Close", 0.1, -0.2, 0.3))).toMatchObject({ transform: "none" });
  });

  test("years, epochs and counters are not data", async () => {
    for (const first of [(i) => 1700 + i, (i) => 1.6e12 + 1000 * i, (i) => i]) {
      expect((await read(lines(rows((_, p, i) => `${first(i)},${p}`)))).values).toEqual(PRICES);
    }
  });

  test("a header of numbers is a header", async () => {
    expect(
      (
        await read(
          lines(
            ",0",
            rows((_, p, i) => `${i},${p}`),
          ),
        )
      ).values,
    ).toEqual(PRICES);
    const all = await readAll(
      lines(
        "Date,10107,12490",
        rows((d, p) => `2024-01-${d},${p},1.5`),
      ),
      { allColumns: true },
    );
    expect(all.map(({ name }) => name)).toEqual(["10107", "12490"]);
  });

  const panel = (name) =>
    lines(
      `date,${name},price`,
      rows((d, p) => [`2024-01-${d},A,${p}`, `2024-01-${d},B,${2 * p}`]).flat(),
    );

  test.each([
    ["a symbol column", panel("symbol")],
    ["any column that explains repeated dates", panel("Yhtiö")],
    [
      "a row of tickers",
      lines(
        "Price,Close,Close,Open,Open",
        "Ticker,A,B,A,B",
        rows((d, p) => `2024-01-${d},${p},${2 * p},1.5,2.5`),
      ),
    ],
    [
      "merged tickers on top",
      lines(
        ",A,,B,",
        "Date,Open,Close,Open,Close",
        rows((d, p) => `2024-01-${d},1.5,${p},2.5,${2 * p}`),
      ),
    ],
  ])("a panel splits by %s", async (_, content) => {
    expect(await readAll(content)).toMatchObject(
      ["A", "B"].map((name) => ({ name, values: RETURNS })),
    );
  });

  test("text in one series of a panel fails that one only, until it is declared", async () => {
    const content = lines("id,RET", "7,C", "7,0.5", "8,0.25", "8,0.75");
    expect(await readAll(content, { by: "id" })).toMatchObject([
      {
        name: "7",
        error:
          'data.csv (7), line 2, column RET: "C" is not a number; if it marks a missing value, add --na C',
      },
      { name: "8", values: [0.25, 0.75] },
    ]);
    expect((await read(content, { by: "id", na: ["C"] })).values).toEqual([0.5]);
  });

  test("a pair drops a row if either value is missing", async () => {
    const pair = await read(lines("a,b", "1.5,2", "2.5,", "4.5,7"), { pair: {} });
    expect([pair.values, [...pair.partner.values]]).toEqual([
      [1.5, 4.5],
      [2, 7],
    ]);
  });
});

describe("periods and transforms", () => {
  const FILE = lines("Date,Close", "2023-12-01,-5", "2024-01-09,NA", PLAIN);

  test("the first return uses the last earlier price, and faults outside do not matter", async () => {
    const series = await read(FILE, { from: "2024-01-12", to: "2024-01-14" });
    expect(series).toMatchObject({ values: RETURNS.slice(1, 4), warnings: [] });
  });

  test("--to includes its whole day, month or year", async () => {
    const intraday = lines("Date,r", "2024-12-31 23:59:59,1.5", "2025-01-01 00:00:00,2.5");
    for (const to of ["2024-12-31", "2024-12", "2024"])
      expect((await read(intraday, { to })).values).toEqual([1.5]);
  });

  test.each([
    ["diff", [2, -3]],
    ["returns", [0.5, -0.5]],
    ["none", [4, 6, 3]],
  ])("%s", async (transform, values) => {
    expect((await read(lines("Close", 4, 6, 3), { transform })).values).toEqual(values);
  });

  test("a declared code is missing however it is written", async () => {
    expect((await read(lines("x", "1.5", "-999.0", "2.5"), { na: ["-999"] })).values).toEqual([
      1.5, 2.5,
    ]);
  });
});

describe("what only the whole file settles", () => {
  const many = (format) => Array.from({ length: 2500 }, (_, i) => format(i));

  test("a decimal mark that shows in the last row", async () => {
    const body = many((i) => `a${i};1.${100 + (i % 900)}`);
    expect((await read(lines("k;v", body, "z;2,5"))).values[0]).toBe(1100);
    expect((await read(lines("k;v", body, "z;2.5"))).values[0]).toBe(1.1);
  });

  test("a date order that shows in the last row", async () => {
    const body = many(
      (i) =>
        `01/02/2024 00:${String(Math.floor(i / 60)).padStart(2, "0")}:${String(i % 60).padStart(2, "0")},${i}.5`,
    );
    const first = async (last) =>
      (await read(lines("Date,v", body, `${last},1.5`))).times.values[0];
    expect(await first("13/02/2024")).toBe(Date.UTC(2024, 1, 1));
    expect(await first("02/13/2024")).toBe(Date.UTC(2024, 0, 2));
  });

  test("an open date order matters only if it changes the series", async () => {
    const monthly = lines("Date,v", "01/11/2023,1.5", "01/12/2023,2.5", "01/01/2024,3.5");
    expect(await read(monthly)).toMatchObject({
      values: [1.5, 2.5, 3.5],
      notes: expect.arrayContaining(["day first"]),
    });
    expect((await read(monthly, { from: "2023-06-01" })).error).toMatch(/--date-order/);
    expect((await read(monthly, { from: "2023-06-01", dateOrder: "mdy" })).values).toEqual([3.5]);
  });

  test("a year in front needs --date-order if it has two digits", async () => {
    const content = lines("Date,v", "24-01-01,3.5", "23-12-30,1.5", "23-12-31,2.5");
    expect((await read(content, { dateOrder: "ymd" })).values).toEqual([1.5, 2.5, 3.5]);
  });

  test("a code page that shows after the first block", async () => {
    const content = iconv.encode(
      lines(
        "k;v",
        many((i) => `${"k".repeat(40)}${i};1,5`),
        "z;2,5 €",
      ),
      "windows-1252",
    );
    expect((await readAll(content, {}, 1000))[0].values.at(-1)).toBe(2.5);
  });
});

describe("errors name the file, the place, the cause and the flag", () => {
  const within = (row) => lines("Date,Close", PLAIN.slice(0, 3), row, PLAIN.slice(3));

  test.each(
    [
      ["", /^data.csv: the file is empty$/],
      ["Date,Close\n", /header but no rows/],
      [Buffer.from(Array.from({ length: 999 }, (_, i) => (i * 37) % 256)), /binary/],
      [gzipSync(lines("Date,Close", PLAIN)).subarray(0, 40), /gzip is cut off/],
      ["PK\x03\x04....", /zip or workbook is damaged/],
      [Buffer.from("d0cf11e0a1b11ae1", "hex"), /spreadsheet.*save it as CSV/],
      ["<!DOCTYPE html>\n<html>\n", /HTML/],
      ['{"a": 1,\n"b": 2}\n', /JSON/],
      [within('2024-01-12,"5'), /line 5: a quote .* not closed/],
      [
        lines(
          "Date,Close,Note",
          `${PLAIN[0]},"a`,
          `${PLAIN[1]},b`,
          `${PLAIN[2]},c"`,
          `${PLAIN[3]},d`,
        ),
        /line 2: a quote/,
      ],
      [
        within("2024-01-12,12,5"),
        /line 5: the row is ragged: it has 3 fields, and the header has 2/,
      ],
      [within("2024-01-12"), /line 5: the row is ragged/],
      [
        lines(
          "Date,Close",
          rows((d, p) => `2024-01-${d},${p.toFixed(2).replace(".", ",")}`),
        ),
        /line 2: the row is ragged/,
      ],
      [
        lines(
          "Date,Close,",
          rows((d) => `2024-01-${d},12,5,`),
        ),
        /line 2: the row is ragged/,
      ],
      [lines("a,b", "1,2", "3,4,5", "6,7"), /line 3: the row is ragged/, { column: ["a"] }],
      [within("2024-01-12,Infinity"), /line 5, column Close: "Infinity" is infinite/],
      [within("2024-01-12,1e999"), /line 5.*infinite/],
      [
        within("2024-01-12,0"),
        /line 5, column Close: the price 0 is not positive.*--transform diff/,
      ],
      [within("2024-01-12,0x10"), /"0x10" is not a number.*--na/],
      [within('2024-01-12,"1,5"'), /decimal mark.*--decimal/],
      [within("2024-02-30,5"), /line 5, column Date: "2024-02-30" is not a date/],
      [within("page 2"), /line 5: text interrupts the data; remove the line/],
      [within(",5"), /line 5.*no time.*--time none/],
      [within("2024-01-12,"), /line 5, column Close: a value is missing/, { missing: "error" }],
      [lines("Date,Close", "2024-01-09,oops", PLAIN), /line 2.*"oops"/],
      [lines("Close", "#DIV/0!", PRICES), /line 2.*#DIV\/0!/],
      [lines("Close", PRICES, "oops"), /line 8.*"oops"/],
      [
        lines(
          "Date,Close,Volume",
          rows((d) => `2024-01-${d},,${d * d}`),
        ),
        /column Close: every value is missing/,
      ],
      [
        lines(
          "Date,USD,JPY",
          rows((d, p) => `2024-01-${d},${p},1.5`),
        ),
        /USD, JPY.*--column/,
      ],
      [
        lines("Date,Close", PLAIN),
        /"Open" is not a column; there are Date, Close/,
        { column: ["Open"] },
      ],
      [lines("k;v", "a;998", "b;1.002", "c;997"), /line 3.*1.002 or 1002.*--decimal/],
      [
        lines("Date,v", "02/01/2024,1.5", "01/02/2024,2.5"),
        /day first or month first.*--date-order/,
      ],
      [lines("Date,v", "13/01/2024,1.5", "01/14/2024,2.5"), /line 3.*--date-order/],
      [lines("Date,v", "23-12-30,1.5", "23-12-31,2.5", "24-01-01,3.5"), /year first.*--date-order/],
      [lines("Date,v", "12/31/49,1.5", "01/01/50,2.5"), /century/],
      [lines("Date,v", "2024P05,1.5", "2024P04,2.5"), /line 2.*not a date.*--time none/],
      [
        lines(
          "permno,ticker,ret",
          ["1,A", "1,A", "1,B", "2,B", "2,B"].map((row) => `${row},0.5`),
        ),
        /permno, ticker.*--by/,
      ],
      [lines("Close", PRICES), /need a time column/, { from: "2024-01" }],
      [lines("Date,Close", PLAIN), /runs from 2024-01-10 to 2024-01-15/, { from: "2025" }],
      [lines("Close", PRICES, "# note\n".repeat(100_001)), /limit of 100,000 rows are not data/],
      [lines("Close", PRICES, '"5', "6\n".repeat(5e6)), /line 8: a quote/],
      ["1".repeat(5e6), /line is longer than the limit of 4 MiB/],
      [lines("1.5,".repeat(20_001)), /limit of 20,000 columns/],
      [
        gzipSync(Buffer.alloc(140e6, `${" ".repeat(999)}\n`).fill("x\n1\n2\n", 0, 6)),
        /unpacks to over 200 times/,
      ],
    ].map(([content, message, options = {}]) => [message, content, options]),
  )("is refused with %s", async (message, content, options) => {
    const { error } = (await readAll(content, options, 1 << 18))[0];
    expect(error).toMatch(/^data\.csv[,:]/);
    expect(error).toMatch(message);
  });
});

test.each([
  ["(1.5)", -1.5],
  ["−1.5", -1.5],
  ["1.5-", -1.5],
  ["-$1,234.5", -1234.5],
  ["($12)", -12],
  ["R$ 3", 3],
  ["12,34,567.5", 1234567.5],
  ["1'234.5", 1234.5],
  ["0.46%", 0.0046],
  ["1.5E+002", 150],
  ["１２.５", 12.5],
  ["7 USD", 7],
  [".5", 0.5],
  ["1,23", NaN],
  ["1.2.3", NaN],
  ["--1", NaN],
  ["(1", NaN],
  ["$", NaN],
  [" ", NaN],
  ["1 2", NaN],
  ["12kg", NaN],
])("the cell %j is %d", (cell, value) => {
  expect(readNumber(cell, ".")).toBe(value);
});

test.each([
  ["2024-01-31T09:30:00.250Z", "2024-01-31T09:30:00.250"],
  ["1/31/2024 12:05 AM", "2024-01-31T00:05"],
  ["1/31/2024 9:30:00 PM", "2024-01-31T21:30"],
  ["31-Jan-24", "2024-01-31T00:00"],
  ["Wed, 31 Jan 2024 09:30:00 GMT", "2024-01-31T09:30"],
  ["Wed Jan 31 09:30:00 2024", "2024-01-31T09:30"],
  ["January 1st, 1999", "1999-01-01T00:00"],
  ["31. März 2024", "2024-03-31T00:00"],
  ["3 янв. 2024 г.", "2024-01-03T00:00"],
  ["31JAN2007:09:30:00", "2007-01-31T09:30"],
  ["20240131T093000", "2024-01-31T09:30"],
  ["2024Q3", "2024-07-01T00:00"],
  ["2024M02", "2024-02-01T00:00"],
  ["Feb-24", "2024-02-01T00:00"],
])("the date %j is %s", (cell, iso) => {
  expect(readDate(cell).time).toBe(Date.parse(`${iso}Z`));
});

test("a first line of 0 above fractions is warned of, as the header that pandas writes", async () => {
  const warningsOf = async (content, options) => (await read(content, options)).warnings;
  expect(await warningsOf("0\n0.5\n-1.25\n2.0\n")).toEqual([
    expect.stringMatching(/pandas.*--skip 1/),
  ]);
  expect(await warningsOf("0\n0.5\n-1.25\n2.0\n", { header: false })).toEqual([]);
  expect(await warningsOf("0\n0.5\n-1.25\n2\n")).toEqual([]);
});
