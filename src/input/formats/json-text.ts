// JSON as bytes: where its values lie, so that a large file is parsed a few records at a time.
import { LIMITS } from "../../limits.js";
import { Fault } from "../fault.js";

/** From `start` up to `end`, in bytes. */
export type Span = readonly [start: number, end: number];

const [QUOTE, BACKSLASH, COMMA, SPACE, NEWLINE] = Buffer.from('"\\, \n');
const [OPEN_LIST, CLOSE_LIST, OPEN_RECORD, CLOSE_RECORD] = Buffer.from("[]{}");

/** Python writes NaN and Infinity, which JSON lacks. They become text, as they are in a CSV file. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|(NaN|-?Infinity)/g;
    return JSON.parse(text.replace(tokens, (token, bare?: string) => (bare ? `"${bare}"` : token)));
  }
}

/** Windows PowerShell writes UTF-16, with a byte-order mark. */
function asUtf8(bytes: Buffer): Buffer {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return Buffer.from(bytes.toString("utf16le", 2));
  return bytes[0] === 0xef ? bytes.subarray(3) : bytes;
}

/** Comments above the JSON, and the code fence that pasted text comes in. */
const WRAPPING = { above: /^(\s*(```|#|\/\/).*[\r\n])+/, below: /\n```\s*$/, bytes: 4096 };

/** The JSON alone, in UTF-8. Its lines keep their numbers. */
export function bareJson(file: Buffer): Buffer {
  const bytes = asUtf8(file);
  const above = WRAPPING.above.exec(bytes.toString("latin1", 0, WRAPPING.bytes))?.[0];
  if (!above) return bytes;
  const lastBytes = bytes.subarray(-WRAPPING.bytes).toString("latin1");
  const below = WRAPPING.below.exec(lastBytes)?.[0] ?? "";
  const emptyLines = Buffer.from(above.replace(/[^\n]/g, ""));
  return Buffer.concat([emptyLines, bytes.subarray(above.length, bytes.length - below.length)]);
}

function lineAt(bytes: Buffer, at: number): number {
  let line = 1;
  for (let i = 0; i < at; i++) line += Number(bytes[i] === NEWLINE);
  return line;
}

/** The line on which a record starts. Records count from 0. */
export function lineOfRecord(bytes: Buffer, record: number): number | undefined {
  let count = 0;
  for (const span of recordSpans(bytes))
    if (span && count++ === record) return lineAt(bytes, span[0]);
  return undefined;
}

export const damagedAt = (bytes: Buffer, at: number): Fault =>
  new Fault("this is not JSON, or it is cut off; fetch the file again", lineAt(bytes, at));

/** The end of the list or record that opens at `start`. */
function endOfValue(bytes: Buffer, start: number): number {
  let depth = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN_RECORD || byte === OPEN_LIST) {
      if (++depth > LIMITS.jsonDepth)
        throw new Fault(
          `the JSON is nested past the limit of ${LIMITS.jsonDepth} levels; qcc reads a list of flat records`,
        );
    } else if ((byte === CLOSE_RECORD || byte === CLOSE_LIST) && --depth === 0) return at + 1;
  }
  throw damagedAt(bytes, start);
}

/** Commas between records are taken as spaces. */
function nextToken(bytes: Buffer, from: number): number {
  let at = from;
  while (bytes[at] <= SPACE || bytes[at] === COMMA) at++;
  return at;
}

export function firstValue(bytes: Buffer): Span {
  const start = nextToken(bytes, 0);
  return [start, endOfValue(bytes, start)];
}

/** A list of plain values, such as [time, value], is a record whose fields have no names. */
function opensRecord(bytes: Buffer, at: number): boolean {
  if (bytes[at] !== OPEN_LIST) return bytes[at] === OPEN_RECORD;
  return ![OPEN_RECORD, OPEN_LIST, CLOSE_LIST].includes(bytes[nextToken(bytes, at + 1)]);
}

/** The records, whether they follow each other or stand in lists. An item that is no record ends them, with `undefined`. */
export function* recordSpans(bytes: Buffer): Generator<Span | undefined, void, void> {
  let isInList = false;
  for (let at = nextToken(bytes, 0); at < bytes.length; at = nextToken(bytes, at)) {
    if (opensRecord(bytes, at)) {
      const start = at;
      at = endOfValue(bytes, start);
      yield [start, at];
    } else if (bytes[at] === (isInList ? CLOSE_LIST : OPEN_LIST)) {
      isInList = !isInList;
      at++;
    } else if (isInList) return yield undefined;
    else throw damagedAt(bytes, at);
  }
  if (isInList) throw damagedAt(bytes, bytes.length - 1);
}
