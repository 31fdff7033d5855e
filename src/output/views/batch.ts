// What is said about many series, or many windows of one.
import { groupBy } from "../../arrays.js";
import { ADJUSTMENTS } from "../../inference/nulls/adjust.js";
import { displayName } from "../../input/formats/sources.js";
import type { VerdictRecord } from "../../results/records.js";
import { ranked } from "../../results/strength.js";
import { capitalised, counted, fixed, grouped, listed } from "../../words.js";
import { countOf, seriesNamer, type Batch } from "../batch.js";
import {
  caveat,
  note,
  numeric,
  paragraph,
  title,
  verdict,
  withHint,
  type Block,
  type TableBlock,
  type TableCell,
  type TextBlock,
} from "../document.js";
import { nullName } from "../run-names.js";
import { escapeControls, wrapped } from "../text.js";
import { atAlpha, readingNote } from "./common.js";
import { summaryTable } from "./summary.js";
import { USUAL_SUBJECT, type BatchLayout, type Headline, type TableRow } from "./view.js";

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

/** A claim that holds of at most so many series has them all named; a rare one, its strongest few. */
const NAMED = { all: 12, rareShare: 0.1, strongest: 8 };

function claimSentence<Row extends VerdictRecord>(
  claim: string,
  hits: readonly (Headline & { readonly name: string })[],
  batch: Batch<Row>,
  namesRare: boolean,
): string {
  const { length } = batch.groups;
  const isNamed =
    namesRare &&
    hits.length > 0 &&
    hits.length < length &&
    hits.length <= Math.max(NAMED.all, NAMED.rareShare * length);
  const names = isNamed
    ? `: ${listed(
        hits.map(({ name }) => name),
        hits.length > NAMED.all ? NAMED.strongest : NAMED.all,
      )}`
    : "";
  const lasted = hits.some((hit) => hit.lasted !== undefined)
    ? `; it lasted in ${grouped(hits.filter((hit) => hit.lasted).length)}`
    : "";
  return `${claim} ${grouped(hits.length)} of ${countOf(length, batch)}${names}${lasted}`;
}

