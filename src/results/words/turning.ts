// A direction that changed, in words.
import type { SeriesEvent } from "../../inference/decomposition/events.js";
import type { DirectionChange } from "../../inference/diagnose/change.js";
import type { Finding } from "../../inference/diagnose/diagnose.js";
import { clockOf, type Calendar } from "../../prepare/calendar.js";
import type { Series } from "../../prepare/series.js";
import { equalsP, FAINT_CORRELATION, fixed } from "../../words.js";
import { Timing } from "./times.js";

export type Timed = Pick<Series, "times" | "values">;

export const calendarOf = ({ times, values }: Timed): Calendar =>
  clockOf(times, values.length).calendar;

/** A change is trivial if it is faint, or under this share of the larger side. */
const LEAST_SHARE = 1 / 3;

export function isTrivialChange(before: number, after: number): boolean {
  const larger = Math.max(Math.abs(before), Math.abs(after));
  return Math.abs(after - before) < Math.max(FAINT_CORRELATION, LEAST_SHARE * larger);
}

/** The change, if it is beyond chance and large enough to tell. The records have the others too. */
export function clearTurning(
  { turning, reject }: Pick<Finding, "turning" | "reject">,
  alpha: number,
): DirectionChange | undefined {
  if (!reject || !turning || turning.p_value > alpha) return undefined;
  return isTrivialChange(turning.before.value, turning.after.value) ? undefined : turning;
}

/** Whether an event is shown to people. */
export const isWorthShowing = ({
  event,
  before,
  after,
}: Pick<SeriesEvent, "event" | "before" | "after">): boolean =>
  event !== "direction" || !isTrivialChange(before, after);

/** A side has a direction of its own from so many standard errors. */
const CLEAR_SIDE = 2;

function outcomeOf({ before, after }: DirectionChange): string {
  const [was, is] = [before, after].map(({ value, error }) =>
    Math.abs(value) > CLEAR_SIDE * error ? Math.sign(value) : 0,
  );
  if (was * is < 0) return "flipped";
  if (was !== is) return is === 0 ? "faded" : "set in only";
  return Math.abs(after.value) > Math.abs(before.value) ? "grew stronger" : "grew weaker";
}

/** "around 2002", since such a date is never sharp. */
export const turningDate = (series: Timed, { row }: DirectionChange): string =>
  `around ${new Timing(series, calendarOf(series)).name(row, true)}`;

export function turningSentence(series: Timed, change: DirectionChange): string {
  const { before, after, p_value } = change;
  return `But the direction ${outcomeOf(change)} ${turningDate(series, change)}: its correlation was ${fixed(before.value, 2)} before, and has been ${fixed(after.value, 2)} since (${equalsP(p_value)}).`;
}
