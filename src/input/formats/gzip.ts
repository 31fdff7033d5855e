// Gzip, with any number of members. Tapes and some archivers put zeros between them.
import type { Gunzip } from "node:zlib";
import { LIMITS } from "../../limits.js";
import { Fault } from "../fault.js";

type Chunks = AsyncGenerator<Buffer>;

/** Nothing, at the end. */
async function nextOf(packed: Chunks): Promise<Buffer | undefined> {
  const next = await packed.next();
  return next.done ? undefined : next.value;
}

export const isGzip = (start: Buffer): boolean => start[0] === 0x1f && start[1] === 0x8b;

/** Feeds `first` and then more until zlib stops taking bytes. Returns those that it left. */
async function feed(gunzip: Gunzip, first: Buffer, packed: Chunks): Promise<Buffer | undefined> {
  let fed = 0;
  for (let chunk: Buffer | undefined = first; chunk; chunk = await nextOf(packed)) {
    await new Promise((done) => gunzip.write(chunk, done));
    fed += chunk.length;
    if (gunzip.bytesWritten < fed) return chunk.subarray(gunzip.bytesWritten - fed);
  }
  gunzip.end();
  return undefined;
}

async function afterZeros(first: Buffer | undefined, packed: Chunks): Promise<Buffer | undefined> {
  for (let chunk = first; chunk; chunk = await nextOf(packed)) {
    const start = chunk.findIndex((byte) => byte !== 0);
    if (start >= 0) return chunk.subarray(start);
  }
  return undefined;
}

export function checkUnpackedSize(
  what: string,
  size: number,
  packedSize: number,
  mend: string,
): void {
  if (size <= LIMITS.unpackedBytes || size <= LIMITS.unpackRatio * packedSize) return;
  throw new Fault(
    `${what} unpacks to over ${LIMITS.unpackRatio} times its size, which is past the limit; if that is intended, ${mend}`,
  );
}

export async function* gunzipped(packed: Chunks): Chunks {
  const { createGunzip } = await import("node:zlib");
  let size = 0;
  let packedSize = 0;
  try {
    let start: Buffer | undefined = await nextOf(packed);
    while (start) {
      const gunzip = createGunzip({ chunkSize: 1 << 16 });
      // A failure destroys `gunzip`, and so surfaces in the loop below.
      const left = feed(gunzip, start, packed).catch((error: Error) => void gunzip.destroy(error));
      for await (const chunk of gunzip as AsyncIterable<Buffer>) {
        size += chunk.length;
        checkUnpackedSize(
          "the gzip",
          size,
          packedSize + gunzip.bytesWritten,
          "pipe it through zcat",
        );
        yield chunk;
      }
      packedSize += gunzip.bytesWritten;
      start = await afterZeros(await left, packed);
    }
  } catch (error) {
    const code = (error as { code?: string }).code;
    if (!code?.startsWith("Z_")) throw error;
    throw new Fault(
      `the gzip is ${code === "Z_BUF_ERROR" ? "cut off" : "damaged"}; fetch it again`,
    );
  } finally {
    await packed.return(undefined);
  }
}
