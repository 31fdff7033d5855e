// Collects one column's numbers while the file streams past.
import { shellCommand } from "../../shell.js";
import { quoted, counted } from "../../words.js";
import { readSeconds } from "../cells/dates.js";
import { measureIn, factorOf } from "../cells/measures.js";
import { markShownBy, readNumber, isTruth, readTruth, type MissingTest } from "../cells/numbers.js";
import type { Column } from "../detect/columns.js";
import { commonest } from "../detect/sample.js";
import { Fault, type Remarks } from "../fault.js";
import type { Cell } from "../formats/format.js";
import type { DecimalMark } from "../options.js";
import { NumberList } from "./number-list.js";

/** Shared by a file's columns. `mark` stays unknown until some cell shows it. */
export interface NumberStyle {
  mark: DecimalMark | undefined;
  readonly isMissing: MissingTest;
  /** Whether a number may have been declared missing. */
  readonly hasCodes: boolean;
}

export interface Values {
  readonly column: Column;
  /** NaN marks a missing cell, and Infinity a bad one. */
  readonly numbers: Float64Array;
  /** Why the cell in a row is bad. */
  readonly problemAt: (row: number) => string;
}

const MOST_BAD_CELLS_KEPT = 1000;
const LONGEST_BAD_CELL = 60;

const READ_AS = {
  below: "half the limit",
  above: "the limit",
  multiple: "thousands, millions or more",
};

/** The mark that the sampled cells show. Between commas, an unquoted 1.234 has a decimal point. */
export function sampledMark(
  columns: readonly Column[],
  delimiter: string | null,
  text: string,
): DecimalMark | undefined {
  const cells = columns.flatMap((column) =>
    column.kind === "number" ? column.cells.slice(0, 12) : [],
  );
  const shown = commonest(cells.flatMap((cell) => markShownBy(cell) ?? []));
  return shown ?? (delimiter === "," && /(^|,)[ -]*\d+\.\d/m.test(text) ? "." : undefined);
}

export class ValueColumn {
  private readonly numbers = new NumberList();
  /** Row, then value with a decimal comma, for cells such as 1,234 read before the mark was known. */
  private readonly alternatives = new NumberList();
  private firstAmbiguous: Fault | undefined;
  private readonly badCells = new Map<number, string>();
  private readonly measured: Partial<
    Record<keyof typeof READ_AS, { first: string; count: number }>
  > = {};

  constructor(
    private readonly column: Column,
    private readonly style: NumberStyle,
  ) {}

  push(cells: readonly string[], line: number, typed?: readonly Cell[]): void {
    const cell = cells[this.column.index] ?? "";
    const { style } = this;
    if (cell === "" || (style.hasCodes && style.isMissing(cell))) return this.numbers.push(NaN);
    const value = this.read(cell, line, typed?.[this.column.index]);
    if (Number.isFinite(value)) return this.numbers.push(value);
    if (style.isMissing(cell)) return this.numbers.push(NaN);
    const measured = this.readMeasure(cell, line);
    if (Number.isFinite(measured)) return this.numbers.push(measured);
    if (this.badCells.size < MOST_BAD_CELLS_KEPT)
      this.badCells.set(this.numbers.length, cell.trim().slice(0, LONGEST_BAD_CELL));
    this.numbers.push(Infinity);
  }

  private read(cell: string, line: number, known?: Cell): number {
    if (this.column.isDuration) return readSeconds(cell);
    if (this.column.isTruth && isTruth(cell)) return readTruth(cell);
    // Among numbers with units, only 0 needs none.
    if (this.column.unit) return cell.trim() === "0" ? 0 : NaN;
    if (typeof known === "number") return known;
    return this.style.mark ? readNumber(cell, this.style.mark) : this.readUnsettled(cell, line);
  }

