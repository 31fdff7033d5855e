// A Parquet file's columns, as pandas would write them to CSV: the index first, times in their own zone.
import type { FileMetaData, SchemaElement, SchemaTree } from "hyparquet";
import { DAY, formatTime, offsetText } from "../../prepare/time.js";
import { offsetAt } from "../zones.js";
import type { Cell } from "./format.js";
import { parseJson } from "./json-text.js";
import { periodReader, durationText, arrowTimes, type ArrowTime } from "./parquet-times.js";

export interface ParquetColumn {
  readonly name: string;
  /** Its cell in each row of the header. */
  readonly headings: readonly string[];
  /** Given if the file does not store the column: its value in a row. */
  readonly valueAt?: (row: number) => number;
  cellOf(value: unknown): Cell;
}

interface PandasColumn {
  readonly field_name?: string;
  readonly numpy_type?: string;
  readonly metadata?: { readonly timezone?: string } | null;
}

/** pandas keeps an index of evenly spaced whole numbers, such as years, in its metadata alone. */
interface PandasRange {
  readonly name: string | null;
  readonly start: number;
  readonly stop: number;
  readonly step: number;
}

interface PandasMetadata {
  readonly index_columns?: readonly (string | PandasRange)[];
  readonly columns?: readonly PandasColumn[];
}

const NANOSECONDS = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n };

/** Timestamps are left as nanoseconds, which a Date would cut to milliseconds. */
export const TIME_PARSERS = {
  timestampFromMilliseconds: (time: bigint): bigint => time * NANOSECONDS.MILLIS,
  timestampFromMicroseconds: (time: bigint): bigint => time * NANOSECONDS.MICROS,
  timestampFromNanoseconds: (time: bigint): bigint => time,
};

const noteNamed = (
  { key_value_metadata: notes = [] }: FileMetaData,
  name: string,
): string | undefined => notes.find(({ key }) => key === name)?.value;

/** Some databases keep an infinite time as the largest number. */
const LATEST = Date.UTC(10_000, 0, 1);

function timeText(nanoseconds: bigint, zone?: string): string {
  const rest = ((nanoseconds % 1_000_000_000n) + 1_000_000_000n) % 1_000_000_000n;
  const instant = Number((nanoseconds - rest) / NANOSECONDS.MILLIS);
  if (Math.abs(instant) >= LATEST) return "(infinite)";
  if (zone === undefined && rest === 0n) return String(formatTime(instant, "calendar"));
  const offset = zone === undefined ? 0 : (offsetAt(zone, instant) ?? 0);
  const fraction = rest === 0n ? "" : `.${String(rest).padStart(9, "0")}`;
  return (
    new Date(instant + offset).toISOString().slice(0, 19) +
    fraction +
    (zone ? offsetText(offset) : "")
  );
}

function plainCell(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string" || value instanceof Date) return value;
  const isPrintable =
    typeof value === "boolean" || typeof value === "bigint" || value === undefined;
  return isPrintable ? String(value) : "(binary)";
}

function cellReader(
  element: SchemaElement,
  { zone, unit: durationUnit }: ArrowTime,
  pandasType = "",
): (value: unknown) => Cell {
  const { type, converted_type: older, logical_type: logical } = element;
  if (durationUnit) return (value) => durationText((value as bigint) * durationUnit);
  const periodStart = periodReader(pandasType);
  if (periodStart) return (value) => new Date(periodStart(Number(value)));
  if (logical?.type === "TIME") {
    const unit = Number(NANOSECONDS[logical.unit]) / 1e6;
    return (value) => formatTime((Number(value) * unit) % DAY, "clock");
  }
  if (logical?.type !== "TIMESTAMP" && type !== "INT96" && !older?.startsWith("TIMESTAMP"))
    return plainCell;
  const isUtc = logical?.type === "TIMESTAMP" && logical.isAdjustedToUTC;
  const own = zone || (isUtc ? "UTC" : undefined);
  return (value) => timeText(value as bigint, own);
}

/** Python quotes text with ', or with " if it holds an apostrophe. */
const TUPLE_ITEM = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g;

/** pandas names a column under several header rows as a tuple: ('Close', 'AAPL'). */
function headingsOf(name: string): string[] {
  if (/^__index_level_\d+__$/.test(name)) return [""];
  const items = name.slice(1, -1).match(TUPLE_ITEM) ?? [];
  if (items.length < 2 || `(${items.join(", ")})` !== name) return [name];
  return items.map((item) => item.slice(1, -1).replace(/\\(['"\\])/g, "$1"));
}

/** Lists and other nested columns are left out. */
export function parquetColumns(metadata: FileMetaData, schema: SchemaTree): ParquetColumn[] {
  const pandas = parseJson(noteNamed(metadata, "pandas") ?? "{}") as PandasMetadata;
  const times = arrowTimes(noteNamed(metadata, "ARROW:schema") ?? "");
  const flat = schema.children.flatMap(({ element, children }) =>
    children.length > 0 ? [] : [element],
  );
  const isIndex = ({ name }: SchemaElement): boolean =>
    pandas.index_columns?.includes(name) === true;
  const depth = flat.reduce((most, { name }) => Math.max(most, headingsOf(name).length), 1);
  const stored = [...flat.filter(isIndex), ...flat.filter((element) => !isIndex(element))].map(
    (element) => {
      const { name } = element;
      const own = headingsOf(name);
      const noted = pandas.columns?.find(({ field_name }) => field_name === name);
      const time = times.get(name) ?? { zone: noted?.metadata?.timezone };
      const read = cellReader(element, time, noted?.numpy_type);
      return {
        name,
        headings: Array.from({ length: depth }, (_, row) => own[row] ?? own[0]),
        cellOf: (value: unknown) => (value === null || value === undefined ? "" : read(value)),
      };
    },
  );
  const ranges = (pandas.index_columns ?? []).flatMap((index): ParquetColumn[] => {
    // Without a name, it only counts the rows.
    if (typeof index === "string" || !index.name || stored.some(({ name }) => name === index.name))
      return [];
    // A slice or a part keeps the note of the whole table.
    if (Math.ceil((index.stop - index.start) / index.step) !== Number(metadata.num_rows)) return [];
    const name = String(index.name);
    const valueAt = (row: number): number => index.start + row * index.step;
    return [{ name, headings: Array(depth).fill(name), valueAt, cellOf: plainCell }];
  });
  return [...ranges, ...stored];
}

/** For a list of names in turn: x, x.1, x.2, as pandas numbers them. */
function numberer(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return count === 0 ? name : `${name}.${count}`;
  };
}

/** The library finds a column by its name, and so would give the first of two for both. */
export function numberRepeatedNames(metadata: FileMetaData, schema: SchemaTree): void {
  const inSchema = numberer();
  for (const { element, children } of schema.children)
    if (children.length === 0) element.name = inSchema(element.name);
  for (const { columns } of metadata.row_groups) {
    const inGroup = numberer();
    for (const { meta_data: chunk } of columns)
      if (chunk?.path_in_schema.length === 1)
        chunk.path_in_schema = chunk.path_in_schema.map(inGroup);
  }
}
