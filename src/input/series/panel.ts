// Long panels: one file, with a column that says which series each row belongs to.
import { identity } from "../../arrays.js";
import { LIMITS } from "../../limits.js";
import { grouped, quoted } from "../../words.js";
import { listColumns, type Column } from "../detect/columns.js";
import { Fault } from "../fault.js";
import { TOTAL_WORDS, wordOf } from "../vocabulary.js";
import { isSymbolColumn } from "./choose.js";
import { NumberList } from "./number-list.js";
import type { Table } from "./table.js";

export interface Labels {
  readonly column: Column;
  readonly names: readonly string[];
  /** For each row, its index in `names`. */
  readonly ids: Float64Array;
}

export const labelOf = (cell: string): string => cell.normalize("NFKC").trim() || "(blank)";

/** Collects a column's labels while the file streams past. */
export class LabelColumn {
  private readonly known = new Map<string, number>();
  /** Left out while every row has the first label. */
  private ids: NumberList | undefined;
  private rows = 0;
  private lastCell: string | undefined;
  private lastId = 0;

  constructor(
    private readonly column: Column,
    private readonly isChosen: boolean,
  ) {}

  push(cells: readonly string[]): void {
    const cell = cells[this.column.index] ?? "";
    if (this.known.size > LIMITS.seriesPerFile) {
      // Labels that come again are a panel past the limit. Those that do not are only row names.
      if (this.known.has(cell.trim())) this.rows++;
      return;
    }
    if (cell !== this.lastCell) {
      const name = labelOf(cell);
      this.lastId = this.known.get(name) ?? this.known.size;
      this.known.set(name, this.lastId);
      this.lastCell = cell;
    }
    if (this.lastId > 0 && !this.ids) {
      this.ids = new NumberList();
      while (this.ids.length < this.rows) this.ids.push(0);
    }
    this.ids?.push(this.lastId);
    this.rows++;
  }

  /** Nothing, if the column was only a candidate and has one label or too many to be symbols. */
  finish(): Labels | undefined {
    const { column, known, rows } = this;
    const overflowed = known.size > LIMITS.seriesPerFile;
    if (overflowed && (this.isChosen || (isSymbolColumn(column) && rows >= 1.5 * known.size))) {
      const cause = `more than the limit of ${grouped(LIMITS.seriesPerFile)} series; split the file, or give --by none`;
      throw new Fault(cause, undefined, column.label);
    }
    if (!this.isChosen && (overflowed || known.size < 2 || known.size > rows / 2)) return undefined;
    return { column, names: [...known.keys()], ids: this.ids?.take() ?? new Float64Array(rows) };
  }
}

/** The rows of each label, in file order. */
export function rowsByLabel({ names, ids }: Labels): Int32Array[] {
  const sizes = new Int32Array(names.length);
  for (let row = 0; row < ids.length; row++) sizes[ids[row]]++;
  const rows = Array.from(sizes, (size) => new Int32Array(size));
  for (let row = ids.length - 1; row >= 0; row--) rows[ids[row]][--sizes[ids[row]]] = row;
  return rows;
}

/** The rows of each series. A lone row labelled like a total is a footer; several are a ticker. */
export function groupsOf({
  panel,
  rowCount,
  lineOf,
  remarks,
}: Table): { label?: string; rows: Int32Array }[] {
  if (!panel) return [{ rows: identity(rowCount) }];
  const groups = rowsByLabel(panel).map((rows, i) => ({ label: panel.names[i], rows }));
  return groups.filter(({ label, rows }) => {
    const isTotal = rows.length === 1 && groups.length > 1 && TOTAL_WORDS.has(wordOf(label));
    if (isTotal)
      remarks.warnings.push(
        `the row ${quoted(label)} at line ${lineOf(rows[0])} is a footer, and was left out`,
      );
    return !isTotal;
  });
}

export function countRepeats(sorted: ArrayLike<number>): number {
  let repeats = 0;
  for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) repeats++;
  return repeats;
}

/** Whether many times repeat in the file, and none within a label. */
function explainsRepeats(labels: Labels, times: Float64Array): boolean {
  if (countRepeats(times.toSorted()) < times.length / 4) return false;
  return rowsByLabel(labels).every(
    (rows) => countRepeats(Float64Array.from(rows, (row) => times[row]).sort()) === 0,
  );
}

/** The one column that splits the file: named like a symbol, or else explaining repeated times. */
export function findPanel(candidates: readonly Labels[], times?: Float64Array): Labels | undefined {
  const named = candidates.filter(({ column }) => isSymbolColumn(column));
  const likely =
    named.length > 0 || !times ? named : candidates.filter((c) => explainsRepeats(c, times));
  // A ticker and a company name that split the rows alike are one choice.
  if (likely.every(({ ids }) => ids.every((id, row) => id === likely[0].ids[row])))
    return likely.at(0);
  const columns = listColumns(likely.map(({ column }) => column));
  throw new Fault(`several columns could tell the series apart (${columns}); choose with --by`);
}
