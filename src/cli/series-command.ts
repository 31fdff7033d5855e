// The course that test, cacf, bootstrap, scan and map share: read, test, record, present.
import { Argument } from "commander";
import { inputError } from "../errors.js";
import { readItems } from "../execution/reading.js";
import { testItems, type Tested } from "../execution/rounds.js";
import { adjustRecords } from "../inference/adjust.js";
import { checkAnalysis, checkLengthFlag, type Analysis } from "../inference/analysis.js";
import { strongest } from "../inference/joint.js";
import { isDirectory } from "../input/formats/sources.js";
import type { ReadOptions } from "../input/options.js";
import { wholeFile } from "../input/series/read.js";
import { pValueChart, rollingCharts } from "../output/charts/many.js";
import type { Chart } from "../output/charts/parts.js";
import type { Block } from "../output/document.js";
import type { OutputFormat } from "../output/formats.js";
import { batchView } from "../output/views/batch.js";
import { seriesHeading } from "../output/views/common.js";
import { isFailure, type Failure } from "../prepare/series.js";
import { JOINT_FIELDS, statisticRecords, testFields } from "../results/records.js";
import type { FlatRecord, TestRecord } from "../results/records.js";
import { sourcesOf, withJobContext } from "./command.js";
import { EXIT, stop } from "./exit.js";
import { checkInputFlags, type BatchFlags, type OutputFlags, type SamplingFlags } from "./flags.js";
import { Reporter, type Presentation } from "./reporter.js";

export type SeriesFlags = ReadOptions & BatchFlags & SamplingFlags & OutputFlags;

export const pathsArgument = (): Argument =>
  new Argument("[path...]", 'files, directories, or "-" for stdin (the default)');
export const fileArgument = (): Argument =>
  new Argument("[file]", 'a file, or "-" for stdin (the default)');

export interface Plan {
  readonly analysis: Analysis;
  /** By default, one record per statistic. */
  readonly records?: {
    readonly fields: readonly string[];
    readonly of: (tested: Tested) => TestRecord[];
  };
  /** Prints something else for machines than the records. */
  readonly emit?: (tested: Tested, reporter: Reporter) => Promise<void>;
  readonly defaultFormat?: OutputFormat;
  readonly keepReplicates?: boolean;
  /** Show several series one after another in full, and not as rows of one table. */
  readonly showEach?: boolean;
  readonly view: (records: readonly TestRecord[], tested: Tested) => Block[];
  readonly charts: (records: readonly TestRecord[], tested: Tested) => Chart[];
}

/** A series' records, with its data if that will be shown; or its failure. */
type Entry = { readonly records: readonly TestRecord[]; readonly tested?: Tested } | Failure;

export function errorRecord({ file, name, error }: Failure): FlatRecord {
  return { file, series: name, warnings: "", error };
}

const recordsIn = (entries: readonly Entry[]): FlatRecord[] =>
  entries.flatMap<FlatRecord>((entry) => (isFailure(entry) ? [errorRecord(entry)] : entry.records));

function adjusted(entries: readonly Entry[], method: NonNullable<BatchFlags["adjust"]>): Entry[] {
  const all = adjustRecords(
    entries.flatMap((entry) => (isFailure(entry) ? [] : entry.records)),
    method,
  );
  let next = 0;
  return entries.map((entry) =>
    isFailure(entry)
      ? entry
      : { ...entry, records: all.slice(next, (next += entry.records.length)) },
  );
}

export const MOST_SERIES_CHARTED = 8;

function present(
  entries: readonly Entry[],
  notes: ReadonlySet<string>,
  plan: Plan,
  flags: SeriesFlags,
): Presentation {
  const sound = entries.flatMap((entry) => (isFailure(entry) ? [] : [entry]));
  const isWindows = flags.window !== undefined;
  if (plan.showEach ?? (entries.length === 1 && !isWindows)) {
    const each = sound.map(({ records, tested }) => [records, tested as Tested] as const);
    return {
      document: () =>
        each.flatMap(([records, tested]) => [
          ...seriesHeading(tested.series),
          ...plan.view(records, tested),
        ]),
      charts: () =>
        each
          .slice(0, MOST_SERIES_CHARTED)
          .flatMap(([records, tested]) => plan.charts(records, tested)),
    };
  }
  const groups = sound.map(({ records }) => records);
  const failures = entries.filter((entry) => isFailure(entry));
  return {
    document: () =>
      batchView({ groups, failures, notes: [...notes], isWindows, adjust: flags.adjust }),
    charts: () => (isWindows ? rollingCharts(groups.flat()) : [pValueChart(groups.flat())]),
  };
}

export async function runSeriesCommand(
  paths: readonly string[],
  flags: SeriesFlags,
  plan: Plan,
): Promise<number> {
  const analysis = checkAnalysis(plan.analysis);
  if (flags.window !== undefined) checkLengthFlag("--window", flags.window, analysis.lags);
  await checkInputFlags(flags);
  const sources = sourcesOf(paths, flags.recursive);
  const reporter = new Reporter(flags, sources, plan.defaultFormat);
  const { adjust, window } = flags;
  const own = plan.records ?? {
    fields: analysis.joint ? JOINT_FIELDS : [],
    of: (tested: Tested) => statisticRecords(tested, analysis),
  };
  const fields = testFields(analysis, [...own.fields, ...(adjust ? ["p_adjusted"] : [])]);
  const isLoneFile = sources.length === 1 && !paths.some(isDirectory) && window === undefined;

  let kept: Entry[] = [];
  const notes = new Set<string>();
  const seen = { results: 0, failures: 0, rejection: false };
  const publish = async (entries: readonly Entry[]): Promise<void> => {
    const records = recordsIn(entries);
    seen.rejection ||= records.some(({ reject }) => reject);
    if (!plan.emit) await reporter.emit(fields, records);
  };
  const enter = (result: Tested | Failure): Entry => {
    if (isFailure(result)) {
      // One file with one series is no batch: its failure is the run's.
      if (isLoneFile && result.title === wholeFile(result.file).title)
        throw inputError(result.error);
      seen.failures++;
      process.exitCode = EXIT.badInput;
      reporter.error(result.error);
      return result;
    }
    const { series, outcomes } = result;
    // A family has small sets by design; only its strongest member's warnings need attention.
    const noted = analysis.joint ? [strongest(outcomes)] : outcomes;
    for (const warning of [series, ...noted].flatMap(({ warnings }) => warnings)) {
      reporter.warn(series.title, warning);
    }
    const records = own.of(result);
    if (reporter.presents) for (const note of result.series.notes) notes.add(note);
    return { records, tested: seen.results++ === 0 || plan.showEach ? result : undefined };
  };

  await withJobContext(flags, reporter, async (context) => {
    const windows = window === undefined ? undefined : { length: window, step: flags.step ?? 1 };
    const items = readItems(sources, flags, windows, context.runner);
    for await (const results of testItems(items, analysis, context, plan.keepReplicates ?? false)) {
      const entries = results.map(enter);
      for (const result of results) if (!isFailure(result)) await plan.emit?.(result, reporter);
      if (adjust ?? reporter.presents) kept.push(...entries);
      if (!adjust) await publish(entries);
    }
  });
  if (adjust) await publish((kept = adjusted(kept, adjust)));
  // With no result at all, an earlier output file is worth more than the error records.
  if (seen.results === 0) stop(EXIT.badInput);
  else await reporter.finish(present(kept, notes, plan, flags));
  if (seen.failures > 0) return EXIT.badInput;
  return flags.failOnReject && seen.rejection ? EXIT.rejected : EXIT.ran;
}
