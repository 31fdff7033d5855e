// The waves of one signal, strongest first. Each is fitted and taken out before the next is looked for.

import { range } from "../../../arrays.js";
import type { Prewhitening } from "../noise/prewhiten.js";
import {
  bestHarmonicSums,
  clearest,
  divisorOf,
  harmonicCount,
  strongestHarmonic,
  type Band,
  type HarmonicSum,
} from "./harmonic-sums.js";
import { pValueFrom, type Periodic } from "./periodic.js";
import { evidenceAt, spectrumOf, strikeOut, type Spectrum } from "./spectrum.js";
import { fittedWave, hasWholePeriod } from "./wave-fit.js";
import { varianceOf, withoutWaves, type Wave } from "./wave.js";

export interface WaveSearch {
  readonly band: Band;
  /** The seasons that were taken out first, whose harmonics are no cycles. */
  readonly seasons: readonly Periodic[];
  readonly alpha: number;
  /** The search's share of alpha. */
  readonly share: number;
  readonly isOfSizes: boolean;
  readonly whiten: Prewhitening;
}

export interface FoundWave extends Pick<Periodic, "logP" | "isNamed"> {
  readonly wave: Wave;
}

export interface FoundWaves {
  readonly found: readonly FoundWave[];
  /** The log p of the best candidate that was no cycle. */
  readonly missedLogP: number;
  /** Of the signal as it came. */
  readonly spectrum: Spectrum;
}

function bestCandidate(
  spectrum: Spectrum,
  { band, share, alpha, isOfSizes }: WaveSearch,
): HarmonicSum {
  const sums = bestHarmonicSums(spectrum, band).map((found) => ({
    ...found,
    logP: found.logP - Math.log(share),
  }));
  // Of several clear cycles in size, the lone peak comes first: a slow one collects harmonics by mere modulation.
  return isOfSizes && pValueFrom(sums[0].logP) <= alpha ? sums[0] : clearest(sums);
}

/** Calibrated (bearing-study): real cycles drift, and so spread beside each harmonic by this share of its frequency. */
const DRIFT = 0.02;

/** The bins on each side of a peak that belong to it. */
const mainLobeOf = (bin: number): number => Math.min(bin / 4, Math.max(2.5, Math.min(4, bin / 8)));

function strikeHarmonics(spectrum: Spectrum, frequency: number, most = Infinity): void {
  const bin = frequency * spectrum.length;
  for (let multiple = 1; multiple <= Math.min(most, harmonicCount(frequency)); multiple++) {
    const spread = Math.min(DRIFT * multiple, 0.1) * bin;
    strikeOut(spectrum, multiple * frequency, mainLobeOf(bin) + spread);
  }
}

function strikeAll(spectrum: Spectrum, seasons: readonly Periodic[], waves: readonly Wave[]): void {
  for (const { period, multiples } of seasons)
    strikeHarmonics(spectrum, 1 / period, multiples.length);
  for (const { frequency } of waves) strikeHarmonics(spectrum, frequency);
}

/** Convention: a cycle with less than this share of an earlier one's variance may be only its rounding or its distortion. */
const FAINTEST = 0.01;

/** Convention: beyond this multiple, some harmonic of a period lies near any frequency. */
const MOST_MULTIPLE = 12;

/** Whether one frequency is a whole multiple of another, to within so many bins of a series' spectrum. */
export function isHarmonic(frequency: number, of: number, length: number, bins = 1): boolean {
  const multiple = Math.round(frequency / of);
  return (
    multiple >= 1 &&
    multiple <= MOST_MULTIPLE &&
    Math.abs(frequency - multiple * of) * length < bins
  );
}

/** Knocks only add to the size, so their fundamental is about the tallest. The root of an evidence varies by about 0.7. */
const isAboutAsTall = (fundamental: number, tallest: number): boolean =>
  Math.sqrt(fundamental) > 0.85 * Math.sqrt(tallest) - 2;

