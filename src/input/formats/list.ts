import type { Remarks } from "../fault.js";
import type { ReadOptions } from "../options.js";
import { peek, type Chunks } from "./bytes.js";
import { CSV } from "./csv.js";
import type { Format, RowSource } from "./format.js";
import { JSON_RECORDS } from "./json.js";
import { PARQUET } from "./parquet.js";
import { XLSX } from "./xlsx.js";

/** The first that recognises a file reads it. */
export const FORMATS: Format[] = [XLSX, PARQUET, JSON_RECORDS, CSV];

/** The rows of a file. The caller closes `bytes`. */
export async function openRows(
  bytes: Chunks,
  options: ReadOptions,
  remarks: Remarks,
  diskPath?: string,
): Promise<RowSource> {
  const { start, whole } = await peek(bytes);
  const format = FORMATS.find((each) => each.recognises(start)) as Format;
  if (options.sheet !== undefined && format !== XLSX)
    remarks.warnings.push("the file is not a workbook, so --sheet was ignored");
  return format.open(whole, options, remarks, diskPath);
}
