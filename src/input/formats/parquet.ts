// Parquet, through hyparquet. After the first rows, only the columns in use are read.
import type { AsyncBuffer, Compressors, FileMetaData } from "hyparquet";
import { range, spans } from "../../arrays.js";
import { causeOf } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { grouped, mebibytes, quoted } from "../../words.js";
import { Fault } from "../fault.js";
import { heldWhole } from "./bytes.js";
import { partsIn, type Part } from "./dataset.js";
import type { Cell, Format, RowSource } from "./format.js";
import {
  numberRepeatedNames,
  parquetColumns,
  TIME_PARSERS,
  type ParquetColumn,
} from "./parquet-columns.js";
import { isDirectory } from "./sources.js";
import { ROWS_PER_CHUNK, typedRows, type Needed } from "./typed-rows.js";

function faultOf(error: unknown): Fault {
  if (error instanceof Fault) return error;
  // A TypeError and its kin name the library's variables, which tell a user nothing.
  const cause = (error as Error).name === "Error" ? ` (${causeOf(error)})` : "";
  return new Fault(`the Parquet file is damaged or cut off${cause}; fetch it again`);
}

function checkPartSize(bytes: number): void {
  if (bytes <= LIMITS.partBytes) return;
  throw new Fault(
    `a column unpacks past the limit of ${mebibytes(LIMITS.partBytes)} at once; write the file with smaller row groups`,
  );
}

/** Each is held to the size that its page declares, and that to the limit. */
async function boundedCodecs(): Promise<Compressors> {
  const { compressors, decompressZstd } = await import("hyparquet-compressors");
  const codecs: Compressors = {
    ...compressors,
    ZSTD: (input, length) => decompressZstd(input, new Uint8Array(length)),
  };
  const bounded = Object.entries(codecs).map(([name, unpack]) => [
    name,
    (input: Uint8Array, length: number) => {
      checkPartSize(length);
      return unpack(input, length);
    },
  ]);
  return Object.fromEntries(bounded) as Compressors;
}

function checkSizes({ row_groups: groups }: FileMetaData, names: readonly string[]): void {
  if (groups.reduce((rows, { num_rows }) => rows + Number(num_rows), 0) > LIMITS.valuesPerFile)
    throw new Fault(`more than the limit of ${grouped(LIMITS.valuesPerFile)} rows; split the file`);
  for (const { meta_data: chunk } of groups.flatMap(({ columns }) => columns))
    if (chunk && names.includes(chunk.path_in_schema[0]))
      checkPartSize(Number(chunk.total_uncompressed_size));
}

interface ParquetFile {
  readonly columns: readonly ParquetColumn[];
  /** Yields the cells of the columns with these names, a chunk of rows at a time. */
  rows(names: readonly string[], needed: Needed): AsyncGenerator<Cell[][]>;
}

async function openFile(file: AsyncBuffer): Promise<ParquetFile> {
  const { parquetMetadataAsync, parquetScan, parquetSchema } = await import("hyparquet");
  const metadata = await parquetMetadataAsync(file);
  numberRepeatedNames(metadata, parquetSchema(metadata));
  const columns = parquetColumns(metadata, parquetSchema(metadata));
  if (columns.length === 0) throw new Fault("the file has only nested columns; flatten them first");
  const compressors = await boundedCodecs();
  const scan = await parquetScan({ file, metadata, parsers: TIME_PARSERS, compressors });

  async function readColumn(
    column: string,
    rowStart: number,
    rowEnd: number,
  ): Promise<ArrayLike<unknown>> {
    const own = columns.find(({ name }) => name === column);
    if (!own) throw new Fault(`a part of the dataset has no column ${quoted(column)}`);
    if (own.valueAt) return range(rowStart, rowEnd - 1).map(own.valueAt);
    const values = await scan.readColumn({ column, rowStart, rowEnd });
    if (values.length !== rowEnd - rowStart) throw new Error("a column lacks rows");
    return values;
  }

  async function* rows(names: readonly string[], needed: Needed): AsyncGenerator<Cell[][]> {
    const used = needed.columns?.filter((i) => i < names.length);
    const own = names.map((name) => columns.find((column) => column.name === name));
    checkSizes(metadata, used?.map((i) => names[i]) ?? []);
    for (const { rowStart, rowEnd: groupEnd } of scan.ranges) {
      const rowEnd = Math.min(groupEnd, rowStart + (needed.rows ?? Infinity));
      const data: (ArrayLike<unknown> | undefined)[] = [];
      for (const i of new Set(used ?? names.keys())) {
        try {
          data[i] = await readColumn(names[i], rowStart, rowEnd);
        } catch (error) {
          // A column that cannot be read looks empty at first, and fails only if it is wanted.
          if (used) throw error;
        }
      }
      for (const { first, count } of spans(rowEnd - rowStart, ROWS_PER_CHUNK))
        yield range(first, first + count - 1).map((row) =>
          own.map((column, i) => column?.cellOf(data[i]?.[row]) ?? ""),
        );
    }
  }
  return { columns, rows };
}

/** The parts in turn, as one table. The keys in their folders' names are its last columns. */
async function openTable(
  parts: readonly Part[],
  open: (part: Part) => Promise<AsyncBuffer>,
): Promise<RowSource> {
  const first = await openFile(await open(parts[0]));
  const { columns } = first;
  const names = columns.map(({ name }) => name);
  const keys = Object.keys(parts[0].keys).filter((key) => !names.includes(key));
  const header = columns[0].headings.map((_, row) => [
    ...columns.map(({ headings }) => headings[row]),
    ...keys,
  ]);

  async function* read(needed: Needed): AsyncGenerator<Cell[][]> {
    yield header;
    try {
      for (const part of parts) {
        const file = part === parts[0] ? first : await openFile(await open(part));
        const values = keys.map((key) => part.keys[key] ?? "");
        for await (const rows of file.rows(names, needed))
          yield keys.length > 0 ? rows.map((row) => [...row, ...values]) : rows;
      }
    } catch (error) {
      throw faultOf(error);
    }
  }
  return { ...typedRows(read, {}), headerLines: header.length };
}

export const PARQUET: Format = {
  recognises: (start) => /^50415231(15|00|50|$)/.test(start.toString("hex", 0, 5)),
  async open(bytes, _options, remarks, diskPath) {
    const path = diskPath ?? "";
    const parts = isDirectory(path) ? partsIn(path) : [{ path, keys: {} }];
    remarks.notes.push(parts.length > 1 ? `Parquet in ${parts.length} parts` : "Parquet");
    const { asyncBufferFromFile } = await import("hyparquet");
    const open = async (part: Part): Promise<AsyncBuffer> =>
      diskPath ? asyncBufferFromFile(part.path) : new Uint8Array(await heldWhole(bytes)).buffer;
    try {
      return await openTable(parts, open);
    } catch (error) {
      throw faultOf(error);
    }
  },
};
