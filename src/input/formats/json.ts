// JSON and NDJSON: flat records, one for each row. Nested fields are left out.
import { spans } from "../../arrays.js";
import { shellCommand } from "../../shell.js";
import { Fault } from "../fault.js";
import { heldWhole } from "./bytes.js";
import type { Cell, Format } from "./format.js";
import { isNested, jqFilter } from "./jq-filter.js";
import { ROWS_PER_CHUNK, typedRows } from "./typed-rows.js";

type Fields = Readonly<Record<string, unknown>>;

const START = /^\s*(\{\s*"|\[\s*[[{]|\[\s*-?[\d.e+-]+\s*,)/;

/** Windows PowerShell writes UTF-16, with a byte-order mark. */
const textOf = (bytes: Buffer): string =>
  new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);

/** Python writes NaN and Infinity, which JSON lacks. They become text, as they are in a CSV file. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|(NaN|-?Infinity)/g;
    return JSON.parse(text.replace(tokens, (token, bare?: string) => (bare ? `"${bare}"` : token)));
  }
}

const isRecord = (value: unknown): value is Fields => isNested(value) && !Array.isArray(value);

/** One JSON value, or the list of those on its lines. */
function valueIn(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    const lines = text.split("\n");
    const isByLine = /^\s*\{.*\}\s*$/.test(lines.find((line) => line.trim()) ?? "");
    if (!isByLine) throw new Fault("the JSON is damaged or cut off; fetch it again");
    return lines.flatMap((line, i) => {
      try {
        return line.trim() ? [parseJson(line)] : [];
      } catch {
        throw new Fault("the line is not JSON, or is cut off", i + 1);
      }
    });
  }
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string") return value;
  return typeof value === "boolean" ? String(value) : "";
}

export const JSON_RECORDS: Format = {
  recognises: (start) => START.test(textOf(start.subarray(0, 256))),
  async open(bytes, { follow }, remarks) {
    if (follow)
      throw new Fault("--follow reads no JSON; pipe it through: jq -r --unbuffered '[.[]] | @csv'");
    const text = textOf(await heldWhole(bytes));
    const records = valueIn(text);
    if (!Array.isArray(records) || !records.every(isRecord))
      throw new Fault(
        `the file is JSON, but no list of records; convert it with: ${shellCommand(["jq", "-c", jqFilter(records), "FILE"])}`,
      );
    const fields = new Set<string>();
    for (const record of records)
      for (const field in record) if (!isNested(record[field])) fields.add(field);
    const header = [...fields];
    remarks.notes.push("JSON");
    const source = typedRows(async function* () {
      yield [header];
      for (const { first, count } of spans(records.length, ROWS_PER_CHUNK))
        yield records
          .slice(first, first + count)
          .map((record) => header.map((field) => cellOf(record[field])));
    }, {});
    return { ...source, headerLines: 1 };
  },
};
