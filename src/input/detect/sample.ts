// The first rows of a file, with the kind of each cell. Every guess is made on these.
import { LIMITS } from "../../limits.js";
import { grouped } from "../../words.js";
import { readClock, readDate, readIsoTime } from "../cells/dates.js";
import { measureIn } from "../cells/measures.js";
import { isNumber, isTruth, type MissingTest } from "../cells/numbers.js";
import { Fault } from "../fault.js";
import type { Dialect, Preview, RowHandler } from "../formats/format.js";

export type Kind = "number" | "date" | "clock" | "text" | "missing";

export interface Row {
  /** Trimmed. */
  readonly cells: readonly string[];
  readonly kinds: readonly Kind[];
  readonly line: number;
  readonly isFromComment?: boolean;
}

export interface Sample {
  readonly text: string;
  readonly dialect: Dialect;
  readonly rows: readonly Row[];
  /** What stopped the rows early, if anything did. */
  readonly fault?: Fault;
}

export function kindOf(cell: string, isMissing: MissingTest): Kind {
  if (!Number.isNaN(readIsoTime(cell))) return "date";
  if (isMissing(cell)) return "missing";
  if (isNumber(cell)) return "number";
  if (readDate(cell) ?? readDate(cell, "ymd")) return "date";
  return readClock(cell) ? "clock" : "text";
}

export function isTyped(kind: Kind): boolean {
  return kind !== "text" && kind !== "missing";
}

export function toRow(raw: readonly string[], line: number, isMissing: MissingTest): Row {
  const cells = raw.map((cell) => cell.trim());
  return { cells, kinds: cells.map((cell) => kindOf(cell, isMissing)), line };
}

/** A spreadsheet's #DIV/0!, #NAME? and their translations. */
export function isErrorCell(cell: string): boolean {
  return cell.startsWith("#") && /^#[\p{Lu}/0¡¿]+[!?]$/u.test(cell);
}

export function isComment({ cells, kinds }: Row): boolean {
  return kinds[0] === "text" && /^(#|\/\/)/.test(cells[0]) && !isErrorCell(cells[0]);
}

export function holdsData(row: Row): boolean {
  return row.kinds.some(isTyped) && !isComment(row);
}

export function isBlank({ cells }: Row): boolean {
  return cells.every((cell) => cell === "");
}

/** The number of cells up to the last that is not empty. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** The most frequent item; the first of them on a tie. */
export function commonest<T>(items: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return items.find((item) => counts.get(item) === most);
}

export function commonWidth(rows: readonly Row[]): number {
  return commonest(rows.filter(holdsData).map(({ cells }) => cells.length)) ?? 0;
}

/** In a table with no other sign of data, True, False and 1.2 GiB count as numbers, so that its header is found. */
function withWordedKinds(rows: readonly Row[]): readonly Row[] {
  if (rows.some(holdsData)) return rows;
  return rows.map((row) => ({
    ...row,
    kinds: row.kinds.map((kind, i) =>
      isTruth(row.cells[i]) || measureIn(row.cells[i]) ? "number" : kind,
    ),
  }));
}

export async function parseSample(
  preview: Preview,
  delimiter: string | null,
  isMissing: MissingTest,
): Promise<Sample> {
  const { text } = preview;
  const padded = delimiter !== " " && delimiter !== "\t" && text.includes(`${delimiter} "`);
  const dialect = { delimiter, padded };
  const rows: Row[] = [];
  const onRow: RowHandler = (cells, line) => {
    if (cells.length > LIMITS.columns) {
      throw new Fault(`more than the limit of ${grouped(LIMITS.columns)} columns`, line);
    }
    const row = toRow(cells, line, isMissing);
    if (!isBlank(row)) rows.push(row);
  };
  try {
    await preview.read(dialect, onRow);
    return { text, dialect, rows: withWordedKinds(rows) };
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    return { text, dialect, rows, fault };
  }
}
