// What a run does with series, from a file or a stream alike: answer, warn, and print the records.
import { inputError } from "../../errors.js";
import { preparedItems } from "../../execution/preparing.js";
import type { Item } from "../../execution/reading.js";
import { answerItems } from "../../execution/rounds.js";
import type { JobContext } from "../../execution/spread.js";
import { isDirectory, type Source } from "../../input/formats/sources.js";
import { wholeFile } from "../../input/series/read.js";
import { viewOf } from "../../output/views/list.js";
import type { View } from "../../output/views/view.js";
import { isFailure, type Failure } from "../../prepare/series.js";
import { fieldNames } from "../../results/field.js";
import {
  kindNamed,
  printedRecords,
  type KindName,
  type Result,
  type SettingsOf,
} from "../../results/list.js";
import { errorRecord, joinWarnings, type FlatRecord } from "../../results/records.js";
import type { SeriesFlags } from "../flags/flags.js";
import type { Entry } from "./collection.js";
import { sourcesOf } from "./context.js";
import { EXIT } from "./exit.js";
import type { Plan } from "./plan.js";
import { Reporter } from "./reporter.js";

export class SeriesRun<K extends KindName> {
  readonly sources: Source[];
  readonly reporter: Reporter;
  readonly view: View<K>;
  private readonly fields: readonly string[];
  /** One file with one series is no batch: its failure is the run's. */
  private readonly isLoneFile: boolean;
  private readonly seen = { results: 0, failures: 0, rejection: false };

  constructor(
    paths: readonly string[],
    readonly flags: SeriesFlags,
    readonly plan: Plan<K>,
  ) {
    this.view = plan.view ?? viewOf(plan.kind);
    this.sources = sourcesOf(paths, flags.recursive);
    this.reporter = new Reporter(flags, this.sources, plan.defaultFormat);
    this.fields = fieldNames(kindNamed(plan.kind).fields, {
      settings: plan.settings,
      isAdjusted: flags.adjust !== undefined,
      residuals: flags.residuals,
      isPair: flags.pair !== undefined,
      hasRemoval: flags.remove !== undefined,
      hasMarket: flags.market !== undefined,
      hasHoldout: flags.holdout !== undefined,
    });
    this.isLoneFile =
      this.sources.length === 1 && !paths.some(isDirectory) && flags.window === undefined;
  }

  get hasResults(): boolean {
    return this.seen.results > 0;
  }

  get exitCode(): number {
    if (this.seen.failures > 0) return EXIT.badInput;
    return this.flags.failOnReject && this.seen.rejection ? EXIT.rejected : EXIT.ran;
  }

  async publish(entries: readonly Entry<K>[]): Promise<void> {
    const records = entries.flatMap<FlatRecord>((entry) => {
      if (isFailure(entry)) return [errorRecord(entry)];
      const { warnings } = this.flags;
      const printed = printedRecords(this.plan.kind, entry.records);
      if (warnings.length === 0) return printed;
      return printed.map((record) => ({
        ...record,
        warnings: joinWarnings([String(record.warnings)], warnings),
      }));
    });
    this.seen.rejection ||= !this.plan.finds && records.some(({ reject }) => reject);
    // Set before writing, since a closed pipe ends the run there.
    process.exitCode = this.exitCode;
    if (!this.plan.emit) await this.reporter.emit(this.fields, records);
  }

  announce(result: Result<K> | Failure): void {
    if (isFailure(result)) {
      if (this.isLoneFile && result.title === wholeFile(this.sources[0].path).title)
        throw inputError(result.error);
      this.seen.failures++;
      return this.reporter.error(result.error);
    }
    this.seen.results++;
    this.seen.rejection ||= this.plan.finds?.(result) ?? false;
    const { title, warnings } = result.series;
    const own = kindNamed(result.kind).warnings(result.answer);
    for (const warning of [...warnings, ...own]) this.reporter.warn(title, warning);
  }

  /** The results of each round, after any preparation. */
  answer(
    items: AsyncIterable<Item>,
    settings: SettingsOf<K>,
    context: JobContext,
  ): AsyncGenerator<(Result<K> | Failure)[]> {
    const prepared = preparedItems(items, this.flags, context.runner);
    return answerItems(prepared, { kind: this.plan.kind, settings }, context);
  }
}
