// Answers every series of inputs that end.
import {
  isOneLargeFile,
  itemsOf,
  readFiles,
  replayable,
  type Files,
} from "../../execution/reading.js";
import { SMALL_JOB_MS } from "../../execution/runner.js";
import type { JobContext } from "../../execution/spread.js";
import { isFailure } from "../../prepare/series.js";
import { kindNamed, type KindName, type SettingsOf } from "../../results/list.js";
import type { SeriesFlags } from "../flags/flags.js";
import { adjusted } from "./adjusting.js";
import { SeriesRun } from "./answering.js";
import { Collection } from "./collection.js";
import type { Presentation } from "./reporter.js";

/** No record is known to be final, or wanted, until all are there. */
const holdsBack = ({ adjust, top }: SeriesFlags): boolean => (adjust ?? top) !== undefined;

/** Up to this many series are shown one after another in full. */
function mostInFull<K extends KindName>({ flags, plan, view }: SeriesRun<K>): number {
  if (!view.batch) return Infinity;
  if (flags.window !== undefined) return 0;
  if (plan.showsEach) return Infinity;
  return flags.adjust ? 1 : (view.mostInFull ?? 1);
}

/** Only the first pass prints its warnings and errors. */
async function pass<K extends KindName>(
  run: SeriesRun<K>,
  files: Files,
  settings: SettingsOf<K>,
  context: JobContext,
  isFirst: boolean,
): Promise<Collection<K>> {
  const { flags, plan, reporter } = run;
  const { window: length, step = 1 } = flags;
  const collected = new Collection<K>(
    plan.kind,
    run.view,
    mostInFull(run),
    reporter.presents && length === undefined,
  );
  const items = itemsOf(
    files,
    run.sources.length,
    length === undefined ? undefined : { length, step },
  );
  for await (const results of run.answer(items, settings, context)) {
    if (isFirst) for (const result of results) run.announce(result);
    for (const result of results) if (!isFailure(result)) await plan.emit?.(result, reporter);
    if (holdsBack(flags) || reporter.presents) collected.add(results);
    if (!holdsBack(flags)) await run.publish(results);
  }
  return collected;
}

/** About what a row with a time takes. */
const BYTES_PER_VALUE = 30;

/** A guess from the size of the first file. */
function willNeedWorkers<K extends KindName>({ flags, plan, sources }: SeriesRun<K>): boolean {
  if (flags.allColumns || flags.by !== undefined) return true;
  const length = Math.ceil((sources[0].bytes ?? 0) / BYTES_PER_VALUE);
  const { totalMs } = kindNamed(plan.kind).procedure.cost(length, plan.settings);
  return flags.window === undefined && totalMs > SMALL_JOB_MS;
}

export async function answerFiles<K extends KindName>(
  run: SeriesRun<K>,
  context: JobContext,
): Promise<Presentation> {
  const { flags, plan, sources } = run;
  if (isOneLargeFile(sources) && willNeedWorkers(run)) context.runner.warmUp();
  const read = (): Files => plan.read?.(sources) ?? readFiles(sources, flags, context.runner);
  const hasPipe = sources.some(({ bytes }) => bytes === undefined);
  const files = replayable(read, hasPipe && flags.adjust !== undefined);
  const first = await pass(run, files(), plan.settings, context, true);
  const again = (resamples: number): Promise<Collection<K>> =>
    pass(run, files(), { ...plan.settings, resamples }, context, false);
  const collected = flags.adjust ? await adjusted(run, first, flags.adjust, again) : first;
  if (holdsBack(flags)) await run.publish(collected.top(flags.top));
  return collected.presentation(flags);
}
