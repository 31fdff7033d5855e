// Parquet, through hyparquet. After the first rows, only the columns in use are read.
import type { AsyncBuffer, Compressors, FileMetaData } from "hyparquet";
import { range, spans } from "../../arrays.js";
import { causeOf } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { grouped, mebibytes } from "../../words.js";
import { Fault } from "../fault.js";
import { heldWhole, type Chunks } from "./bytes.js";
import type { Cell, Format, RowSource } from "./format.js";
import { parquetColumns, TIME_PARSERS } from "./parquet-columns.js";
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

async function fileOf(bytes: Chunks, diskPath: string | undefined): Promise<AsyncBuffer> {
  if (diskPath !== undefined) return (await import("hyparquet")).asyncBufferFromFile(diskPath);
  return new Uint8Array(await heldWhole(bytes)).buffer;
}

async function openParquet(file: AsyncBuffer): Promise<RowSource> {
  const { parquetMetadataAsync, parquetScan, parquetSchema } = await import("hyparquet");
  const metadata = await parquetMetadataAsync(file);
  const columns = parquetColumns(metadata, parquetSchema(metadata));
  if (columns.length === 0) throw new Fault("the file has only nested columns; flatten them first");
  const scan = await parquetScan({
    file,
    metadata,
    parsers: TIME_PARSERS,
    compressors: await boundedCodecs(),
  });
  const header = columns[0].headings.map((_, row) => columns.map(({ headings }) => headings[row]));

  async function* read({ columns: used, rows = Infinity }: Needed): AsyncGenerator<Cell[][]> {
    checkSizes(metadata, used?.map((i) => columns[i].name) ?? []);
    yield header;
    for (const { rowStart, rowEnd: groupEnd } of scan.ranges) {
      const rowEnd = Math.min(groupEnd, rowStart + rows);
      const data: (ArrayLike<unknown> | undefined)[] = [];
      for (const i of new Set(used ?? columns.keys())) {
        try {
          data[i] = await scan.readColumn({ column: columns[i].name, rowStart, rowEnd });
          if (data[i]?.length !== rowEnd - rowStart) throw new Error("a column lacks rows");
        } catch (error) {
          // A column that cannot be read looks empty at first, and fails only if it is wanted.
          if (used) throw faultOf(error);
        }
      }
      for (const { first, count } of spans(rowEnd - rowStart, ROWS_PER_CHUNK))
        yield range(first, first + count - 1).map((row) =>
          columns.map(({ cellOf }, i) => cellOf(data[i]?.[row])),
        );
    }
  }
  return { ...typedRows(read, {}), headerLines: header.length };
}

export const PARQUET: Format = {
  recognises: (start) => /^50415231(15|00|50|$)/.test(start.toString("hex", 0, 5)),
  async open(bytes, _options, remarks, diskPath) {
    remarks.notes.push("Parquet");
    try {
      return await openParquet(await fileOf(bytes, diskPath));
    } catch (error) {
      throw faultOf(error);
    }
  },
};
