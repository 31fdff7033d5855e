// What a search for periodic components is given, besides the values.

import { gather } from "../../../arrays.js";
import { clockOf, type Clock } from "../../../prepare/calendar.js";
import type { Data } from "../../procedure.js";
import type { CycleQuestion } from "../../questions.js";
import { Grid } from "./grid.js";
import type { Band } from "./harmonic-sums.js";
import { candidatesOf, type SeasonCandidate } from "./season-fit.js";

export interface Setting {
  readonly clock: Clock;
  readonly grid: Grid;
  /** The seasons that the dates could show, the shortest first. */
  readonly candidates: readonly SeasonCandidate[];
  /** The alpha of one question. */
  readonly alpha: number;
  /** The frequencies that the user chose to search. */
  readonly band?: Band;
  /** The rows between true values were filled forward or interpolated. */
  readonly isFilled?: boolean;
  /** Events that come and go between two values. They have no size apart from their level, and cannot wander. */
  readonly isBinary?: boolean;
  readonly skipsCycles?: boolean;
  /** No spectrum will be drawn, so none is made for that alone. */
  readonly isUndrawn?: boolean;
}

/** `rate` is the values per second, if the times do not give it. */
export function clockFor({ times, values }: Data, rate?: number): Clock {
  const clock = clockOf(times, values.length);
  return { ...clock, calendar: { ...clock.calendar, rate: rate ?? clock.calendar.rate } };
}

export function settingFor(clock: Clock, alpha: number, band?: Band): Setting {
  return { clock, alpha, band, grid: new Grid(clock.positions), candidates: candidatesOf(clock) };
}

/** The same for some of the rows. The grid stays, since only its length is asked of such a setting. */
export function settingAt(setting: Setting, rows: Int32Array): Setting {
  const { calendar, positions, dates } = setting.clock;
  const clock = {
    calendar,
    positions: gather(positions, rows),
    dates: dates && gather(dates, rows),
  };
  return { ...setting, clock, candidates: candidatesOf(clock) };
}

/** Convention: the fewest values that can be decomposed. */
export const SHORTEST_FOR_CYCLES = 24;

/** Calibrated (cycle-rates): how often a period must fit into the series. Slow swings in size are ordinary volatility. */
export const FEWEST_REPEATS = { cycle: 3, "size-cycle": 10, known: 3 };

/** Calibrated (change-rates): a cycle with fewer repeats can stand in for a step or a bend, and the other way round. */
export const FEW_REPEATS = 5;

export function bandOf(statistic: CycleQuestion, length: number, chosen?: Band): Band {
  if (!chosen) return { lowest: FEWEST_REPEATS[statistic] / length, highest: 0.5 };
  return {
    lowest: Math.max(FEWEST_REPEATS.known / length, chosen.lowest),
    highest: Math.min(0.5, chosen.highest),
  };
}
