import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readNumber } from "../../src/input/cells/numbers.js";
import { holds, IID } from "../support/data.js";
import { logReturns, readAll } from "../support/reading.js";

const two = (number) => String(number).padStart(2, "0");
const partsOf = (date) => [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const DATE_STYLES = {
  iso: ([y, m, d]) => `${y}-${two(m)}-${two(d)}`,
  offset: ([y, m, d]) => `${y}-${two(m)}-${two(d)}T16:00:00-05:00`,
  dayFirst: ([y, m, d]) => `${two(d)}.${two(m)}.${y}`,
  monthFirst: ([y, m, d]) => `${m}/${d}/${y}`,
  zoneLetters: ([y, m, d]) => `${y}-${two(m)}-${two(d)}T16:00:00EST`,
  midnight: ([y, m, d]) => `${two(d)}/${two(m)}/${y}_24:00`,
  compact: ([y, m, d]) => `${y}${two(m)}${two(d)}`,
  named: ([y, m, d]) => `${d}-${MONTHS[m - 1]}-${y}`,
  epoch: ([y, m, d]) => String(Date.UTC(y, m - 1, d) / 1000),
};

const dialects = fc.record({
  length: fc.oneof(fc.integer({ min: 20, max: 80 }), fc.integer({ min: 2000, max: 4000 })),
  seed: fc.nat(),
  encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1252"),
  bom: fc.boolean(),
  gzip: fc.boolean(),
  delimiter: fc.constantFrom(",", ";", "\t", "|", " ", ", "),
  decimal: fc.constantFrom(".", ","),
  grouping: fc.boolean(),
  quoteAll: fc.boolean(),
  names: fc.constantFrom(["Date", "Close"], ["Fecha", "Último"], ["DATUM", "Kurs"], undefined),
  title: fc.constantFrom([], ["Société Générale", ""], ["# made up; by a test, for a test"]),
  dates: fc.constantFrom(...Object.keys(DATE_STYLES)),
  newestFirst: fc.boolean(),
  units: fc.constantFrom(undefined, ["day", "[EUR]"], ["10d", "8n"]),
  code: fc.constantFrom(undefined, "-999.00", "-9999.00"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  finalLineEnd: fc.boolean(),
  chunkSize: fc.oneof(fc.integer({ min: 7, max: 40 }), fc.integer({ min: 1000, max: 70_000 })),
});

function write(dialect) {
  const { length, seed, delimiter, decimal, names, lineEnd } = dialect;
  const texts = [...IID.gaussian(length, seed)].map((v) => (1000 * Math.exp(v / 4)).toFixed(2));
  const number = (text) => {
    const [whole, fraction] = text.split(".");
    const mark = dialect.grouping ? { ".": ",", ",": "." }[decimal] : "";
    return whole.replace(/\B(?=(\d{3})+$)/g, mark) + decimal + fraction;
  };
  const cell = (text) => (dialect.quoteAll || text.includes(delimiter[0]) ? `"${text}"` : text);
  const rows = texts.map((text, t) => [
    DATE_STYLES[dialect.dates](partsOf(new Date(Date.UTC(2001, 0, 1 + t)))),
    number(text),
  ]);
  if (dialect.code) rows.splice(9, 0, [rows[9][0], dialect.code.replace(".", decimal)]);
  const header = names ? [names, ...(dialect.units ? [dialect.units] : [])] : [];
  const table = [...header, ...(dialect.newestFirst ? rows.reverse() : rows)];
  const all = [...dialect.title, ...table.map((row) => row.map(cell).join(delimiter))];
  const text = all.join(lineEnd) + (dialect.finalLineEnd ? lineEnd : "");
  const bytes = iconv.encode(text, dialect.encoding, { addBOM: dialect.bom });
  return { prices: texts.map(Number), bytes: dialect.gzip ? gzipSync(bytes) : bytes };
}

test("a series written in a random dialect reads back the same", () =>
  holds(
    fc.asyncProperty(dialects, async (dialect) => {
      const { prices, bytes } = write(dialect);
      const [series] = await readAll(bytes, {}, dialect.chunkSize);
      expect(series.error).toBeUndefined();
      expect(series.values).toEqual(series.transform === "none" ? prices : logReturns(prices));
      if (dialect.names) expect(series.transform).toBe("log-returns");
    }),
    250,
  ));

test("a plain decimal is rounded exactly as Number rounds it", () => {
  holds(
    fc.property(fc.stringMatching(/^-?\d{1,9}(\.\d{0,12})?$/), (cell) => {
      expect(readNumber(cell, ".")).toBe(Number(cell));
      expect(readNumber(cell.replace(".", ","), ",")).toBe(Number(cell));
    }),
    20_000,
  );
});

const JUNK = [
  '"',
  ",",
  ";",
  "\n",
  "\0",
  "\xff",
  "-",
  "e",
  " ",
  "#",
  "\n\n",
  "NaN",
  "Total",
  "9999999999",
];
const damage = fc.record({
  at: fc.nat(),
  cut: fc.oneof(fc.nat(3), fc.nat(400)),
  junk: fc.constantFrom("", ...JUNK),
});

test("a damaged file gives finite numbers or an error in our own words", () =>
  holds(
    fc.asyncProperty(
      dialects,
      fc.array(damage, { minLength: 1, maxLength: 6 }),
      async (dialect, edits) => {
        const damaged = edits.reduce(
          (bytes, { at, cut, junk }) => {
            const start = at % (bytes.length + 1);
            return Buffer.concat([
              bytes.subarray(0, start),
              Buffer.from(junk, "latin1"),
              bytes.subarray(start + cut),
            ]);
          },
          write({ ...dialect, length: 20 + (dialect.length % 30) }).bytes,
        );
        for (const { error, values } of await readAll(damaged, {}, dialect.chunkSize)) {
          if (error === undefined) expect(values.every(Number.isFinite)).toBe(true);
          else
            expect(error).toMatch(
              /^data\.csv.*(--[a-z]|the file|the gzip|a quote|ragged|interrupts)/s,
            );
          expect(String(error)).not.toMatch(
            /Cannot read|is not a function|Invalid (time|array|typed)/,
          );
        }
      },
    ),
    3000,
  ));
