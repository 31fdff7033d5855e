// With --holdout: the later values, made ready to test a report's findings again.
import { tiedChangesOf } from "../../statistics/tied-changes.js";
import { findCycles } from "../cycles/given.js";
import { canHaveParts } from "../decomposition/confounders.js";
import { fitForReport, partsOf, type Parts } from "../decomposition/parts.js";
import { isFound, type Cycle } from "../decomposition/periodic/cycle.js";
import { FEWEST_REPEATS } from "../decomposition/periodic/setting.js";
import type { Data } from "../procedure.js";

/** The later values, prepared as the earlier ones were: changes if those wander, and else without their own level. */
export function laterRest(holdout: Data, { rest }: Parts, alpha: number): Data {
  const values = rest.of === "changes" ? tiedChangesOf(holdout.values) : holdout.values;
  const later = { ...holdout, values, times: rest.of === "changes" ? undefined : holdout.times };
  if (!canHaveParts(later)) return later;
  const own = partsOf(later, fitForReport(later, alpha)).rest;
  return own.of === "changes" ? later : { ...later, values: own.values };
}

export function laterCycle(holdout: Data, cycle: Cycle, alpha: number): Cycle | undefined {
  const { period, statistic, season } = cycle;
  if (!isFound(cycle) || period === null || holdout.values.length < FEWEST_REPEATS.known * period)
    return undefined;
  // A period that was estimated may be a little off, as a frequency in hertz may.
  const asked = season
    ? ({ value: period, unit: "steps" } as const)
    : ({ value: 1 / period, unit: "hertz" } as const);
  const { cycles } = findCycles(holdout, {
    alpha,
    rate: 1,
    periods: [{ ...asked, text: "", name: "" }],
  });
  return cycles.find((own) => own.statistic === statistic && own.given !== null);
}
