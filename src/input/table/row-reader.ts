// The one reader of rows, for a whole file and for a live stream alike: cells → typed columns.
import { LIMITS } from "../../limits.js";
import { grouped } from "../../words.js";
import { missingTest } from "../cells/numbers.js";
import { readHead, type Head } from "../detect/head.js";
import { unfoldedMonths } from "../detect/months-across.js";
import { turnedTable } from "../detect/time-across.js";
import { timeNote } from "../detect/time-column.js";
import { Fault, type Remarks } from "../fault.js";
import type { Chunks } from "../formats/bytes.js";
import type { Cell, RowSource } from "../formats/format.js";
import { openRows } from "../formats/list.js";
import type { DateOrder, ReadOptions } from "../options.js";
import { isSymbolColumn } from "./choose-columns.js";
import { fingerprintOf } from "./fingerprint.js";
import { LineIndex } from "./line-index.js";
import { NumberList } from "./number-list.js";
import { LabelColumn, type Labels } from "./panel.js";
import { planRows, type RowPlan } from "./plan.js";
import { startsWithWord, TableEnd } from "./table-end.js";
import { Timeline, type Times } from "./timeline.js";
import { ValueColumn, type Values } from "./value-column.js";

/** Consecutive rows of data. */
export interface Rows {
  readonly rowCount: number;
  readonly values: readonly Values[];
  readonly times?: Times;
  /** Of each column that might name the rows' series. */
  readonly labels: readonly Labels[];
  /** Equal for rows that are exact copies. Kept only for --drop duplicates. */
  readonly fingerprints?: Float64Array;
  readonly lineOf: (row: number) => number | undefined;
}

/** Collects rows of data until they are taken. */
class Collector {
  rowCount = 0;
  readonly timeline: Timeline | undefined;
  private readonly values: ValueColumn[];
  private readonly labels: LabelColumn[];
  private readonly fingerprints: NumberList | undefined;
  private readonly lines = new LineIndex();
  private readonly mostRows: number;

  constructor(
    private readonly plan: RowPlan,
    options: ReadOptions,
    dateOrder: DateOrder | undefined,
  ) {
    this.values = plan.wanted.map((column) => new ValueColumn(column, plan.style));
    this.labels = plan.candidates.map(
      (column) => new LabelColumn(column, options.by !== undefined),
    );
    this.timeline = plan.time && new Timeline(plan.time, dateOrder);
    this.fingerprints = options.drop?.includes("duplicates") ? new NumberList() : undefined;
    this.mostRows = Math.min(
      this.labels.length > 0 ? Infinity : LIMITS.valuesPerSeries,
      Math.floor(LIMITS.valuesPerFile / this.values.length),
    );
  }

  add(cells: readonly string[], line: number, typed?: readonly Cell[]): void {
    const { values, labels, mostRows } = this;
    if (this.rowCount === mostRows) {
      const limit = mostRows === LIMITS.valuesPerSeries ? "per series" : "for the columns read";
      throw new Fault(`more than the limit of ${grouped(mostRows)} rows ${limit}; split the file`);
    }
    for (let i = 0; i < values.length; i++) values[i].push(cells, line, typed);
    for (let i = 0; i < labels.length; i++) labels[i].push(cells);
    this.fingerprints?.push(fingerprintOf(cells));
    this.lines.note(this.rowCount, line);
    this.rowCount++;
  }

  finish(remarks: Remarks): Rows {
    const { style, time } = this.plan;
    const { lines } = this;
    const values = this.values.map((column) => column.finish(remarks));
    if (style.mark === ",") remarks.notes.push("decimal comma");
    if (time) remarks.notes.push(timeNote(time));
    return {
      rowCount: this.rowCount,
      values,
      times: this.timeline?.finish(remarks),
      labels: this.labels.flatMap((column) => column.finish() ?? []),
      fingerprints: this.fingerprints?.take(),
      lineOf: (row) => lines.lineOf(row),
    };
  }
}

export class RowReader {
  readonly plan: RowPlan;
  private readonly end: TableEnd;
  private collector: Collector;
  private lastLine: number;
  /** The last word in front of a row that was found to be data. */
  private lastWord = "";

