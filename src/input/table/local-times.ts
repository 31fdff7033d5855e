// What a column of times does not say of its own clock.

import { groupBy } from "../../arrays.js";
import { dayOf, HOUR, DAY, isWeekend, weekdayOf } from "../../prepare/time.js";
import { areMidnightsSomewhere } from "../zones.js";

/** A row in an hour that its zone repeats, with the offset that it has in the second pass. */
export type Twice = readonly [row: number, laterOffset: number];

/** Gives each repeated hour's second pass its own offset. It starts where the clock goes back, or halfway through equal times. */
export function settleRepeatedHours(
  local: Float64Array,
  offsets: Float64Array,
  twice: readonly Twice[],
): void {
  const isNewestFirst = local[0] > local[local.length - 1];
  const inOrder = isNewestFirst ? twice.toReversed() : twice;
  // The rows of one night follow each other, so their numbers keep in step with their places.
  const nights = groupBy(inOrder.entries(), ([i, [row]]) => (isNewestFirst ? row + i : row - i));
  for (const entries of nights.values()) {
    const night = entries.map(([, own]) => own);
    const times = night.map(([row]) => local[row]);
    const setBack = times.findIndex((time, i) => time < times[i - 1]);
    const areEqual = times.every((time) => time === times[0]);
    const second = setBack > 0 ? setBack : areEqual ? Math.ceil(times.length / 2) : times.length;
    for (const [row, offset] of night.slice(second)) offsets[row] = offset;
  }
}

/** Midnight comes after this time of the day before in UTC, as far east as places are inhabited. */
const EARLIEST_MIDNIGHT = 10 * HOUR;

/** Cap for speed: so many changes of the clock show a zone. */
const MOST_CHANGES = 40;

/**
 * Daily rows that were saved in UTC, east of Greenwich, fall on the day before. Their own dates show if their time
 * of day changes just as some place's midnight does, or if they then are the working days.
 */
export function localMidnights(instants: Float64Array): Float64Array | undefined {
  const timeOfDay = (instant: number): number => instant - dayOf(instant) * DAY;
  const isMidnight = (instant: number): boolean =>
    timeOfDay(instant) === 0 || timeOfDay(instant) >= EARLIEST_MIDNIGHT;
  const timesOfDay = new Set<number>();
  const changes: number[] = [];
  for (let t = 0; t < instants.length; t++) {
    const own = timeOfDay(instants[t]);
    if (!isMidnight(instants[t]) || timesOfDay.add(own).size > 3) return undefined;
    if (t > 0 && own !== timeOfDay(instants[t - 1]) && changes.length < MOST_CHANGES)
      changes.push(instants[t - 1], instants[t]);
  }
  const dates = instants.map((instant) => Math.ceil(instant / DAY) * DAY);
  const areOwnDates =
    changes.length > 0
      ? areMidnightsSomewhere(changes)
      : instants.some(isWeekend) &&
        !dates.some(isWeekend) &&
        new Set(dates.map(weekdayOf)).size === 5;
  return areOwnDates ? dates : undefined;
}
