// The rows of an input that may never end, a stretch at a time. The first rows settle every guess.
import type { Track } from "../../prepare/series.js";
import { missingTest, readNumber } from "../cells/numbers.js";
import type { Column } from "../detect/columns.js";
import { warnOfUnreadDates } from "../detect/doubts.js";
import { readHead, type Head } from "../detect/head.js";
import { toRow } from "../detect/sample.js";
import { timeNote, type TimeColumn } from "../detect/time-column.js";
import { copyOf, type Remarks } from "../fault.js";
import type { Chunks } from "../formats/bytes.js";
import type { Cell, RowHandler } from "../formats/format.js";
import { openRows } from "../formats/list.js";
import type { DateOrder, ReadOptions } from "../options.js";
import { chooseColumns, isSymbolColumn } from "./choose.js";
import { trackOf } from "./extract.js";
import { labelOf } from "./panel.js";
import { planRows } from "./plan.js";
import { startsWithWord, TableEnd } from "./table-end.js";
import { Timeline, type Times } from "./timeline.js";
import { ValueColumn, type Values } from "./value-column.js";

/** The rows that arrived together. */
export interface Stretch {
  /** For each of the columns in use. NaN marks a missing value, and Infinity a bad one. */
  readonly values: readonly Values[];
  readonly lines: readonly number[];
  readonly labels: readonly string[];
  readonly times?: Times;
}

export interface LiveTable {
  /** The columns in use, without values, and with the transform that their first rows call for. */
  readonly tracks: ReadonlyMap<Column, Track>;
  readonly remarks: Remarks;
  /** A fault ends it, after the rows before the fault. */
  readonly stretches: AsyncGenerator<Stretch>;
}

/** Dates that could be day first or month first cannot wait for the thirteenth of a month. */
function dateOrderOf(
  time: TimeColumn,
  { layout }: Head,
  options: ReadOptions,
  remarks: Remarks,
): DateOrder | undefined {
  const probe = new Timeline(time, options.dateOrder);
  for (const { cells, line } of layout.body)
    if (cells.length === layout.width) probe.push(cells, line);
  const { rival } = probe.finish(remarks);
  if (rival) throw rival.fault;
  remarks.notes.push(timeNote(time));
  return probe.order;
}

export async function openLiveTable(bytes: Chunks, options: ReadOptions): Promise<LiveTable> {
  const remarks = copyOf();
  const isMissing = missingTest(options.na);
  const source = await openRows(bytes, options, remarks);
  const head = await readHead(source, options, isMissing, remarks);
  const { columns, dialect, layout } = head;
  const { time, candidates, data, style, fits } = planRows(head, options, isMissing, remarks);
  const mark = (style.mark ??= ".");
  const chosen = chooseColumns(columns, data, options, ({ kind }) => kind === "missing");
  const panel = candidates.find((column) => options.by !== undefined || isSymbolColumn(column));
  const order = time && dateOrderOf(time, head, options, remarks);
  if (panel) remarks.notes.push(`split by ${panel.label}`);
  if (mark === ",") remarks.notes.push("decimal comma");
  if (options.time === undefined && time?.scale !== "calendar")
    warnOfUnreadDates(columns, panel, remarks);

  const newStretch = (): {
    readers: ValueColumn[];
    timeline?: Timeline;
    lines: number[];
    labels: string[];
  } => ({
    readers: chosen.map((column) => new ValueColumn(column, style)),
    timeline: time && new Timeline(time, order),
    lines: [],
    labels: [],
  });
  let open = newStretch();
  const end = new TableEnd({
    columns,
    fits,
    timeline: time && new Timeline(time, order),
    isMissing,
    startsWithLabel: true,
  });
  let lastLine = (layout.firstLine ?? layout.body[0].line) - 1;
  const addRow = (cells: readonly string[], line: number, typed?: readonly Cell[]): void => {
    for (const reader of open.readers) reader.push(cells, line, typed);
    if (panel) open.labels.push(labelOf(cells[panel.index]));
    open.lines.push(line);
  };
  const onRow: RowHandler = (cells, line, typed) => {
    const mayBeFiller = !time && startsWithWord(cells[0]);
    const isData =
      fits(cells) &&
      (open.timeline?.push(cells, line) ??
        !(mayBeFiller && end.isFiller(toRow(cells, line, isMissing))));
    if (isData) {
      // With one column, an empty line is an empty cell.
      if (columns.length === 1) while (++lastLine < line) addRow([], lastLine);
      addRow(cells, line, typed);
    } else {
      const row = toRow(cells, line, isMissing);
      if (!end.isFiller(row)) throw end.faultIn(row);
    }
    lastLine = line;
  };
  const take = (): Stretch => {
    const { readers, timeline, lines, labels } = open;
    open = newStretch();
    return {
      values: readers.map((reader) => reader.finish(copyOf())),
      times: timeline?.finish(copyOf()),
      lines,
      labels,
    };
  };
  async function* stretches(): AsyncGenerator<Stretch> {
    const used = [...chosen, ...candidates, ...(time?.columns ?? [])].map(({ index }) => index);
    const body = source.body({ dialect, firstLine: lastLine + 1, columns: used }, onRow);
    for (let isOver = false; !isOver;) {
      try {
        isOver = (await body.next()).done === true;
      } catch (fault) {
        yield take();
        throw fault;
      }
      yield take();
    }
  }
  const tracks = chosen.map((column): [Column, Track] => {
    const first = Float64Array.from(column.cells, (cell) => readNumber(cell, mark));
    return [column, trackOf(column, first, options.pair !== undefined, options.transform)];
  });
  return { tracks: new Map(tracks), remarks, stretches: stretches() };
}
