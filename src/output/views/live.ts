// What --follow prints for people: a row for each window as it comes, and a count at the end.
import { sum } from "../../arrays.js";
import { displayName } from "../../input/formats/sources.js";
import type { Series } from "../../prepare/series.js";
import { DAY } from "../../prepare/time.js";
import type { KindName, RecordOf, Result } from "../../results/list.js";
import type { VerdictRecord } from "../../results/records.js";
import { counted, grouped, withoutNumbers } from "../../words.js";
import {
  asCell,
  caveat,
  note,
  paragraph,
  title,
  verdict,
  type Block,
  type TableBlock,
} from "../document.js";
import { nullName } from "../run-names.js";
import { displayWidth } from "../text.js";
import { atAlpha, readingNote } from "./common.js";
import type { BatchColumns, BatchLayout, TableRow } from "./view.js";

const LINE = 80;
const WIDEST_NAME = 16;
const WIDEST_FINDING = 42;

/** Room for later rows, whose texts are not known when the heading is printed. A text at the end gets what is left. */
function widthsFor(head: readonly string[], row: TableRow, { times }: Series): number[] {
  const isDaily = times?.values.every((time) => time % DAY === 0);
  const widths = row.map(asCell).map(({ text }, i) => {
    if (i === 0) return Math.max(8, Math.min(WIDEST_NAME, displayWidth(text)));
    if (i === 1) return Math.max(text.length, times?.scale !== "calendar" ? 9 : isDaily ? 10 : 19);
    return Math.max(6, text.length + 1, ...head[i].split("\n").map(displayWidth));
  });
  const last = row.length - 1;
  if (asCell(row[last]).number !== undefined) return widths;
  const room = LINE - sum(widths.slice(0, last)) - last;
  return widths.with(
    last,
    Math.max(12, Math.min(room, head[last] === "i.i.d." ? 0 : WIDEST_FINDING)),
  );
}

export class LiveView<K extends KindName> {
  private shape: Pick<TableBlock, "head" | "widths"> | undefined;
  private columns: BatchColumns<RecordOf<K>> | undefined;
  private readonly counts = new Map<string, number>();
  /** The latest of those that differ only in their numbers. */
  private readonly caveats = new Map<string, string>();
  private windowCount = 0;
  private first: VerdictRecord | undefined;

  constructor(
    private readonly layout: BatchLayout<RecordOf<K>>,
    private readonly length: number,
  ) {}

  noteCaveats(caveats: readonly string[]): void {
    for (const text of caveats) this.caveats.set(withoutNumbers(text), text);
  }

  add(results: readonly Result<K>[]): Block[] {
    if (results.length === 0) return [];
    for (const { series } of results) this.noteCaveats(series.caveats);
    const groups = results.map(({ records }) => records);
    const columns = (this.columns ??= this.layout.columns(groups, true));
    const rows = groups.flatMap((records) =>
      columns.rowsOf(records).map((row) => [records[0].series, String(records[0].end), ...row]),
    );
    for (const { claim, reject } of groups.flatMap(this.layout.headlines))
      this.counts.set(claim, (this.counts.get(claim) ?? 0) + Number(reject));
    this.windowCount += groups.length;
    if (this.shape) return [{ kind: "table", ...this.shape, rows, continues: true }];

    const [{ series, records }] = results;
    const head = ["series", "end", ...columns.head];
    const widths = widthsFor(head, rows[0], series);
    this.shape = { head, widths };
    this.first = records[0];
    return [
      title(`Windows of ${grouped(this.length)} ${series.label}, as they fill`),
      readingNote(displayName(series.file), series.notes),
      note(`${this.layout.overview ? "" : `By ${nullName(records[0])}. `}${columns.legend ?? ""}`),
      { kind: "table", head, widths, rows },
    ];
  }

  closing(): Block[] {
    if (!this.first) return [];
    const caveats = [...this.caveats.values()].map(caveat);
    if (this.layout.overview) return caveats;
    const of = counted(this.windowCount, "window");
    const counts = [...this.counts].map(([claim, count]) => `${claim} ${grouped(count)} of ${of}.`);
    return [
      verdict(counts.join(" ")),
      paragraph(
        `Each window is a test of its own ${atAlpha(this.first)}, so a long stream has false alarms; a lower --alpha makes them rarer.`,
      ),
      ...caveats,
    ];
  }
}
