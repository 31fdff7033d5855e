// Reads saved records back: JSON, NDJSON, CSV or TSV, also several outputs joined end to end.
import { inputError } from "../../errors.js";
import type { FlatRecord, Value } from "../../results/records.js";
import { copyOf, describeError, Fault } from "../fault.js";
import { resumed, unpacked } from "../formats/bytes.js";
import { decoded } from "../formats/decode.js";
import { RowParser } from "../formats/row-parser.js";
import { displayName, openSource, type Source } from "../formats/sources.js";

type Take = (record: FlatRecord, line: number) => void;

const NOT_RECORDS =
  "these are not saved records; make them with test, cacf or scan and --format ndjson";
const LONGEST_RECORD = 1 << 20;

/** Finds each object by its braces, so that an array of any size is never held whole. */
async function readJson(pieces: AsyncIterable<string>, take: Take): Promise<void> {
  let [depth, arrays, line] = [0, 0, 1];
  let [inString, isEscaped] = [false, false];
  let held = "";
  for await (const piece of pieces) {
    let start = 0;
    for (let i = 0; i < piece.length; i++) {
      const character = piece[i];
      if (character === "\n") line++;
      if (inString) {
        inString = isEscaped || character !== '"';
        isEscaped = !isEscaped && character === "\\";
      } else if (character === "{") {
        if (depth++ === 0) start = i;
      } else if (depth === 0) {
        if (!/[[\],\s]/.test(character)) throw new Fault(NOT_RECORDS, line);
        arrays += Number(character === "[") - Number(character === "]");
      } else if (character === '"') {
        inString = true;
      } else if (character === "}" && --depth === 0) {
        take(parseObject(held + piece.slice(start, i + 1), line), line);
        held = "";
      }
    }
    if (depth > 0) held += piece.slice(start);
    if (held.length > LONGEST_RECORD) throw new Fault(NOT_RECORDS, line);
  }
  if (depth > 0 || arrays > 0) throw new Fault("the JSON is cut off", line);
}

function parseObject(text: string, line: number): FlatRecord {
  try {
    return JSON.parse(text) as FlatRecord;
  } catch {
    throw new Fault("the record is not valid JSON", line);
  }
}

const NUMERIC_FIELDS = ["p", "q", "lag", "alpha", "max_lag"];

function cellValue(field: string, cell: string): Value {
  if (cell === "") return null;
  if (field === "reject" && /^(true|false)$/i.test(cell)) return cell.toLowerCase() === "true";
  // The apostrophe is the guard that keeps a spreadsheet from running text as a formula.
  return NUMERIC_FIELDS.includes(field) ? Number(cell) : cell.replace(/^'(?=\s*[=+@-])/, "");
}

async function readDelimited(
  pieces: AsyncIterable<string>,
  delimiter: string,
  take: Take,
): Promise<void> {
  let fields: string[] | undefined;
  const parser = new RowParser({ delimiter, padded: false }, 0, (raw, line) => {
    const cells = raw.map((cell) => cell.replace(/\r$/, ""));
    if (cells.includes("statistic") && cells.includes("reject")) return void (fields = cells);
    if (!fields) throw new Fault(NOT_RECORDS, line);
    if (cells.length !== fields.length)
      throw new Fault(`the row has ${cells.length} fields, and the header ${fields.length}`, line);
    take(Object.fromEntries(fields.map((field, i) => [field, cellValue(field, cells[i])])), line);
  });
  for await (const piece of pieces) await parser.feed(piece.replaceAll("\r\n", "\n"));
  await parser.feed();
}

function isVerdict(record: FlatRecord): boolean {
  const numbersAreSound = NUMERIC_FIELDS.every((field) => Number.isFinite(record[field] ?? 0));
  return (
    typeof record.statistic === "string" && typeof record.reject === "boolean" && numbersAreSound
  );
}

/** Passes each verdict to `take`, and counts them and the error records. */
export async function readSaved(
  source: Source,
  take: (record: FlatRecord) => void,
): Promise<{ verdicts: number; failures: number }> {
  let [verdicts, failures] = [0, 0];
  const checked: Take = (record, line) => {
    if (record.error) return void failures++;
    if (!isVerdict(record)) throw new Fault(NOT_RECORDS, line);
    verdicts++;
    take(record);
  };
  try {
    const pieces = decoded(unpacked(openSource(source)), {}, copyOf());
    const first = await pieces.next();
    const start = first.done ? "" : first.value;
    const all = resumed([start], pieces);
    if (/^\s*([[{]|$)/.test(start)) await readJson(all, checked);
    else await readDelimited(all, /^[^\n]*\t/.test(start) ? "\t" : ",", checked);
    return { verdicts, failures };
  } catch (error) {
    throw inputError(describeError(displayName(source.path), error));
  }
}
