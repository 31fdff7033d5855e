// Long panels: one file, with a column that says which series each row belongs to.
import { LIMITS } from "../../limits.js";
import { grouped } from "../../words.js";
import { listColumns, type Column } from "../detect/columns.js";
import { Fault } from "../fault.js";
import type { ReadOptions } from "../options.js";
import { isSymbolColumn } from "./choose-columns.js";
import { NumberList } from "./number-list.js";

export interface Labels {
  readonly column: Column;
  readonly names: readonly string[];
  /** For each row, its index in `names`. */
  readonly ids: Float64Array;
}

const labelOf = (cell: string): string => cell.normalize("NFKC").trim() || "(blank)";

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

  /** Nothing, if the column has too many labels to keep. */
  finish(): Labels | undefined {
    const { column, known, rows } = this;
    const overflowed = known.size > LIMITS.seriesPerFile;
    if (overflowed && (this.isChosen || (isSymbolColumn(column) && rows >= 1.5 * known.size))) {
      const cause = `more than the limit of ${grouped(LIMITS.seriesPerFile)} series; split the file, or give --by none if it is one series`;
      throw new Fault(cause, undefined, column.label);
    }
    if (overflowed) return undefined;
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
function likelyPanel(candidates: readonly Labels[], times?: Float64Array): Labels | undefined {
  const named = candidates.filter(({ column }) => isSymbolColumn(column));
  const likely =
    named.length > 0 || !times ? named : candidates.filter((c) => explainsRepeats(c, times));
  // A ticker and a company name that split the rows alike are one choice.
  if (likely.every(({ ids }) => ids.every((id, row) => id === likely[0].ids[row])))
    return likely.at(0);
  const columns = listColumns(likely.map(({ column }) => column));
  throw new Fault(`several columns could tell the series apart (${columns}); choose with --by`);
}

/** One label for each combination of these columns' labels. */
function combined(keys: readonly Labels[]): Labels {
  const known = new Map<string, number>();
  const ids = keys[0].ids.map((_, row) => {
    const name = keys.map(({ names, ids }) => names[ids[row]]).join("/");
    if (!known.has(name)) known.set(name, known.size);
    return known.get(name) as number;
  });
  const label = keys.map(({ column }) => column.label).join(" and ");
  return { column: { ...keys[0].column, label }, names: [...known.keys()], ids };
}

/** The fewest columns that together explain the repeated times, if no single one does. */
function jointPanel(candidates: readonly Labels[], times: Float64Array): Labels | undefined {
  if (candidates.length < 2 || countRepeats(times.toSorted()) < times.length / 4) return undefined;
  let keys = candidates;
  if (!explainsRepeats(combined(keys), times)) return undefined;
  for (const key of candidates.toReversed()) {
    const rest = keys.filter((other) => other !== key);
    if (rest.length > 0 && explainsRepeats(combined(rest), times)) keys = rest;
  }
  const joint = combined(keys);
  return hasRecurringLabels(joint) ? joint : undefined;
}

const hasRecurringLabels = ({ names, ids }: Labels): boolean =>
  names.length >= 2 && names.length <= ids.length / 2;

export function findPanel(
  candidates: readonly Labels[],
  times: Float64Array | undefined,
  { by, follow }: ReadOptions,
): Labels | undefined {
  if (by !== undefined) return candidates.at(0);
  const recurring = candidates.filter(hasRecurringLabels);
  const found = likelyPanel(recurring, times);
  // In a stream, a column of symbols may yet bring more of them.
  if (follow) return found ?? candidates.find(({ column }) => isSymbolColumn(column));
  if (!times || recurring.length < 2 || (found && explainsRepeats(found, times))) return found;
  return jointPanel(recurring, times) ?? found;
}
