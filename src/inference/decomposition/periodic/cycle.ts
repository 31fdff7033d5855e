// The answer about a periodic component: plain data, in the series' units.

import type { Calendar, SeasonName } from "../../../prepare/calendar.js";
import type { CycleQuestion } from "../../questions.js";
import { heightNear, type SpectrumOutline } from "./outline.js";
import { pValueFrom, type Periodic } from "./periodic.js";
import type { Profile } from "./profile.js";
import { bandOf, type Setting } from "./setting.js";
import type { SpectralSearch } from "./spectral-search.js";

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

/** A search, and how its components are put in the series' terms. */
export interface MeasuredSearch extends SpectralSearch {
  /** The variance of the signal beside these cycles, of which each one's strength is a share. */
  varianceWith(cycles: readonly Periodic[]): number;
  measure(component: Periodic): { profile: Profile; swing: number };
}

export function cycleOf(
  search: MeasuredSearch,
  component: Periodic,
  variance: number,
  alpha: number,
): Cycle {
  const { period, season, multiples, logP } = component;
  const p_value = pValueFrom(logP);
  return {
    statistic: search.signal.statistic,
    period: Number(period.toPrecision(12)),
    season,
    multiples: season ? undefined : multiples,
    given: null,
    p_value,
    logP,
    reject: p_value <= alpha,
    strength: Math.min(1, component.variance / variance) || 0,
    ...search.measure(component),
  };
}

export const byEvidence = (a: Cycle, b: Cycle): number => a.logP - b.logP;
const byStrength = (a: Cycle, b: Cycle): number => Number(b.strength) - Number(a.strength);

/** The cycles that a search named, or one that does not reject. */
export function cyclesFoundBy(search: MeasuredSearch, { alpha, band, grid }: Setting): Cycle[] {
  const { statistic, seasons } = search.signal;
  const { lowest, highest } = bandOf(statistic, grid.length, band);
  const isInBand = ({ period }: Periodic): boolean =>
    !band || (1 / period >= lowest && 1 / period <= highest);
  const named = [
    ...seasons.found.filter(isInBand),
    ...search.cycles.filter(({ isNamed }) => isNamed),
  ];
  if (named.length === 0) {
    const logP = Math.min(search.missedLogP, seasons.missedLogP ?? Infinity);
    const nothing = { period: null, given: null, strength: null, swing: null };
    return [{ statistic, ...nothing, p_value: pValueFrom(logP), logP, reject: false }];
  }
  const variance = search.varianceWith(search.cycles);
  const cycles = named.map((component) => ({
    ...cycleOf(search, component, variance, alpha),
    lacksPeak: heightNear(search.outline, 1 / component.period) < search.outline.threshold,
  }));
  // The sizes of a machine swell most with each turn of its shaft, so there the clearest cycle comes first.
  return cycles.sort(statistic === "cycle" ? byStrength : byEvidence);
}
