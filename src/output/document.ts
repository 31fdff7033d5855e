// What a command has to say to a person. The terminal and the HTML page each render it.
import type { ChalkInstance } from "chalk";

export interface TableCell {
  readonly text: string;
  /** What the column sorts by, where that is not the text. */
  readonly number?: number;
  /** Stands out, as a rejection does. */
  readonly marked?: boolean;
}

export interface TableBlock {
  readonly kind: "table";
  /** A heading may have two lines. */
  readonly head: readonly string[];
  readonly rows: readonly (readonly (TableCell | string)[])[];
  /** The leading columns that name a row. They are repeated if the table has to be cut in parts. */
  readonly keys?: number;
  /** For a table whose rows come in several blocks: the columns' least widths, and whether the heading is out. */
  readonly widths?: readonly number[];
  readonly continues?: boolean;
}

export interface TextBlock {
  readonly kind: "title" | "note" | "text" | "verdict" | "caveat" | "command";
  readonly text: string;
  /** A note that starts a paragraph of its own. */
  readonly isApart?: boolean;
  /** It speaks of the sender's files or shell, so a page leaves it out. */
  readonly isOfSender?: boolean;
  /** What a page says in its place, if the text names something to type or a mark of the terminal. */
  readonly onPage?: string;
}

export type Block =
  | TableBlock
  | TextBlock
  // Only the terminal shows a drawing; a page has charts, and shows `instead`.
  | {
      readonly kind: "drawing";
      readonly draw: (paint: ChalkInstance) => string[];
      readonly instead?: TableBlock;
    };

export const title = (text: string): TextBlock => ({ kind: "title", text });
export const note = (text: string): TextBlock => ({ kind: "note", text });
export const paragraph = (text: string): TextBlock => ({ kind: "text", text });
export const verdict = (text: string): TextBlock => ({ kind: "verdict", text });

export const ofSender = (block: TextBlock): TextBlock => ({ ...block, isOfSender: true });

/**
 * The block, and then what to type next: a sentence, or after a semicolon a clause of the last one.
 * A page's reader has no shell, and goes without that.
 */
export function withHint(block: TextBlock, hint = ""): TextBlock {
  const text = hint.startsWith(";") ? block.text.slice(0, -1) + hint : `${block.text} ${hint}`;
  return { ...block, text: text.trim(), onPage: block.text };
}

/** A warning that undermines the verdict. */
export const caveat = (text: string): TextBlock => ({ kind: "caveat", text: `Caution: ${text}.` });

/** Text that ends with a colon belongs to what follows it. */
const isExplanation = (block?: Block): boolean =>
  block?.kind === "text" && !block.text.endsWith(":");

/** The blocks with caveats put after their last verdict and its explanation. */
export function besideVerdict(blocks: readonly Block[], caveats: readonly string[]): Block[] {
  let at = blocks.findLastIndex(({ kind }) => kind === "verdict") + 1 || blocks.length;
  while (isExplanation(blocks[at])) at++;
  return blocks.toSpliced(at, 0, ...caveats.map(caveat));
}

export function numeric<T extends number | null>(
  value: T,
  format: (value: T) => string,
  marked = false,
): TableCell {
  return { text: format(value), number: value ?? -Infinity, marked };
}

export function asCell(cell: TableCell | string): TableCell {
  return typeof cell === "string" ? { text: cell } : cell;
}

export function isNumericColumn({ rows }: TableBlock, column: number): boolean {
  return rows.some((row) => asCell(row[column]).number !== undefined);
}