function batchVerdict<Row extends VerdictRecord>(
  batch: Batch<Row>,
  layout: BatchLayout<Row>,
): Block[] {
  const { meaning = "", hint } = layout;
  if (layout.overview) return [verdict(layout.overview(batch)), withHint(paragraph(meaning), hint)];
  const { groups, adjust } = batch;
  const [[first]] = groups;
  const namesRare = layout.namesRare === true && batch.window === undefined;
  const nameOf = seriesNamer(batch);
  const headlines = (namesRare ? ranked(groups, (records) => records) : groups).flatMap((records) =>
    layout.headlines(records).map((headline) => ({ ...headline, name: nameOf(records[0]) })),
  );
  const claims = [...groupBy(headlines, ({ claim }) => claim)].map(([claim, own]) => ({
    claim,
    noun: own[0].noun,
    hits: own.filter(({ reject }) => reject),
  }));
  if (namesRare) claims.sort((a, b) => (a.hits.length || 1e9) - (b.hits.length || 1e9));
  const absent = claims.filter(({ noun, hits }) => noun && hits.length === 0 && claims.length > 1);
  const counts = [
    ...claims
      .filter((own) => !absent.includes(own))
      .map(({ claim, hits }) => claimSentence(claim, hits, batch, namesRare)),
    ...(absent.length > 0
      ? [`Not found in any: ${absent.map(({ noun }) => noun).join(", ")}`]
      : []),
  ];
  const expected = groups.length * first.alpha * (layout.shareOfLevel ?? 1);
  const chance = adjust
    ? `The p-values are adjusted across series (${ADJUSTMENTS[adjust]}).`
    : `Chance alone would give about ${fixed(expected, expected < 0.05 ? 2 : 1)}${namesRare && counts.length > 1 ? " of each" : ""}.`;
  const tests = layout.shareOfLevel
    ? `. Each ${batch.window === undefined ? "series" : "window"} is tested`
    : counts.length > 1 || namesRare
      ? ". Each test is"
      : "";
  return [
    verdict(`${counts.join(". ")}${tests} ${atAlpha(first)}.`),
    withHint(paragraph(`${chance} ${meaning}`.trim()), hint),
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
  if (layout.weightOf?.(batch.groups[0]) !== undefined) return [];
  const rows = batch.summary();
  const claims = new Set(batch.groups.flatMap(layout.headlines).map(({ claim }) => claim));
  const addsAnything = rows.length > claims.size || rows.some(({ unique }) => unique !== null);
  return !layout.namesRare && addsAnything && rows.length <= MOST_SUMMARY_ROWS
    ? summaryTable(rows)
    : [];
}

/** Which series the first `count` rows are. */
export function orderText<Row extends VerdictRecord>(
  batch: Batch<Row>,
  layout: BatchLayout<Row>,
  count: number,
): string {
  const { groups } = batch;
  const isPart = count < groups.length;
  if (layout.ranksByRarity && layout.headlines(groups[0]).length > 1)
    return isPart ? `The ${grouped(count)} with the rarest findings.` : "Rarest findings first.";
  return isPart
    ? `The strongest ${grouped(count)} of ${countOf(groups.length, batch)}.`
    : "Strongest first.";
}

/** What was done to every series before its test. */
function preparationNotes(
  firsts: readonly (VerdictRecord & { readonly beta?: number })[],
): Block[] {
  const rangeOf = (texts: readonly string[]): string =>
    [...new Set([texts[0], texts[texts.length - 1]])].join(" to ");
  const betas = firsts.flatMap(({ beta }) => beta ?? []).sort((a, b) => a - b);
  const starts = firsts
    .flatMap(({ holdout_start }) => holdout_start ?? [])
    .sort((a, b) => (a < b ? -1 : 1));
  const from = starts.map((start) => (typeof start === "number" ? `number ${start}` : start));
  return [
    ...(betas.length > 0
      ? [
          note(
            `Taken out first: the market, with beta ${rangeOf(betas.map((beta) => fixed(beta, 2)))}`,
          ),
        ]
      : []),
    ...(starts.length > 0
      ? [
          note(
            `Set aside: the later values, from ${from[0]}${from[0] === from.at(-1) ? "" : `, or for some series from as late as ${from.at(-1)}`}`,
          ),
        ]
      : []),
  ];
}

/** A title that a reader would write; and below it, what the values are and when. */
function pageHeading(batch: Batch, subject = USUAL_SUBJECT): Block[] {
  const { groups, window, labels } = batch;
  const firsts = groups.map(([record]) => record);
  const names = new Set(firsts.map(({ series }) => series));
  const length = window === undefined ? "" : ` of ${counted(window, "value")}`;
  const whose = window !== undefined && names.size === 1 ? ` of ${firsts[0].series}` : "";
  const dates = firsts
    .flatMap(({ start, end }) => [start, end])
    .filter((time) => typeof time === "string")
    .sort();
  const period =
    dates.length > 0 ? `, from ${dates[0]} to ${dates.at(-1)}`.replace(/T(?=\d)/g, " ") : "";
  return [
    title(`${capitalised(subject)} in ${countOf(groups.length, batch)}${whose}`),
    note(`${capitalised(listed(labels, 3))}${period}${length && `, in windows${length}`}`),
  ];
}

export function batchView<Row extends VerdictRecord>(
  batch: Batch<Row>,
  layout: BatchLayout<Row>,
  isPage = false,
): Block[] {
  const { groups, failures, notes, window } = batch;
  const names = [...groupBy(failures, ({ name }) => name)].map(([name, { length }]) =>
    length > 1 ? `${name} (${length} times)` : name,
  );
  const failed = names.length > 0 ? [paragraph(`Failed, and not counted: ${listed(names)}.`)] : [];
  if (groups.length === 0) return failed;
  const [[first]] = groups;
  const firsts = groups.map(([record]) => record);
  const tracks = listed(batch.labels, 3);
  const files = new Set(firsts.map(({ file }) => file));
  const count = `${countOf(groups.length, batch)} of${window === undefined ? "" : ` ${grouped(window)}`}`;
  const { legend = "", hint } = layout.columns(groups);
  const table = resultsTable(batch, layout);
  const method =
    (layout.shareOfLevel ?? layout.overview)
      ? ""
      : `By ${[...new Set(firsts.map(nullName))].join("; or by ")}. `;
  const order = batch.shown === groups ? "" : `${orderText(batch, layout, batch.shown.length)} `;
  const rows = [table, withHint(note(`${order}${method}${legend}`), hint), ...failed];
  const answer = [...batchVerdict(batch, layout), ...batchCaveats(batch)];
  // In a terminal, a long table has scrolled the verdict away.
  const again: Block = {
    kind: "drawing",
    draw: (paint) =>
      wrapped(escapeControls((answer[0] as TextBlock).text), 80).map((line) => paint.bold(line)),
  };
  const reminder = table.rows.length > MOST_SUMMARY_ROWS ? [again] : [];
  return [
    ...(isPage ? pageHeading(batch, layout.subject) : [title(`${count} ${tracks}`)]),
    readingNote(files.size > 1 ? counted(files.size, "file") : displayName(first.file), notes),
    ...preparationNotes(firsts),
    ...(layout.namesRare ? [...answer, ...rows, ...reminder] : [...rows, ...answer]),
    ...summaryBlocks(batch, layout),
  ];
}
