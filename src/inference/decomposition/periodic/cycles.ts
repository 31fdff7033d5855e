// The cycles of one signal: those that a search finds beside its seasons, and those that were asked about.
import type { Calendar } from "../../../prepare/calendar.js";
import { meanSquare, plus } from "../../../statistics/least-squares.js";
import { CYCLE_QUESTIONS } from "../../questions.js";
import { bestHarmonicSums, clearest, knownHarmonicSum } from "./harmonic-sums.js";
import { fitted } from "./wave-fit.js";
import { frequencyOf, type GivenPeriod } from "./periods.js";
import { isHarmonic, pValueFrom, searchCycles, type Searched } from "./wave-search.js";
import { bandOf, type Cycle, type CyclesSettings } from "./cycle.js";
import { isWave, type Gauge, type KnownSeason, type Signal } from "./signal.js";
import { heightNear, outlineOf, type SpectrumOutline } from "./outline.js";
import { spectrumOf } from "./spectrum.js";
import { varianceOf, withoutWaves, type Wave } from "./wave.js";

/** A bearing slips, so a frequency in hertz may be off by this share. */
const SLIP = 0.02;

/** A given period this near to a season's stands for it, as 252 trading days do for a year. */
const SAME_SEASON = 0.02;

export function searchSignal(
  signal: Signal,
  settings: CyclesSettings,
  calendar: Calendar,
): Searched & { sketch: SpectrumOutline } {
  const { statistic, values, shocksOf, seasons, seasonsLogP, slots } = signal;
  const band = bandOf(statistic, values.length, settings, calendar);
  // Where there are seasons to try, they have half of alpha.
  const share = seasonsLogP === undefined ? 1 : 0.5;
  const searched = searchCycles(values, {
    band,
    share,
    shocksOf,
    alpha: settings.alpha,
    isOfSizes: statistic !== "cycle",
    seasons: seasons.map(({ period, harmonics, path }) => ({
      frequency: 1 / period,
      teeth: harmonics,
      variance: meanSquare(path),
    })),
  });
  const whole = seasons.reduce((total, { path }) => plus(total, slots.spread(path)), values);
  const shown = seasons.length > 0 ? spectrumOf(shocksOf(whole).scores) : searched.spectrum;
  return { ...searched, sketch: outlineOf(shown, band, settings.alpha * share) };
}

/** What is needed to answer for one signal. */
export interface Asking {
  readonly signal: Signal;
  readonly gauge: Gauge;
  readonly searched: ReturnType<typeof searchSignal>;
  readonly settings: CyclesSettings;
  readonly calendar: Calendar;
}

function cycleOf(
  { signal, gauge, settings }: Asking,
  found: Wave | KnownSeason,
  logP: number,
  variance: number,
): Cycle {
  const p_value = pValueFrom(logP);
  const [period, own] = isWave(found)
    ? [1 / found.frequency, varianceOf(found)]
    : [found.period, meanSquare(found.path)];
  return {
    statistic: signal.statistic,
    period: Number(period.toPrecision(12)),
    season: isWave(found) ? undefined : found.name,
    multiples: isWave(found) ? found.harmonics.map(({ multiple }) => multiple) : undefined,
    given: null,
    p_value,
    logP,
    reject: p_value <= settings.alpha,
    strength: Math.min(1, own / variance) || 0,
    ...gauge.measure(found),
  };
}

/** The other cycles are taken out first, so that their side lobes cannot answer for it. */
function givenCycle(asking: Asking, given: GivenPeriod): Cycle {
  const { signal, gauge, searched, settings, calendar } = asking;
  const { length } = signal.values;
  const frequency = frequencyOf(given, calendar);
  const isHertz = given.unit === "hertz";
  const all = searched.found.map(({ wave }) => wave);
  const season = signal.seasons.find(
    ({ period }) => Math.abs(period * frequency - 1) < SAME_SEASON,
  );
  if (season)
    return { ...cycleOf(asking, season, season.logP, gauge.variance(all)), given: given.text };

  const slip = isHertz ? SLIP : 0;
  const bins = 1 + slip * frequency * length;
  const isPartOf = (longer: number): boolean => isHarmonic(frequency, longer, length, bins);
  const longerWave = all.find((wave) => isPartOf(wave.frequency));
  const longerSeason = signal.seasons.find(({ period }) => isPartOf(1 / period));
  const longer = longerSeason ? 1 / longerSeason.period : longerWave?.frequency;
  const others = all.filter(
    (wave) => wave !== longerWave && !isHarmonic(wave.frequency, frequency, length, bins),
  );
  const whole = longerSeason
    ? plus(signal.values, signal.slots.spread(longerSeason.path))
    : signal.values;
  const rest = withoutWaves(whole, others);
  const spectrum =
    others.length > 0 || longerSeason
      ? spectrumOf(signal.shocksOf(rest).scores)
      : searched.spectrum;
  const band = { lowest: frequency * (1 - slip), highest: Math.min(0.5, frequency * (1 + slip)) };
  const comb = isHertz
    ? clearest(bestHarmonicSums(spectrum, band))
    : knownHarmonicSum(spectrum, frequency);
  // Each given period is tried in both signals.
  const tries = CYCLE_QUESTIONS.length * (settings.periods?.length ?? 1);
  // A cycle that the search found there answers for it, also if only its high harmonics show.
  const same = searched.found.find(
    ({ wave }) => Math.abs(wave.frequency - frequency) * length < bins - 0.5,
  );
  const fit = fitted(
    rest,
    spectrum,
    same && isHertz ? same.wave.frequency : comb.frequency,
    true,
    signal.shocksOf,
  );
  const logP = Math.min(same?.logP ?? Infinity, comb.logP + Math.log(tries));
  const isHarmonicOnly =
    longer !== undefined && frequency > 1.5 * longer && isHarmonic(comb.frequency, longer, length);
  return {
    ...cycleOf(asking, fit, logP, gauge.variance(longer ? all : [...others, fit])),
    given: given.text,
    harmonicOf: isHarmonicOnly ? 1 / longer : undefined,
  };
}

export function cyclesIn(asking: Asking): Cycle[] {
  const { signal, gauge, searched, settings, calendar } = asking;
  const { statistic, seasonsLogP = Infinity } = signal;
  const { lowest, highest } = bandOf(statistic, signal.values.length, settings, calendar);
  const seasons = signal.seasons.filter(
    ({ period }) => !settings.between || (1 / period >= lowest && 1 / period <= highest),
  );
  const waves = searched.found.filter(({ isNamed }) => isNamed);
  const variance =
    seasons.length + waves.length > 0 ? gauge.variance(searched.found.map(({ wave }) => wave)) : 0;
  const found = [
    ...seasons.map((season) => cycleOf(asking, season, season.logP, variance)),
    ...waves.map(({ wave, logP }) => cycleOf(asking, wave, logP, variance)),
  ].map((cycle) => ({
    ...cycle,
    lacksPeak: heightNear(searched.sketch, 1 / Number(cycle.period)) < searched.sketch.threshold,
  }));
  const logP = Math.min(searched.logP, seasonsLogP);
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
  const given = (settings.periods ?? []).map((period) => givenCycle(asking, period));
  // The sizes of a machine swell most with each turn of its shaft, so there the clearest cycle comes first.
  const byStrength = (a: Cycle, b: Cycle): number => Number(b.strength) - Number(a.strength);
  const byEvidence = (a: Cycle, b: Cycle): number => a.logP - b.logP;
  return [
    ...(found.length > 0 ? found.sort(statistic === "cycle" ? byStrength : byEvidence) : [nothing]),
    ...given.sort(byEvidence),
  ];
}
