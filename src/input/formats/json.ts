// JSON and NDJSON: flat records, one for each row.
import { breathe } from "../../breathe.js";
import { LIMITS } from "../../limits.js";
import { shellCommand } from "../../shell.js";
import { grouped, mebibytes } from "../../words.js";
import { readDate } from "../cells/dates.js";
import { bareWord } from "../cells/names.js";
import { Fault } from "../fault.js";
import { DATE_NAMES, TIME_NAMES } from "../vocabulary.js";
import { heldWhole } from "./bytes.js";
import type { Cell, Format } from "./format.js";
import { isNested, isRecord, jqFilter } from "./jq-filter.js";
import { asUtf8, damagedAt, firstValue, parseJson, recordSpans, type Span } from "./json-text.js";
import { ROWS_PER_CHUNK, typedRows } from "./typed-rows.js";

type Fields = Readonly<Record<string, unknown>>;

const START = /^\s*(\{\s*"|\[\s*[[{]|\[\s*(-?[\d.e+-]+|true|false)\s*,)/;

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

/** A few names come again in every record. */
const timeKeys = new Map<string, boolean>();

function namesTime(key: string): boolean {
  if (timeKeys.size > LIMITS.columns) timeKeys.clear();
  if (!timeKeys.has(key))
    timeKeys.set(key, DATE_NAMES.has(bareWord(key)) || TIME_NAMES.has(bareWord(key)));
  return timeKeys.get(key) as boolean;
}

/** Epoch seconds have had nine digits since 1973. */
const isMoment = (value: unknown): boolean =>
  typeof value === "number" ? Math.abs(value) >= 1e8 : readDate(String(value)) !== undefined;

/** Nested fields are left out, but for a time, and a lone value under the name of its type, as in {"$date": …}. */
function cellOf(value: unknown, field: string): Cell | undefined {
  if (typeof value === "number" || typeof value === "string") return value;
  if (!isNested(value)) return typeof value === "boolean" ? String(value) : "";
  const entries = isRecord(value) ? Object.entries(value) : [];
  if (entries.length === 1 && entries[0][0].startsWith("$")) return cellOf(entries[0][1], field);
  const isTime = namesTime(field);
  const moments = entries.flatMap(([key, item]) =>
    isTime || namesTime(key) ? (cellOf(item, key) ?? []) : [],
  );
  // A time in a form that we cannot read stays as text, which stops the run: the file could be newest first.
  return moments.find(isMoment) ?? (isTime ? JSON.stringify(value) : undefined);
}

/** The fields of all the records, in the order in which they first come. */
async function headerOf(bytes: Buffer): Promise<string[]> {
  const fields = new Set<string>();
  let [rows, filled] = [0, 0];
  for (const records of recordChunks(bytes)) {
    rows += records.length;
    for (const record of records)
      for (const field in record) {
        if (cellOf(record[field], field) === undefined) continue;
        fields.add(field);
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
  return [...fields];
}

export const JSON_RECORDS: Format = {
  recognises: (start) => START.test(asUtf8(start.subarray(0, 256)).toString()),
  async open(chunks, { follow }, remarks) {
    if (follow)
      throw new Fault("--follow reads no JSON; pipe it through: jq -r --unbuffered '[.[]] | @csv'");
    const bytes = asUtf8(await heldWhole(chunks));
    const header = await headerOf(bytes);
    remarks.notes.push("JSON");
    const source = typedRows(async function* () {
      yield [header];
      for (const records of recordChunks(bytes)) {
        yield records.map((record) => header.map((field) => cellOf(record[field], field) ?? ""));
        await breathe();
      }
    }, {});
    return { ...source, headerLines: 1 };
  },
};
