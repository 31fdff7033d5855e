// The answer for each period that the user gave. A known period pays for no search.

import { extent } from "../../arrays.js";
import type { Calendar } from "../../prepare/calendar.js";
import { difference, plus } from "../../statistics/least-squares.js";
import { cyclesOf, fitSeries, type Fitted } from "../decomposition/parts.js";
import {
  byEvidence,
  cycleOf,
  cyclesFoundBy,
  type Cycle,
  type CyclesAnswer,
  type MeasuredSearch,
} from "../decomposition/periodic/cycle.js";
import {
  bestHarmonicSums,
  clearest,
  knownHarmonicSum,
  type Band,
} from "../decomposition/periodic/harmonic-sums.js";
import { periodicOfWave, totalPath } from "../decomposition/periodic/periodic.js";
import { clockFor, settingFor, type Setting } from "../decomposition/periodic/setting.js";
import { spectrumOf } from "../decomposition/periodic/spectrum.js";
import { fittedWave } from "../decomposition/periodic/wave-fit.js";
import { isHarmonic } from "../decomposition/periodic/wave-search.js";
import type { Data } from "../procedure.js";
import { CYCLE_QUESTIONS } from "../questions.js";
import { frequencyOf, type GivenPeriod } from "./periods.js";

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

/** Published (Randall and Antoni, 2011): a bearing slips, so a frequency in hertz may be off by this share. */
const SLIP = 0.02;

/** Convention: a given period this near to a season's stands for it, as 252 trading days do for a year. */
const SAME_SEASON = 0.02;

/** `tries` is the number of tests of given periods. */
function givenCycle(
  search: MeasuredSearch,
  given: GivenPeriod,
  tries: number,
  { grid, clock, alpha }: Setting,
): Cycle {
  const { signal, cycles } = search;
  const seasons = signal.seasons.found;
  const { length } = grid;
  const frequency = frequencyOf(given, clock.calendar);
  const season = seasons.find(({ period }) => Math.abs(period * frequency - 1) < SAME_SEASON);
  if (season)
    return { ...cycleOf(search, season, search.varianceWith(cycles), alpha), given: given.text };

  const isHertz = given.unit === "hertz";
  const slip = isHertz ? SLIP : 0;
  const bins = 1 + slip * frequency * length;
  // The other cycles are taken out first, so that their side lobes cannot answer for it.
  const longer = [...seasons, ...cycles].find(({ period }) =>
    isHarmonic(frequency, 1 / period, length, bins),
  );
  const others = cycles.filter(
    (cycle) => cycle !== longer && !isHarmonic(1 / cycle.period, frequency, length, bins),
  );
  const whole = longer?.season ? plus(signal.adjusted, longer.path) : signal.adjusted;
  const rest = grid.spread(difference(whole, totalPath(others, whole.length)));
  const isAsSearched = others.length === 0 && !longer?.season;
  const spectrum = isAsSearched ? search.spectrum : spectrumOf(signal.whiten(rest));
  const band = { lowest: frequency * (1 - slip), highest: Math.min(0.5, frequency * (1 + slip)) };
  const tested = isHertz
    ? clearest(bestHarmonicSums(spectrum, band))
    : knownHarmonicSum(spectrum, frequency);

  // A cycle that the search found there answers for it, also if only its high harmonics show.
  const same = cycles.find(({ period }) => Math.abs(1 / period - frequency) * length < bins - 0.5);
  const fittedAt = same && isHertz ? 1 / same.period : tested.frequency;
  const wave = fittedWave(rest, spectrum, fittedAt, true, signal.whiten);
  const logP = Math.min(same?.logP ?? Infinity, tested.logP + Math.log(tries));
  const component = periodicOfWave(wave, grid, logP);
  const variance = search.varianceWith(longer ? cycles : [...others, component]);
  const isHarmonicOnly =
    longer &&
    frequency * longer.period > 1.5 &&
    isHarmonic(tested.frequency, 1 / longer.period, length);
  return {
    ...cycleOf(search, component, variance, alpha),
    given: given.text,
    harmonicOf: isHarmonicOnly ? longer.period : undefined,
  };
}

/** The cycles that were found, and after those of each question the given ones. */
export function withGivenPeriods(
  fitted: Fitted,
  {
    periods = [],
    only,
    search: listsFound = true,
  }: Pick<CyclesSettings, "periods" | "only" | "search">,
): CyclesAnswer {
  const { setting } = fitted;
  // Each period is tried in both signals.
  const tries = CYCLE_QUESTIONS.length * periods.length;
  return cyclesOf(fitted, (search) => {
    if (search.signal.statistic !== (only ?? search.signal.statistic)) return [];
    const given = periods.map((period) => givenCycle(search, period, tries, setting));
    return [...(listsFound ? cyclesFoundBy(search, setting) : []), ...given.sort(byEvidence)];
  });
}

export function chosenBand({ between }: CyclesSettings, calendar: Calendar): Band | undefined {
  if (!between) return undefined;
  const [lowest, highest] = extent(between.map((period) => frequencyOf(period, calendar)));
  return { lowest, highest };
}

export function findCycles(data: Data, settings: CyclesSettings): CyclesAnswer {
  const clock = clockFor(data, settings.rate);
  const setting = settingFor(clock, settings.alpha, chosenBand(settings, clock.calendar));
  return withGivenPeriods(fitSeries(data.values, setting), settings);
}
