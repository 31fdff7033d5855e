// Columns of True and False, which can be read as 1 and 0.

import { isTruth, readTruth } from "../cells/numbers.js";
import type { ReadOptions } from "../options.js";
import { DATE_NAMES, TIME_NAMES, INDEX_NAMES, YEAR_NAMES, DAY_NAMES } from "../vocabulary.js";
import { isNamed, columnsChosenByFlags, type Column } from "./columns.js";

/** Those that a flag chooses, or all if the table has no other values. A flag beside a price stays a label. */
export function withTruths(columns: readonly Column[], options: ReadOptions): readonly Column[] {
  const truths = columns.filter(({ cells }) => cells.length > 0 && cells.every(isTruth));
  if (truths.length === 0) return columns;
  const isIndex = (column: Column): boolean =>
    (column.index === 0 && column.name === "" && truths[0].name !== "") ||
    isNamed(column, DATE_NAMES, TIME_NAMES, INDEX_NAMES, YEAR_NAMES, DAY_NAMES);
  const hasValues = columns.some(
    (own) => own.kind === "number" && !truths.includes(own) && !isIndex(own),
  );
  const chosen = hasValues ? columnsChosenByFlags(columns, options) : truths;
  return columns.map((own) =>
    truths.includes(own) && chosen.includes(own)
      ? { ...own, kind: "number", isTruth: true, cells: own.cells.map(readTruth).map(String) }
      : own,
  );
}
