// Zip archives, through yauzl. Nothing is unpacked to disk.
import type { Entry } from "yauzl";
import { causeOf } from "../../errors.js";
import { Fault } from "../fault.js";
import type { Chunks } from "./bytes.js";

export interface Member {
  readonly name: string;
  /** Unpacked. A member that gives more bytes than this fails. */
  readonly size: number;
  open(): Chunks;
}

export function isZip(start: Buffer): boolean {
  return /^504b(0304|0506)/.test(start.toString("hex", 0, 4));
}

const damaged = (cause: string): Fault =>
  new Fault(`the zip or workbook is damaged or cut off (${cause.split(". ")[0]}); fetch it again`);

const END_RECORD = { signature: Buffer.from("504b0506", "hex"), bytes: 22 };

/** A server may add bytes after the zip's last record, which ends in a comment of a stated length. */
function withoutTail(archive: Buffer): Buffer {
  const start = archive.lastIndexOf(END_RECORD.signature);
  const comment = start + END_RECORD.bytes;
  if (start < 0 || comment > archive.length) return archive;
  return archive.subarray(0, comment + archive.readUInt16LE(comment - 2));
}

/** The files in an archive. */
export async function membersOf(archive: Buffer): Promise<Member[]> {
  const [{ default: yauzl }, { crc32 }] = await Promise.all([import("yauzl"), import("node:zlib")]);
  try {
    const zip = await yauzl.fromBufferPromise(withoutTail(archive), { decodeStrings: false });
    async function* open(entry: Entry): Chunks {
      if (!entry.canDecodeFileData())
        throw new Fault("the file has a password, or is packed in a rare way; unzip it first");
      let checksum = 0;
      try {
        for await (const chunk of await zip.openReadStreamPromise(entry)) {
          checksum = crc32(chunk as Buffer, checksum);
          yield chunk as Buffer;
        }
      } catch (error) {
        throw damaged(causeOf(error));
      }
      if (checksum !== entry.crc32) throw damaged("a checksum is wrong");
    }
    const members: Member[] = [];
    for await (const entry of zip.eachEntry()) {
      const { generalPurposeBitFlag: flags, fileNameRaw, extraFields, uncompressedSize } = entry;
      // Many programs write names in UTF-8 without setting its flag.
      const isPlain = !fileNameRaw.toString().includes("\ufffd");
      const name = yauzl.getFileNameLowLevel(
        isPlain ? flags | 0x800 : flags,
        fileNameRaw,
        extraFields,
        false,
      );
      if (!name.endsWith("/"))
        members.push({ name, size: uncompressedSize, open: () => open(entry) });
    }
    return members;
  } catch (error) {
    throw damaged(causeOf(error));
  }
}
