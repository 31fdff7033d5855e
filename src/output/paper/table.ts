// A table as a journal prints it: a caption, the figures, and notes on the method.
import type { Block, TableBlock, TableCell } from "../document.js";

export interface PaperTable {
  readonly caption: string;
  readonly table: TableBlock;
  /** Whole sentences. */
  readonly notes: readonly string[];
}

const STAR_LEVELS = [0.1, 0.05, 0.01];

export const STARS_NOTE = "*, ** and *** mark significance at the 10%, 5% and 1% levels.";

export function starred(cell: TableCell, p: number | null): TableCell {
  const count = STAR_LEVELS.filter((level) => p !== null && p <= level).length;
  return { ...cell, text: cell.text + "*".repeat(count) };
}

/** Every caution is written as "cause; advice", and a paper keeps the cause. */
export function cautionNote(text: string): string {
  return `Caution: ${text.split("; ")[0]}.`;
}

/** The last table is the one with the verdicts. */
export function withCautions(
  tables: readonly PaperTable[],
  cautions: readonly string[],
): PaperTable[] {
  return tables.map((table, i) =>
    i === tables.length - 1
      ? { ...table, notes: [...table.notes, ...cautions.map(cautionNote)] }
      : table,
  );
}

/** For a command that tests no series: each table of its document, under the last title, with the notes around it. */
export function tablesIn(blocks: readonly Block[]): PaperTable[] {
  const tables: { caption: string; table: TableBlock; notes: string[] }[] = [];
  let caption = "";
  let notes: string[] = [];
  for (const block of blocks) {
    if (block.kind === "title") {
      caption = block.text;
      notes = [];
    }
    if (block.kind === "note") notes.push(block.text.replace(/(?<!\.)$/, "."));
    if (block.kind === "table") tables.push({ caption, table: block, notes });
  }
  return tables;
}
