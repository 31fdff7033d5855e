// Changes that span two days, in data with several values a day.
import { withRows, withTracks } from "./series.js";
import type { Step } from "./step.js";
import { dayOf, type SeriesTimes } from "./time.js";

/** Whether the value at t is the first of a new day. Times of day show that by starting over. */
function startsDay({ scale, values }: SeriesTimes, t: number): boolean {
  if (t === 0) return false;
  return scale === "clock" ? values[t] < values[t - 1] : dayOf(values[t]) !== dayOf(values[t - 1]);
}

/** The indices of the changes that span a night. `levels` are the times before the transform. */
export function overnightChanges(levels: SeriesTimes, changeCount: number): number[] {
  const lead = levels.values.length - changeCount;
  const nights: number[] = [];
  for (let i = 0; i < changeCount; i++) if (startsDay(levels, i + lead)) nights.push(i);
  return nights;
}

export function dropOvernight(nights: readonly number[]): Step {
  const dropped = new Set(nights);
  return {
    label: ({ label }) => `intraday ${label}`,
    apply: (series) =>
      withTracks(
        withRows(series, (all) => all.filter((_, i) => !dropped.has(i))),
        () => ({ subject: undefined }),
      ),
  };
}
