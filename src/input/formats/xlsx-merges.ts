// Merged cells. A sheet lists them after its rows, so a quick first pass looks for them.
import { groupBy } from "../../arrays.js";
import { breathe } from "../../breathe.js";
import type { Cell } from "./format.js";
import type { Sheet } from "./xlsx-book.js";
import { columnOf, type SparseRow } from "./xlsx-sheet.js";

interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export interface Survey {
  /** By their top line. */
  readonly merges: ReadonlyMap<number, readonly Merge[]>;
  readonly hasUnsavedFormulas: boolean;
}

const MERGE = /mergeCell\s+ref=["']([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)["']/g;
/** A formula with no value behind it, or with an empty one. The groups are its cell's attributes and that empty value. */
const EMPTY_FORMULA =
  /<(?:\w+:)?c\b([^>]*)><(?:\w+:)?f\b[^>]*>[^<]*<\/(?:\w+:)?f>(<(?:\w+:)?v ?\/>|<(?:\w+:)?v><\/(?:\w+:)?v>)?<\/(?:\w+:)?c>/g;
/** Longer than any match, so that none is lost between two chunks. A formula has at most 8,192 characters. */
const OVERLAP = 10_000;

/** In a cell of text, an empty value is the saved result "". */
const hasUnsavedFormula = (xml: string): boolean =>
  xml.includes("f>") &&
  [...xml.matchAll(EMPTY_FORMULA)].some(([, cell, value]) => !value || !/\bt=["']str/.test(cell));

export async function survey({ part }: Sheet): Promise<Survey> {
  const merges = new Map<string, Merge>();
  let hasUnsavedFormulas = false;
  let xml = "";
  for await (const chunk of part.open()) {
    xml = xml.slice(-OVERLAP) + chunk.toString("latin1");
    hasUnsavedFormulas ||= hasUnsavedFormula(xml);
    for (const [, left, top, right, bottom] of xml.matchAll(MERGE))
      merges.set(left + top, {
        top: Number(top),
        bottom: Number(bottom),
        left: columnOf(left),
        right: columnOf(right),
      });
    await breathe();
  }
  return { merges: groupBy([...merges.values()], ({ top }) => top), hasUnsavedFormulas };
}

/** Gives each cell of a merge the merge's value. It must be handed every row, in order. */
export function mergeFiller({ merges }: Survey, width: number): (row: SparseRow) => void {
  let line = 0;
  let open: (Merge & { readonly value: Cell })[] = [];
  return (row) => {
    line++;
    for (const merge of merges.get(line) ?? []) {
      const value = row[merge.left];
      if (value === undefined) continue;
      // A title or a footnote spans the table, and stays one cell. So does a number.
      const isAlone = merge.left === 0 && row.length === 1;
      if (merge.left === merge.right || (typeof value === "string" && !isAlone))
        open.push({ ...merge, value });
    }
    if (open.length === 0) return;
    for (const { left, right, value } of open)
      for (let column = left; column <= right && column < width; column++) row[column] = value;
    open = open.filter(({ bottom }) => bottom > line);
  };
}
