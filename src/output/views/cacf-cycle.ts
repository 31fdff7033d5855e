// The cycle that `cacf` names. It comes from the test of `qcc cycles`, so the lags asked for do not matter.
import { mainCycle, type MainCycle } from "../../inference/cycles/cycles.js";
import { cycleFinding } from "../../inference/cycles/words.js";
import type { Analysis } from "../../inference/iid/types.js";
import type { Series } from "../../prepare/series.js";
import { capitalised, equalsP } from "../../words.js";

const known = new WeakMap<Series, MainCycle>();

/** The table and the chart both ask, and the test is run once. */
export function cycleBehind(series: Series, { alpha, rate }: Analysis): MainCycle {
  const main = known.get(series) ?? mainCycle(series, { alpha, rate });
  known.set(series, main);
  return main;
}

export function cycleSentence({ cycle, calendar }: MainCycle): string | undefined {
  return (
    cycle &&
    `${capitalised(cycleFinding(cycle, calendar))}, with ${equalsP(cycle.p_value)} in qcc cycles.`
  );
}
