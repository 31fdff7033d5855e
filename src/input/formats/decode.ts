// Bytes → text, in pieces of whole lines that end in "\n".
import { isAscii } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { usageError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { mebibytes, quoted } from "../../words.js";
import { Fault, type Remarks } from "../fault.js";
import type { ReadOptions } from "../options.js";
import { CODE_PAGES, isKnownName, wordOf } from "../vocabulary.js";
import type { Chunks } from "./bytes.js";
import { refuseForeign } from "./foreign.js";

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

const BYTE_ORDER_MARKS: readonly (readonly [string, string])[] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

const loadIconv = async (): Promise<typeof import("iconv-lite")> =>
  (await import("iconv-lite")).default;

export async function checkEncoding(encoding: string): Promise<void> {
  if ((await loadIconv()).encodingExists(encoding)) return;
  throw usageError(`unknown --encoding ${quoted(encoding)}; try utf-8, utf-16le or windows-1252`);
}

async function decoderFor(encoding: string): Promise<Decoder> {
  if (encoding === "utf-8") return new StringDecoder("utf8");
  return (await loadIconv()).getDecoder(encoding);
}

/** The encoding that a byte-order mark declares, or that UTF-16's zero bytes betray. */
function markedEncoding(head: Buffer): string | undefined {
  const magic = head.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => magic.startsWith(mark));
  if (marked) return marked[1];
  const start = head.subarray(0, 512);
  const zeros = [0, 0];
  for (let i = 0; i < start.length; i++) if (start[i] === 0) zeros[i & 1]++;
  if (Math.max(...zeros) < start.length / 4 || Math.min(...zeros) > start.length / 20)
    return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

const GUESSED = "not UTF-8, so read as";

/** An error that quotes foreign text may be due to the guess of a code page. */
export function withEncodingHint(error: unknown, { warnings }: Remarks): unknown {
  const isGuess = warnings.some((warning) => warning.startsWith(GUESSED));
  if (!(error instanceof Fault && isGuess && /[^ -~]/.test(error.message))) return error;
  const hint = "; if this looks garbled, name the file's --encoding, such as shift_jis or gbk";
  return new Fault(error.message + hint, error.line, error.column);
}

/** UTF-8 if the bytes are valid in it; else the code page that has most known or wanted names. */
async function guessEncoding(
  block: Buffer,
  options: ReadOptions,
  remarks: Remarks,
): Promise<string> {
  const { column = [], by, time, pair } = options;
  const wanted = [...column, by, time, pair?.x, pair?.y].flatMap((name) =>
    name ? wordOf(name) : [],
  );
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(block, { stream: true });
    return "utf-8";
  } catch {
    const iconv = await loadIconv();
    const known = CODE_PAGES.map((page) => {
      const names = iconv.decode(block.subarray(0, 4096), page).split(/[,;|\t\r\n]/);
      return names.filter((name) => isKnownName(name) || wanted.includes(wordOf(name))).length;
    });
    const page = CODE_PAGES[known.indexOf(Math.max(...known))];
    remarks.warnings.push(`${GUESSED} ${page}; --encoding sets another`);
    return page;
  }
}

/** Text in pieces of any length. */
export async function* decoded(
  blocks: Chunks,
  options: ReadOptions,
  remarks: Remarks,
): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  let isFirst = true;
  for await (const block of blocks) {
    if (isFirst) refuseForeign(block);
    if (!decoder) {
      // ASCII reads the same in UTF-8 and every code page, so the guess can wait for other bytes.
      const declared = options.encoding ?? (isFirst ? markedEncoding(block) : undefined);
      const encoding =
        declared ?? (isAscii(block) ? undefined : await guessEncoding(block, options, remarks));
      if (encoding) decoder = await decoderFor(encoding);
      if (encoding && encoding !== "utf-8") remarks.notes.push(encoding);
    }
    const text = decoder ? decoder.write(block) : block.toString("latin1");
    if (isFirst) checkIsText(text);
    yield isFirst ? text.replace(/^\ufeff+/, "") : text;
    isFirst = false;
  }
  yield decoder?.end() ?? "";
}

function checkIsText(text: string): void {
  const start = text.slice(0, 4096);
  // eslint-disable-next-line no-control-regex -- counting control characters is the purpose
  const controls = start.match(/[\x00-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  if (controls > start.length / 20) {
    throw new Fault("the file is binary, not text; save it as CSV, or name its --encoding");
  }
}

/** A spreadsheet saves its empty rows as bare separators, and DOS ends a file with Ctrl-Z. */
const FILLERS = ",;|\t \x1a";
const FILLER_LINE = new RegExp(`(^|\n)[${FILLERS}]+(?=\n)`, "g");

/** Much quicker than the pattern, which few files need. */
function hasLineEndingInFiller(lines: string): boolean {
  for (let end = lines.indexOf("\n", 1); end > 0; end = lines.indexOf("\n", end + 1)) {
    const code = lines.charCodeAt(end - 1);
    if ((code < 48 || code > 57) && FILLERS.includes(lines[end - 1])) return true;
  }
  return false;
}

function tidied(lines: string): string {
  // "\r\r\n" is what Python's csv module writes on Windows to a file opened as text.
  const unix = lines.includes("\r") ? lines.replace(/\r\r?\n|\r/g, "\n") : lines;
  return hasLineEndingInFiller(unix) ? unix.replace(FILLER_LINE, "$1") : unix;
}

export async function* textLines(
  blocks: Chunks,
  options: ReadOptions,
  remarks: Remarks,
): AsyncGenerator<string> {
  let unfinished = "";
  for await (const text of decoded(blocks, options, remarks)) {
    const firstEnd = text.search(/[\r\n]/);
    if (unfinished.length + (firstEnd < 0 ? text.length : firstEnd) > LIMITS.lineBytes) {
      throw new Fault(`a line is longer than the limit of ${mebibytes(LIMITS.lineBytes)}`);
    }
    // A "\r" near the end may be the start of a line end that the next block completes.
    const end = text.lastIndexOf("\n") + 1 || text.slice(0, -2).lastIndexOf("\r") + 1;
    if (end > 0) yield tidied(unfinished + text.slice(0, end));
    unfinished = end > 0 ? text.slice(end) : unfinished + text;
  }
  if (unfinished !== "") yield tidied(`${unfinished}\n`);
}
