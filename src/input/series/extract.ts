// One group of a table's rows → values ready to test: ordered, cut to the period, transformed.
import { gather } from "../../arrays.js";
import { LIMITS } from "../../limits.js";
import { tracksOf, type Identity, type Series, type Track } from "../../prepare/series.js";
import { applyStep, UnusableValue } from "../../prepare/step.js";
import { formatTime } from "../../prepare/time.js";
import { leadOf, TRANSFORM_STEP } from "../../prepare/transform.js";
import { counted, grouped } from "../../words.js";
import { Fault, type Remarks } from "../fault.js";
import type { ReadOptions } from "../options.js";
import { automaticTransform, looksLikeLevels } from "./levels.js";
import { inTimeOrder } from "./order.js";
import { periodTest } from "./period.js";
import type { Table } from "./table.js";
import type { Times } from "./timeline.js";
import type { Values } from "./value-column.js";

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

function trackOf(
  { column, numbers }: Values,
  rows: Int32Array,
  isPair: boolean,
): Omit<Track, "transform"> {
  const name = isPair && column.group ? `${column.group}/${column.label}` : column.label;
  const label = /^\d+$|^values?$/i.test(name) ? `column ${name}` : name;
  return { column: name, label, values: entriesAt(numbers, rows) };
}

/** The fault in the file behind a value that a step could not use. */
function faultOf(error: UnusableValue, table: Table, source: Values, rows: Int32Array): Fault {
  const row = rows[error.index];
  const cause = source.numbers[row] === Infinity ? source.problemAt(row) : error.message;
  return new Fault(cause, table.lineOf(row), source.column.label);
}

/** `rows` are in time order. A row counts as missing if any of the columns lacks its value. */
export function extract(
  table: Table,
  rows: Int32Array,
  sources: readonly Values[],
  options: ReadOptions,
  remarks: Identity & Remarks,
): Series {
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
  const lead = leadOf(transforms.map((transform) => ({ transform })));
  const first = inPeriod ? present.findIndex(inPeriod) : 0;
  if (first < 0) throw emptyPeriod(table.times as Times, present);
  // The period applies after the transform: its first return uses the last earlier price.
  const last = inPeriod ? present.findLastIndex(inPeriod) : present.length - 1;
  const used = present.subarray(Math.max(0, first - lead), last + 1);
  const [track, partner] = sources.map((source, i) => ({
    ...trackOf(source, used, sources.length > 1),
    transform: transforms[i],
  }));
  const times = table.times && {
    scale: table.times.scale,
    values: entriesAt(table.times.local, used),
  };
  let series: Series = { ...remarks, ...track, partner, times };
  try {
    series = applyStep(series, TRANSFORM_STEP);
  } catch (error) {
    throw error instanceof UnusableValue
      ? faultOf(error, table, sources[error.track], used)
      : error;
  }
  if (
    !given &&
    tracksOf(series).some(
      ({ transform, values }) => transform === "none" && looksLikeLevels(values),
    )
  ) {
    remarks.warnings.push(
      "the values look like levels, which are never i.i.d.; try --transform log-returns or diff",
    );
  }
  return series;
}
