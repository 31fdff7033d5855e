// Which rows of a table make one series, and in what order.
import { gather } from "../../arrays.js";
import { LIMITS } from "../../limits.js";
import { wildTimeWarnings } from "../../prepare/odd-times.js";
import { isWeekend } from "../../prepare/time.js";
import { counted, grouped } from "../../words.js";
import { repeatsWithClocks } from "../cells/set-backs.js";
import { copyOf, Fault, caution, type Remarks } from "../fault.js";
import type { ReadOptions } from "../options.js";
import type { Table } from "../table/table.js";
import type { Times } from "../table/timeline.js";
import { dateRangeTest } from "./date-range.js";
import { inTimeOrder, HOUR_REPEATS } from "./order.js";
import { Repeats, valuesKey, type RowKey } from "./row-checks.js";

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
    return keep(ordered, dateRangeTest(reading, options) ?? (() => true));
  });
  if (own.length !== other.length || own.some((row, i) => row !== other[i]))
    throw times.rival.fault;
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
  if (fingerprints) {
    const copies = new Repeats();
    const fingerprintAt: RowKey = (row) => fingerprints[row];
    drop((row) => copies.see(times.instants[row], row, fingerprintAt), "copied row");
  }
  if (options.drop?.includes("weekends")) drop((row) => isWeekend(times.local[row]), "weekend row");
  if (kept.length === 0) throw new Fault("no rows are left after --drop");
  const repeats = new Repeats();
  const keyOf = valuesKey(table.values);
  const { instants } = times;
  for (let i = 0; i < kept.length; i++) {
    const isSetBack =
      i > 0 && instants[kept[i]] === instants[kept[i - 1]] && repeatsWithClocks(kept, i, times);
    if (isSetBack) remarks.notes.push(HOUR_REPEATS);
    else repeats.see(instants[kept[i]], kept[i], keyOf);
  }
  repeats.report(options, remarks);
  for (const warning of wildTimeWarnings({
    scale: times.scale,
    values: entriesAt(times.local, kept),
  }))
    caution(remarks, warning);
  return kept;
}