  /** A value below a limit counts as half of it, and one above a limit as the limit. */
  private readMeasure(cell: string, line: number): number {
    const { digits, unit = "", side } = measureIn(cell) ?? {};
    const factor = factorOf(unit, this.column.unit ?? "");
    if (digits === undefined || !factor) return NaN;
    const scale = side === "below" ? factor / 2 : factor;
    const value = this.style.mark
      ? readNumber(digits, this.style.mark)
      : this.readUnsettled(digits, line, scale);
    // Half of a limit at or under 0 is not below it.
    if (side === "below" && !(value > 0)) return NaN;
    const kind = side ?? (this.column.unit === undefined ? "multiple" : undefined);
    if (kind) (this.measured[kind] ??= { first: cell.trim(), count: 0 }).count++;
    return scale * value;
  }

  private readUnsettled(cell: string, line: number, scale = 1): number {
    const withPoint = readNumber(cell, ".");
    if (!/[.,，．]/.test(cell)) return withPoint;
    this.style.mark = markShownBy(cell);
    if (this.style.mark) return readNumber(cell, this.style.mark);
    const withComma = readNumber(cell, ",");
    if (Number.isFinite(withComma) && withComma !== withPoint) {
      this.alternatives.push(this.numbers.length);
      this.alternatives.push(scale * withComma);
      const cause = `${quoted(cell.trim())} could be ${withPoint} or ${withComma}; give --decimal "." or ","`;
      this.firstAmbiguous ??= new Fault(cause, line, this.column.label);
    }
    return withPoint;
  }

  private problemAt(row: number): string {
    const cell = this.badCells.get(row);
    if (cell === undefined)
      return "a cell is not a number; if it marks a gap, declare it with --na";
    const text = quoted(cell);
    const flag = cell.length < LONGEST_BAD_CELL ? shellCommand(["--na", cell]) : "--na";
    if (this.column.isDuration)
      return `${text} is not a duration such as 1:30:00; if it marks a missing value, add ${flag}`;
    if (Math.abs(readNumber(cell, this.style.mark ?? ".")) === Infinity) {
      return `${text} is infinite; correct it, or drop it with ${flag}`;
    }
    const isOtherUnit = this.column.unit !== undefined && measureIn(cell) !== undefined;
    if (isOtherUnit)
      return `${text} cannot be turned into the column's unit; write all its cells in one`;
    if (markShownBy(cell)) {
      return `${text} does not have the file's decimal mark "${this.style.mark}"; see --decimal`;
    }
    if (cell.includes("\ufffd")) return `${text} is not valid UTF-8; name the file's --encoding`;
    return `${text} is not a number; if it marks a missing value, add ${flag}`;
  }

  finish(remarks: Remarks): Values {
    const numbers = this.numbers.take();
    const alternatives = this.alternatives.take();
    if (this.column.isDuration) remarks.notes.push(`${this.column.label} in seconds`);
    if (this.column.unit) remarks.notes.push(`${this.column.label} in ${this.column.unit}`);
    for (const [kind, { first, count }] of Object.entries(this.measured))
      remarks.warnings.push(
        `${counted(count, "cell")} such as ${quoted(first)} ${count > 1 ? "were" : "was"} read as ${READ_AS[kind as keyof typeof READ_AS]}`,
      );
    if (this.column.isTruth) remarks.notes.push("True as 1 and False as 0");
    if (this.style.mark === ",") {
      for (let i = 0; i < alternatives.length; i += 2)
        numbers[alternatives[i]] = alternatives[i + 1];
    } else if (this.style.mark === undefined && this.firstAmbiguous) {
      // If every value is a thousand times another reading, no correlation can tell them apart.
      const nonZero = numbers.filter((value) => Number.isFinite(value) && value !== 0).length;
      const grows = (i: number): boolean =>
        Math.abs(alternatives[i + 1]) > Math.abs(numbers[alternatives[i]]);
      const alike = alternatives.every((_, i) => i % 2 === 1 || grows(i) === grows(0));
      if (nonZero !== alternatives.length / 2 || !alike) throw this.firstAmbiguous;
      remarks.notes.push("decimal mark unknown, which changes the scale only");
    }
    return { column: this.column, numbers, problemAt: (row) => this.problemAt(row) };
  }
}
