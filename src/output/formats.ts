// Records → the machine formats, piece by piece so that they can stream.
import type { FlatRecord, Value } from "../results/records.js";
import { escapeControls, unicodeEscape, UNSAFE } from "./text.js";

export interface Serialiser {
  /** The text of each of the next records. The output can be closed after any of them. */
  add(records: readonly FlatRecord[]): string[];
  /** What makes the output whole, also when it is cut short. */
  close(): string;
}

function jsonObject(fields: readonly string[], record: FlatRecord): string {
  const ordered: Record<string, Value> = {};
  for (const field of fields) ordered[field] = record[field] ?? null;
  return JSON.stringify(ordered).replace(UNSAFE, unicodeEscape);
}

function json(fields: readonly string[]): Serialiser {
  let count = 0;
  return {
    add: (records) =>
      records.map((record) => `${count++ === 0 ? "[" : ","}\n${jsonObject(fields, record)}`),
    close: () => (count === 0 ? "[]\n" : "\n]\n"),
  };
}

function ndjson(fields: readonly string[]): Serialiser {
  return {
    add: (records) => records.map((record) => `${jsonObject(fields, record)}\n`),
    close: () => "",
  };
}

function cell(value: Value | undefined, delimiter: string): string {
  // The open end of a one-sided range is empty here, and null in JSON.
  if (typeof value === "number" && !Number.isFinite(value)) return "";
  if (typeof value !== "string") return String(value ?? "");
  // An apostrophe keeps a spreadsheet from running text as a formula. A lone "-" (stdin) is none.
  const text = escapeControls(value).replace(/^(?=\s*[=+@-])(?!-$)/, "'");
  // Spreadsheets in many countries split at semicolons, and would expose what follows one.
  const needsQuotes = text.includes(delimiter) || /[";]/.test(text);
  return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
}

function delimited(fields: readonly string[], delimiter: string): Serialiser {
  const line = (values: readonly (Value | undefined)[]): string =>
    `${values.map((value) => cell(value, delimiter)).join(delimiter)}\n`;
  let header = line(fields);
  const close = (): string => {
    const text = header;
    header = "";
    return text;
  };
  return {
    add: (records) => records.map((record) => close() + line(fields.map((f) => record[f]))),
    close,
  };
}

export const MACHINE_FORMATS = {
  json,
  ndjson,
  csv: (fields: readonly string[]): Serialiser => delimited(fields, ","),
  tsv: (fields: readonly string[]): Serialiser => delimited(fields, "\t"),
};

export const OUTPUT_FORMATS = [
  "table",
  "json",
  "ndjson",
  "csv",
  "tsv",
  "html",
  "markdown",
  "latex",
] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export function isForMachines(format: OutputFormat): format is keyof typeof MACHINE_FORMATS {
  return Object.hasOwn(MACHINE_FORMATS, format);
}
