// Whether a series has cycles, in its level or in the size of its moves. docs/cycles.md has the method.
import { withoutHoles } from "../../arrays.js";
import { calendarOf, type Calendar, type Season } from "../../prepare/calendar.js";
import {
  inTypicalUnits,
  medianOf,
  reachOf,
  sampled,
  untiedShare,
} from "../../statistics/robust-line.js";
import { isOnlyRounding } from "../../statistics/ties.js";
import type { Data } from "../procedure.js";
import { bestCombs, clearest, knownComb, type Band } from "./combs.js";
import { fitted } from "./fit.js";
import { frequencyOf, type GivenPeriod } from "./periods.js";
import { isHarmonic, pValueFrom, searchCycles, searchShare, type Searched } from "./search.js";
import { shocksOf } from "./shocks.js";
import {
  CYCLE_QUESTIONS,
  levelSignal,
  sizeSignal,
  type CycleQuestion,
  type Signal,
} from "./signals.js";
import { sketchOf, type Sketch } from "./sketch.js";
import { spectrumOf } from "./spectrum.js";
import { scaled, varianceOf, withoutWaves, type Wave } from "./waves.js";

export interface CyclesSettings {
  readonly alpha: number;
  /** Values per second. By default, what the times give. */
  readonly rate?: number;
  readonly periods?: readonly GivenPeriod[];
  readonly between?: readonly [GivenPeriod, GivenPeriod];
}

export interface Cycle {
  readonly statistic: CycleQuestion;
  /** In steps. Null if a search found nothing. */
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
  readonly season?: Season["name"];
  /** For a given period: the longer one that was found, of which it is a harmonic. */
  readonly harmonicOf?: number;
  /** In the data's units; for a size, in shares of the mean size. */
  readonly wave?: Wave;
}

export interface CyclesAnswer {
  /** For each question: those found, strongest first, or one that does not reject; then the given ones. */
  readonly cycles: readonly Cycle[];
  readonly calendar: Calendar;
  /** All that has to be taken from the level to leave no cycle. */
  readonly waves: readonly Wave[];
  readonly sketches: Readonly<Record<CycleQuestion, Sketch>>;
}

export const SHORTEST_FOR_CYCLES = 24;

/** How often a period must fit into the series to be searched for. Slow swings in size are ordinary volatility. */
export const FEWEST_REPEATS = { cycle: 3, "size-cycle": 10, known: 3 };

/** A bearing slips, so a frequency in hertz may be off by this share. */
const SLIP = 0.02;

export function calendarFor({ times }: Data, { rate }: CyclesSettings): Calendar {
  const calendar = calendarOf(times);
  return { ...calendar, rate: rate ?? calendar.rate };
}

export function bandOf(
  statistic: CycleQuestion,
  length: number,
  { between }: CyclesSettings,
  { rate }: Calendar,
): Band {
  if (!between) return { lowest: FEWEST_REPEATS[statistic] / length, highest: 0.5 };
  const ends = between.map((period) => frequencyOf(period, rate));
  return {
    lowest: Math.max(FEWEST_REPEATS.known / length, Math.min(...ends)),
    highest: Math.min(0.5, Math.max(...ends)),
  };
}

function cycleOf(signal: Signal, fit: Wave, logP: number, variance: number, alpha: number): Cycle {
  const p_value = pValueFrom(logP);
  return {
    statistic: signal.statistic,
    period: Number((1 / fit.frequency).toPrecision(12)),
    given: null,
    p_value,
    logP,
    reject: p_value <= alpha,
    strength: Math.min(1, varianceOf(fit) / variance) || 0,
    ...signal.inUnits(fit),
  };
}

/** The other cycles are taken out first, so that their side lobes cannot answer for it. */
function givenCycle(
  signal: Signal,
  searched: Searched,
  given: GivenPeriod,
  settings: CyclesSettings,
  { rate }: Calendar,
): Cycle {
  const { length } = signal.values;
  const frequency = frequencyOf(given, rate);
  const slip = given.isHertz ? SLIP : 0;
  const bins = 1 + slip * frequency * length;
  const all = searched.found.map(({ wave }) => wave);
  const longer = all.find((wave) => isHarmonic(frequency, wave.frequency, length, bins));
  const others = all.filter(
    (wave) => wave !== longer && !isHarmonic(wave.frequency, frequency, length, bins),
  );
  const rest = withoutWaves(signal.values, others);
  const spectrum = others.length > 0 ? spectrumOf(signal.shocksOf(rest).scores) : searched.spectrum;
  const band = { lowest: frequency * (1 - slip), highest: Math.min(0.5, frequency * (1 + slip)) };
  const comb = given.isHertz ? clearest(bestCombs(spectrum, band)) : knownComb(spectrum, frequency);
  // Each given period is tried in both signals.
  const tries = CYCLE_QUESTIONS.length * (settings.periods?.length ?? 1);
  // A cycle that the search found there answers for it, also if only its high harmonics show.
  const same = searched.found.find(
    ({ wave }) => Math.abs(wave.frequency - frequency) * length < bins - 0.5,
  );
  const fit = fitted(
    rest,
    spectrum,
    same && given.isHertz ? same.wave.frequency : comb.frequency,
    true,
    signal.shocksOf,
  );
  const logP = Math.min(same?.logP ?? Infinity, comb.logP + Math.log(tries));
  const cycle = cycleOf(
    signal,
    fit,
    logP,
    signal.variance(longer ? all : [...others, fit]),
    settings.alpha,
  );
  const isHarmonicOnly =
    longer !== undefined &&
    frequency > 1.5 * longer.frequency &&
    isHarmonic(comb.frequency, longer.frequency, length);
  return {
    ...cycle,
    given: given.text,
    harmonicOf: isHarmonicOnly ? 1 / longer.frequency : undefined,
  };
}

