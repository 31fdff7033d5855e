// What will be read from each row of a table.
import type { MissingTest } from "../cells/numbers.js";
import { listColumns, type Column } from "../detect/columns.js";
import type { Head } from "../detect/head.js";
import { filledWidth, holdsData } from "../detect/sample.js";
import { sideTables, tableHolding } from "../detect/side-by-side.js";
import { findTimeColumn, type TimeColumn } from "../detect/time-column.js";
import type { Remarks } from "../fault.js";
import type { ReadOptions } from "../options.js";
import { columnsToRead, dataColumns, labelColumns } from "./choose-columns.js";
import { sampledMark, type NumberStyle } from "./value-column.js";

export interface RowPlan {
  readonly time: TimeColumn | undefined;
  /** The columns that might name each row's series. */
  readonly candidates: readonly Column[];
  readonly data: readonly Column[];
  readonly wanted: readonly Column[];
  /** Given if other tables stand beside this one. A row with nothing in these is theirs alone. */
  readonly ownColumns?: readonly Column[];
  readonly style: NumberStyle;
  readonly fits: (cells: readonly string[]) => boolean;
}

/**
 * A row fits if it has the header's cells. A delimiter may end every row, or the header; but digits
 * under no name are the rest of a number that was split at its comma.
 */
function widthTest(
  { columns, layout, dialect }: Head,
  remarks: Remarks,
): (cells: readonly string[]) => boolean {
  const count = columns.length;
  const named = filledWidth(columns.map(({ name }) => name));
  let least = named > 1 && layout.header.length === 1 ? named : count;
  // Spaces may cut a name in two, and then the names after it would label the wrong columns.
  const areAllShort =
    layout.width > 1 &&
    layout.width < least &&
    layout.body.filter(holdsData).every(({ cells }) => cells.length === layout.width);
  if (areAllShort && dialect.delimiter !== " ") {
    least = layout.width;
    const unused = listColumns(columns.slice(least, named));
    if (unused)
      remarks.warnings.push(
        `the rows are shorter than the header, so nothing was read for ${unused}`,
      );
  }
  return (cells) => {
    if (cells.length === least) return true;
    if (cells.length < least || cells.length > Math.max(count, layout.width)) return false;
    return cells.every((cell, i) => i < least || !(i < count ? /^\s*\d+\s*$/ : /\S/).test(cell));
  };
}

export function planRows(
  head: Head,
  options: ReadOptions,
  isMissing: MissingTest,
  remarks: Remarks,
): RowPlan {
  const { columns, dialect } = head;
  const first = findTimeColumn(columns, options);
  const tables = sideTables(columns, first, options);
  const timeColumns = [first, ...tables.map(({ time }) => time)].flatMap(
    (time) => time?.columns ?? [],
  );
  const labels = labelColumns(columns, first, options);
  const data = dataColumns(columns, [...timeColumns, ...labels]);
  const wanted = columnsToRead(columns, data, options);
  const held = options.time === undefined ? wanted : timeColumns.slice(0, 1);
  const own = tableHolding(tables, held, options);
  const time = options.time === undefined ? (own?.time ?? first) : first;
  const candidates =
    own && !options.by ? labels.filter((label) => own.columns.includes(label)) : labels;
  const ownColumns = own && [...wanted, ...(time?.columns ?? [])];
  const style = {
    mark: options.decimal ?? sampledMark([...wanted, ...data], dialect.delimiter, head.sampled),
    isMissing,
    hasCodes: options.na !== undefined,
  };
  return { time, candidates, data, wanted, ownColumns, style, fits: widthTest(head, remarks) };
}
