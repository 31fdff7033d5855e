// Excel workbooks, through read-excel-file. Formulas give their saved values, and error cells are empty.
import type { Sheet } from "read-excel-file/node";
import { spans } from "../../arrays.js";
import { causeOf } from "../../errors.js";
import { DAY, formatTime } from "../../prepare/time.js";
import { listed, quoted } from "../../words.js";
import { Fault } from "../fault.js";
import { heldWhole } from "./bytes.js";
import { OTHER_SPREADSHEET } from "./foreign.js";
import type { Cell, Format } from "./format.js";
import { ROWS_PER_CHUNK, typedRows } from "./typed-rows.js";
import { workbookParts } from "./workbook-parts.js";
import { isZip, membersOf, type Member } from "./zip.js";

const WORKBOOK = "xl/workbook.xml";

export const UNSAVED_FORMULAS =
  "formulas without a saved value were read as missing; open the workbook in a spreadsheet program, and save it";

/** Also OpenDocument and binary Excel, which are refused by name. */
export function isSpreadsheet(members: readonly Member[]): boolean {
  return members.some(({ name }) => [WORKBOOK, "xl/workbook.bin", "mimetype"].includes(name));
}

/** A sheet with fewer rows of numbers is a cover or a note, if another has more. */
const TABLE_ROWS = 10;

const holdsNumber = (cell: unknown): boolean =>
  typeof cell === "number" || (typeof cell === "string" && /^[-+$]?\d[\d.,]*%?$/.test(cell));

function chooseSheet(sheets: readonly Sheet[], wanted: string | undefined): Sheet {
  const names = (some: readonly Sheet[]): string =>
    listed(
      some.map(({ sheet }) => quoted(sheet)),
      12,
    );
  if (wanted !== undefined) {
    const found =
      sheets.find(({ sheet }) => sheet.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
      (sheets[Number(wanted) - 1] as Sheet | undefined);
    if (found) return found;
    throw new Fault(`--sheet ${quoted(wanted)} is not a sheet; there are ${names(sheets)}`);
  }
  const counts = sheets.map(({ data }) => data.filter((row) => row.some(holdsNumber)).length);
  const least = Math.min(TABLE_ROWS, Math.max(...counts));
  const tables = sheets.filter((_, i) => counts[i] >= least);
  if (tables.length === 1 || least === 0) return tables[0];
  throw new Fault(`several sheets hold a table (${names(tables)}); choose with --sheet`);
}

/** A time of day is stored as a date on day zero. */
function cellOf(value: unknown, dayZero: number): Cell {
  if (typeof value === "number") return value;
  if (!(value instanceof Date)) return String(value ?? "");
  // The library rounds a fraction of a day down, which can leave 09:30 a millisecond short.
  const time = value.getTime() + Number(value.getUTCMilliseconds() === 999);
  return time >= dayZero && time < dayZero + DAY ? formatTime(time, "clock") : new Date(time);
}

async function sheetsIn(archive: Buffer): Promise<Sheet[]> {
  const { default: readWorkbook } = await import("read-excel-file/node");
  try {
    const sheets = await readWorkbook(archive);
    // A sheet that is only a chart has no data.
    if (sheets.length > 0) return sheets.map(({ sheet, data = [] }) => ({ sheet, data }));
    throw new Error("it has no sheets");
  } catch (error) {
    throw new Fault(`the workbook is damaged (${causeOf(error)}); save it again, or as CSV`);
  }
}

export const XLSX: Format = {
  recognises: isZip,
  async open(bytes, options, remarks) {
    const whole = await heldWhole(bytes);
    const members = await membersOf(whole);
    if (!members.some(({ name }) => name === WORKBOOK)) {
      const what = isSpreadsheet(members)
        ? OTHER_SPREADSHEET
        : "a zip that cannot be read here; unzip it first";
      throw new Fault(`the file is ${what}`);
    }
    const parts = await workbookParts(members, whole.length);
    const { sheet, data } = chooseSheet(await sheetsIn(parts.archive), options.sheet);
    remarks.notes.push(`sheet ${sheet}`);
    if (parts.hasUnsavedFormulas) remarks.warnings.push(UNSAVED_FORMULAS);
    const dayZero = parts.startsIn1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    const cellsOf = (row: readonly unknown[]): Cell[] =>
      row.every((value) => value === null) ? [] : row.map((value) => cellOf(value, dayZero));
    return typedRows(async function* () {
      for (const { first, count } of spans(data.length, ROWS_PER_CHUNK))
        yield data.slice(first, first + count).map(cellsOf);
    }, options);
  },
};