/** The largest number that divides the multiples of nearly all of a wave's variance. Its period is that much shorter. */
function commonMultiple(wave: Wave): number {
  const varianceApartFrom = (divisor: number): number =>
    varianceOf({
      ...wave,
      harmonics: wave.harmonics.filter(({ multiple }) => multiple % divisor > 0),
    });
  const divisors = range(2, Math.max(...wave.harmonics.map(({ multiple }) => multiple)));
  return (
    divisors.findLast((divisor) => varianceApartFrom(divisor) < FAINTEST * varianceOf(wave)) ?? 1
  );
}

/** Fits a candidate's wave, and gives the spectrum of what it leaves. `rest` is without the `earlier` ones. */
function takenOut(
  rest: Float64Array,
  spectrum: Spectrum,
  candidate: HarmonicSum,
  { band, isOfSizes, whiten, seasons }: WaveSearch,
  earlier: readonly Wave[],
): { wave: Wave; left: Spectrum } {
  const fitAt = (frequency: number): { wave: Wave; left: Spectrum } => {
    const wave = fittedWave(rest, spectrum, frequency, false, whiten);
    const left = spectrumOf(whiten(withoutWaves(rest, [wave])));
    strikeAll(left, seasons, earlier);
    return { wave, left };
  };
  const peak = strongestHarmonic(spectrum, candidate) * candidate.frequency;
  const atPeak = fitAt(peak);
  const isPossible = (frequency: number): boolean =>
    frequency >= band.lowest &&
    (!isOfSizes || isAboutAsTall(evidenceAt(atPeak.left, frequency), evidenceAt(spectrum, peak)));
  const divisor = divisorOf(atPeak.left, atPeak.wave.frequency, isPossible);
  if (divisor === 1) return atPeak;

  let longer = fitAt(atPeak.wave.frequency / divisor);
  const common = commonMultiple(longer.wave);
  if (common > 1) longer = fitAt(common * longer.wave.frequency);
  // Sampled once a step, a sharp shape of period 7.3 repeats exactly after 73. It is still a cycle of 7.3.
  const isBySampling =
    hasWholePeriod(longer.wave) && !hasWholePeriod(atPeak.wave) && atPeak.wave.frequency < 0.25;
  const leastGain = isBySampling ? 2 : 1 + FAINTEST;
  return varianceOf(longer.wave) > leastGain * varianceOf(atPeak.wave) ? longer : atPeak;
}

/** Convention: a round that ends in a multiple of an earlier period names nothing, so there may be more rounds. */
const MOST = { named: 3, rounds: 5 };

export function searchWaves(values: Float64Array, search: WaveSearch): FoundWaves {
  const { seasons, band } = search;
  const first = spectrumOf(search.whiten(values));
  let spectrum = seasons.length > 0 ? { ...first, evidence: first.evidence.slice() } : first;
  strikeAll(spectrum, seasons, []);
  const found: FoundWave[] = [];
  const namedVariances: number[] = [];

  while (found.length < MOST.rounds && namedVariances.length < MOST.named) {
    const candidate = bestCandidate(spectrum, search);
    const { logP } = candidate;
    if (pValueFrom(logP) > search.alpha) return { found, missedLogP: logP, spectrum: first };
    const earlier = found.map(({ wave }) => wave);
    const rest = withoutWaves(values, earlier);
    const { wave, left } = takenOut(rest, spectrum, candidate, search, earlier);
    const largest = Math.max(0, ...namedVariances, ...seasons.map(({ variance }) => variance));
    if (varianceOf(wave) < FAINTEST * largest) break;

    const isMultiple = earlier.some(
      ({ frequency }) =>
        frequency > 1.5 * wave.frequency && isHarmonic(frequency, wave.frequency, values.length),
    );
    const isNamed = !isMultiple && wave.frequency <= (1 + DRIFT) * band.highest;
    found.push({ wave, logP, isNamed });
    if (isNamed) namedVariances.push(varianceOf(wave));
    spectrum = left;
    strikeHarmonics(spectrum, wave.frequency);
  }
  return { found, missedLogP: Infinity, spectrum: first };
}
