// The journal's tables for the results of one series or many.
import { ADJUSTMENTS } from "../../inference/nulls/adjust.js";
import type { KindName, RecordOf } from "../../results/list.js";
import type { VerdictRecord } from "../../results/records.js";
import { grouped, listed, pValueText } from "../../words.js";
import { seriesNamer, type Batch } from "../batch.js";
import { numeric, type TableBlock } from "../document.js";
import { nullName } from "../run-names.js";
import type { TableRow } from "../views/view.js";
import { fitTable } from "./fit.js";
import { paperLayoutOf, type Entry } from "./layouts.js";
import { cautionNote, starred, STARS_NOTE, type PaperTable } from "./table.js";

/** A series' entries, after the cells that name it. */
interface Named {
  readonly key: TableRow;
  readonly entries: readonly Entry[];
}

const MOST_ACROSS = 8;
const MOST_CAUTIONS = 4;

const oneLine = (text: string): string => text.replace("\n(", "(").replaceAll("\n", " ");

/** A row for each series and a column for each test, if every series has the same few tests with one figure each. */
function across(head: readonly string[], all: readonly Named[]): TableBlock | undefined {
  const names = all[0].entries.map(({ name }) => name);
  const isPlain = ({ name, lag, more = {} }: Entry, i: number): boolean =>
    name === names[i] && lag === undefined && Object.keys(more).length === 0;
  const fits =
    all.length > 1 &&
    names.length > 1 &&
    names.length <= MOST_ACROSS &&
    all.every(({ entries }) => entries.length === names.length && entries.every(isPlain));
  if (!fits) return undefined;
  const rows = all.map(({ key, entries }) => [
    ...key,
    ...entries.map(({ value, p }) => starred(value, p)),
  ]);
  return { kind: "table", head: [...head, ...names], rows };
}

/** A row for each test. A series is named on its first. */
function down(head: readonly string[], all: readonly Named[], measure: string): TableBlock {
  const entries = all.flatMap((own) => own.entries);
  const hasLags = entries.some(({ lag }) => lag !== undefined);
  const more = [...new Set(entries.flatMap((entry) => Object.keys(entry.more ?? {})))];
  const rows = all.flatMap(({ key, entries: own }) =>
    own.map((entry, i) => [
      ...key.map((cell) => (i === 0 ? cell : "")),
      oneLine(entry.name),
      ...(hasLags ? [numeric(entry.lag ?? null, (lag) => String(lag ?? ""))] : []),
      starred(entry.value, entry.p),
      numeric(entry.p, (p) => (p === null ? "-" : pValueText(p))),
      ...more.map((heading) => entry.more?.[heading] ?? ""),
    ]),
  );
  return {
    kind: "table",
    head: [...head, "Test", ...(hasLags ? ["Lag"] : []), measure, "p-value", ...more],
    rows,
  };
}

function subjectOf({ groups, labels, window }: Batch): string {
  const [[first]] = groups;
  const { n, start, end } = first;
  const series =
    "x" in first && "y" in first ? `${String(first.x)} and ${String(first.y)}` : first.series;
  const what = listed(labels, 3);
  if (window !== undefined) return `${what}, in windows of ${grouped(window)}`;
  if (groups.length > 1) return `${grouped(groups.length)} series of ${what}`;
  return `${series}, ${grouped(n)} ${what}${start === null ? "" : `, ${start} to ${end}`}`;
}

function sampleNotes(batch: Batch): string[] {
  const { groups, shown, failures, adjust, caveats, removed } = batch;
  const firsts = groups.map(([first]) => first);
  const nulls = new Set(firsts.map(nullName));
  return [
    ...(nulls.size > 1 ? [`The null differs between series: ${[...nulls].join("; or ")}.`] : []),
    ...(adjust ? [`The p-values are adjusted across series (${ADJUSTMENTS[adjust]}).`] : []),
    ...(removed.length > 0 ? [`Removed first, where found: ${listed(removed, 4)}.`] : []),
    ...(shown.length < groups.length
      ? [`The strongest ${grouped(shown.length)} of ${grouped(groups.length)} are shown.`]
      : []),
    ...(failures.length > 0
      ? [`Left out, since they could not be tested: ${listed(failures.map(({ name }) => name))}.`]
      : []),
    STARS_NOTE,
    ...[...caveats]
      .slice(0, MOST_CAUTIONS)
      .map(([text, count]) =>
        cautionNote(count < groups.length ? `for ${grouped(count)} of them, ${text}` : text),
      ),
  ];
}

export function resultTables<K extends KindName>(kind: K, batch: Batch<RecordOf<K>>): PaperTable[] {
  const { shown, window } = batch;
  if (shown.length === 0) return [];
  const layout = paperLayoutOf(kind);
  const isAlone = batch.groups.length === 1;
  const nameOf = seriesNamer(batch);
  const head = window === undefined ? ["Series", "N"] : ["Series", "Window ends"];
  const keyOf = (first: VerdictRecord): TableRow => [
    nameOf(first),
    window === undefined ? numeric(first.n, grouped) : String(first.end),
  ];
  const all = shown.map((records) => ({
    key: isAlone ? [] : keyOf(records[0]),
    entries: layout.entries(records, isAlone),
  }));
  const keyHead = isAlone ? [] : head;
  const tests = {
    caption: `${layout.topic}: ${subjectOf(batch)}`,
    table: across(keyHead, all) ?? down(keyHead, all, layout.measure ?? "Statistic"),
    notes: [...layout.notes(shown[0], isAlone), ...sampleNotes(batch)],
  };
  const fitName = (first: VerdictRecord): string =>
    nameOf(first) + (window === undefined ? "" : `, ${first.end}`);
  return [
    ...fitTable(
      shown.map(([first]) => first),
      fitName,
    ),
    tests,
  ];
}
