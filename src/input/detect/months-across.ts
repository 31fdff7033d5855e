// Years down and months across, as statistical offices publish: one monthly series.
import { monthNamed } from "../cells/calendar.js";
import type { Cell, RowHandler, RowSource } from "../formats/format.js";
import type { ReadOptions } from "../options.js";
import { wordOf } from "../vocabulary.js";
import type { Column } from "./columns.js";
import type { Head } from "./head.js";

const isYear = (cell = ""): boolean => /^\s*[12]\d{3}\s*$/.test(cell);

/** Twelve columns in a row, from January. */
function monthColumns(columns: readonly Column[]): Column[] | undefined {
  if (columns.length <= 12) return undefined;
  const months = columns.map(({ name }) => monthNamed(wordOf(name)));
  const first = months.indexOf(1);
  const isWholeYear =
    months.slice(first, first + 12).filter((month, i) => month === i + 1).length === 12;
  return isWholeYear ? columns.slice(first, first + 12) : undefined;
}

/** The table with a row for each month, if it has that layout and no flag picks its columns. */
export function unfoldedMonths(
  source: RowSource,
  { columns, layout, dialect }: Head,
  { column, allColumns, pair }: ReadOptions,
): RowSource | undefined {
  const months = (column ?? allColumns ?? pair) ? undefined : monthColumns(columns);
  const front = columns.slice(0, months?.[0].index ?? 0);
  const year = front.find(({ cells }) => cells.length > 0 && cells.every(isYear));
  if (!months || !year) return undefined;
  const labels = front.filter(({ kind }) => kind === "text");

  const unfold =
    (onRow: RowHandler) => (cells: readonly string[], line: number, typed?: readonly Cell[]) => {
      // Notes and the header again are passed over. A row with numbers and a bad year must be reported.
      if (
        !isYear(cells[year.index]) &&
        !months.some(({ index }) => /^\s*-?[\d.,]+\s*$/.test(cells[index] ?? ""))
      )
        return;
      months.forEach(({ index }, month) => {
        const date = `${cells[year.index].trim()}-${String(month + 1).padStart(2, "0")}`;
        const start = [date, ...labels.map((label) => cells[label.index])];
        onRow([...start, cells[index] ?? ""], line, typed && [...start, typed[index]]);
      });
    };
  const headerLines = layout.body[0].line - 1;
  return {
    headerLines,
    preview: async () => ({
      text: "",
      async read(_, onRow) {
        onRow(["Date", ...labels.map(({ label }) => label), "value"], headerLines);
        for (const { cells, line } of layout.body) unfold(onRow)(cells, line);
      },
    }),
    body: ({ firstLine }, onRow) =>
      source.body({ dialect, firstLine, columns: [...columns.keys()] }, unfold(onRow)),
  };
}
