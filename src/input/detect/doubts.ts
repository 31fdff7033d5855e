// Signs in the first rows that a table is not what it was taken for.
import { shellCommand } from "../../shell.js";
import { quoted, listed } from "../../words.js";
import { factorOf } from "../cells/measures.js";
import { caution, type Remarks } from "../fault.js";
import type { Column } from "./columns.js";

/** Such a column could hide that the file is newest first. */
export function warnOfUnreadDates(
  columns: readonly Column[],
  label: Column | undefined,
  remarks: Remarks,
): void {
  const looksLikeDate = (cell: string): boolean =>
    cell.length <= 40 && /\d\D{1,12}\d+\D{1,3}\d|(?<!\d)(19|20)\d\d(?!\d)|\d[-./年]\d/.test(cell);
  const found = columns.find(
    (column) =>
      column.kind === "text" &&
      column !== label &&
      new Set(column.cells).size > column.cells.length / 2 &&
      column.cells.every(looksLikeDate),
  );
  if (!found) return;
  caution(
    remarks,
    `column ${found.label} seems to hold dates that qcc cannot read, such as ${quoted(found.cells[0])}; ` +
      "the rows must be oldest first, and --time none says that they are",
  );
}

/** Without a header, a column number may miss the close of open, high, low, close. */
export function warnOfBarExtreme(
  columns: readonly Column[],
  chosen: Column,
  flag: string,
  remarks: Remarks,
): void {
  if (chosen.name !== "" || chosen.cells.length < 20) return;
  for (const [role, offset] of [
    ["high", 1],
    ["low", 2],
  ] as const) {
    const bar = columns.slice(Math.max(0, chosen.index - offset), chosen.index - offset + 4);
    if (bar.length < 4 || bar.some(({ kind }) => kind !== "number")) continue;
    const [open, high, low, close] = bar.map(({ cells }) => cells.map(Number));
    const isBar = (_: number, t: number): boolean =>
      high[t] >= Math.max(open[t], close[t]) && low[t] <= Math.min(open[t], close[t]);
    if (!open.every(isBar)) continue;
    caution(
      remarks,
      `column ${chosen.label} looks like each bar's ${role}; the close is ${shellCommand([flag, bar[3].label])}`,
    );
  }
}

/** A space may have cut 1.2 GiB in two. */
export function warnOfMixedUnits(
  columns: readonly Column[],
  chosen: Column,
  remarks: Remarks,
): void {
  const next = columns.at(chosen.index + 1);
  const units = next?.kind === "text" ? [...new Set(next.cells)] : [];
  const areUnits =
    units.some(({ length }) => length > 1) && units.every((unit) => factorOf(unit, units[0]));
  if (units.length > 1 && areUnits)
    caution(
      remarks,
      `the next column holds units that differ (${listed(units)}), and the values were not converted; if a space parts them, give --delimiter ,`,
    );
}
