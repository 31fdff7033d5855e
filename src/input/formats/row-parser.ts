// Text → rows of cells, through csv-parse.
import { Parser, type CsvError } from "csv-parse";
import { LIMITS } from "../../limits.js";
import { Fault } from "../fault.js";
import { NO_DELIMITER, type Dialect, type RowHandler } from "./format.js";

/** csv-parse holds back the last few bytes, until it has seen what follows them. */
const LOOK_AHEAD = 4;

function lineBreaksIn(cells: readonly string[]): number {
  return cells.reduce((count, cell) => count + cell.split("\n").length - 1, 0);
}

/** A cell without its particulars: any number is "9", and any word "a". */
function shapeOf(cell: string): string {
  return cell
    .trim()
    .replace(/^[+-]?[\d.]+(e[+-]?\d+)?$|\d+/gi, "9")
    .replace(/[\p{L} ]+/gu, "a");
}

/**
 * Hands over each row as it is parsed, with the line it starts on. Taking rows from `push` skips
 * the stream's queue, and csv-parse's own `info` option would copy its state for every row.
 */
export class RowParser extends Parser {
  private readonly delimiter: string;
  private lastLine = 0;
  private emptyBefore = 0;
  private openLength = 0;
  private fault: unknown;

  constructor(
    { delimiter, padded }: Dialect,
    private linesBefore: number,
    private readonly onRow: RowHandler,
  ) {
    super({
      delimiter: delimiter === " " ? [" ", "\t"] : (delimiter ?? NO_DELIMITER),
      record_delimiter: "\n",
      ltrim: padded,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
    });
    this.delimiter = delimiter ?? NO_DELIMITER;
    this.on("error", () => undefined);
  }

  override push(cells: string[] | null): boolean {
    if (cells === null || this.fault !== undefined) return true;
    const last = this.info.lines;
    const first = last === this.lastLine + 1 ? last : last - lineBreaksIn(cells);
    this.lastLine = last;
    this.emptyBefore = this.info.empty_lines;
    try {
      const row = this.delimiter === " " ? cells.filter((cell) => cell !== "") : cells;
      if (last > first && this.swallowsRows(row)) throw this.unclosedQuote(first);
      this.onRow(row, this.linesBefore + first);
    } catch (error) {
      this.fault = error;
    }
    return true;
  }

  /** A stray quote swallows whole lines that start as their own row does. A real cell has no such lines. */
  private swallowsRows(cells: readonly string[]): boolean {
    const lines = cells
      .map((cell) => cell.slice(0, 4096))
      .join(this.delimiter)
      .split("\n");
    const [own, ...others] = lines.map((line) =>
      (this.delimiter === " " ? line.trim().split(/\s+/) : line.split(this.delimiter)).map(shapeOf),
    );
    const firstNumber = own.findIndex((shape) => shape.includes("9"));
    const opened = cells.findIndex((cell) => cell.includes("\n"));
    const start = own.slice(0, Math.max(opened, firstNumber + 1));
    const isAlike = (other: string[]): boolean =>
      other.length >= cells.length && start.every((shape, i) => [shape, ""].includes(other[i]));
    return firstNumber >= 0 && others.some((other) => other.join("") !== "" && isAlike(other));
  }

  private unclosedQuote(line: number): Fault {
    return new Fault('a quote (") is opened and not closed', this.linesBefore + line);
  }

  /** More rows have ended since that count than csv-parse could have held back. */
  hasPassed(rowsEnded: number): boolean {
    return this.rowsEnded > rowsEnded + LOOK_AHEAD;
  }

  get rowsEnded(): number {
    return this.info.records + this.info.empty_lines;
  }

  /** The empty lines since the last row. */
  private get emptySince(): number {
    return this.info.empty_lines - this.emptyBefore;
  }

  /** Hands over the last row too. */
  async flush(): Promise<void> {
    await this.feed("\n".repeat(LOOK_AHEAD));
    this.linesBefore -= LOOK_AHEAD;
  }

  /** Parses more text; with none, ends the input. Throws what `onRow` threw, or a Fault. */
  async feed(text?: string): Promise<void> {
    const endedBefore = this.rowsEnded;
    const error = await new Promise<Error | null | undefined>((resolve) =>
      text === undefined ? this.end(resolve) : this.write(text, resolve),
    );
    if (this.fault !== undefined) throw this.fault as Error;
    if (error && (error as CsvError).code !== "CSV_QUOTE_NOT_CLOSED") throw error;
    // Lines past the size limit are refused earlier, so only a quote can keep a row open so long.
    // csv-parse's own max_record_size would cost a check on every byte.
    this.openLength = this.rowsEnded > endedBefore ? 0 : this.openLength + (text?.length ?? 0);
    if (error || this.openLength > 2 * LIMITS.lineBytes)
      throw this.unclosedQuote(this.lastLine + this.emptySince + 1);
  }
}
