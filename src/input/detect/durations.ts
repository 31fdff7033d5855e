// Which columns of clock times, such as 2:37:11, are values and not the time.
import { readSeconds } from "../cells/dates.js";
import type { ReadOptions } from "../options.js";
import { DATE_NAMES, TIME_NAMES } from "../vocabulary.js";
import { isNamed, columnsChosenByFlags, type Column } from "./columns.js";

/** Those that a flag chooses; or, in a table with no numbers, the last. They become columns of seconds. */
export function withDurations(columns: readonly Column[], options: ReadOptions): readonly Column[] {
  const clocks = columns.filter(({ kind }) => kind === "clock");
  if (clocks.length === 0) return columns;
  const chosen = columnsChosenByFlags(columns, options);
  const hasNumbers = columns.some(
    (own) =>
      (own.kind === "number" || (own.kind === "missing" && own.name !== "")) &&
      !isNamed(own, DATE_NAMES, TIME_NAMES),
  );
  const unasked = hasNumbers ? [] : clocks.filter((own) => !isNamed(own, TIME_NAMES)).slice(-1);
  const durations = chosen.length > 0 ? chosen : unasked;
  return columns.map((own) =>
    own.kind === "clock" && durations.includes(own)
      ? { ...own, kind: "number", isDuration: true, cells: own.cells.map(readSeconds).map(String) }
      : own,
  );
}
