// JSON and NDJSON: flat records, one for each row, or records that each hold a series.
import { chunks } from "../../arrays.js";
import { breathe } from "../../breathe.js";
import { LIMITS } from "../../limits.js";
import { shellCommand } from "../../shell.js";
import { grouped, mebibytes } from "../../words.js";
import { Fault } from "../fault.js";
import { heldWhole } from "./bytes.js";
import type { Cell, Format } from "./format.js";
import { jqFilter } from "./jq-filter.js";
import { isOwnTime, cellOf, isBorrowedTime, namesOfItems, type Fields } from "./json-cells.js";
import { seriesCountIn, panelIn, PANEL_COLUMN } from "./json-panel.js";
import {
  bareJson,
  damagedAt,
  firstValue,
  parseJson,
  recordSpans,
  lineOfRecord,
  type Span,
} from "./json-text.js";
import { ROWS_PER_CHUNK, typedRows } from "./typed-rows.js";

const START = /^\s*(\{\s*"|\[\s*[[{]|\[\s*(-?[\d.e+-]+|true|false|null|"[^"]*")\s*,)/;

/** JavaScript puts such keys first, in the order of their numbers. A space behind them keeps the file's order. */
const WHOLE_NUMBER_KEY = /([{,]\s*"\d+)(?="\s*:)/g;

/** Records with more fields than this between them must fill that share of their table. */
const SPARSE = { fields: 1000, share: 0.01 };

const convertWith = (filter: string): string =>
  `convert it with: ${shellCommand(["jq", "-c", filter, "FILE"])}`;

function parsedAt(bytes: Buffer, [start, end]: Span): unknown {
  try {
    return parseJson(bytes.toString("utf8", start, end));
  } catch {
    throw damagedAt(bytes, start);
  }
}

function noRecords(bytes: Buffer): Fault {
  const [start, end] = firstValue(bytes);
  const advice =
    end - start > LIMITS.jsonValueBytes
      ? `it is too large to suggest a filter for (over ${mebibytes(LIMITS.jsonValueBytes)}), so pick its rows with jq`
      : convertWith(jqFilter(parsedAt(bytes, [start, end])));
  return new Fault(`the file is JSON, but no list of records; ${advice}`);
}

function recordsAt(bytes: Buffer, spans: readonly Span[]): Fields[] {
  const text = spans.map(([start, end]) => bytes.toString("utf8", start, end)).join();
  try {
    return parseJson(`[${text.replace(WHOLE_NUMBER_KEY, "$1 ")}]`) as Fields[];
  } catch {
    // One by one, the bad record gives its line.
    return spans.map((span) => parsedAt(bytes, span) as Fields);
  }
}

function* recordChunks(bytes: Buffer): Generator<Fields[]> {
  let spans: Span[] = [];
  for (const span of recordSpans(bytes)) {
    if (!span || span[1] - span[0] > LIMITS.jsonValueBytes) throw noRecords(bytes);
    spans.push(span);
    if (spans.length < ROWS_PER_CHUNK && span[1] - spans[0][0] < LIMITS.lineBytes) continue;
    yield recordsAt(bytes, spans);
    spans = [];
  }
  yield recordsAt(bytes, spans);
}

const hasTime = (record: Fields): boolean =>
  Object.entries(record).some(([field, item]) => isOwnTime(item, field));

/** The fields of all the records, in the order in which they first come. */
async function headerOf(bytes: Buffer): Promise<string[]> {
  const fields = new Set<string>();
  const borrowed = new Set<string>();
  let hasOwnTime = false;
  let [rows, filled] = [0, 0];
  for (const records of recordChunks(bytes)) {
    if (rows === 0) hasOwnTime = records.slice(0, 1).some(hasTime);
    rows += records.length;
    for (const record of records)
      for (const field in record) {
        if (cellOf(record[field], field) === undefined) continue;
        fields.add(field);
        if (hasOwnTime && isBorrowedTime(record[field], field)) borrowed.add(field);
        filled++;
      }
    if (fields.size > SPARSE.fields && filled < SPARSE.share * fields.size * rows) {
      const filter = 'if type == "array" then .[] else . end | to_entries[] | {time: .key, value}';
      throw new Fault(
        `the records have over ${grouped(SPARSE.fields)} different keys, and share almost none; if the keys are times, ${convertWith(filter)}`,
      );
    }
    if (fields.size > LIMITS.columns)
      throw new Fault(`the records have more than the limit of ${grouped(LIMITS.columns)} keys`);
    if (rows > LIMITS.valuesPerFile)
      throw new Fault(
        `more than the limit of ${grouped(LIMITS.valuesPerFile)} rows; split the file`,
      );
    await breathe();
  }
  if (rows <= 1 || fields.size === 0) throw noRecords(bytes);
  return [...fields].filter((field) => !borrowed.has(field));
}

/** Records with values of their own stay rows if they have times, or outnumber the items of their lists. */
function panelOf(bytes: Buffer): Cell[][] | undefined {
  const [first] = recordSpans(bytes);
  if (!first || first[1] - first[0] > LIMITS.jsonValueBytes) return undefined;
  const record = parsedAt(bytes, first) as Fields;
  if (Array.isArray(record) || seriesCountIn(record) === 0) return undefined;
  const spans = [...recordSpans(bytes)];
  if (!spans.every((span) => span !== undefined)) return undefined;
  if (spans.length === 1) return panelIn(first[0] === firstValue(bytes)[0] ? record : [record]);
  const hasValues = Object.values(record).some((item) => typeof item === "number");
  const ownRows = (panelIn([record])?.length ?? 1) - 1;
  if (hasValues && (hasTime(record) || spans.length > ownRows)) return undefined;
  if (bytes.length > LIMITS.jsonValueBytes)
    throw new Fault(
      `records that hold lists are past their limit of ${mebibytes(LIMITS.jsonValueBytes)}; split the file`,
    );
  return panelIn(recordsAt(bytes, spans));
}

export const JSON_RECORDS: Format = {
  recognises: (start) => START.test(bareJson(start).toString("utf8", 0, 256)),
  async open(pieces, { follow }, remarks) {
    if (follow)
      throw new Fault("--follow reads no JSON; pipe it through: jq -r --unbuffered '[.[]] | @csv'");
    const bytes = bareJson(await heldWhole(pieces));
    const panel = panelOf(bytes);
    remarks.notes.push(panel ? "JSON, with a list for each series" : "JSON");
    if (panel) {
      const rows = typedRows(async function* () {
        yield* chunks(panel, ROWS_PER_CHUNK);
      }, {});
      const splitsBy = panel[0].at(-1) === PANEL_COLUMN ? String(panel[0].length) : undefined;
      return { ...rows, splitsBy, headerLines: 1, lineInFile: () => undefined };
    }
    const header = await headerOf(bytes);
    const [[first]] = recordChunks(bytes);
    const source = typedRows(async function* () {
      yield [Array.isArray(first) ? namesOfItems(header.map((field) => first[field])) : header];
      for (const records of recordChunks(bytes)) {
        yield records.map((record) => header.map((field) => cellOf(record[field], field) ?? ""));
        await breathe();
      }
    }, {});
    // The header is line 1.
    return { ...source, headerLines: 1, lineInFile: (line) => lineOfRecord(bytes, line - 2) };
  },
};
