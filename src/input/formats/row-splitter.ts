// Text → rows of cells. Lines with no quote, or with plain ones, need only their delimiters found; csv-parse reads everything else.
import { NO_DELIMITER, type Dialect, type RowHandler } from "./format.js";
import type { RowParser } from "./row-parser.js";

function lineCount(text: string): number {
  let count = 0;
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) count++;
  return count;
}

/** For one column. In the loop below, the optimiser would repeat the failed search for a delimiter at every line. */
function splitLines(text: string, linesBefore: number, onRow: RowHandler): number {
  let line = linesBefore;
  for (let start = 0, end: number; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    line++;
    if (end > start) onRow([text.slice(start, end)], line);
  }
  return line;
}

/** Each search goes on from the last, so a line with no delimiter does not cost a pass over the text. */
function splitRows(
  text: string,
  delimiter: string,
  linesBefore: number,
  onRow: RowHandler,
): number {
  let line = linesBefore;
  let next = text.indexOf(delimiter);
  if (next < 0) return splitLines(text, linesBefore, onRow);
  for (let start = 0, end: number; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    line++;
    if (end === start) continue;
    const cells: string[] = [];
    for (; next >= 0 && next < end; next = text.indexOf(delimiter, start)) {
      cells.push(text.slice(start, next));
      start = next + delimiter.length;
    }
    cells.push(text.slice(start, end));
    onRow(cells, line);
  }
  return line;
}

const QUOTE = 34;

/**
 * For lines whose quotes only stand around whole cells, as R writes them. It stops before the first line
 * with any other, and gives where that starts.
 */
function splitQuotedRows(
  text: string,
  delimiter: string,
  linesBefore: number,
  onRow: RowHandler,
): { line: number; start: number } {
  let line = linesBefore;
  let next = text.indexOf(delimiter);
  for (let start = 0, end: number; start < text.length; start = end + 1, line++) {
    end = text.indexOf("\n", start);
    if (end === start) continue;
    const cells: string[] = [];
    for (let at = start, cellEnd: number; at <= end; at = cellEnd + delimiter.length) {
      const isQuoted = text.charCodeAt(at) === QUOTE;
      const from = isQuoted ? text.indexOf('"', at + 1) + 1 : at;
      if (next >= 0 && next < from) next = text.indexOf(delimiter, from);
      cellEnd = next >= 0 && next < end ? next : end;
      if (isQuoted && (from <= at || from !== cellEnd)) return { line, start };
      cells.push(isQuoted ? text.slice(at + 1, cellEnd - 1) : text.slice(at, cellEnd));
    }
    onRow(cells, line + 1);
  }
  return { line, start: text.length };
}

/** It gives the rows, line numbers and errors that a `RowParser` alone would. */
export class RowSplitter {
  /** While a quote may be open. */
  private parser: RowParser | undefined;

  constructor(
    private readonly dialect: Dialect,
    private linesBefore: number,
    private readonly onRow: RowHandler,
  ) {}

  private split(lines: string): void {
    const {
      dialect: { delimiter },
      linesBefore,
      onRow,
    } = this;
    this.linesBefore =
      delimiter === " "
        ? splitRows(lines.replaceAll("\t", " "), " ", linesBefore, (cells, line) =>
            onRow(cells.filter(Boolean), line),
          )
        : splitRows(lines, delimiter ?? NO_DELIMITER, linesBefore, onRow);
  }

  /** Hands over the rows up to the first that needs csv-parse, and gives the rest. */
  private splitQuoted(lines: string): string {
    const { delimiter, padded } = this.dialect;
    if (padded || delimiter === " ") return lines;
    const { line, start } = splitQuotedRows(
      lines,
      delimiter ?? NO_DELIMITER,
      this.linesBefore,
      this.onRow,
    );
    this.linesBefore = line;
    return lines.slice(start);
  }

  /** Takes whole lines. */
  async feed(text: string): Promise<void> {
    const isPlain = !this.dialect.padded && !text.includes('"');
    if (isPlain && !this.parser) return this.split(text);
    const lines = this.parser ? text : this.splitQuoted(text);
    if (lines === "" && !this.parser) return;
    const { RowParser } = await import("./row-parser.js");
    this.parser ??= new RowParser(this.dialect, this.linesBefore, this.onRow);
    const endedBefore = this.parser.rowsEnded;
    await this.parser.feed(lines);
    this.linesBefore += lineCount(lines);
    // No quote is open then.
    if (isPlain && this.parser.hasPassed(endedBefore)) await this.end();
  }

  /** Hands over the last row too. */
  async flush(): Promise<void> {
    await this.parser?.flush();
  }

  async end(): Promise<void> {
    await this.parser?.feed();
    this.parser = undefined;
  }
}
