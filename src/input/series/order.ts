// Rows in time order. Reversed prices would flip the sign of every return.
import { gather, identity } from "../../arrays.js";
import { DAY, dayOf, HOUR } from "../../prepare/time.js";
import { placeRanks } from "../../statistics/select.js";
import type { Remarks } from "../fault.js";
import { countRepeats } from "../table/panel.js";
import type { Times } from "../table/timeline.js";
import { clocksGoBackNear } from "../zones.js";

/** A stable sort: rows with one time keep the order they came in. */
function sortedByTime(rows: Int32Array, instants: Float64Array): Int32Array {
  const keys = gather(instants, rows);
  const places = identity(rows.length);
  placeRanks(keys, identity(rows.length), places);
  for (let start = 0, end = 0; start < keys.length; start = end) {
    while (end < keys.length && keys[end] === keys[start]) end++;
    if (end - start > 1) places.subarray(start, end).sort();
  }
  return places.map((place) => rows[place]);
}

export const HOUR_REPEATS = "an hour repeats where clocks go back";

function isAtNight(time: number): boolean {
  const hour = Math.floor(time / HOUR) - 24 * dayOf(time);
  return hour <= 4 || hour === 23;
}

/** In hourly rows, clocks that go back repeat one time. `rows` are in order, and the one at `i` has the last one's time. */
export function repeatsWithClocks(
  rows: Int32Array,
  i: number,
  { local, hasZones, scale }: Times,
): boolean {
  const time = local[rows[i]];
  const isLone = local[rows[i - 2]] === time - HOUR && local[rows[i + 1]] === time + HOUR;
  return scale === "calendar" && !hasZones && isLone && isAtNight(time) && clocksGoBackNear(time);
}

/**
 * Whether the times fall only where clocks go back: by half an hour or more within one hour of the
 * night, months apart, and on a date when they do so somewhere.
 */
export function fallsWithClocks(
  rows: Int32Array,
  { local, instants, scale }: Pick<Times, "local" | "instants" | "scale">,
): boolean {
  if (scale !== "calendar") return false;
  let lastFall = -Infinity;
  for (let i = 1; i < rows.length; i++) {
    if (instants[rows[i]] >= instants[rows[i - 1]]) continue;
    const before = local[rows[i - 1]];
    const after = local[rows[i]];
    const fall = before - after;
    const isSetBack =
      fall >= HOUR / 2 && before <= after - (after % HOUR) + HOUR && isAtNight(after);
    if (!isSetBack || after - lastFall < 100 * DAY || !clocksGoBackNear(after)) return false;
    lastFall = after;
  }
  return true;
}

export function inTimeOrder(rows: Int32Array, times: Times, remarks: Remarks): Int32Array {
  const { instants, scale, disorder } = times;
  let rises = 0;
  let falls = 0;
  for (let i = 1; i < rows.length; i++) {
    rises += +(instants[rows[i]] > instants[rows[i - 1]]);
    falls += +(instants[rows[i]] < instants[rows[i - 1]]);
  }
  const ordered = falls > rises ? rows.toReversed() : rows;
  const isMixed = rises > 0 && falls > 0;
  if (!isMixed || fallsWithClocks(ordered, times)) {
    if (falls > rises) remarks.notes.push("newest first, so reversed");
    if (isMixed) remarks.notes.push(HOUR_REPEATS);
    return ordered;
  }
  if (disorder) throw disorder;
  const sorted = sortedByTime(ordered, instants);
  // Times of day pass midnight, and counters start again: sorting those would shuffle the data.
  if (scale === "clock" || (scale === "count" && countRepeats(gather(instants, sorted)) > 0)) {
    const kept = falls > rises ? "reversed, as most times fall" : "kept in the file's order";
    remarks.warnings.push(`the times start over, so the rows were ${kept}; see --time and --by`);
    return ordered;
  }
  remarks.warnings.push("the rows were out of order and have been sorted by time");
  return sorted;
}
