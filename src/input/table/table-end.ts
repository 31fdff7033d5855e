// Rows that do not fit the table: blanks and comments, a footer, a second table, or a fault.
import { LIMITS } from "../../limits.js";
import { counted, grouped, quoted } from "../../words.js";
import type { MissingTest } from "../cells/numbers.js";
import type { Column } from "../detect/columns.js";
import { filledWidth, isBlank, isComment, isTyped, toRow, type Row } from "../detect/sample.js";
import { Fault, type Remarks } from "../fault.js";
import { TOTAL_WORDS, wordOf } from "../vocabulary.js";
import type { Timeline } from "./timeline.js";

export interface Shape {
  readonly columns: readonly Column[];
  /** Whether a row has the table's number of cells. */
  readonly fits: (cells: readonly string[]) => boolean;
  readonly timeline: () => Timeline | undefined;
  readonly isMissing: MissingTest;
  /** The first column names each row's series, so "MAX" there is a ticker and no total. */
  readonly startsWithLabel: boolean;
}

/** A footer this long without more data has ended the table for good. */
const LONGEST_FOOTER = 1000;

export class TableEnd {
  /** Nothing more needs to be read. */
  isReached = false;
  private taken = 0;
  /** The line of the last row that could be another table's header. */
  private lastNames: number | undefined;
  /** The row that began the footer, and the fault that it is if data follows. */
  private footer: { readonly line: number; readonly fault: Fault } | undefined;

  constructor(private readonly shape: Shape) {}

  get isNear(): boolean {
    return this.footer !== undefined;
  }

  /** For a table without times: whether a row with a word in front is not data. */
  interrupts(cells: readonly string[], afterGap: boolean): boolean {
    const { columns, isMissing } = this.shape;
    const row = toRow(cells, 0, isMissing);
    if (row.kinds[0] !== "text") return false;
    if (this.repeatsHeader(row)) return true;
    if (TOTAL_WORDS.has(wordOf(row.cells[0]))) return !this.shape.startsWithLabel;
    if (columns[0].kind === "text")
      return afterGap && !row.kinds.some(isTyped) && row.cells[1] !== "";
    return (
      isComment(row) ||
      row.cells[0] === "```" ||
      (!row.kinds.some(isTyped) && (afterGap || columns.length > 1))
    );
  }

  private repeatsHeader({ cells }: Row): boolean {
    return this.shape.columns.every(({ name, index }) => name === (cells[index] ?? ""));
  }

  /** For a table that has no end: whether a row is a blank, a comment or the header again. */
  isFiller(cells: readonly string[]): boolean {
    const row = toRow(cells, 0, this.shape.isMissing);
    return isBlank(row) || isComment(row) || this.repeatsHeader(row);
  }

  private faultIn(row: Row): Fault {
    const { columns, fits, timeline } = this.shape;
    const { cells, line } = row;
    const interruption = new Fault("text interrupts the data; remove the line", line);
    if (fits(cells)) return timeline()?.faultIn(cells, line) ?? interruption;
    if (cells.length === 1 && row.kinds[0] === "text") return interruption;
    const named = filledWidth(columns.map(({ name }) => name));
    if (cells.length > named && cells.length <= columns.length) {
      return new Fault(
        `the row is ragged: ${quoted(cells[filledWidth(cells) - 1])} stands under no name; quote numbers ` +
          "that have a decimal comma, or name the column in the header",
        line,
      );
    }
    const table = columns.some(({ name }) => name !== "")
      ? "the header has"
      : "the other rows have";
    const hint =
      cells.length > columns.length
        ? "; quote cells that hold the delimiter, or see --delimiter"
        : "";
    return new Fault(
      `the row is ragged: it has ${counted(cells.length, "field")}, and ${table} ${columns.length}${hint}`,
      line,
    );
  }

  /** A row that starts like data and is flawed, as against a note, a total or a title. */
  private isFlawedData(row: Row, afterGap: boolean): boolean {
    const { columns } = this.shape;
    const lead = columns.findIndex(({ kind }) => isTyped(kind));
    if (TOTAL_WORDS.has(wordOf(row.cells[0])) || !row.kinds.some(isTyped)) return false;
    if (afterGap && !this.shape.fits(row.cells) && row.kinds[0] === "text") return false;
    return /^[+-]?\d/.test(row.cells[lead] ?? "") || isTyped(row.kinds[lead] ?? "missing");
  }

  private resumesData(row: Row): boolean {
    const { columns, fits } = this.shape;
    const timeline = this.shape.timeline();
    if (!fits(row.cells) || TOTAL_WORDS.has(wordOf(row.cells[0]))) return false;
    if (timeline) return timeline.canRead(row.cells);
    const conforms = columns.every(
      ({ kind, index }) => !isTyped(kind) || row.kinds[index] !== "text",
    );
    return conforms && row.kinds.some(isTyped);
  }

  /** Takes a row that is not data, or any row after a footer began. Throws if it is a fault. */
  take(cells: readonly string[], line: number, afterGap: boolean): void {
    this.taken++;
    if (this.taken > LIMITS.skippedRows) {
      throw new Fault(
        `more than the limit of ${grouped(LIMITS.skippedRows)} rows are not data`,
        line,
      );
    }
    const row = toRow(cells, line, this.shape.isMissing);
    if (isBlank(row) || isComment(row) || row.kinds.every((kind) => kind === "missing")) return;
    if (this.footer && this.resumesData(row)) {
      const { message, line: start, column } = this.footer.fault;
      const skip = (this.lastNames ?? line) - 1;
      throw new Fault(`${message}; --skip ${skip} reads what follows it`, start, column);
    }
    if (!this.footer && this.isFlawedData(row, afterGap)) throw this.faultIn(row);
    const isNames =
      !row.kinds.some(isTyped) && filledWidth(row.cells) >= Math.min(2, this.shape.columns.length);
    if (isNames || this.repeatsHeader(row)) this.lastNames = line;
    const startsTable = this.repeatsHeader(row) || (isNames && (afterGap || this.isNear));
    this.footer ??= { line, fault: this.faultIn(row) };
    this.isReached = startsTable || line - this.footer.line > LONGEST_FOOTER;
  }

  finish(remarks: Remarks): void {
    if (!this.footer) return;
    const what = this.isReached ? "a second table or a footer" : "a footer";
    const advice =
      this.isReached && this.lastNames ? `; --skip ${this.lastNames - 1} reads from there` : "";
    remarks.warnings.push(`${what} starts at line ${this.footer.line}, and was left out${advice}`);
  }
}

/** Only such a row can be a note or a footer among numbers. */
export const startsWithWord = (cell = ""): boolean => /^\s*[^\s\d+.-]/.test(cell);