function askSignal(
  signal: Signal,
  settings: CyclesSettings,
  calendar: Calendar,
): { cycles: Cycle[]; searched: Searched; sketch: Sketch } {
  const { statistic, values, shocksOf } = signal;
  const { alpha, between, periods = [] } = settings;
  const band = bandOf(statistic, values.length, settings, calendar);
  // A year fits too seldom in most series to tell its pattern in size from slow volatility.
  const repeats = (name: Season["name"]): number =>
    FEWEST_REPEATS[name === "year" ? statistic : "known"];
  const seasons = calendar.seasons.filter(
    ({ name, period }) =>
      values.length >= repeats(name) * period &&
      (!between || (1 / period >= band.lowest && 1 / period <= band.highest)),
  );
  const search = {
    band,
    alpha,
    shocksOf,
    seasons: seasons.map(({ period }) => period),
    isOfSizes: statistic !== "cycle",
  };
  const searched = searchCycles(values, search);
  const variance =
    searched.found.length > 0 ? signal.variance(searched.found.map(({ wave }) => wave)) : 0;
  const found = searched.found
    .filter(({ isNamed }) => isNamed)
    .map(({ wave, logP, isSeason }) => ({
      ...cycleOf(signal, wave, logP, variance, alpha),
      season: seasons.find(({ period }) => isSeason && Math.abs(period * wave.frequency - 1) < 1e-9)
        ?.name,
    }));
  const { logP } = searched;
  const nothing = {
    statistic,
    period: null,
    given: null,
    p_value: pValueFrom(logP),
    logP,
    reject: false,
    strength: null,
    swing: null,
  };
  const given = periods.map((period) => givenCycle(signal, searched, period, settings, calendar));
  // The sizes of a machine swell most with each turn of its shaft, so there the clearest cycle comes first.
  const byStrength = (a: Cycle, b: Cycle): number => Number(b.strength) - Number(a.strength);
  const byEvidence = (a: Cycle, b: Cycle): number => a.logP - b.logP;
  return {
    cycles: [
      ...(found.length > 0
        ? found.sort(statistic === "cycle" ? byStrength : byEvidence)
        : [nothing]),
      ...given.sort(byEvidence),
    ],
    searched,
    sketch: sketchOf(searched.spectrum, band, alpha * searchShare(search)),
  };
}

/** What the fit of an exact cycle can leave, as a share of the series' spread. */
const FIT_ERROR = 1e-3;

export function findCycles(data: Data, settings: CyclesSettings): CyclesAnswer {
  const calendar = calendarFor(data, settings);
  const untied = untiedShare(data.values);
  const { values, unit } = inTypicalUnits(data.values, untied);
  const level = askSignal(levelSignal(values, untied, unit), settings, calendar);
  const waves = level.searched.found.map(({ wave }) => wave);
  const { residuals } = shocksOf(withoutWaves(values, waves), untied);
  if (
    waves.length > 0 &&
    (isOnlyRounding(residuals, values) || reachOf(sampled(residuals), 0.1) < FIT_ERROR)
  )
    residuals.fill(0);
  const size = askSignal(sizeSignal(residuals, untied), settings, calendar);
  return {
    cycles: [...level.cycles, ...size.cycles],
    calendar,
    waves: waves.map((wave) => scaled(wave, unit)),
    sketches: { cycle: level.sketch, "size-cycle": size.sketch },
  };
}

/** The level's cycle, unless that is only the ringing of a clearer and slower knock. */
function mainOf(level: Cycle | undefined, size: Cycle | undefined): Cycle | undefined {
  if (!level?.period || !size?.period) return level ?? size;
  return size.period > 2.5 * level.period && size.logP < level.logP ? size : level;
}

export interface MainCycle {
  readonly cycle?: Cycle;
  readonly calendar: Calendar;
}

/** The one cycle that another command names. */
export function mainCycle(data: Data, settings: CyclesSettings): MainCycle {
  if (data.values.length < SHORTEST_FOR_CYCLES) return { calendar: calendarFor(data, settings) };
  const present = withoutHoles(data.values);
  const hasHoles = present !== data.values;
  const median = hasHoles ? medianOf(present) : 0;
  const values = hasHoles
    ? data.values.map((value) => (Number.isNaN(value) ? median : value))
    : present;
  const { cycles, calendar } = findCycles({ ...data, values }, settings);
  const [level, size] = CYCLE_QUESTIONS.map((name) =>
    cycles.find(({ statistic, reject }) => reject && statistic === name),
  );
  // Filled holes have a size of their own.
  return { cycle: hasHoles ? level : mainOf(level, size), calendar };
}
