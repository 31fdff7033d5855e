// A direction that changed, as fields.
import type { DirectionChange } from "../inference/diagnose/change.js";
import type { RowOf } from "./field.js";
import type { DIRECTION_CHANGE } from "./fields.js";
import { timeOfRow } from "./words/times.js";
import { calendarOf, type Timed } from "./words/turning.js";

export type TurningFigures = RowOf<typeof DIRECTION_CHANGE>;

export const NO_TURNING: TurningFigures = {
  changed_at: null,
  changed_p: null,
  value_before: null,
  value_after: null,
};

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
