// What a search for cycles is asked, and what it answers.
import { clockOf, type Calendar, type Clock, type SeasonName } from "../../../prepare/calendar.js";
import type { Data } from "../../procedure.js";
import type { CycleQuestion } from "../../questions.js";
import type { Band } from "./harmonic-sums.js";
import { frequencyOf, type GivenPeriod } from "./periods.js";
import type { Profile } from "./profile.js";
import type { SpectrumOutline } from "./outline.js";

export interface CyclesSettings {
  readonly alpha: number;
  /** Values per second. By default, what the times give. */
  readonly rate?: number;
  readonly periods?: readonly GivenPeriod[];
  /** Keeps this question alone; and without the search, only the given periods. */
  readonly only?: string;
  readonly search?: boolean;
  readonly between?: readonly [GivenPeriod, GivenPeriod];
}

export interface Cycle {
  readonly statistic: CycleQuestion;
  /** In typical steps. Null if a search found nothing. */
  readonly period: number | null;
  /** The period that was asked about, as it was typed. */
  readonly given: string | null;
  readonly p_value: number;
  /** The logarithm of the p-value, which still ranks where that is too small to hold. */
  readonly logP: number;
  readonly reject: boolean;
  /** The share of the variation that it explains. */
  readonly strength: number | null;
  /** In the level, its height from trough to peak. In size, the largest typical move over the smallest. */
  readonly swing: number | null;
  readonly season?: SeasonName;
  /** The multiples of its frequency that make its shape. */
  readonly multiples?: readonly number[];
  /** It was found, though the spectrum has no peak past the threshold at its own frequency. */
  readonly lacksPeak?: boolean;
  /** For a given period: the longer one that was found, of which it is a harmonic. */
  readonly harmonicOf?: number;
  /** In the data's units; for a size, in shares of the mean size. */
  readonly profile?: Profile;
}

export interface CyclesAnswer {
  /** For each question: those found, strongest first, or one that does not reject; then the given ones. */
  readonly cycles: readonly Cycle[];
  readonly calendar: Calendar;
  readonly outlines: Readonly<Record<CycleQuestion, SpectrumOutline>>;
}

export const isFound = ({ given, reject }: Cycle): boolean => reject && given === null;

export const isLevelCycle = (cycle: Cycle): boolean =>
  isFound(cycle) && cycle.statistic === "cycle";

export const SHORTEST_FOR_CYCLES = 24;

/** How often a period must fit into the series to be searched for. Slow swings in size are ordinary volatility. */
export const FEWEST_REPEATS = { cycle: 3, "size-cycle": 10, known: 3 };

export function clockFor({ times, values }: Data, { rate }: CyclesSettings): Clock {
  const clock = clockOf(times, values.length);
  return { ...clock, calendar: { ...clock.calendar, rate: rate ?? clock.calendar.rate } };
}

export function bandOf(
  statistic: CycleQuestion,
  length: number,
  { between }: CyclesSettings,
  calendar: Calendar,
): Band {
  if (!between) return { lowest: FEWEST_REPEATS[statistic] / length, highest: 0.5 };
  const ends = between.map((period) => frequencyOf(period, calendar));
  return {
    lowest: Math.max(FEWEST_REPEATS.known / length, Math.min(...ends)),
    highest: Math.min(0.5, Math.max(...ends)),
  };
}
