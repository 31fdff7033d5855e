// Which rows of a table make one series, and in what order.
import { gather } from "../../arrays.js";
import { LIMITS } from "../../limits.js";
import { isWeekend } from "../../prepare/time.js";
import { counted, grouped } from "../../words.js";
import { caution, copyOf, Fault, type Remarks } from "../fault.js";
import type { ReadOptions } from "../options.js";
import { inTimeOrder } from "./order.js";
import { periodTest } from "./period.js";
import type { Table } from "./table.js";
import type { Times } from "./timeline.js";

/** The rows that pass, uncopied if all do. Each is tested once. */
export function keep(rows: Int32Array, test: (row: number) => boolean): Int32Array {
  let count = 0;
  while (count < rows.length && test(rows[count])) count++;
  if (count === rows.length) return rows;
  const kept = rows.slice();
  for (let i = count + 1; i < rows.length; i++) if (test(rows[i])) kept[count++] = rows[i];
  return kept.subarray(0, count);
}

/** A column's entries in these rows, uncopied if that is the whole column in its order. */
export function entriesAt(column: Float64Array, rows: Int32Array): Float64Array {
  let inPlace = 0;
  while (inPlace < rows.length && rows[inPlace] === inPlace) inPlace++;
  return inPlace === column.length ? column : gather(column, rows);
}

/** Dates that could be day first or month first pass only if both readings give the same rows. */
function checkRivalReading(rows: Int32Array, times: Times, options: ReadOptions): void {
  if (!times.rival) return;
  if (options.drop?.includes("weekends")) throw times.rival.fault;
  const [own, other] = [times, times.rival.times].map((reading) => {
    const ordered = inTimeOrder(rows, { ...reading, disorder: undefined }, copyOf());
    return keep(ordered, periodTest(reading, options) ?? (() => true));
  });
  if (own.length !== other.length || own.some((row, i) => row !== other[i]))
    throw times.rival.fault;
}

/** A test for rows in time order: whether an earlier row has the same time and the same key. */
function copyTest(
  instants: Float64Array,
  keyOf: (row: number) => unknown,
): (row: number) => boolean {
  let first = -1;
  let seen: Set<unknown> | undefined;
  return (row) => {
    if (instants[row] !== instants[first]) {
      [first, seen] = [row, undefined];
      return false;
    }
    seen ??= new Set([keyOf(first)]);
    return seen.size === seen.add(keyOf(row)).size;
  };
}

function warnOfRepeats(
  table: Table,
  rows: Int32Array,
  options: ReadOptions,
  remarks: Remarks,
): void {
  const { instants } = table.times as Times;
  const isCopy = copyTest(instants, (row) =>
    table.values.map(({ numbers }) => numbers[row]).join(),
  );
  let [repeats, copies] = [0, 0];
  for (let i = 0; i < rows.length; i++) {
    repeats += +(i > 0 && instants[rows[i]] === instants[rows[i - 1]]);
    copies += +isCopy(rows[i]);
  }
  if (copies > repeats / 2 && !options.drop?.includes("duplicates")) {
    const count = counted(copies, "row repeats", "rows repeat");
    caution(
      remarks,
      `${count} a time and its value, which fakes dependence; give --drop duplicates`,
    );
  } else if (repeats > 0) {
    const count = counted(repeats, "row repeats", "rows repeat");
    caution(remarks, `${count} a time; if the file holds several series, give --by`);
  }
}

function checkDrops(times: Times | undefined, { drop = [] }: ReadOptions): void {
  for (const what of drop) {
    const scales = {
      duplicates: ["calendar", "clock", "count"],
      weekends: ["calendar"],
      overnight: ["calendar", "clock"],
    };
    if (times && scales[what].includes(times.scale)) continue;
    throw new Fault(`--drop ${what} needs a column of dates, and none was found; see --time`);
  }
}

/** The rows in time order, without those that --drop leaves out. */
export function orderRows(
  table: Table,
  rows: Int32Array,
  options: ReadOptions,
  remarks: Remarks,
): Int32Array {
  if (rows.length > LIMITS.valuesPerSeries) {
    throw new Fault(`more than the limit of ${grouped(LIMITS.valuesPerSeries)} rows per series`);
  }
  const { times, fingerprints } = table;
  checkDrops(times, options);
  if (!times) return rows;
  checkRivalReading(rows, times, options);
  let kept = inTimeOrder(rows, times, remarks);
  const drop = (isDropped: (row: number) => boolean, noun: string): void => {
    const before = kept.length;
    kept = keep(kept, (row) => !isDropped(row));
    remarks.notes.push(`${counted(before - kept.length, noun)} dropped`);
  };
  if (fingerprints)
    drop(
      copyTest(times.instants, (row) => fingerprints[row]),
      "copied row",
    );
  if (options.drop?.includes("weekends")) drop((row) => isWeekend(times.local[row]), "weekend row");
  if (kept.length === 0) throw new Fault("no rows are left after --drop");
  warnOfRepeats(table, kept, options, remarks);
  return kept;
}

/** A hash of all of a row's cells, in 53 bits. */
export function fingerprintOf(cells: readonly string[]): number {
  const text = cells.map((cell) => cell.trim()).join("\n");
  let [high, low] = [0x811c9dc5, 0x9e3779b1];
  for (let i = 0; i < text.length; i++) {
    high = Math.imul(high ^ text.charCodeAt(i), 0x01000193);
    low = Math.imul(low ^ text.charCodeAt(i), 0x85ebca6b) ^ (low >>> 13);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
