// The replicates of an analysis' null, whichever way they are drawn.
import { withoutHoles, type Span } from "../../arrays.js";
import { stationarySampler } from "../../models/sampling.js";
import { resampleAroundHoles } from "../../resample/holes.js";
import type { Needs } from "../../resample/refine.js";
import { replicateDrawer, resampleEach, type Visit } from "../../resample/resampled.js";
import { simulateStatistics } from "../../resample/simulated.js";
import type { Statistic } from "../../statistics/measure.js";
import type { NullModel } from "../nulls/settings.js";
import { rescaledReplicates, STAND_IN_LENGTH } from "../nulls/stand-in.js";
import { mayRescale, standInOf } from "./plan.js";
import type { Analysis } from "./types.js";

function drawerFor(
  present: Float64Array,
  model: Exclude<NullModel, { method: "asymptotic" }>,
  seed: string,
): (replicate: number) => Float64Array {
  if (model.method !== "monte-carlo")
    return replicateDrawer(present, { method: model.method, seed });
  const sampler = stationarySampler(model.scenario, seed);
  return (replicate) => {
    sampler(present, replicate);
    return present;
  };
}

/** Calls `visit` with the replicates of each series, which all have one length. */
export function eachNull(
  series: readonly Float64Array[],
  statistics: readonly Statistic[],
  analysis: Analysis,
  span: Span,
  visit: Visit,
  needs?: Needs,
): void {
  const { null: model, seed } = analysis;
  const length = series[0].length;
  if (model.method === "asymptotic") {
    series.forEach((_, index) => visit(index, []));
  } else if (analysis.keepsHoles && series[0].includes(NaN)) {
    // Such series come one at a time.
    const draw = drawerFor(withoutHoles(series[0]), model, seed);
    visit(0, resampleAroundHoles(series[0], statistics, draw, span));
  } else if (model.method === "monte-carlo") {
    const sampler = stationarySampler(model.scenario, seed);
    const replicates = simulateStatistics(sampler, length, statistics, span);
    series.forEach((_, index) => visit(index, replicates));
  } else if (length > STAND_IN_LENGTH && mayRescale(analysis)) {
    series.forEach((values, index) => {
      const standIn = standInOf(values, analysis);
      if (standIn) visit(index, rescaledReplicates(standIn, length, statistics, seed, span));
      else
        resampleEach([values], statistics, { method: model.method, seed }, span, (_, rows) =>
          visit(index, rows),
        );
    });
  } else {
    resampleEach(series, statistics, { method: model.method, seed }, span, visit, needs);
  }
}
