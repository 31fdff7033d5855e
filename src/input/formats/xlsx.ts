// Excel workbooks: which sheet to read, and its rows as a table.
import { sum } from "../../arrays.js";
import { LIMITS } from "../../limits.js";
import { grouped, listed, mebibytes, quoted } from "../../words.js";
import { Fault } from "../fault.js";
import { heldWhole } from "./bytes.js";
import { OTHER_SPREADSHEET } from "./foreign.js";
import type { Cell, Format } from "./format.js";
import { typedRows } from "./typed-rows.js";
import { mainPartOf, readBook, type Book, type Sheet } from "./xlsx-book.js";
import { mergeFiller, survey, type Survey } from "./xlsx-merges.js";
import { firstRows, rowsOf } from "./xlsx-sheet.js";
import { isZip, membersOf, type Member } from "./zip.js";

export const UNSAVED_FORMULAS =
  "formulas without a saved value were read as missing; open the workbook in a spreadsheet program, and save it";

/** Also OpenDocument and binary Excel, which are refused by name. */
export function isSpreadsheet(members: readonly Member[]): boolean {
  return members.some(({ name }) => /^mimetype$|(^|\/)workbook\d*\.(xml|bin)$/.test(name));
}

/** Real workbooks unpack to about ten times their size. */
const UNPACKED = { ratio: 100, bytes: 2 ** 25 };

/** A sheet with fewer rows of numbers is a cover or a note, if another has more. */
const TABLE_ROWS = 10;

/** These rows show whether a sheet holds a table, and how wide it is. */
const ROWS_SAMPLED = 2000;

const holdsNumber = (cell: unknown): boolean =>
  typeof cell === "number" || (typeof cell === "string" && /^[-+$]?\d[\d.,]*%?$/.test(cell));

function namesOf(sheets: readonly Sheet[]): string {
  const names = sheets.map(({ name }) => quoted(name));
  return listed(names, 12);
}

function sheetNamed({ sheets }: Book, wanted: string): Sheet {
  const found =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (found) return found;
  throw new Fault(`--sheet ${quoted(wanted)} is not a sheet; there are ${namesOf(sheets)}`);
}

async function onlyTable(book: Book): Promise<Sheet> {
  const visible = book.sheets.filter(({ isHidden }) => !isHidden);
  if (visible.length <= 1) return visible.at(0) ?? book.sheets[0];
  const counts: number[] = [];
  for (const sheet of visible) {
    const rows = await firstRows(sheet, book, ROWS_SAMPLED);
    counts.push(rows.filter((row) => row.some(holdsNumber)).length);
  }
  const least = Math.min(TABLE_ROWS, Math.max(...counts));
  const tables = visible.filter((_, i) => counts[i] >= least);
  if (tables.length === 1 || least === 0) return tables[0];
  throw new Fault(`several sheets hold a table (${namesOf(tables)}); choose with --sheet`);
}

function checkUnpackedSize(members: readonly Member[], packedSize: number): void {
  const most = Math.max(UNPACKED.bytes, UNPACKED.ratio * packedSize);
  if (sum(members.map(({ size }) => size)) <= most) return;
  throw new Fault(
    `the workbook unpacks past the limit of ${mebibytes(most)}; save its sheet as CSV`,
  );
}

/** Every row gets `width` cells, or none. */
async function* tableOf(
  sheet: Sheet,
  book: Book,
  found: Survey,
  width: number,
): AsyncGenerator<Cell[][]> {
  const fillMerges = mergeFiller(found, width);
  let cellCount = 0;
  for await (const rows of rowsOf(sheet, book))
    yield rows.map((row) => {
      fillMerges(row);
      if (row.length === 0) return [];
      cellCount += width;
      if (cellCount > LIMITS.valuesPerFile)
        throw new Fault(
          `the sheet spans more than the limit of ${grouped(LIMITS.valuesPerFile)} cells; delete stray cells, or save it as CSV`,
        );
      const cells: Cell[] = [];
      for (let column = 0; column < width; column++) cells.push(row[column] ?? "");
      return cells.every((cell) => cell === "") ? [] : cells;
    });
}

export const XLSX: Format = {
  recognises: isZip,
  async open(bytes, options, remarks) {
    const whole = await heldWhole(bytes);
    const members = await membersOf(whole);
    if (!isSpreadsheet(members))
      throw new Fault("the file is a zip that cannot be read here; unzip it first");
    checkUnpackedSize(members, whole.length);
    const main = await mainPartOf(members);
    if (!main) throw new Fault(`the file is ${OTHER_SPREADSHEET}`);
    const book = await readBook(main, members);
    const sheet =
      options.sheet === undefined ? await onlyTable(book) : sheetNamed(book, options.sheet);
    remarks.notes.push(`sheet ${sheet.name}`);
    const found = await survey(sheet);
    if (found.hasUnsavedFormulas) remarks.warnings.push(UNSAVED_FORMULAS);
    const top = await firstRows(sheet, book, (options.skip ?? 0) + ROWS_SAMPLED);
    const width = top.reduce((most, { length }) => Math.max(most, length), 0);
    return typedRows(() => tableOf(sheet, book, found, width), options);
  },
};
