// --follow: answers each window of a live input, and keeps none.
import { itemsOf } from "../../execution/reading.js";
import type { JobContext } from "../../execution/spread.js";
import { resumed } from "../../input/formats/bytes.js";
import { followWindows } from "../../input/series/follow.js";
import { seriesHeading } from "../../output/views/common.js";
import { LiveView } from "../../output/views/live.js";
import { isFailure, type Failure } from "../../prepare/series.js";
import { shown, type KindName, type Result } from "../../results/list.js";
import { SeriesRun } from "./answering.js";
import type { Plan } from "./plan.js";
import type { Presentation } from "./reporter.js";

function rejects<K extends KindName>(result: Result<K> | Failure, { finds }: Plan<K>): boolean {
  return !isFailure(result) && (finds?.(result) ?? result.records.some(({ reject }) => reject));
}

export async function answerStream<K extends KindName>(
  run: SeriesRun<K>,
  context: JobContext,
): Promise<Presentation> {
  const { flags, plan, reporter } = run;
  const { window: length = 0, step = 1 } = flags;
  const layout = run.view.batch;
  const view = layout && reporter.presents ? new LiveView<K>(layout, length) : undefined;
  for await (const burst of followWindows(run.sources[0], { length, step }, flags)) {
    const items = itemsOf(resumed([burst.windows]), Infinity, undefined);
    const results: (Result<K> | Failure)[] = [];
    for await (const round of run.answer(items, plan.settings, context)) results.push(...round);
    const stopsAt = flags.failOnReject ? results.findIndex((result) => rejects(result, plan)) : -1;
    if (stopsAt >= 0) results.length = stopsAt + 1;
    for (const result of results) run.announce(result);
    await run.publish(results);
    const answered = results.filter((result): result is Result<K> => !isFailure(result));
    for (const result of answered) {
      await plan.emit?.(result, reporter);
      if (!layout && reporter.presents)
        await reporter.show([
          ...seriesHeading(result.series),
          ...run.view.document(shown(result), { readAgain: () => [] }),
        ]);
    }
    if (view) await reporter.show(view.add(answered));
    if (stopsAt >= 0) break;
    for (const { title, warnings, caveats } of burst.closing ?? []) {
      for (const warning of warnings) reporter.warn(title, warning);
      view?.noteCaveats(caveats);
    }
  }
  return { document: () => view?.closing() ?? [], charts: () => [] };
}
