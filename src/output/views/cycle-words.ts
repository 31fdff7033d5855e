// How large a cycle is, and when it peaks.
import type { Cycle } from "../../inference/cycles/cycles.js";
import { extremesOf } from "../../inference/cycles/waves.js";
import { cycleName } from "../../inference/cycles/words.js";
import type { Calendar } from "../../prepare/calendar.js";
import type { Series } from "../../prepare/series.js";
import { phaseName } from "../phases.js";
import { rounded } from "../text.js";

const PREPOSITIONS = { day: "at", week: "on", year: "in" };

/** "highest in July and lowest in February", where the calendar can tell. */
function timing(series: Series, cycle: Cycle, [most, least]: readonly [string, string]): string {
  if (!cycle.wave || !cycle.season) return "";
  const [low, high] = extremesOf(cycle.wave, series.values.length).map(({ step }) =>
    phaseName(series, cycle, step),
  );
  const word = PREPOSITIONS[cycle.season];
  return low && high && low !== high ? `, ${most} ${word} ${high} and ${least} ${word} ${low}` : "";
}

/** Follows the cycle's name: "about 23 from trough to peak, highest in July and lowest in February". */
function cycleSize(series: Series, cycle: Cycle): string {
  const swing = cycle.swing ?? NaN;
  if (cycle.statistic === "cycle")
    return `about ${rounded(swing)} from trough to peak${timing(series, cycle, ["highest", "lowest"])}`;
  return `about ${swing.toFixed(1)} times as large at the peak as at the trough${timing(series, cycle, ["largest", "smallest"])}`;
}

export function cycleSentenceOf(series: Series, cycle: Cycle, calendar: Calendar): string {
  const name = cycleName(cycle, calendar);
  return cycle.statistic === "cycle"
    ? `There is ${name}: ${cycleSize(series, cycle)}.`
    : `The size of the moves has ${name}: they are ${cycleSize(series, cycle)}.`;
}