  private constructor(
    readonly head: Head,
    private readonly source: RowSource,
    readonly options: ReadOptions,
    readonly remarks: Remarks,
  ) {
    const { columns, layout } = head;
    const isMissing = missingTest(options.na);
    this.plan = planRows(head, options, isMissing, remarks);
    this.collector = new Collector(this.plan, options, options.dateOrder);
    this.lastLine = (layout.firstLine ?? layout.body[0].line) - 1;
    const isLabel = options.by !== undefined || isSymbolColumn(columns[0]);
    this.end = new TableEnd({
      columns,
      fits: this.plan.fits,
      timeline: () => this.collector.timeline,
      isMissing,
      startsWithLabel: isLabel && this.plan.candidates.includes(columns[0]),
    });
  }

  /** Reads as far as the guesses about the layout need. The caller closes `bytes`. */
  static async open(
    bytes: Chunks,
    options: ReadOptions,
    remarks: Remarks,
    diskPath?: string,
  ): Promise<RowReader> {
    const source = await openRows(bytes, options, remarks, diskPath);
    const isMissing = missingTest(options.na);
    const head = await readHead(source, options, isMissing, remarks);
    const monthly = unfoldedMonths(source, head, options);
    const reshaped = monthly ?? (await turnedTable(source, head, options, remarks));
    if (!reshaped)
      return new RowReader(
        head,
        source,
        { ...options, by: options.by ?? source.splitsBy },
        remarks,
      );
    remarks.notes.push(monthly ? "years down and months across" : "one row for each series");
    const own = monthly ? options : { ...options, allColumns: true };
    const { dialect, sampled } = head;
    const newHead = { ...(await readHead(reshaped, own, isMissing, remarks)), dialect, sampled };
    return new RowReader(newHead, reshaped, own, remarks);
  }

  /** The rows that wait to be taken. */
  get rowCount(): number {
    return this.collector.rowCount;
  }

  /** A logger that starts again repeats its header, and may write comments without end. */
  private isLiveFiller(cells: readonly string[]): boolean {
    return this.options.follow === true && this.end.isFiller(cells);
  }

  private isData(cells: readonly string[], line: number, afterGap: boolean): boolean {
    const { timeline } = this.collector;
    if (this.end.isNear || !this.plan.fits(cells)) return false;
    if (timeline) return timeline.push(cells, line);
    if (cells[0] === this.lastWord || !startsWithWord(cells[0])) return true;
    if (this.end.interrupts(cells, afterGap)) return false;
    this.lastWord = cells[0];
    return true;
  }

  private addRow(cells: readonly string[], line: number, typed?: readonly Cell[]): void {
    if (this.plan.ownColumns?.every(({ index }) => !cells[index]?.trim())) return;
    if (this.head.layout.isLeftOut?.(cells)) return;
    const afterGap = line > this.lastLine + 1;
    if (this.isData(cells, line, afterGap)) {
      // With one column, an empty line is an empty cell.
      if (afterGap && this.head.columns.length === 1)
        for (let empty = this.lastLine + 1; empty < line; empty++) this.collector.add([], empty);
      this.collector.add(cells, line, typed);
    } else if (!this.isLiveFiller(cells)) {
      this.end.take(cells, line, afterGap);
    }
    this.lastLine = line;
  }

  /** Reads to the table's end, and yields whenever the input pauses. */
  async *read(afterRow?: () => void): AsyncGenerator<void> {
    const { wanted, candidates, time } = this.plan;
    const needed = this.options.drop?.includes("duplicates")
      ? this.head.columns
      : [...wanted, ...candidates, ...(time?.columns ?? [])];
    const request = {
      dialect: this.head.dialect,
      firstLine: this.lastLine + 1,
      columns: needed.map(({ index }) => index),
    };
    const body = this.source.body(request, (cells, line, typed) => {
      if (this.end.isReached) return;
      this.addRow(cells, line, typed);
      afterRow?.();
    });
    while (!this.end.isReached && !(await body.next()).done) yield;
    this.end.finish(this.remarks);
  }

  /** The rows since the last call. Later rows keep their date order and decimal mark. */
  take(remarks: Remarks): Rows {
    const { collector } = this;
    this.collector = new Collector(this.plan, this.options, collector.timeline?.order);
    const rows = collector.finish(remarks);
    this.plan.style.mark ??= ".";
    return { ...rows, lineOf: (row) => this.lineInFile(rows.lineOf(row)) };
  }

  lineInFile(line: number | undefined): number | undefined {
    const { lineInFile } = this.source;
    return lineInFile && line !== undefined ? lineInFile(line) : line;
  }
}
