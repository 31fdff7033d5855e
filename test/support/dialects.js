// One series of prices, written in any of the ways that files have.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { IID } from "./data.js";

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

export const dialects = fc.record({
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

/** `change` may rework the rows of cells before they are written. */
export function write(dialect, change = (table) => table) {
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
  const plainHeader = names ? [names, ...(dialect.units ? [dialect.units] : [])] : [];
  const { header, body } = change({ header: plainHeader, body: rows });
  const table = [...header, ...(dialect.newestFirst ? body.reverse() : body)];
  const all = [...dialect.title, ...table.map((row) => row.map(cell).join(delimiter))];
  const text = all.join(lineEnd) + (dialect.finalLineEnd ? lineEnd : "");
  const bytes = iconv.encode(text, dialect.encoding, { addBOM: dialect.bom });
  return { prices: texts.map(Number), bytes: dialect.gzip ? gzipSync(bytes) : bytes };
}
