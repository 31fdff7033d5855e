// Reads saved records back: JSON, NDJSON, CSV or TSV, also several outputs of any of them joined end to end.
import { inputError } from "../../errors.js";
import { countedRecord } from "../../results/list.js";
import type { FlatRecord, Value } from "../../results/records.js";
import { parameterNames } from "../../statistics/list.js";
import { copyOf, describeError, Fault } from "../fault.js";
import { unpacked } from "../formats/bytes.js";
import { decoded } from "../formats/decode.js";
import type { RowParser } from "../formats/row-parser.js";
import { displayName, openSource, type Source } from "../formats/sources.js";

type Take = (record: FlatRecord, line: number) => void;

const NOT_RECORDS =
  "these are not saved records; make them with a command such as test, and --format ndjson";
const LONGEST_RECORD = 1 << 20;

/** Finds each object by its braces, so that an array of any size is never held whole. */
class JsonReader {
  private depth = 0;
  private arrays = 0;
  private inString = false;
  private isEscaped = false;
  private held = "";

  constructor(private readonly take: Take) {}

  get isOpen(): boolean {
    return this.depth > 0 || this.arrays > 0;
  }

  /** Reads a line, or a part of one. */
  feed(text: string, line: number): void {
    let start = 0;
    for (let i = 0; i < text.length; i++) {
      const character = text[i];
      if (this.inString) {
        this.inString = this.isEscaped || character !== '"';
        this.isEscaped = !this.isEscaped && character === "\\";
      } else if (character === "{") {
        if (this.depth++ === 0) start = i;
      } else if (this.depth === 0) {
        if (!/[[\],\s]/.test(character)) throw new Fault(NOT_RECORDS, line);
        this.arrays += Number(character === "[") - Number(character === "]");
      } else if (character === '"') {
        this.inString = true;
      } else if (character === "}" && --this.depth === 0) {
        this.take(parseObject(this.held + text.slice(start, i + 1), line), line);
        this.held = "";
      }
    }
    if (this.depth > 0) this.held += text.slice(start);
    if (this.held.length > LONGEST_RECORD) throw new Fault(NOT_RECORDS, line);
  }
}

function parseObject(text: string, line: number): FlatRecord {
  try {
    return JSON.parse(text) as FlatRecord;
  } catch {
    throw new Fault("the record is not valid JSON", line);
  }
}

const NUMERIC_FIELDS = [
  "p",
  "q",
  "lag",
  "alpha",
  "max_lag",
  "lags",

  "p_overall",
  "n",
  "value",
  ...parameterNames(),
];

function cellValue(field: string, cell: string): Value {
  if (cell === "") return null;
  if (field === "reject" && /^(true|false)$/i.test(cell)) return cell.toLowerCase() === "true";
  // The apostrophe is the guard that keeps a spreadsheet from running text as a formula.
  return NUMERIC_FIELDS.includes(field) ? Number(cell) : cell.replace(/^'(?=\s*[=+@-])/, "");
}

/** A parser for the table whose header is this line. */
async function tableParser(header: string, line: number, take: Take): Promise<RowParser> {
  const { RowParser } = await import("../formats/row-parser.js");
  let fields: string[] | undefined;
  const dialect = { delimiter: header.includes("\t") ? "\t" : ",", padded: false };
  return new RowParser(dialect, line - 1, (cells, at) => {
    if (!fields) {
      fields = cells;
      return;
    }
    if (cells.length !== fields.length)
      throw new Fault(`the row has ${cells.length} fields, and the header ${fields.length}`, at);
    take(Object.fromEntries(fields.map((field, i) => [field, cellValue(field, cells[i])])), at);
  });
}

/** Lines with their ends. One too long to be a record, as an array on one line is, comes in parts. */
async function* linesOf(pieces: AsyncIterable<string>): AsyncGenerator<string[]> {
  let unfinished = "";
  for await (const piece of pieces) {
    const lines = (unfinished + piece).split(/(?<=\n)/);
    const last = lines[lines.length - 1];
    unfinished = last.endsWith("\n") || last.length > LONGEST_RECORD ? "" : (lines.pop() as string);
    yield lines;
  }
  yield [unfinished];
}

const JSON_START = /^\s*(\{\s*("|$)|\[\s*([{\]]|$))/;
const HEADER = /^(?=(.*[,\t])?"?(statistic|p_value)"?[,\t\r\n])(.*[,\t])?"?reject"?[,\t\r\n]/;

async function readRecords(pieces: AsyncIterable<string>, take: Take): Promise<void> {
  const json = new JsonReader(take);
  let table: RowParser | undefined;
  let line = 1;
  for await (const lines of linesOf(pieces)) {
    for (const text of lines) {
      if (json.isOpen || JSON_START.test(text)) {
        await table?.feed();
        table = undefined;
        json.feed(text, line);
      } else if (text.trim() !== "") {
        if (HEADER.test(text)) {
          await table?.feed();
          table = await tableParser(text, line, take);
        }
        if (!table || text.length > LONGEST_RECORD) throw new Fault(NOT_RECORDS, line);
        await table.feed(text.replace(/\r\n$/, "\n"));
      }
      line += Number(text.endsWith("\n"));
    }
  }
  await table?.feed();
  if (json.isOpen) throw new Fault("the JSON is cut off", line);
}

const NO_VERDICTS = "the records of qcc memory have no verdict, so there is nothing to count";

function isVerdict(record: FlatRecord): boolean {
  const numbersAreFinite = NUMERIC_FIELDS.every((field) => Number.isFinite(record[field] ?? 0));
  const counted = countedRecord(record);
  const isJudged =
    !counted || (typeof counted.statistic === "string" && typeof counted.reject === "boolean");
  return isJudged && numbersAreFinite;
}

/** Passes each verdict to `take`, and counts them and the error records. */
export async function readSaved(
  source: Source,
  take: (record: FlatRecord) => void,
): Promise<{ verdicts: number; failures: number }> {
  let verdicts = 0;
  let failures = 0;
  const checked: Take = (record, line) => {
    if (record.error) {
      failures++;
      return;
    }
    if (record.kind === "memory") throw new Fault(NO_VERDICTS, line);
    if (!isVerdict(record)) throw new Fault(NOT_RECORDS, line);
    verdicts++;
    take(record);
  };
  try {
    const pieces = decoded(unpacked(openSource(source)), {}, copyOf());
    await readRecords(pieces, checked);
    return { verdicts, failures };
  } catch (error) {
    throw inputError(describeError(displayName(source.path), error));
  }
}
