// The course of every command that reads series: read, answer, record, present.
import { Argument } from "commander";
import { inputError, usageError } from "../../errors.js";
import { fittedItems } from "../../execution/fitting.js";
import { itemsOf, readFiles, replayable, type Files } from "../../execution/reading.js";
import { answerItems } from "../../execution/rounds.js";
import type { JobContext } from "../../execution/spread.js";
import type { Adjustment } from "../../inference/nulls/adjust.js";
import { checkLengthFlag } from "../../inference/procedure.js";
import { settingWarnings } from "../../inference/warnings.js";
import { resumed } from "../../input/formats/bytes.js";
import { isDirectory, type Source } from "../../input/formats/sources.js";
import type { ReadOptions } from "../../input/options.js";
import { followWindows } from "../../input/series/follow.js";
import { wholeFile } from "../../input/series/read.js";
import { LIMITS } from "../../limits.js";
import type { OutputFormat } from "../../output/formats.js";
import { viewOf } from "../../output/views/list.js";
import { LiveView } from "../../output/views/live.js";
import { shortestForFit } from "../../prepare/residuals.js";
import { isFailure, type Failure } from "../../prepare/series.js";
import { fitFields } from "../../results/fit.js";
import {
  kindNamed,
  printedRecords,
  recordFields,
  type KindName,
  type Question,
  type Result,
  type SettingsOf,
} from "../../results/list.js";
import { errorRecord, joinWarnings, type FlatRecord } from "../../results/records.js";
import { counted } from "../../words.js";
import { sourcesOf, withJobContext } from "../command.js";
import { EXIT, stop } from "../exit.js";
import { checkInputFlags } from "../flags/checks.js";
import type { BatchFlags, OutputFlags, SamplingFlags } from "../flags/flags.js";
import { Collection, type Entry } from "./collection.js";
import { Reporter, type Presentation } from "./reporter.js";

export type SeriesFlags = ReadOptions & BatchFlags & SamplingFlags & OutputFlags;

export const pathsArgument = (): Argument =>
  new Argument("[path...]", 'files, directories, or "-" for stdin (the default)');

export const fileArgument = (): Argument =>
  new Argument("[file]", 'a file, or "-" for stdin (the default)');

export interface Plan<K extends KindName> extends Question<K> {
  /** Prints something else for machines than the records. */
  readonly emit?: (result: Result<K>, reporter: Reporter) => Promise<void>;
  readonly defaultFormat?: OutputFormat;
  /** Reads the sources in a way of its own. */
  readonly read?: (sources: readonly Source[]) => Files;
  /** Show several series one after another in full, and not as rows of one table. */
  readonly showsEach?: boolean;
}

/** Beyond this many, resamples are raised only by the user: the run would take too long unasked. */
const MOST_RAISED = 250_000;

class SeriesRun<K extends KindName> {
  private readonly sources: Source[];
  private readonly reporter: Reporter;
  private readonly fields: readonly string[];
  /** One file with one series is no batch: its failure is the run's. */
  private readonly isLoneFile: boolean;

  private readonly seen = { results: 0, failures: 0, rejection: false };

  constructor(
    paths: readonly string[],
    private readonly flags: SeriesFlags,
    private readonly plan: Plan<K>,
  ) {
    this.sources = sourcesOf(paths, flags.recursive);
    this.reporter = new Reporter(
      { ...flags, hasAsymptotic: ["test", "cacf", "simultaneous"].includes(plan.kind) },
      this.sources,
      plan.defaultFormat,
    );
    const fit = flags.residuals ? fitFields(flags.residuals, flags.pair !== undefined) : [];
    this.fields = [...recordFields(plan, flags.adjust !== undefined), ...fit];
    this.isLoneFile =
      this.sources.length === 1 && !paths.some(isDirectory) && flags.window === undefined;
  }

  /** No record is known to be final, or wanted, until all are there. */
  private get holdsBack(): boolean {
    return (this.flags.adjust ?? this.flags.top) !== undefined;
  }

  private get exitCode(): number {
    if (this.seen.failures > 0) return EXIT.badInput;
    return this.flags.failOnReject && this.seen.rejection ? EXIT.rejected : EXIT.ran;
  }

  private async publish(entries: readonly Entry<K>[]): Promise<void> {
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
    this.seen.rejection ||= records.some(({ reject }) => reject);
    // Set before writing, since a closed pipe ends the run there.
    process.exitCode = this.exitCode;
    if (!this.plan.emit) await this.reporter.emit(this.fields, records);
  }

  private announce(result: Result<K> | Failure): void {
    if (isFailure(result)) {
      if (this.isLoneFile && result.title === wholeFile(this.sources[0].path).title)
        throw inputError(result.error);
      this.seen.failures++;
      return this.reporter.error(result.error);
    }
    this.seen.results++;
    const { title, warnings } = result.series;
    const own = kindNamed(result.kind).warnings(result.answer);
    for (const warning of [...warnings, ...own]) this.reporter.warn(title, warning);
  }

