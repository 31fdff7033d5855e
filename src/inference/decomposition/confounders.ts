// What a series holds besides noise and memory, for the commands that only name it.
import { blockMeans, extent, leastBy, range, withoutHoles } from "../../arrays.js";
import type { Calendar } from "../../prepare/calendar.js";
import type { Component } from "../../prepare/series.js";
import { medianOf } from "../../statistics/robust-line.js";
import {
  clockFor,
  isFound,
  SHORTEST_FOR_CYCLES,
  type Cycle,
  type CyclesSettings,
} from "./periodic/cycle.js";
import { areAlike, type Data } from "../procedure.js";
import { CYCLE_QUESTIONS } from "../questions.js";
import { findCycles, partsOf, type Parts } from "./parts.js";

/** The alpha at which parts are looked for outside a report. It is fixed, so that --alpha does not change a series. */
export const AUTO_LEVEL = 0.05;

export function canHaveParts(data: Data): boolean {
  return data.values.length >= SHORTEST_FOR_CYCLES && !areAlike(...extent(data.values), data);
}

function levelComponents({ shape, isSure }: Parts): Component[] {
  if (shape === "flat") return [];
  if (shape === "wanders") return [{ kind: isSure ? "piecewise" : "wander" }];
  return [{ kind: shape }];
}

export function componentsOf(parts: Parts): Component[] {
  const { cycles, calendar, rest } = parts;
  const periodic = cycles.filter(isFound).map(({ statistic, period, season }): Component => ({
    kind: "cycle",
    isOfSize: statistic === "size-cycle",
    period: Number(period),
    season,
    calendar,
  }));
  const spread: Component[] = rest.spread ? [{ kind: "spread" }] : [];
  return [...levelComponents(parts), ...periodic, ...spread];
}

export const isOfLevel = (component: Component): boolean =>
  component.kind === "cycle" ? !component.isOfSize : component.kind !== "spread";

/** A longer series is looked at in block means for its level, and in stretches at its start, middle and end for its cycles. */
const MOST_VALUES = 50_000;
const STRETCHES = 3;

export function confoundersIn(data: Data): Component[] {
  const { values, times } = data;
  const partsIn = (own: Data): Parts[] =>
    canHaveParts(own) ? [partsOf(own, { alpha: AUTO_LEVEL })] : [];
  if (values.length <= MOST_VALUES) return partsIn(data).flatMap(componentsOf);
  const means = blockMeans(values, Math.ceil((10 * values.length) / MOST_VALUES));
  if (partsIn({ ...data, values: means, times: undefined }).some(({ shape }) => shape !== "flat"))
    return [{ kind: "moving-level" }];
  const size = Math.floor(MOST_VALUES / STRETCHES);
  const found = range(0, STRETCHES - 1).flatMap((i) => {
    const start = Math.floor((i * (values.length - size)) / (STRETCHES - 1));
    const cut = (all: Float64Array): Float64Array => all.subarray(start, start + size);
    return partsIn({
      ...data,
      values: cut(values),
      times: times && { scale: times.scale, values: cut(times.values) },
    });
  });
  return leastBy([[], ...found.map(componentsOf)], ({ length }) => -length);
}

/** A knock is at least this much slower than the tone with which it rings. */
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

/** The one cycle that another command names. */
export function mainCycle(data: Data, settings: CyclesSettings): MainCycle {
  if (data.values.length < SHORTEST_FOR_CYCLES)
    return { calendar: clockFor(data, settings).calendar };
  const present = withoutHoles(data.values);
  const hasHoles = present !== data.values;
  const median = hasHoles ? medianOf(present) : 0;
  const values = hasHoles
    ? data.values.map((value) => (Number.isNaN(value) ? median : value))
    : present;
  const { cycles, calendar } = findCycles({ ...data, values }, settings);
  const [level, size] = CYCLE_QUESTIONS.map((name) =>
    cycles.find(({ statistic, reject }) => reject && statistic === name),
  );
  // Filled holes have a size of their own.
  return { cycle: hasHoles ? level : mainOf(level, size), calendar };
}
