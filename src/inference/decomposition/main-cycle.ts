// The one cycle that the correlogram and the scan name.

import { withoutHoles } from "../../arrays.js";
import type { Calendar } from "../../prepare/calendar.js";
import { medianOf } from "../../statistics/robust-line.js";
import type { Data } from "../procedure.js";
import { CYCLE_QUESTIONS } from "../questions.js";
import { cyclesOf, fitSeries } from "./parts.js";
import type { Cycle } from "./periodic/cycle.js";
import { clockFor, settingFor, SHORTEST_FOR_CYCLES } from "./periodic/setting.js";

/** Calibrated (bearing-study): a knock is at least this much slower than the tone with which it rings. */
const RINGING = 2.5;

/** The level's cycle, unless that is only the ringing of a clearer and slower knock. */
function mainOf(level: Cycle | undefined, size: Cycle | undefined): Cycle | undefined {
  if (!level?.period || !size?.period) return level ?? size;
  return size.period > RINGING * level.period && size.logP < level.logP ? size : level;
}

export interface MainCycle {
  readonly cycle?: Cycle;
  readonly calendar: Calendar;
}

export function mainCycle(
  data: Data,
  { alpha, rate }: { readonly alpha: number; readonly rate?: number },
): MainCycle {
  const clock = clockFor(data, rate);
  if (data.values.length < SHORTEST_FOR_CYCLES) return { calendar: clock.calendar };
  const present = withoutHoles(data.values);
  const hasHoles = present !== data.values;
  const median = hasHoles ? medianOf(present) : 0;
  const values = hasHoles
    ? data.values.map((value) => (Number.isNaN(value) ? median : value))
    : present;
  const { cycles, calendar } = cyclesOf(fitSeries(values, settingFor(clock, alpha)));
  const [level, size] = CYCLE_QUESTIONS.map((name) =>
    cycles.find(({ statistic, reject }) => reject && statistic === name),
  );
  // Filled holes have a size of their own.
  return { cycle: hasHoles ? level : mainOf(level, size), calendar };
}
