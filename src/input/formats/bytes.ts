// A file's bytes: in blocks, unpacked, or whole.
import { LIMITS } from "../../limits.js";
import { mebibytes } from "../../words.js";
import { Fault } from "../fault.js";
import { gunzipped, isGzip } from "./gzip.js";

export type Chunks = AsyncGenerator<Buffer>;

/** Guesses look at a whole block, so they do not depend on how a pipe cuts the bytes. */
const BLOCK_BYTES = 1 << 16;
/** A live input cannot wait for a block. This much shows its format. */
const SIGNATURE_BYTES = 16;

export async function* inBlocks(chunks: AsyncIterable<Uint8Array>, isLive = false): Chunks {
  let least = isLive ? SIGNATURE_BYTES : BLOCK_BYTES;
  let held: Uint8Array[] = [];
  let size = 0;
  const block = (): Buffer =>
    held.length === 1 ? Buffer.from(held[0].buffer, held[0].byteOffset, size) : Buffer.concat(held);
  for await (const chunk of chunks) {
    held.push(chunk);
    size += chunk.length;
    if (size < least) continue;
    yield block();
    held = [];
    size = 0;
    if (isLive) least = 1;
  }
  if (size > 0) yield block();
}

/** `first`, then the rest. Closing the result closes the rest. */
export async function* resumed<T>(
  first: readonly T[],
  rest?: AsyncGenerator<T>,
): AsyncGenerator<T> {
  try {
    yield* first;
    if (rest) yield* rest;
  } finally {
    await rest?.return(undefined);
  }
}

/** The first block, and all the blocks. */
export async function peek(blocks: Chunks): Promise<{ start: Buffer; whole: Chunks }> {
  const first = await blocks.next();
  if (first.done) return { start: Buffer.alloc(0), whole: blocks };
  return { start: first.value, whole: resumed([first.value], blocks) };
}

export async function* unpacked(chunks: AsyncIterable<Uint8Array>, isLive = false): Chunks {
  const { start, whole } = await peek(inBlocks(chunks, isLive));
  yield* isGzip(start) ? inBlocks(gunzipped(whole), isLive) : whole;
}

export async function heldWhole(bytes: AsyncIterable<Buffer>): Promise<Buffer> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of bytes) {
    size += part.length;
    if (size > LIMITS.heldBytes)
      throw new Fault(`the file is past the limit of ${mebibytes(LIMITS.heldBytes)}; split it`);
    parts.push(part);
  }
  return parts.length === 1 ? parts[0] : Buffer.concat(parts);
}