  /** Reads and answers every series. Only the first pass prints what it finds. */
  private async pass(
    files: Files,
    settings: SettingsOf<K>,
    context: JobContext,
    isFirst: boolean,
  ): Promise<Collection<K>> {
    const { flags, plan, reporter } = this;
    const { window: length, step = 1 } = flags;
    const view = viewOf(plan.kind);
    const mostCompared = flags.adjust ? 1 : (view.mostInFull ?? 1);
    const mostInFull = (plan.showsEach ?? !view.batch) ? Infinity : mostCompared;
    const collected = new Collection<K>(plan.kind, length === undefined ? mostInFull : 0);
    const windows = length === undefined ? undefined : { length, step };
    const read = itemsOf(files, this.sources.length, windows);
    const items = flags.residuals ? fittedItems(read, flags.residuals, context.runner) : read;
    for await (const results of answerItems(items, { kind: plan.kind, settings }, context)) {
      if (isFirst) for (const result of results) this.announce(result);
      for (const result of results) if (!isFailure(result)) await plan.emit?.(result, reporter);
      if (this.holdsBack || reporter.presents) collected.add(results);
      if (!this.holdsBack) await this.publish(results);
    }
    return collected;
  }

  /** Answers again with more resamples if the default ones cannot reach the adjusted level. */
  private async adjusted(
    first: Collection<K>,
    method: Adjustment,
    files: () => Files,
    context: JobContext,
  ): Promise<Collection<K>> {
    const needed = first.adjust(method);
    if (needed === undefined) return first;
    const { settings } = this.plan;
    const perResample = first.entries.reduce(
      (most, entry) => Math.max(most, isFailure(entry) ? 1 : entry.records.length),
      1,
    );
    const most = Math.min(
      MOST_RAISED,
      Math.floor(LIMITS.replicatesPerSeries / Math.max(perResample, 100)),
    );
    if (this.flags.typed.has("resamples") || needed > most) {
      const warning =
        `${counted(settings.resamples, "resample")} cannot reach the level that --adjust ${method} sets ` +
        `for so many series; give --resamples ${needed} or more`;
      this.reporter.caution("--adjust", warning);
      first.warnAll(warning);
      return first;
    }
    // Twice the least, so that a series need not beat every replicate.
    const resamples = Math.min(most, Math.ceil(needed / 500) * 1000);
    this.reporter.progress.restart();
    const second = await this.pass(files(), { ...settings, resamples }, context, false);
    second.adjust(method);
    return second;
  }

  /** Answers each window of a live input, and keeps none. */
  private async follow(context: JobContext): Promise<Presentation> {
    const { flags, plan, reporter } = this;
    const { window: length = 0, step = 1 } = flags;
    const layout = viewOf(plan.kind).batch;
    const view = layout && reporter.presents ? new LiveView<K>(layout, length) : undefined;
    for await (const burst of followWindows(this.sources[0], { length, step }, flags)) {
      const read = itemsOf(resumed([burst.windows]), Infinity, undefined);
      const items = flags.residuals ? fittedItems(read, flags.residuals, context.runner) : read;
      const results: (Result<K> | Failure)[] = [];
      for await (const round of answerItems(
        items,
        { kind: plan.kind, settings: plan.settings },
        context,
      ))
        results.push(...round);
      const last = results.findIndex(
        (result) =>
          flags.failOnReject && !isFailure(result) && result.records.some(({ reject }) => reject),
      );
      if (last >= 0) results.length = last + 1;
      for (const result of results) this.announce(result);
      await this.publish(results);
      if (view)
        await reporter.show(
          view.add(results.filter((result): result is Result<K> => !isFailure(result))),
        );
      if (last >= 0) break;
      for (const { title, warnings, caveats } of burst.closing ?? []) {
        for (const warning of warnings) reporter.warn(title, warning);
        view?.noteCaveats(caveats);
      }
    }
    return { document: () => view?.closing() ?? [], charts: () => [] };
  }

  private async readWhole(context: JobContext): Promise<Presentation> {
    const { flags, plan, sources } = this;
    const read = (): Files => plan.read?.(sources) ?? readFiles(sources, flags, context.runner);
    const hasPipe = sources.some(({ bytes }) => bytes === undefined);
    const files = replayable(read, hasPipe && flags.adjust !== undefined);
    const first = await this.pass(files(), plan.settings, context, true);
    const collected = flags.adjust
      ? await this.adjusted(first, flags.adjust, files, context)
      : first;
    if (this.holdsBack) await this.publish(collected.top(flags.top));
    return collected.presentation(flags);
  }

  async run(): Promise<number> {
    const { flags, reporter } = this;
    const presentation = await withJobContext(flags, reporter, (context) =>
      flags.follow ? this.follow(context) : this.readWhole(context),
    );
    // With no result at all, an earlier output file is worth more than the error records.
    if (this.seen.results === 0) stop(EXIT.badInput);
    else await reporter.finish(presentation);
    return this.exitCode;
  }
}

export async function runSeriesCommand<K extends KindName>(
  paths: readonly string[],
  flags: SeriesFlags,
  plan: Plan<K>,
): Promise<number> {
  const { procedure } = kindNamed(plan.kind);
  procedure.checkSettings(plan.settings);
  const { window, residuals } = flags;
  const shortest = procedure.shortest(plan.settings);
  if (window !== undefined)
    checkLengthFlag(
      "--window",
      window,
      residuals ? Math.max(shortestForFit(residuals), shortest + residuals.order) : shortest,
    );
  await checkInputFlags(flags, "keepsHoles" in plan.settings);
  if (flags.follow && (paths.length > 1 || paths.some(isDirectory)))
    throw usageError(
      "--follow reads one pipe or file; a column can name each row's series, with --by",
    );
  const warnings = [...new Set([...flags.warnings, ...settingWarnings(plan.settings)])];
  return new SeriesRun(paths, { ...flags, warnings }, plan).run();
}
