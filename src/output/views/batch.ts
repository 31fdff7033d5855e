// What is said about many series, or many windows of one.
import { groupBy } from "../../arrays.js";
import { ADJUSTMENTS, type Adjustment } from "../../inference/adjust.js";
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
  /** What the values are, in words. */
  readonly labels: readonly string[];
  readonly failures: readonly Failure[];
  /** Every guess made about any file. */
  readonly notes: readonly string[];
  /** Each warning that undermines verdicts, and of how many series. */
  readonly caveats: ReadonlyMap<string, number>;
  readonly isWindows: boolean;
  summary(): SummaryRecord[];
  readonly adjust?: Adjustment;
}

/** Series that share a name are told apart by their file. */
function rowNamer({ groups, isWindows }: Batch): {
  head: string[];
  cells: (record: VerdictRecord) => TableRow;
} {
  const firsts = groups.map(([first]) => first);
  const files = groupBy(firsts, ({ series }) => series);
  const clashes = [...files.values()].some((same) =>
    same.some(({ file }) => file !== same[0].file),
  );
  const name = ({ file, series }: VerdictRecord): string =>
    !clashes ? series : file.includes(series) ? file : `${file}: ${series}`;
  if (!isWindows)
    return { head: ["series", "n"], cells: (record) => [name(record), numeric(record.n, grouped)] };
  const time = (value: string | number | null): TableCell | string =>
    typeof value === "number" ? numeric(value, String) : String(value);
  if (files.size > 1 || clashes)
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
    rows: batch.groups.flatMap((records) =>
      columns.rowsOf(records).map((row) => [...cells(records[0]), ...row]),
    ),
  };
}

function batchVerdict<Row extends VerdictRecord>(
  { groups, isWindows, adjust }: Batch<Row>,
  layout: BatchLayout<Row>,
): Block[] {
  const [[first]] = groups;
  const headlines = groupBy(groups.flatMap(layout.headlines), ({ claim }) => claim);
  const of = counted(
    groups.length,
    isWindows ? "window" : "series",
    isWindows ? "windows" : "series",
  );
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

function batchCaveats({ groups, caveats, isWindows }: Batch): Block[] {
  const noun = isWindows ? "window" : "series";
  const of = (count: number): string => counted(count, noun, isWindows ? "windows" : noun);
  const blind = groups.filter((records) => records.every(({ degenerate }) => degenerate)).length;
  const texts = [...caveats].map(([text, count]) =>
    count < groups.length ? `for ${of(count)}, ${text}` : text,
  );
  if (blind > 0)
    texts.unshift(`this split cannot test ${of(blind)}, whatever they hold; try qcc scan`);
  return texts.slice(0, MOST_CAVEATS).map(caveat);
}

export function batchView<Row extends VerdictRecord>(
  batch: Batch<Row>,
  layout: BatchLayout<Row>,
): Block[] {
  const { groups, failures, notes, isWindows } = batch;
  const failed: Block[] =
    failures.length > 0
      ? [paragraph(`Failed, and not counted: ${listed(failures.map(({ name }) => name))}.`)]
      : [];
  if (groups.length === 0) return failed;
  const records = groups.flat();
  const [first] = records;
  const firsts = groups.map(([record]) => record);
  const tracks = listed(batch.labels, 3);
  const files = new Set(firsts.map(({ file }) => file));
  const count = isWindows
    ? `${counted(groups.length, "window")} of ${grouped(first.n)}`
    : `${grouped(groups.length)} series of`;
  const table = resultsTable(batch, layout);
  const { legend = table.head.includes("i.i.d.") ? "" : "* marks a p-value that rejects." } =
    layout.columns(groups);
  return [
    title(`${count} ${tracks}`),
    note(
      `Read ${files.size > 1 ? counted(files.size, "file") : first.file}${notes.length > 0 ? ": " : ""}${notes.join("; ")}`,
    ),
    table,
    note(`By ${nullName(first)}. ${legend}`),
    ...failed,
    ...batchVerdict(batch, layout),
    ...batchCaveats(batch),
    ...summaryTable(batch.summary()),
  ];
}
