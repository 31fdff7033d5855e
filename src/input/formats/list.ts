import type { Remarks } from "../fault.js";
import type { ReadOptions } from "../options.js";
import { resumed, type Chunks } from "./bytes.js";
import { CSV } from "./csv.js";
import type { Format, RowSource } from "./format.js";

/** The first that recognises a file reads it. */
export const FORMATS: Format[] = [CSV];

/** The rows of a file. The caller closes `bytes`. */
export async function openRows(
  bytes: Chunks,
  options: ReadOptions,
  remarks: Remarks,
): Promise<RowSource> {
  const first = await bytes.next();
  const start = first.done ? [] : [first.value];
  const format = FORMATS.find((each) => each.recognises(start[0] ?? Buffer.alloc(0))) as Format;
  return format.open(resumed(start, bytes), options, remarks);
}
