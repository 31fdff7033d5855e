// Local times on a night when clocks go back.

import { HOUR, dayOf, DAY, type TimeScale } from "../../prepare/time.js";
import { clocksGoBackNear } from "../zones.js";

interface Clocks {
  readonly scale: TimeScale;
  readonly local: Float64Array;
  readonly instants: Float64Array;
}

function isAtNight(time: number): boolean {
  const hour = Math.floor(time / HOUR) - 24 * dayOf(time);
  return hour <= 4 || hour === 23;
}

/** In hourly rows, clocks that go back repeat one time. `rows` are in order, and the one at `i` has the last one's time. */
export function repeatsWithClocks(
  rows: Int32Array,
  i: number,
  { local, hasZones, scale }: Clocks & { readonly hasZones: boolean },
): boolean {
  const time = local[rows[i]];
  const isLone = local[rows[i - 2]] === time - HOUR && local[rows[i + 1]] === time + HOUR;
  return scale === "calendar" && !hasZones && isLone && isAtNight(time) && clocksGoBackNear(time);
}

/**
 * Whether the times fall only where clocks go back: by half an hour or more within one hour of the
 * night, months apart, and on a date when they do so somewhere.
 */
export function fallsWithClocks(rows: Int32Array, { local, instants, scale }: Clocks): boolean {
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
