// One group of a table's rows → its values as the file has them, in order. Only --missing keep leaves holes, as NaN.
import type { Identity, Series, Track } from "../../prepare/series.js";
import type { SeriesTimes } from "../../prepare/time.js";
import { counted } from "../../words.js";
import { meaningOf } from "../cells/names.js";
import type { Column } from "../detect/columns.js";
import { caution, Fault, type Remarks } from "../fault.js";
import { UNSAVED_FORMULAS } from "../formats/xlsx.js";
import { columnFlag, type ReadOptions } from "../options.js";
import type { Table } from "../table/table.js";
import type { Times } from "../table/timeline.js";
import type { Values } from "../table/value-column.js";
import { asWritten, findCodes, findStray } from "./codes.js";
import { dateRangeTest } from "./date-range.js";
import { automaticTransform } from "./prices.js";
import { Gaps } from "./row-checks.js";
import { entriesAt, keep } from "./rows.js";

/** A series before its transform and its period. */
export interface Levels {
  readonly series: Series;
  /** Rows without a value were left out. */
  readonly hasGaps?: boolean;
  /** --every has been applied. */
  readonly isPerPeriod?: boolean;
  /** The fault in the file behind a value that a step could not use. */
  faultAt(track: number, index: number, cause: string): Fault;
}

type RowTest = (row: number) => boolean;

/** Marks the codes for "no data" in these rows as missing. */
function blankCodes(
  { numbers }: Values,
  rows: Int32Array,
  isInRange: RowTest,
  remarks: Remarks,
): void {
  const blank = (code: number): void => {
    const coded = rows.filter((row) => numbers[row] === code);
    for (const row of coded) numbers[row] = NaN;
    const count = coded.filter(isInRange).length;
    if (count === 0) return;
    remarks.warnings.push(
      `${asWritten(code)} (${counted(count, "row")}) was read as a code for no data; --keep-codes reads it as a number`,
    );
  };
  findCodes(entriesAt(numbers, rows)).forEach(blank);
  const stray = findStray(entriesAt(numbers, rows));
  if (stray?.isCode) blank(stray.value);
  else if (stray)
    caution(
      remarks,
      `${asWritten(stray.value)} repeats far outside the other values; if it stands for no data, give --na=${asWritten(stray.value)}`,
    );
}

function withoutMissing(
  table: Table,
  rows: Int32Array,
  sources: readonly Values[],
  options: ReadOptions,
  isInRange: RowTest,
  remarks: Remarks,
): Int32Array {
  for (const [place, { numbers, column }] of sources.entries()) {
    if (rows.some((row) => !Number.isNaN(numbers[row]))) continue;
    const advice = remarks.warnings.includes(UNSAVED_FORMULAS)
      ? UNSAVED_FORMULAS
      : `see ${columnFlag(options, place)}`;
    throw new Fault(`every value is missing; ${advice}`, undefined, column.label);
  }
  const gaps = new Gaps(options);
  const present = keep(rows, (row) => gaps.see(table, sources, row, isInRange));
  if (present.length === 0) throw new Fault("no row has a value in both columns");
  gaps.report(sources.length > 1, remarks);
  if (options.missing !== "keep") return present;
  return rows.subarray(rows.indexOf(present[0]), rows.lastIndexOf(present[present.length - 1]) + 1);
}

export function trackOf(
  column: Column,
  values: Float64Array,
  isPair: boolean,
  given: ReadOptions["transform"],
): Track {
  const name = isPair && column.group ? `${column.group}/${column.label}` : column.label;
  const label = /^\d+$|^values?$/i.test(name) ? `column ${name}` : name;

  const transform = !given || given === "auto" ? automaticTransform(column.name, values) : given;
  const isReturns =
    transform.endsWith("returns") || (transform === "none" && meaningOf(column.name) === "returns");
  return { column: name, label, values, transform, isReturns };
}

function timesAt({ scale, local, instants, hasZones }: Times, rows: Int32Array): SeriesTimes {
  return {
    scale,
    values: entriesAt(local, rows),
    instants: hasZones ? entriesAt(instants, rows) : undefined,
  };
}

/** `rows` are in time order. A row counts as missing if any of the columns lacks its value. */
export function extract(
  table: Table,
  rows: Int32Array,
  sources: readonly Values[],
  options: ReadOptions,
  remarks: Identity & Remarks,
): Levels {
  const isInRange = dateRangeTest(table.times, options) ?? (() => true);
  if (!options.keepCodes)
    for (const source of sources) blankCodes(source, rows, isInRange, remarks);
  const present = withoutMissing(table, rows, sources, options, isInRange, remarks);
  const [track, partner] = sources.map((source) =>
    trackOf(
      source.column,
      entriesAt(source.numbers, present),
      sources.length > 1,
      options.transform,
    ),
  );
  return {
    series: { ...remarks, ...track, partner, times: table.times && timesAt(table.times, present) },
    hasGaps: present.length < rows.length,
    faultAt(trackIndex, index, cause) {
      const { numbers, problemAt, column } = sources[trackIndex];
      const row = present[index];
      return new Fault(
        numbers[row] === Infinity ? problemAt(row) : cause,
        table.lineOf(row),
        column.label,
      );
    },
  };
}
