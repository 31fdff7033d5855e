import { formatTime } from "../../prepare/time.js";
import type { ReadOptions } from "../options.js";
import type { Cell, RowHandler, RowSource } from "./format.js";

/** What is needed of a table: only these columns, or only so many rows. */
export interface Needed {
  readonly columns?: readonly number[];
  readonly rows?: number;
}

/** Yields a table's rows from the top, a chunk at a time. A row of no cells is an empty line. */
export type RowsOf = (needed: Needed) => AsyncIterable<readonly (readonly Cell[])[]>;

export const ROWS_PER_CHUNK = 2048;

function textOf(cell: Cell): string {
  if (!(cell instanceof Date)) return String(cell);
  return Number.isNaN(cell.getTime()) ? "#VALUE!" : String(formatTime(cell.getTime(), "calendar"));
}

/** The source for a format whose rows are already cells. A row's line is its number from 1. */
export function typedRows(read: RowsOf, { skip = 0 }: ReadOptions): RowSource {
  const hand = (row: readonly Cell[], line: number, onRow: RowHandler): void => {
    if (row.length > 0) onRow(row.map(textOf), line, row);
  };
  return {
    async preview(lines) {
      const rows: (readonly Cell[])[] = [];
      for await (const chunk of read({ rows: skip + lines })) {
        for (const row of chunk.slice(0, skip + lines - rows.length)) rows.push(row);
        if (rows.length === skip + lines) break;
      }
      return {
        text: "",
        read: async (_, onRow) =>
          rows.slice(skip).forEach((row, i) => hand(row, skip + i + 1, onRow)),
      };
    },
    async *body({ firstLine, columns }, onRow) {
      let line = 0;
      for await (const chunk of read({ columns })) {
        for (const row of chunk) {
          line++;
          if (line >= firstLine) hand(row, line, onRow);
        }
        yield;
      }
    },
  };
}
