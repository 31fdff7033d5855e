// One group of a table's rows → values ready to test: ordered, cut to the period, transformed.
import { gather } from "../../arrays.js";
import { LIMITS } from "../../limits.js";
import { automaticTransform, looksLikeLevels, STEPS } from "../../prepare/transform.js";
import { counted, grouped } from "../../words.js";
import { Fault, type Remarks } from "../fault.js";
import type { ReadOptions, Transform } from "../options.js";
import { inTimeOrder } from "./order.js";
import { formatTime, periodTest } from "./period.js";
import type { Table } from "./table.js";
import type { Times } from "./timeline.js";
import type { Values } from "./value-column.js";

export interface Extract {
  /** One entry per column asked for; the columns stay aligned. */
  readonly tracks: readonly { readonly transform: Transform; readonly values: Float64Array }[];
  readonly times?: Float64Array;
}

/** The rows that pass, uncopied if all do. Each is tested once. */
function keep(rows: Int32Array, test: (row: number) => boolean): Int32Array {
  let count = 0;
  while (count < rows.length && test(rows[count])) count++;
  if (count === rows.length) return rows;
  const kept = rows.slice();
  for (let i = count + 1; i < rows.length; i++) if (test(rows[i])) kept[count++] = rows[i];
  return kept.subarray(0, count);
}

/** A column's entries in these rows, uncopied if that is the whole column in its order. */
function entriesAt(column: Float64Array, rows: Int32Array): Float64Array {
  let inPlace = 0;
  while (inPlace < rows.length && rows[inPlace] === inPlace) inPlace++;
  return inPlace === column.length ? column : gather(column, rows);
}

/** Dates that could be day first or month first pass only if both readings give the same rows. */
function checkRivalReading(rows: Int32Array, times: Times, options: ReadOptions): void {
  if (!times.rival) return;
  const [own, other] = [times, times.rival.times].map((reading) => {
    const ordered = inTimeOrder(
      rows,
      { ...reading, disorder: undefined },
      { notes: [], warnings: [] },
    );
    return keep(ordered, periodTest(reading, options) ?? (() => true));
  });
  if (own.length !== other.length || own.some((row, i) => row !== other[i]))
    throw times.rival.fault;
}

export function orderRows(
  table: Table,
  rows: Int32Array,
  options: ReadOptions,
  remarks: Remarks,
): Int32Array {
  if (rows.length > LIMITS.valuesPerSeries) {
    throw new Fault(`more than the limit of ${grouped(LIMITS.valuesPerSeries)} rows per series`);
  }
  if (!table.times) return rows;
  checkRivalReading(rows, table.times, options);
  return inTimeOrder(rows, table.times, remarks);
}

function emptyPeriod({ local, scale }: Times, rows: Int32Array): Fault {
  const [first, last] = [rows[0], rows[rows.length - 1]].map((row) =>
    formatTime(local[row], scale),
  );
  return new Fault(
    `no values lie between --from and --to; the series runs from ${first} to ${last}`,
  );
}

function transformed(
  table: Table,
  source: Values,
  rows: Int32Array,
  lead: number,
  transform: Transform,
): Float64Array {
  const { numbers, column } = source;
  const faultAt = (row: number, cause: string): Fault =>
    new Fault(cause, table.lineOf(row), column.label);
  if (transform === "none") {
    const values = entriesAt(numbers, rows.subarray(lead));
    const bad = values.indexOf(Infinity);
    if (bad >= 0) throw faultAt(rows[bad + lead], source.problemAt(rows[bad + lead]));
    return values;
  }
  const isRatio = transform !== "diff";
  const step = STEPS[transform];
  const values = new Float64Array(rows.length - lead);
  for (let i = 0, previous = NaN; i < rows.length; i++) {
    const value = numbers[rows[i]];
    if (value === Infinity) throw faultAt(rows[i], source.problemAt(rows[i]));
    if (isRatio && value <= 0) {
      throw faultAt(
        rows[i],
        `the price ${value} is not positive, so it has no return; use --transform diff or none`,
      );
    }
    if (i >= lead) {
      values[i - lead] = step(value, previous);
      if (!Number.isFinite(values[i - lead]))
        throw faultAt(rows[i], `the change to ${value} overflows`);
    }
    previous = value;
  }
  return values;
}

/** `rows` are in time order. A row counts as missing if any of the columns lacks its value. */
export function extract(
  table: Table,
  rows: Int32Array,
  sources: readonly Values[],
  options: ReadOptions,
  remarks: Remarks,
): Extract {
  const inPeriod = periodTest(table.times, options);
  let present = rows;
  let dropped = 0;
  for (const { numbers, column } of sources) {
    present = keep(present, (row) => {
      if (!Number.isNaN(numbers[row])) return true;
      if (inPeriod && !inPeriod(row)) return false;
      if (options.missing === "error") {
        throw new Fault(
          "a value is missing; --missing drop leaves it out",
          table.lineOf(row),
          column.label,
        );
      }
      dropped++;
      return false;
    });
    if (present.length === 0)
      throw new Fault("every value is missing; see --column", undefined, column.label);
  }
  if (dropped > 0) remarks.warnings.push(`${counted(dropped, "missing value")} dropped`);

  const given = options.transform === "auto" ? undefined : options.transform;
  const transforms = sources.map(
    ({ column, numbers }) => given ?? automaticTransform(column.name, numbers, present),
  );
  const lead = transforms.some((transform) => transform !== "none") ? 1 : 0;
  const first = inPeriod ? present.findIndex(inPeriod) : 0;
  if (first < 0) throw emptyPeriod(table.times as Times, present);
  // The period applies after the transform: its first return uses the last earlier price.
  const last = inPeriod ? present.findLastIndex(inPeriod) : present.length - 1;
  const used = present.subarray(Math.max(0, first - lead), last + 1);
  const tracks = sources.map((source, i) => ({
    transform: transforms[i],
    values: transformed(table, source, used, lead, transforms[i]),
  }));
  if (
    !given &&
    tracks.some(({ transform, values }) => transform === "none" && looksLikeLevels(values))
  ) {
    remarks.warnings.push(
      "the values look like levels, which are never i.i.d.; try --transform log-returns or diff",
    );
  }
  return { tracks, times: table.times && entriesAt(table.times.local, used.subarray(lead)) };
}
