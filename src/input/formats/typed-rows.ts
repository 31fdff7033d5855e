import { formatTime } from "../../prepare/time.js";
import type { ReadOptions } from "../options.js";
import type { Cell, RowHandler, RowSource } from "./format.js";

/** Yields a table's rows from the top, a stretch at a time. `columns` are the ones needed. */
export type RowReader = (
  columns?: readonly number[],
) => AsyncIterable<readonly (readonly Cell[])[]>;

function textOf(cell: Cell): string {
  if (!(cell instanceof Date)) return String(cell);
  return Number.isNaN(cell.getTime()) ? "#VALUE!" : String(formatTime(cell.getTime(), "calendar"));
}

/** The source for a format whose rows are already cells. A row's line is its number from 1. */
export function typedRows(read: RowReader, { skip = 0 }: ReadOptions): RowSource {
  const hand = (row: readonly Cell[], line: number, onRow: RowHandler): void =>
    onRow(row.map(textOf), line, row);
  return {
    async preview(lines) {
      const rows: (readonly Cell[])[] = [];
      for await (const stretch of read()) {
        for (const row of stretch.slice(0, skip + lines - rows.length)) rows.push(row);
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
      for await (const stretch of read(columns)) {
        for (const row of stretch) if (++line >= firstLine) hand(row, line, onRow);
        yield;
      }
    },
  };
}
