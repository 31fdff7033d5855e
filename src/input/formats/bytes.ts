// The file's bytes, unpacked, with formats that are not text refused by name.
import { Fault } from "../fault.js";
import { gunzipped } from "./gzip.js";

export type Chunks = AsyncGenerator<Buffer>;

/** Guesses look at a whole block, so they do not depend on how a pipe cuts the bytes. */
const BLOCK_BYTES = 1 << 16;

const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^504b0304/, "a spreadsheet or a zip archive; save it as CSV, or unzip it"],
  [/^d0cf11e0/, "a spreadsheet; save it as CSV"],
  [/^5041523115/, "a Parquet file; export it as CSV"],
  [/^255044462d/, "a PDF document; export its table as CSV"],
  [/^(425a683.3141|fd377a585a|28b52ffd)/, "packed with bzip2, xz or zstd; unpack it into a pipe"],
];

async function* inBlocks(chunks: AsyncIterable<Uint8Array>): Chunks {
  let held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    held.push(chunk);
    size += chunk.length;
    if (size < BLOCK_BYTES) continue;
    yield Buffer.concat(held);
    [held, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(held);
}

/** `first`, then the rest. Closing the result closes the rest. */
export async function* resumed<T>(first: readonly T[], rest: AsyncGenerator<T>): AsyncGenerator<T> {
  try {
    yield* first;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

export async function* unpacked(chunks: AsyncIterable<Uint8Array>, mayBeGzip = true): Chunks {
  const blocks = inBlocks(chunks);
  const first = await blocks.next();
  if (first.done) return;
  const magic = first.value.toString("hex", 0, 8);
  const format = SIGNATURES.find(([pattern]) => pattern.test(magic));
  if (format) {
    await blocks.return(undefined);
    throw new Fault(`the file is ${format[1]}`);
  }
  const whole = resumed([first.value], blocks);
  yield* mayBeGzip && magic.startsWith("1f8b") ? unpacked(gunzipped(whole), false) : whole;
}
