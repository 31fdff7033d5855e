// The course of every command that reads series: read, answer, record, present.
import { Argument } from "commander";
import { inputError } from "../errors.js";
import { readItems } from "../execution/reading.js";
import { answerItems } from "../execution/rounds.js";
import { checkLengthFlag } from "../inference/procedure.js";
import { isDirectory } from "../input/formats/sources.js";
import type { ReadOptions } from "../input/options.js";
import { wholeFile } from "../input/series/read.js";
import type { OutputFormat } from "../output/formats.js";
import { viewOf } from "../output/views/list.js";
import { isFailure, type Failure } from "../prepare/series.js";
import { kindNamed, type KindName, type Question, type Result } from "../results/list.js";
import { errorRecord, type FlatRecord } from "../results/records.js";
import { Collection, type Entry } from "./collection.js";
import { sourcesOf, withJobContext } from "./command.js";
import { EXIT, stop } from "./exit.js";
import { checkInputFlags, type BatchFlags, type OutputFlags, type SamplingFlags } from "./flags.js";
import { Reporter } from "./reporter.js";

export type SeriesFlags = ReadOptions & BatchFlags & SamplingFlags & OutputFlags;

export const pathsArgument = (): Argument =>
  new Argument("[path...]", 'files, directories, or "-" for stdin (the default)');

export const fileArgument = (): Argument =>
  new Argument("[file]", 'a file, or "-" for stdin (the default)');

export interface Plan<K extends KindName> extends Question<K> {
  /** Prints something else for machines than the records. */
  readonly emit?: (result: Result<K>, reporter: Reporter) => Promise<void>;
  readonly defaultFormat?: OutputFormat;
  /** Show several series one after another in full, and not as rows of one table. */
  readonly showsEach?: boolean;
}

export async function runSeriesCommand<K extends KindName>(
  paths: readonly string[],
  flags: SeriesFlags,
  plan: Plan<K>,
): Promise<number> {
  const question = { kind: plan.kind, settings: plan.settings };
  const kind = kindNamed(plan.kind);
  const { adjust, window } = flags;
  kind.procedure.checkSettings(plan.settings);
  if (window !== undefined)
    checkLengthFlag("--window", window, kind.procedure.shortest(plan.settings));
  await checkInputFlags(flags);
  const sources = sourcesOf(paths, flags.recursive);
  const reporter = new Reporter(flags, sources, plan.defaultFormat);
  const fields = [...kind.fields(plan.settings), ...(adjust ? ["p_adjusted"] : [])];
  const isLoneFile = sources.length === 1 && !paths.some(isDirectory) && window === undefined;
  const showsEach = window === undefined && (plan.showsEach ?? !viewOf(plan.kind).batch);
  const collected = new Collection<K>(plan.kind, showsEach);
  const seen = { results: 0, failures: 0, rejection: false };

  const publish = async (entries: readonly Entry<K>[]): Promise<void> => {
    const records = entries.flatMap<FlatRecord>((entry) =>
      isFailure(entry) ? [errorRecord(entry)] : entry.records,
    );
    seen.rejection ||= records.some(({ reject }) => reject);
    if (!plan.emit) await reporter.emit(fields, records);
  };

  const announce = (result: Result<K> | Failure): void => {
    if (isFailure(result)) {
      // One file with one series is no batch: its failure is the run's.
      if (isLoneFile && result.title === wholeFile(result.file).title)
        throw inputError(result.error);
      seen.failures++;
      process.exitCode = EXIT.badInput;
      return reporter.error(result.error);
    }
    seen.results++;
    const { title, warnings } = result.series;
    for (const warning of [...warnings, ...kind.warnings(result.answer)])
      reporter.warn(title, warning);
  };

  await withJobContext(flags, reporter, async (context) => {
    const windows = window === undefined ? undefined : { length: window, step: flags.step ?? 1 };
    const items = readItems(sources, flags, windows, context.runner);
    for await (const results of answerItems(items, question, context)) {
      results.forEach(announce);
      for (const result of results) if (!isFailure(result)) await plan.emit?.(result, reporter);
      if (adjust ?? reporter.presents) collected.add(results);
      if (!adjust) await publish(results);
    }
  });
  if (adjust) await publish(collected.adjust(adjust));

  // With no result at all, an earlier output file is worth more than the error records.
  if (seen.results === 0) stop(EXIT.badInput);
  else await reporter.finish(collected.presentation(flags));
  if (seen.failures > 0) return EXIT.badInput;
  return flags.failOnReject && seen.rejection ? EXIT.rejected : EXIT.ran;
}
