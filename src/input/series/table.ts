// Streams a file's rows into columns of numbers.
import { LIMITS } from "../../limits.js";
import { grouped } from "../../words.js";
import { missingTest, type MissingTest } from "../cells/numbers.js";
import type { Column } from "../detect/columns.js";
import { warnOfBarExtreme, warnOfUnreadDates } from "../detect/doubts.js";
import { readHead, type Head } from "../detect/head.js";
import { timeNote } from "../detect/time-column.js";
import { copyOf, Fault, type Remarks } from "../fault.js";
import { unpacked } from "../formats/bytes.js";
import { withEncodingHint } from "../formats/decode.js";
import type { Cell, RowHandler, RowSource } from "../formats/format.js";
import { openRows } from "../formats/list.js";
import type { ReadOptions } from "../options.js";
import { chooseColumns, isSymbolColumn } from "./choose.js";
import { NumberList } from "./number-list.js";
import { findPanel, LabelColumn, type Labels } from "./panel.js";
import { planRows } from "./plan.js";
import { fingerprintOf } from "./rows.js";
import { startsWithWord, TableEnd } from "./table-end.js";
import { Timeline, type Times } from "./timeline.js";
import { ValueColumn, type Values } from "./value-column.js";

export interface Table {
  readonly rowCount: number;
  readonly values: readonly Values[];
  readonly times?: Times;
  readonly panel?: Labels;
  /** Equal for rows that are exact copies. Kept only for --drop duplicates. */
  readonly fingerprints?: Float64Array;
  readonly lineOf: (row: number) => number;
  readonly remarks: Remarks;
}

/** Line numbers of rows, kept as the rows where they stop counting up by one. */
class LineIndex {
  private readonly jumps = new NumberList();
  private taken: Float64Array | undefined;
  private shift = 0;

  note(row: number, line: number): void {
    if (line - row === this.shift) return;
    this.shift = line - row;
    this.jumps.push(row);
    this.jumps.push(this.shift);
  }

  lineOf(row: number): number {
    const jumps = (this.taken ??= this.jumps.take());
    let i = jumps.length - 2;
    while (jumps[i] > row) i -= 2;
    return row + jumps[i + 1];
  }
}

async function collect(
  head: Head,
  source: RowSource,
  options: ReadOptions,
  isMissing: MissingTest,
  remarks: Remarks,
): Promise<Table> {
  const { columns, dialect, layout } = head;
  const { time, candidates, data, wanted, style, fits } = planRows(
    head,
    options,
    isMissing,
    remarks,
  );
  const readers = wanted.map((column) => new ValueColumn(column, style));
  const labels = candidates.map((column) => new LabelColumn(column, options.by !== undefined));
  const timeline = time && new Timeline(time, options.dateOrder);

  const startsWithLabel =
    candidates.includes(columns[0]) && (options.by !== undefined || isSymbolColumn(columns[0]));
  const end = new TableEnd({ columns, fits, timeline, isMissing, startsWithLabel });
  const fingerprints = options.drop?.includes("duplicates") ? new NumberList() : undefined;
  const lines = new LineIndex();
  const mostRows = Math.min(
    labels.length > 0 ? Infinity : LIMITS.valuesPerSeries,
    Math.floor(LIMITS.valuesPerFile / readers.length),
  );
  let rowCount = 0;
  let lastLine = (layout.firstLine ?? layout.body[0].line) - 1;
  let lastLead = "";

  const addRow = (cells: readonly string[], line: number, typed?: readonly Cell[]): void => {
    if (rowCount === mostRows) {
      const limit = mostRows === LIMITS.valuesPerSeries ? "per series" : "for the columns read";
      throw new Fault(`more than the limit of ${grouped(mostRows)} rows ${limit}; split the file`);
    }
    for (let i = 0; i < readers.length; i++) readers[i].push(cells, line, typed);
    for (let i = 0; i < labels.length; i++) labels[i].push(cells);
    fingerprints?.push(fingerprintOf(cells));
    lines.note(rowCount++, line);
  };
  const isData = (cells: string[], line: number, afterGap: boolean): boolean => {
    if (end.isNear || !fits(cells)) return false;
    if (timeline) return timeline.push(cells, line);
    if (cells[0] === lastLead || !startsWithWord(cells[0])) return true;
    if (end.interrupts(cells, afterGap)) return false;
    lastLead = cells[0];
    return true;
  };
  const onRow: RowHandler = (cells, line, typed) => {
    if (end.isReached) return;
    const afterGap = line > lastLine + 1;
    if (isData(cells, line, afterGap)) {
      // With one column, an empty line is an empty cell.
      if (columns.length === 1) while (++lastLine < line) addRow([], lastLine);
      addRow(cells, line, typed);
    } else {
      end.take(cells, line, afterGap);
    }
    lastLine = line;
  };
  const needed = fingerprints ? columns : [...wanted, ...candidates, ...(time?.columns ?? [])];
  const used = needed.map(({ index }) => index);
  const body = source.body({ dialect, firstLine: lastLine + 1, columns: used }, onRow);
  while (!end.isReached && !(await body.next()).done);
  end.finish(remarks);
  if (rowCount === 0) throw new Fault("the file has a header but no rows of data");

  const read = new Map(readers.map((reader, i) => [wanted[i], reader.finish(remarks)]));
  const isEmpty = (column: Column): boolean =>
    column.kind === "missing" && !read.get(column)?.numbers.some(Number.isFinite);
  const values = chooseColumns(columns, data, options, isEmpty).map((c) => read.get(c) as Values);
  if (style.mark === ",") remarks.notes.push("decimal comma");
  if (time) remarks.notes.push(timeNote(time));
  const times = timeline?.finish(remarks);
  const found = labels.flatMap((label) => label.finish() ?? []);
  const panel = options.by === undefined ? findPanel(found, times?.instants) : found.at(0);
  if (panel) remarks.notes.push(`split by ${panel.column.label}`);
  if (options.time === undefined && time?.scale !== "calendar")
    warnOfUnreadDates(columns, panel?.column, remarks);
  for (const { column } of values) warnOfBarExtreme(columns, column, remarks);
  const lineOf = (row: number): number => lines.lineOf(row);
  return { rowCount, values, times, panel, fingerprints: fingerprints?.take(), lineOf, remarks };
}

export async function readTable(
  chunks: AsyncIterable<Uint8Array>,
  options: ReadOptions,
  diskPath?: string,
): Promise<Table> {
  const remarks = copyOf();
  const isMissing = missingTest(options.na);
  const bytes = unpacked(chunks);
  try {
    const source = await openRows(bytes, options, remarks, diskPath);
    const head = await readHead(source, options, isMissing, remarks);
    return await collect(head, source, options, isMissing, remarks);
  } catch (error) {
    throw withEncodingHint(error, remarks);
  } finally {
    await bytes.return(undefined);
  }
}
