import type { Series } from "../../prepare/series.js";
import { DAY } from "../../prepare/time.js";
import type { KindName, RecordOf, Result } from "../../results/list.js";
import type { VerdictRecord } from "../../results/records.js";
import { counted, grouped } from "../../words.js";
import { asCell } from "../document.js";
import { displayWidth } from "../text.js";
import { displayPath, levelOf, nullName } from "./common.js";
import type { BatchColumns, BatchLayout } from "./view.js";

// What --follow prints for people: a row for each window as it comes, and a count at the end.
import { note, paragraph, title, verdict, type Block, type TableBlock } from "../document.js";

/** Room for later rows, whose texts are not known when the heading is printed. */
const NARROWEST = 8;
const LAST_TEXT = 34;

export class LiveView<K extends KindName> {
  private shape: Pick<TableBlock, "head" | "widths"> | undefined;
  private columns: BatchColumns<RecordOf<K>> | undefined;
  private readonly counts = new Map<string, number>();
  private windowCount = 0;
  private first: VerdictRecord | undefined;

  constructor(
    private readonly layout: BatchLayout<RecordOf<K>>,
    private readonly length: number,
  ) {}

  add(results: readonly Result<K>[]): Block[] {
    if (results.length === 0) return [];
    const groups = results.map(({ records }) => records);
    const columns = (this.columns ??= this.layout.columns(groups));
    const rows = groups.flatMap((records) =>
      columns.rowsOf(records).map((row) => [records[0].series, String(records[0].end), ...row]),
    );
    for (const { claim, reject } of groups.flatMap(this.layout.headlines))
      this.counts.set(claim, (this.counts.get(claim) ?? 0) + Number(reject));
    this.windowCount += groups.length;
    if (this.shape) return [{ kind: "table", ...this.shape, rows, continues: true }];

    const [{ series, records }] = results;
    const head = ["series", "end", ...columns.head];
    const widths = head.map((_, i) => {
      const cell = asCell(rows[0][i]);
      if (i === 1)
        return series.times?.scale === "count"
          ? NARROWEST
          : Math.max(cell.text.length, isDaily(series) ? 10 : 19);
      return i === head.length - 1 && cell.number === undefined
        ? LAST_TEXT
        : Math.max(NARROWEST, displayWidth(cell.text) + 1);
    });
    [this.shape, this.first] = [{ head, widths }, records[0]];
    return [
      title(`Windows of ${grouped(this.length)} ${series.label}, as they fill`),
      note(`Read ${displayPath(series.file)}: ${series.notes.join("; ")}`),
      note(`By ${nullName(records[0])}. ${columns.legend ?? ""}`),
      { kind: "table", head, widths, rows },
    ];
  }

  closing(): Block[] {
    if (!this.first) return [];
    const of = counted(this.windowCount, "window");
    const counts = [...this.counts].map(([claim, count]) => `${claim} ${grouped(count)} of ${of}.`);
    return [
      verdict(counts.join(" ")),
      paragraph(
        `Each window is a test of its own ${levelOf(this.first)}, so a long stream has false alarms; a lower --alpha makes them rarer.`,
      ),
    ];
  }
}

function isDaily({ times }: Series): boolean {
  return times?.values.every((time) => time % DAY === 0) ?? false;
}
