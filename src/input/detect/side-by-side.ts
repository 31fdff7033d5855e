// Tables side by side, each with its own dates.
import { Fault } from "../fault.js";
import { columnFlag, type ReadOptions } from "../options.js";
import { listColumns, type Column } from "./columns.js";
import { findTimeColumn, type TimeColumn } from "./time-column.js";

export interface SideTable {
  readonly columns: readonly Column[];
  readonly time: TimeColumn;
}

/** pandas and R number a name that repeats: Date, Date.1. */
const stemOf = ({ name }: Column): string => name.replace(/\.+\d+$/, "");

/** A table starts after an empty column, or where the dates' name comes again. None, if there is only one. */
export function sideTables(
  columns: readonly Column[],
  first: TimeColumn | undefined,
  { dateOrder }: ReadOptions,
): SideTable[] {
  if (first?.scale !== "calendar") return [];
  const [main] = first.columns;
  const blocks: Column[][] = [[]];
  for (const column of columns) {
    const isEmpty = column.kind === "missing" && column.name === "";
    const isAgain = column !== main && column.kind === main.kind && stemOf(column) === stemOf(main);
    const hasOwnDates = blocks[blocks.length - 1].some(
      (other) => other.kind === main.kind && stemOf(other) === stemOf(main),
    );
    if (isEmpty || (isAgain && hasOwnDates && (main.name !== "" || main.kind === "date")))
      blocks.push([]);
    blocks[blocks.length - 1].push(column);
  }
  if (blocks.length === 1) return [];
  const tables: SideTable[] = [];
  for (const block of blocks) {
    const time = findTimeColumn(block, { dateOrder });
    const last = tables.at(-1);
    if (time?.scale === "calendar") tables.push({ columns: block, time });
    else if (last) tables[tables.length - 1] = { ...last, columns: [...last.columns, ...block] };
  }
  return tables.length > 1 ? tables : [];
}

/** The table that holds these columns. Several will do, if their first dates agree. */
export function tableHolding(
  tables: readonly SideTable[],
  wanted: readonly Column[],
  options: ReadOptions,
): SideTable | undefined {
  const own = tables.filter(({ columns }) => wanted.some((column) => columns.includes(column)));
  if (own.length <= 1) return own.at(0);
  const dates = new Set(own.map(({ time }) => time.columns[0].cells.join()));
  if (dates.size === 1)
    return { time: own[0].time, columns: own.flatMap(({ columns }) => columns) };
  const flags = options.pair ? "--x and --y" : columnFlag(options);
  throw new Fault(
    `${listColumns(wanted)} stand in tables side by side, each with its own dates; choose one table's with ${flags}, or one column of dates for all with --time`,
  );
}
