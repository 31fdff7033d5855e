// The results that a run keeps, to adjust or to show them.
import { groupBy } from "../../arrays.js";
import type { Adjustment } from "../../inference/nulls/adjust.js";
import type { Batch } from "../../output/batch.js";
import { batchCharts } from "../../output/charts/batch.js";
import { MOST_CHARTS, withResidualsNoted, withRestNoted } from "../../output/charts/many.js";
import { besideVerdict, type Block } from "../../output/document.js";
import { resultTables } from "../../output/paper/results.js";
import { tablesIn } from "../../output/paper/table.js";
import { batchView, orderText } from "../../output/views/batch.js";
import {
  BATCH_CONFOUNDED,
  confoundedCaveats,
  labelOf,
  seriesHeading,
} from "../../output/views/common.js";
import { viewOf } from "../../output/views/list.js";
import { USUAL_SUBJECT, type View } from "../../output/views/view.js";
import { isFailure, type Failure, type Series } from "../../prepare/series.js";
import { adjustRecords, resamplesNeeded } from "../../results/adjusted.js";
import { confoundersOf } from "../../results/background.js";
import {
  kindNamed,
  printedRecords,
  shown,
  type KindName,
  type RecordOf,
  type Result,
} from "../../results/list.js";
import { joinWarnings, type FlatRecord } from "../../results/records.js";
import { ranked, rankedByRarity } from "../../results/strength.js";
import { summarise } from "../../results/summary.js";
import { removedNames } from "../../results/words/components.js";
import { withoutNumbers } from "../../words.js";
import type { SeriesFlags } from "../flags/flags.js";
import { readAgain } from "./read-again.js";
import type { Presentation } from "./reporter.js";

/** A series' records, with the whole result if that may be shown. */
interface Answered<K extends KindName> {
  readonly records: readonly RecordOf<K>[];
  readonly whole?: Result<K>;
  readonly confounders?: readonly string[];
}

export type Entry<K extends KindName> = Answered<K> | Failure;

export class Collection<K extends KindName> {
  entries: Entry<K>[] = [];
  private readonly notes = new Set<string>();
  private readonly labels = new Set<string>();
  private readonly removed = new Set<string>();
  /** Those that differ only in their numbers count as one. */
  private readonly caveats = new Map<string, [text: string, count: number]>();

  constructor(
    private readonly kind: K,
    private readonly view: View<K>,
    /** Up to this many series are shown one after another in full, and not as rows of one table. */
    private readonly mostInFull: number,
    /** Whether a batch says how many of its rejections a trend, a step or a cycle could explain. */
    private readonly explains: boolean,
  ) {}

  add(results: readonly (Result<K> | Failure)[]): void {
    for (const result of results) {
      if (isFailure(result)) {
        this.entries.push(result);
        continue;
      }
      const { series, records } = result;
      const isShown = this.entries.length < this.mostInFull;
      const mayBeFooled =
        kindNamed(this.kind).isFooledByLevel && records.some(({ reject }) => reject);
      const confounders = this.explains && mayBeFooled ? confoundersOf(series) : [];
      this.entries.push({ records, confounders, whole: isShown ? result : undefined });
      for (const note of series.notes) this.notes.add(note);
      this.labels.add(labelOf(series));
      for (const name of removedNames(series).flat()) this.removed.add(name);
      for (const text of [
        ...series.caveats,
        ...(confounders.length > 0 ? [BATCH_CONFOUNDED] : []),
      ]) {
        const key = withoutNumbers(text);
        const [first, count] = this.caveats.get(key) ?? [text, 0];
        this.caveats.set(key, [first, count + 1]);
      }
    }
  }

  private ranked<T>(items: readonly T[], recordsOf: (item: T) => readonly RecordOf<K>[]): T[] {
    const { batch } = this.view;
    const weightOf = (item: T): number => batch?.weightOf?.(recordsOf(item)) ?? 0;
    return (batch?.ranksByRarity ? rankedByRarity : ranked)(items, recordsOf).sort(
      (a, b) => weightOf(b) - weightOf(a),
    );
  }

  private get records(): RecordOf<K>[] {
    return this.entries.flatMap((entry) => (isFailure(entry) ? [] : entry.records));
  }

