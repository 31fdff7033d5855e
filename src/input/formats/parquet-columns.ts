// A Parquet file's columns, as pandas would write them to CSV: the index first, times in their own zone.
import type { FileMetaData, SchemaElement, SchemaTree } from "hyparquet";
import { DAY, formatTime, offsetText } from "../../prepare/time.js";
import { offsetAt } from "../zones.js";
import type { Cell } from "./format.js";

export interface ParquetColumn {
  readonly name: string;
  /** Its cell in each row of the header. */
  readonly headings: readonly string[];
  cellOf(value: unknown): Cell;
}

interface PandasMetadata {
  readonly index_columns?: readonly unknown[];
  readonly columns?: readonly { field_name?: string; metadata?: { timezone?: string } | null }[];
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

/** Parquet keeps no zone. pandas notes it, and Arrow has its name in a binary schema. */
function zoneOf(name: string, pandas: PandasMetadata, metadata: FileMetaData): string {
  const noted = pandas.columns?.find(({ field_name }) => field_name === name)?.metadata?.timezone;
  if (noted) return noted;
  const schema = Buffer.from(noteNamed(metadata, "ARROW:schema") ?? "", "base64").toString(
    "latin1",
  );
  const names = new Set(schema.match(/[A-Z]\w+(\/[\w+-]+)+(?=\0)|[+-]\d\d:\d\d(?=\0)/g));
  const zones = [...names].filter((zone) => offsetAt(zone, 0) !== undefined);
  return zones.length === 1 ? zones[0] : "UTC";
}

function timeText(nanoseconds: bigint, zone?: string): string {
  const rest = ((nanoseconds % 1_000_000_000n) + 1_000_000_000n) % 1_000_000_000n;
  const instant = Number((nanoseconds - rest) / NANOSECONDS.MILLIS);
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
  return typeof value === "object" ? "(binary)" : String(value);
}

function cellReader(element: SchemaElement, zone: () => string): (value: unknown) => Cell {
  const { type, converted_type: older, logical_type: logical } = element;
  if (logical?.type === "TIME") {
    const unit = Number(NANOSECONDS[logical.unit]) / 1e6;
    return (value) => formatTime((Number(value) * unit) % DAY, "clock");
  }
  if (logical?.type !== "TIMESTAMP" && type !== "INT96" && !older?.startsWith("TIMESTAMP"))
    return plainCell;
  const own = logical?.type === "TIMESTAMP" && logical.isAdjustedToUTC ? zone() : undefined;
  return (value) => timeText(value as bigint, own);
}

/** pandas names a column under several header rows as a tuple: ('Close', 'AAPL'). */
function headingsOf(name: string): string[] {
  if (/^__index_level_\d+__$/.test(name)) return [""];
  return /^\('.*', '.*'\)$/.test(name) ? name.slice(2, -2).split("', '") : [name];
}

/** Lists and other nested columns are left out. */
export function parquetColumns(metadata: FileMetaData, schema: SchemaTree): ParquetColumn[] {
  const pandas = JSON.parse(noteNamed(metadata, "pandas") ?? "{}") as PandasMetadata;
  const flat = schema.children.flatMap(({ element, children }) =>
    children.length > 0 ? [] : [element],
  );
  const isIndex = ({ name }: SchemaElement): boolean =>
    pandas.index_columns?.includes(name) === true;
  const depth = flat.reduce((most, { name }) => Math.max(most, headingsOf(name).length), 1);
  return [...flat.filter(isIndex), ...flat.filter((element) => !isIndex(element))].map(
    (element) => {
      const { name } = element;
      const own = headingsOf(name);
      const read = cellReader(element, () => zoneOf(name, pandas, metadata));
      return {
        name,
        headings: Array.from({ length: depth }, (_, row) => own[row] ?? own[0]),
        cellOf: (value) => (value === null || value === undefined ? "" : read(value)),
      };
    },
  );
}
