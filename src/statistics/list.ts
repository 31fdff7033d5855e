import type { ParameterValues } from "../models/catalogue.js";
import { ACF } from "./acf.js";
import { ACF2 } from "./acf2.js";
import { ARCH_LM } from "./arch-lm.js";
import { BDS } from "./bds.js";
import { CACF } from "./cacf.js";
import { HITS } from "./hits.js";
import { LJUNG_BOX } from "./ljung-box.js";
import { MCLEOD_LI } from "./mcleod-li.js";
import { parameterOf, type Measure, type Statistic } from "./measure.js";
import { CPACF, PACF } from "./partial.js";
import { RANK_CORRELATIONS } from "./rank-correlations.js";
import { RANK_POOLS } from "./rank-pools.js";
import { RUNS } from "./runs.js";
import { Sample } from "./sample.js";
import type { Estimate, StatisticDefinition } from "./statistic.js";
import { VARIANCE_RATIO } from "./variance-ratio.js";

/** Every statistic, by the name that records give it. */
export const STATISTICS: Record<string, StatisticDefinition> = {
  cacf: CACF,
  hits: HITS,
  acf: ACF,
  acf2: ACF2,
  cpacf: CPACF,
  pacf: PACF,
  ...RANK_CORRELATIONS,
  ...RANK_POOLS,
  "ljung-box": LJUNG_BOX,
  "mcleod-li": MCLEOD_LI,
  "arch-lm": ARCH_LM,
  bds: BDS,
  runs: RUNS,
  "variance-ratio": VARIANCE_RATIO,
};

export function definitionOf({ statistic }: Pick<Measure, "statistic">): StatisticDefinition {
  return STATISTICS[statistic];
}

/** Each statistic of a series, by its plain estimator. */
export function estimate(
  series: Float64Array,
  statistics: readonly Statistic[],
  order?: Int32Array,
): Estimate[] {
  const sample = new Sample(series, statistics, order);
  return statistics.map((statistic) => definitionOf(statistic).compute(sample, statistic));
}

/** The parameters that any of these statistics has, besides its lag. */
export function parameterNames(names: readonly string[] = Object.keys(STATISTICS)): string[] {
  return [...new Set(names.flatMap((name) => STATISTICS[name]?.parameters ?? []))];
}

/** The values of a measure's parameters, by name. */
export function parametersOf(measure: Pick<Measure, "statistic">): ParameterValues {
  const names = parameterNames([measure.statistic]);
  return Object.fromEntries(names.map((name) => [name, parameterOf(measure, name)]));
}

/** The further figures in a statistic's outcome or record, by name. */
export function figuresOfOutcome(outcome: Pick<Measure, "statistic">): ParameterValues {
  const { figures = [] } = definitionOf(outcome);
  return Object.fromEntries(figures.map((name) => [name, parameterOf(outcome, name)]));
}
