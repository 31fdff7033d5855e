// A workbook's XML, checked and mended before read-excel-file sees it.
import { sum } from "../../arrays.js";
import { LIMITS } from "../../limits.js";
import { grouped, mebibytes } from "../../words.js";
import { Fault } from "../fault.js";
import { heldWhole } from "./bytes.js";
import type { Member } from "./zip.js";

export interface Parts {
  /** The parts that hold data, packed again. */
  readonly archive: Buffer;
  readonly startsIn1904: boolean;
  readonly hasUnsavedFormulas: boolean;
}

/** Real workbooks unpack to about ten times their size, and all of it is held at once. */
const UNPACKED = { ratio: 100, bytes: 2 ** 25 };

const FILLED_CELL = /<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>]*(?<!\/)>/g;
const ROW_NUMBER = /<(?:\w+:)?row\s[^<>]*?\br=["']([^"'<>]*)/g;
const UNSAVED_FORMULA =
  /<\/(?:\w+:)?f>(?:<(?:\w+:)?v ?\/>|<(?:\w+:)?v><\/(?:\w+:)?v>)?<\/(?:\w+:)?c>/;
const LAST_ROW = 2 ** 20;

/** The library fills in every cell up to the farthest, so one stray cell could take gigabytes. */
function cellsSpanned(sheet: string): number {
  let rows = 0;
  let columns = 0;
  for (const [, letters, row] of sheet.matchAll(FILLED_CELL)) {
    let column = 0;
    for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64;
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, column);
  }
  for (const [, row] of sheet.matchAll(ROW_NUMBER)) if (Number(row) > LAST_ROW) return Infinity;
  return rows * columns;
}

export async function workbookParts(
  members: readonly Member[],
  packedSize: number,
): Promise<Parts> {
  const wanted = members.filter(
    ({ name }) =>
      /^xl\/.*\.(xml|rels)$/.test(name) && !/^xl\/(pivot|calcChain|external)/.test(name),
  );
  const most = Math.min(LIMITS.partBytes, Math.max(UNPACKED.bytes, UNPACKED.ratio * packedSize));
  if (sum(wanted.map(({ size }) => size)) > most)
    throw new Fault(
      `the workbook unpacks past the limit of ${mebibytes(most)}; save its sheet as CSV`,
    );
  const files: Record<string, Uint8Array> = {};
  let cells = 0;
  let startsIn1904 = false;
  let hasUnsavedFormulas = false;
  for (const { name, open } of wanted) {
    const xml = (await heldWhole(open())).toString("latin1");
    cells += cellsSpanned(xml);
    if (cells > LIMITS.valuesPerFile) {
      throw new Fault(
        `the sheets span more than the limit of ${grouped(LIMITS.valuesPerFile)} cells; delete stray cells, or save one sheet as CSV`,
      );
    }
    startsIn1904 ||= /\sdate1904="(1|true)"/.test(xml);
    hasUnsavedFormulas ||= UNSAVED_FORMULA.test(xml);
    // The library would read an ISO date in the machine's zone, so it is passed on as text.
    const mended = xml
      .replace(/(<(?:\w+:)?c\s[^<>]*?)\bt="d"/g, '$1t="str"')
      .replace(' date1904="true"', ' date1904="1"');
    files[name] = Buffer.from(mended, "latin1");
  }
  const { zipSync } = await import("fflate");
  const { buffer, byteOffset, length } = zipSync(files, { level: 0 });
  return { archive: Buffer.from(buffer, byteOffset, length), startsIn1904, hasUnsavedFormulas };
}
