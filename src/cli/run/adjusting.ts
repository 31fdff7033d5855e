// --adjust, and the second pass that it may need.
import type { Adjustment } from "../../inference/nulls/adjust.js";
import { LIMITS } from "../../limits.js";
import { isFailure } from "../../prepare/series.js";
import type { KindName } from "../../results/list.js";
import { counted } from "../../words.js";
import { SeriesRun } from "./answering.js";
import { Collection } from "./collection.js";

/** Beyond this many, resamples are raised only by the user: the run would take too long unasked. */
const MOST_RAISED = 250_000;

/** Answers again with more resamples if the default ones cannot reach the adjusted level. */
export async function adjusted<K extends KindName>(
  { flags, reporter }: SeriesRun<K>,
  first: Collection<K>,
  method: Adjustment,
  answerAgain: (resamples: number) => Promise<Collection<K>>,
): Promise<Collection<K>> {
  const needed = first.adjust(method);
  if (needed === undefined) return first;
  const { resamples: used } = flags;
  const perResample = first.entries.reduce(
    (most, entry) => Math.max(most, isFailure(entry) ? 1 : entry.records.length),
    1,
  );
  const most = Math.min(
    MOST_RAISED,
    Math.floor(LIMITS.replicatesPerSeries / Math.max(perResample, 100)),
  );
  if (flags.typed.has("resamples") || needed > most) {
    const warning =
      `${counted(used, "resample")} cannot reach the level that --adjust ${method} sets ` +
      `for so many series; give --resamples ${needed} or more`;
    reporter.caution("--adjust", warning);
    first.warnAll(warning);
    return first;
  }
  // Twice the least, so that a series need not beat every replicate.
  const resamples = Math.min(most, Math.ceil(needed / 500) * 1000);
  reporter.progress.restart();
  const second = await answerAgain(resamples);
  second.adjust(method);
  return second;
}