  private set records(records: readonly RecordOf<K>[]) {
    let end = 0;
    this.entries = this.entries.map((entry) => {
      if (isFailure(entry)) return entry;
      end += entry.records.length;
      return { ...entry, records: records.slice(end - entry.records.length, end) };
    });
  }

  /** Adjusts the records. Returns the resamples that are needed, if those used were too few. */
  adjust(method: Adjustment): number | undefined {
    const adjusted = adjustRecords(this.kind, this.records, method);
    this.records = adjusted;
    return resamplesNeeded(this.kind, adjusted, method);
  }

  warnAll(warning: string): void {
    this.records = this.records.map((record) => ({
      ...record,
      warnings: joinWarnings([record.warnings, warning]),
    }));
  }

  private get answered(): Answered<K>[] {
    return this.entries.flatMap((entry) => (isFailure(entry) ? [] : [entry]));
  }

  private get failures(): Failure[] {
    return this.entries.filter((entry) => isFailure(entry));
  }

  /** The strongest few, then the failures; or without a count, all in the order of the input. */
  top(count: number | undefined): Entry<K>[] {
    if (count === undefined) return this.entries;
    return [
      ...this.ranked(this.answered, ({ records }) => records).slice(0, count),
      ...this.failures,
    ];
  }

  private batch({ window, top, adjust }: SeriesFlags, isRanked: boolean): Batch<RecordOf<K>> {
    const groups = this.answered.map(({ records }) => records);
    return {
      groups,
      shown: isRanked ? this.ranked(groups, (records) => records).slice(0, top) : groups,
      failures: this.failures,
      notes: [...this.notes],
      labels: [...this.labels],
      summary: () => summarise(groups.flatMap((records) => printedRecords(this.kind, records))),
      removed: [...this.removed],
      caveats: new Map(this.caveats.values()),
      window,
      adjust,
    };
  }

  private inFull(flags: SeriesFlags): Presentation {
    const { view } = this;
    const results = this.top(flags.top).flatMap((entry) =>
      isFailure(entry)
        ? []
        : [
            {
              ...shown({ ...(entry.whole as Result<K>), records: entry.records }),
              confounders: entry.confounders,
            },
          ],
    );
    const context = { readAgain: (series: Series) => readAgain(series, flags) };
    const drawn = results.slice(0, MOST_CHARTS);
    const caveatsOf = (result: (typeof results)[number]): string[] => [
      ...result.series.caveats,
      ...confoundedCaveats(result.confounders),
      ...(view.caveats?.(result) ?? []),
    ];
    const document = (isPage = false): Block[] =>
      results.flatMap((result) => [
        ...seriesHeading(
          result.series,
          isPage ? (view.subject?.(result) ?? USUAL_SUBJECT) : undefined,
        ),
        ...besideVerdict(view.document(result, { ...context, isPage }), caveatsOf(result)),
      ]);
    return {
      document,
      seriesInFull: results.length,
      charts: () =>
        withRestNoted(
          drawn.flatMap((result) =>
            withResidualsNoted(view.charts(result, drawn), result.records as readonly FlatRecord[]),
          ),
          results.length,
        ),
      paper: () => {
        if (view !== viewOf(this.kind) || view.batch?.overview) return tablesIn(document());
        const counts = [...groupBy(results.flatMap(caveatsOf), (text) => text)];
        const caveats = new Map(counts.map(([text, { length }]) => [text, length]));
        return resultTables(this.kind, { ...this.batch(flags, flags.top !== undefined), caveats });
      },
    };
  }

  presentation(flags: SeriesFlags): Presentation {
    const layout = this.view.batch;
    if (!layout || this.entries.length <= this.mostInFull) return this.inFull(flags);
    const { window, top } = flags;
    // Windows keep the order of time, unless the strongest are asked for. A paper keeps that of the input.
    const batch = this.batch(flags, window === undefined || top !== undefined);
    const records = batch.groups.flat();
    return {
      document: (isPage) => batchView(batch, layout, isPage),
      charts: () =>
        withResidualsNoted(
          window === undefined
            ? batchCharts(batch, layout.dots, (count) => orderText(batch, layout, count))
            : layout.rolling(records),
          records as FlatRecord[],
        ),
      leadsWithTable: window === undefined,
      paper: () =>
        layout.overview
          ? tablesIn(batchView(batch, layout))
          : resultTables(this.kind, this.batch(flags, top !== undefined)),
    };
  }
}
