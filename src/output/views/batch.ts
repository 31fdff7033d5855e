// What is said about many series, or many windows of one.
import { groupBy } from "../../arrays.js";
import { ADJUSTMENTS, type Adjustment } from "../../inference/nulls/adjust.js";
import { displayName } from "../../input/formats/sources.js";
import type { Failure } from "../../prepare/series.js";
import type { VerdictRecord } from "../../results/records.js";
import type { SummaryRecord } from "../../results/summary.js";
import { counted, grouped, listed } from "../../words.js";
import {
  caveat,
  note,
  numeric,
  paragraph,
  title,
  verdict,
  type Block,
  type TableBlock,
  type TableCell,
} from "../document.js";
import { fixed } from "../text.js";
import { levelOf, nullName } from "./common.js";
import { summaryTable } from "./summary.js";
import type { BatchLayout, TableRow } from "./view.js";

export interface Batch<Row extends VerdictRecord = VerdictRecord> {
  /** For each series or window, its records. */
  readonly groups: readonly (readonly Row[])[];
  /** The groups that get a row, in order. */
  readonly shown: readonly (readonly Row[])[];
  /** What the values are, in words. */
  readonly labels: readonly string[];
  readonly failures: readonly Failure[];
  /** Every guess made about any file. */
  readonly notes: readonly string[];
  /** Each warning that undermines verdicts, and of how many series. */
  readonly caveats: ReadonlyMap<string, number>;
  /** The length of the rolling windows, if there are any. */
  readonly window?: number;
  summary(): SummaryRecord[];
  readonly adjust?: Adjustment;
}

/** Series that share a name are told apart by their file. */
export function seriesNamer({ groups }: Batch): (record: VerdictRecord) => string {
  const namesakes = groupBy(
    groups.map(([first]) => first),
    ({ series }) => series,
  );
  const clashes = [...namesakes.values()].some((same) =>
    same.some(({ file }) => file !== same[0].file),
  );
  return ({ file, series }) =>
    !clashes ? series : file.includes(series) ? file : `${file}: ${series}`;
}

const countOf = (count: number, { window }: Batch): string =>
  window === undefined ? `${grouped(count)} series` : counted(count, "window");

function rowNamer(batch: Batch): { head: string[]; cells: (record: VerdictRecord) => TableRow } {
  const name = seriesNamer(batch);
  if (batch.window === undefined)
    return { head: ["series", "n"], cells: (record) => [name(record), numeric(record.n, grouped)] };
  const time = (value: string | number | null): TableCell | string =>
    typeof value === "number" ? numeric(value, String) : String(value);
  if (new Set(batch.groups.map(([first]) => name(first))).size > 1)
    return { head: ["series", "end"], cells: (record) => [name(record), time(record.end)] };
  return { head: ["start", "end"], cells: (record) => [time(record.start), time(record.end)] };
}

function resultsTable<Row extends VerdictRecord>(
  batch: Batch<Row>,
  layout: BatchLayout<Row>,
): TableBlock {
  const { head, cells } = rowNamer(batch);
  const columns = layout.columns(batch.groups);
  return {
    kind: "table",
    head: [...head, ...columns.head],
    rows: batch.shown.flatMap((records) =>
      columns.rowsOf(records).map((row) => [...cells(records[0]), ...row]),
    ),
  };
}

function batchVerdict<Row extends VerdictRecord>(
  batch: Batch<Row>,
  layout: BatchLayout<Row>,
): Block[] {
  const { groups, adjust } = batch;
  const [[first]] = groups;
  const headlines = groupBy(groups.flatMap(layout.headlines), ({ claim }) => claim);
  const of = countOf(groups.length, batch);
  const counts = [...headlines].map(
    ([claim, own]) => `${claim} ${grouped(own.filter(({ reject }) => reject).length)} of ${of}`,
  );
  const chance = adjust
    ? `The p-values are adjusted across series (${ADJUSTMENTS[adjust]}).`
    : `Chance alone would give about ${fixed(groups.length * first.alpha, 1)}.`;
  return [
    verdict(`${counts.join(". ")}${counts.length > 1 ? ". Each test is" : ""} ${levelOf(first)}.`),
    paragraph(`${chance} ${layout.meaning}`),
  ];
}

const MOST_CAVEATS = 4;

function batchCaveats(batch: Batch): Block[] {
  const { groups, caveats } = batch;
  const of = (count: number): string => countOf(count, batch);
  const blind = groups.filter((records) => records.every(({ degenerate }) => degenerate)).length;
  const texts = [...caveats].map(([text, count]) =>
    count < groups.length ? `for ${of(count)}, ${text}` : text,
  );
  if (blind > 0)
    texts.unshift(`this split cannot test ${of(blind)}, whatever they hold; try qcc scan`);
  return texts.slice(0, MOST_CAVEATS).map(caveat);
}

const MOST_SUMMARY_ROWS = 30;

/** Nothing, if the verdict has said it all, or it would bury the verdict. */
function summaryBlocks<Row extends VerdictRecord>(
  batch: Batch<Row>,
  layout: BatchLayout<Row>,
): Block[] {
  const rows = batch.summary();
  const claims = new Set(batch.groups.flatMap(layout.headlines).map(({ claim }) => claim));
  return rows.length > claims.size && rows.length <= MOST_SUMMARY_ROWS ? summaryTable(rows) : [];
}

function orderNote(batch: Batch): string {
  const { groups, shown } = batch;
  if (shown === groups) return "";
  return shown.length < groups.length
    ? `The strongest ${grouped(shown.length)} of ${countOf(groups.length, batch)}. `
    : "Strongest first. ";
}

export function batchView<Row extends VerdictRecord>(
  batch: Batch<Row>,
  layout: BatchLayout<Row>,
): Block[] {
  const { groups, failures, notes, window } = batch;
  const failed: Block[] =
    failures.length > 0
      ? [paragraph(`Failed, and not counted: ${listed(failures.map(({ name }) => name))}.`)]
      : [];
  if (groups.length === 0) return failed;
  const [[first]] = groups;
  const firsts = groups.map(([record]) => record);
  const tracks = listed(batch.labels, 3);
  const files = new Set(firsts.map(({ file }) => file));
  const count = `${countOf(groups.length, batch)} of${window === undefined ? "" : ` ${grouped(window)}`}`;
  const { legend = "" } = layout.columns(groups);
  return [
    title(`${count} ${tracks}`),
    note(
      `Read ${files.size > 1 ? counted(files.size, "file") : displayName(first.file)}${notes.length > 0 ? ": " : ""}${notes.join("; ")}`,
    ),
    resultsTable(batch, layout),
    note(`${orderNote(batch)}By ${nullName(first)}. ${legend}`),
    ...failed,
    ...batchVerdict(batch, layout),
    ...batchCaveats(batch),
    ...summaryBlocks(batch, layout),
  ];
}
