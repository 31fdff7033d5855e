// Text → rows of cells. Lines with no quote need only their delimiters found; csv-parse reads everything else.
import type { Dialect, RowHandler } from "./format.js";
import { LOOK_AHEAD, NO_DELIMITER, RowParser } from "./row-parser.js";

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

  /** Takes whole lines. */
  async feed(lines: string): Promise<void> {
    const isPlain = !this.dialect.padded && !lines.includes('"');
    if (isPlain && !this.parser) return this.split(lines);
    this.parser ??= new RowParser(this.dialect, this.linesBefore, this.onRow);
    const endedBefore = this.parser.rowsEnded;
    await this.parser.feed(lines);
    this.linesBefore += lineCount(lines);
    // More rows have ended than csv-parse could have held back, so no quote is open.
    if (isPlain && this.parser.rowsEnded > endedBefore + LOOK_AHEAD) await this.end();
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
