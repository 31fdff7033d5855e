// A direction that changed, as fields and in words.
import type { DirectionChange } from "../inference/diagnose/change.js";
import type { Finding } from "../inference/diagnose/diagnose.js";
import { clockOf, type Calendar } from "../prepare/calendar.js";
import type { Series } from "../prepare/series.js";
import { equalsP, fixed } from "../words.js";
import { timeOfRow, Timing } from "./words/times.js";

export const TURNING_FIELDS = ["changed_at", "changed_p", "value_before", "value_after"];

export type TurningFigures = {
  readonly changed_at: string | number | null;
  readonly changed_p: number | null;
  readonly value_before: number | null;
  readonly value_after: number | null;
};

export const NO_TURNING: TurningFigures = {
  changed_at: null,
  changed_p: null,
  value_before: null,
  value_after: null,
};

type Timed = Pick<Series, "times" | "values">;

const calendarOf = ({ times, values }: Timed): Calendar => clockOf(times, values.length).calendar;

export function turningFigures(
  series: Timed,
  change: DirectionChange | undefined,
  alpha: number,
): TurningFigures {
  if (!change) return NO_TURNING;
  const { row, p_value, before, after } = change;
  return {
    changed_at: p_value <= alpha ? timeOfRow(series, calendarOf(series), row) : null,
    changed_p: p_value,
    value_before: before.value,
    value_after: after.value,
  };
}

/** The change, if it is beyond chance. */
export const clearTurning = (
  { turning, reject }: Pick<Finding, "turning" | "reject">,
  alpha: number,
): DirectionChange | undefined =>
  reject && turning && turning.p_value <= alpha ? turning : undefined;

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
