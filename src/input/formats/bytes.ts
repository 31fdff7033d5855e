// The file's bytes, unpacked, with formats that are not text refused by name.
import { LIMITS } from "../../limits.js";
import { Fault } from "../fault.js";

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

async function* gunzipped(packed: Chunks): Chunks {
  const [{ createGunzip }, { pipeline }] = [await import("node:zlib"), await import("node:stream")];
  const gunzip = createGunzip({ chunkSize: BLOCK_BYTES });
  // A failure destroys `gunzip`, and so surfaces in the loop below.
  pipeline(packed, gunzip, () => undefined);
  let size = 0;
  try {
    for await (const chunk of gunzip as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > LIMITS.unpackedBytes && size > LIMITS.unpackRatio * gunzip.bytesWritten) {
        throw new Fault(
          `the gzip unpacks to over ${LIMITS.unpackRatio} times its size, which is past the ` +
            "limit; if that is intended, pipe it through zcat",
        );
      }
      yield chunk;
    }
  } catch (error) {
    const code = (error as { code?: string }).code;
    if (!code?.startsWith("Z_")) throw error;
    throw new Fault(
      `the gzip is ${code === "Z_BUF_ERROR" ? "cut off" : "damaged"}; fetch it again`,
    );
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
