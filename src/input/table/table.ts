// Rows → a table: the columns to test, and the column that splits them into series.
import type { Column } from "../detect/columns.js";
import { warnOfBarExtreme, warnOfUnreadDates, warnOfMixedUnits } from "../detect/doubts.js";
import { copyOf, Fault, type Remarks } from "../fault.js";
import { unpacked } from "../formats/bytes.js";
import { withEncodingHint } from "../formats/decode.js";
import { columnFlag, type ReadOptions } from "../options.js";
import { chooseColumns } from "./choose-columns.js";
import { findPanel, type Labels } from "./panel.js";
import { RowReader, type Rows } from "./row-reader.js";
import type { Values } from "./value-column.js";

export interface Table extends Omit<Rows, "labels"> {
  readonly panel?: Labels;
  readonly remarks: Remarks;
}

/** Takes the reader's first rows, and makes the guesses that need values. For a file, those are all its rows. */
function firstTable(reader: RowReader): Table {
  const { head, plan, options, remarks } = reader;
  if (reader.rowCount === 0) throw new Fault("the file has a header but no rows of data");
  const rows = reader.take(remarks);
  const valuesOf = (column: Column): Values | undefined =>
    rows.values.find((values) => values.column === column);
  const isEmpty = (column: Column): boolean =>
    column.kind === "missing" && !valuesOf(column)?.numbers.some(Number.isFinite);
  const chosen = chooseColumns(head.columns, plan.data, options, isEmpty);
  const panel = findPanel(rows.labels, rows.times?.instants, options);
  if (panel) remarks.notes.push(`split by ${panel.column.label}`);
  if (options.time === undefined && plan.time?.scale !== "calendar")
    warnOfUnreadDates(head.columns, panel?.column, remarks);
  for (const [place, column] of chosen.entries()) {
    warnOfBarExtreme(head.columns, column, columnFlag(options, place), remarks);
    warnOfMixedUnits(head.columns, column, remarks);
  }
  return { ...rows, values: chosen.map((column) => valuesOf(column) as Values), panel, remarks };
}

/** Takes the reader's next rows, under the guesses of the first. */
function laterTable(reader: RowReader, first: Table): Table {
  const rows = reader.take(copyOf());
  const like = <T extends { column: Column }>(model: T, all: readonly T[]): T =>
    all.find(({ column }) => column === model.column) as T;
  return {
    ...rows,
    values: first.values.map((values) => like(values, rows.values)),
    panel: first.panel && like(first.panel, rows.labels),
    remarks: first.remarks,
  };
}

/** A table in parts, as its rows come. The first has `firstRows`, however the input is cut. */
async function* partsOf(reader: RowReader, firstRows: number): AsyncGenerator<Table> {
  let first: Table | undefined;
  const ready: Table[] = [];
  const cut = (): void => {
    const part = first ? laterTable(reader, first) : firstTable(reader);
    first ??= part;
    ready.push(part);
  };
  const pauses = reader.read(() => {
    if (!first && reader.rowCount >= firstRows) cut();
  });
  try {
    while (!(await pauses.next()).done) {
      if (first) cut();
      yield* ready.splice(0);
    }
    cut();
  } catch (fault) {
    // The rows before a fault are still good.
    if (first) cut();
    yield* ready;
    throw fault instanceof Fault
      ? new Fault(fault.message, reader.lineInFile(fault.line), fault.column)
      : fault;
  }
  yield* ready;
}

/** With `firstRows` infinite, the one part is the whole table. */
export async function* readTable(
  chunks: AsyncIterable<Uint8Array>,
  options: ReadOptions,
  firstRows: number,
  diskPath?: string,
): AsyncGenerator<Table> {
  const remarks = copyOf();
  const bytes = unpacked(chunks, options.follow);
  try {
    yield* partsOf(await RowReader.open(bytes, options, remarks, diskPath), firstRows);
  } catch (error) {
    throw withEncodingHint(error, remarks);
  } finally {
    await bytes.return(undefined);
  }
}
