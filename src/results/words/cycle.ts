// How large a cycle is, and when it peaks.
import type { Cycle, MainCycle } from "../../inference/cycles/cycles.js";
import { extremesOf } from "../../inference/cycles/waves.js";
import { cycleFinding, cycleName, periodText } from "../../inference/cycles/words.js";
import type { Calendar } from "../../prepare/calendar.js";
import type { Series } from "../../prepare/series.js";
import { capitalised, equalsP, rounded } from "../../words.js";
import { phaseName } from "./phases.js";

const PREPOSITIONS = { day: "at", week: "on", year: "in" };

/** "highest in July and lowest in February", where the calendar can tell. */
function timing(
  series: Pick<Series, "values" | "times">,
  cycle: Cycle,
  [most, least]: readonly [string, string],
): string {
  if (!cycle.wave || !cycle.season) return "";
  const [low, high] = extremesOf(cycle.wave, series.values.length).map(({ step }) =>
    phaseName(series, cycle, step),
  );
  const word = PREPOSITIONS[cycle.season];
  return low && high && low !== high ? `, ${most} ${word} ${high} and ${least} ${word} ${low}` : "";
}

/** Follows the cycle's name: "about 23 from trough to peak, highest in July and lowest in February". */
function cycleSize(series: Pick<Series, "values" | "times">, cycle: Cycle): string {
  const swing = cycle.swing ?? NaN;
  if (cycle.statistic === "cycle")
    return `about ${rounded(swing)} from trough to peak${timing(series, cycle, ["highest", "lowest"])}`;
  return `about ${swing.toFixed(1)} times as large at the peak as at the trough${timing(series, cycle, ["largest", "smallest"])}`;
}

function cycleSentenceOf(
  series: Pick<Series, "values" | "times">,
  cycle: Cycle,
  calendar: Calendar,
): string {
  const name = cycleName(cycle, calendar);
  return cycle.statistic === "cycle"
    ? `There is ${name}: ${cycleSize(series, cycle)}.`
    : `The size of the moves has ${name}: they are ${cycleSize(series, cycle)}.`;
}

/** The cycles of one question: the first in full, and the others by their periods. */
export function cyclesSentences(
  series: Pick<Series, "values" | "times">,
  [first, ...others]: readonly Cycle[],
  calendar: Calendar,
): string[] {
  const more = others.map(({ period }) => periodText(Number(period), calendar));
  const rest =
    more.length > 0
      ? [`There ${more.length > 1 ? "are also cycles" : "is also one"} of ${more.join(" and ")}.`]
      : [];
  return [cycleSentenceOf(series, first, calendar), ...rest];
}

export function mainCycleSentence({ cycle, calendar }: MainCycle): string | undefined {
  if (!cycle) return undefined;
  return `${capitalised(cycleFinding(cycle, calendar))}, with ${equalsP(cycle.p_value)} in qcc cycles.`;
}
