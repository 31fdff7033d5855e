// A sheet's rows, as a stream. Formulas give their saved values, and error cells are empty.
import type { Cell } from "./format.js";
import type { Book, Sheet } from "./xlsx-book.js";
import { serialCell } from "./xlsx-serials.js";
import {
  damaged,
  disordered,
  parsing,
  unescaped,
  type Attributes,
  type XmlHandler,
} from "./xlsx-xml.js";

/** A row's filled cells, each at its column's index. */
export type SparseRow = (Cell | undefined)[];

const LAST_ROW = 2 ** 20;
const MOST_COLUMNS = 2 ** 14;

/** From 0, for an address such as "AB12". */
export function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++)
    column = 26 * column + address.charCodeAt(i) - 64;
  return column - 1;
}

class SheetReader implements XmlHandler {
  /** Those that are complete, and wait to be taken. */
  readonly rows: SparseRow[] = [];
  private row: SparseRow = [];
  private line = 0;
  private column = -1;
  private cell: Attributes = {};
  private content = "";
  private isContent = false;
  private isReadingAid = false;

  constructor(private readonly book: Book) {}

  open(name: string, attributes: Attributes): void {
    if (name === "c") this.startCell(attributes);
    else if (name === "v" || name === "t") this.isContent = !this.isReadingAid;
    else if (name === "row") this.startRow(attributes);
    else if (name === "rPh") this.isReadingAid = true;
  }

  text(text: string): void {
    if (this.isContent) this.content += text;
  }

  close(name: string): void {
    this.isContent = false;
    if (name === "c") this.endCell();
    else if (name === "row") this.rows.push(this.row);
    else if (name === "rPh") this.isReadingAid = false;
  }

  /** A row or a cell without an address follows the one before. */
  private startRow({ r }: Attributes): void {
    const line = r === undefined ? this.line + 1 : Number(r);
    const isInReach = line <= Math.max(LAST_ROW, this.line + 1);
    if (!(line > this.line && isInReach)) throw disordered(`row ${r}`);
    for (this.line++; this.line < line; this.line++) this.rows.push([]);
    this.row = [];
    this.column = -1;
  }

  private startCell(cell: Attributes): void {
    const column = cell.r === undefined ? this.column + 1 : columnOf(cell.r);
    if (column <= this.column || column >= MOST_COLUMNS)
      throw disordered(`a cell of row ${this.line}`);
    this.column = column;
    this.cell = cell;
    this.content = "";
  }

  private endCell(): void {
    const value = this.content === "" ? "" : this.valueOf(this.content.trim());
    if (value !== "") this.row[this.column] = value;
  }

  private valueOf(content: string): Cell {
    const { t: type = "n", s: style } = this.cell;
    const { texts, styles, dayZero } = this.book;
    if (type === "e") return "";
    if (type === "b") return String(content === "1");
    if (type === "s") {
      if (!(Number(content) < texts.length)) throw damaged(`a text of row ${this.line} is lost`);
      return texts[Number(content)].trim();
    }
    const number = type === "n" && content !== "" ? Number(content) : NaN;
    if (!Number.isFinite(number)) return unescaped(content).trim();
    return serialCell(number, styles[Number(style ?? 0)] ?? "number", dayZero);
  }
}

/** Yields the rows from the first, with the empty ones, a chunk at a time. */
export async function* rowsOf({ part }: Sheet, book: Book): AsyncGenerator<SparseRow[]> {
  const reader = new SheetReader(book);
  const pauses = parsing(part, reader);
  try {
    while (!(await pauses.next()).done) yield reader.rows.splice(0);
  } finally {
    await pauses.return(undefined);
  }
}

export async function firstRows(sheet: Sheet, book: Book, count: number): Promise<SparseRow[]> {
  const chunks: SparseRow[][] = [];
  let total = 0;
  for await (const rows of rowsOf(sheet, book)) {
    chunks.push(rows);
    total += rows.length;
    if (total >= count) break;
  }
  return chunks.flat().slice(0, count);
}
