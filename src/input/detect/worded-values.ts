// Columns of text that hold values all the same: True and False, or numbers with a unit or past a limit.

import { measureIn, factorOf } from "../cells/measures.js";
import { isTruth, readTruth, isNumber } from "../cells/numbers.js";
import type { ReadOptions } from "../options.js";
import {
  DATE_NAMES,
  TIME_NAMES,
  INDEX_NAMES,
  YEAR_NAMES,
  DAY_NAMES,
  STEP_NAMES,
} from "../vocabulary.js";
import { isNamed, columnsChosenByFlags, type Column } from "./columns.js";
import { commonest } from "./sample.js";

/** The column as numbers, if most of its cells can be. */
function asValues(column: Column): Column | undefined {
  const { cells } = column;
  if (cells.length === 0) return undefined;
  if (cells.every(isTruth))
    return { ...column, kind: "number", isTruth: true, cells: cells.map(readTruth).map(String) };
  const readings = cells.flatMap((cell) => (isNumber(cell) ? [] : (measureIn(cell) ?? [])));
  // Most must fit. The others are then reported as bad cells.
  const unit = commonest(readings.map((own) => own.unit)) ?? "";
  const fitting = readings.filter((own) => factorOf(own.unit, unit));
  if (fitting.length <= cells.length / 2) return undefined;
  // Thousands and millions alone are read in ones. A B may also be a byte, as its neighbours show.
  const areMultiples =
    fitting.some((own) => own.unit !== unit) && fitting.every((own) => factorOf(own.unit, ""));
  return {
    ...column,
    kind: "number",
    unit: areMultiples ? "" : unit,
    cells: fitting.map(({ digits }) => digits),
  };
}

/** Those that a flag chooses, or all if the table has no other values. A flag beside a price stays a label. */
export function withWordedValues(
  columns: readonly Column[],
  options: ReadOptions,
): readonly Column[] {
  const converted = columns.map((column) =>
    column.kind === "text" || column.kind === "number" ? asValues(column) : undefined,
  );
  if (!converted.some(Boolean)) return columns;
  const isIndex = (column: Column): boolean =>
    (column.index === 0 && column.name === "" && columns.some(({ name }) => name !== "")) ||
    isNamed(column, DATE_NAMES, TIME_NAMES, INDEX_NAMES, YEAR_NAMES, DAY_NAMES, STEP_NAMES);
  const hasValues = columns.some(
    (own, i) => own.kind === "number" && !converted[i] && !isIndex(own),
  );
  const chosen = hasValues ? columnsChosenByFlags(columns, options) : columns;
  return columns.map((own, i) => (chosen.includes(own) && converted[i]) || own);
}
