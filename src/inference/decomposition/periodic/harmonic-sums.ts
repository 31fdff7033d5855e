// A cycle of any shape puts power at the multiples of its frequency: its harmonics.
// Summing them is how pulsars are searched for (Ransom, Eikenberry and Middleditch, 2002).
import { range, sum } from "../../../arrays.js";
import { whereTailIs } from "../../nulls/normal.js";
import { evidenceAt, type Spectrum } from "./spectrum.js";

export interface HarmonicSum {
  readonly frequency: number;
  readonly harmonics: number;
  /** The logarithm of its p-value, which allows for any search. It may be above 0. */
  readonly logP: number;
}

/** Frequencies to search, in cycles per step. */
export interface Band {
  readonly lowest: number;
  readonly highest: number;
}

/** log P(a sum of `terms` standard exponentials > total). */
export function logGammaTail(total: number, terms: number): number {
  // The sum of total^k / k! is kept as a number times exp(logScale), since it can overflow.
  let term = 1;
  let series = 1;
  let logScale = 0;
  for (let k = 1; k < terms; k++) {
    term *= total / k;
    series += term;
    if (series < 1e100) continue;
    logScale += Math.log(series);
    term /= series;
    series = 1;
  }
  return logScale + Math.log(series) - total;
}

/** Calibrated (cycle-rates): the sums that are tried, as [harmonics, share of alpha]. Most cycles are close to a sine. */
const SUMS = [
  [1, 0.5],
  [2, 0.125],
  [3, 0.125],
  [4, 0.125],
  [8, 0.125],
];

/** Calibrated (bearing-study): the fundamental must show by itself, or any multiple of the period would do as well. */
const LEAST_FUNDAMENTAL = 3;

/** The independent tries that a search of so many bins is worth, by Rice's count of a sum's crossings. */
function triesIn(bins: number, harmonics: number, total: number): number {
  const meanSquare = ((harmonics + 1) * (2 * harmonics + 1)) / 6;
  return 1 + bins * Math.sqrt((Math.PI * total * meanSquare) / 3);
}

function bestSumOf(
  { length, size, evidence }: Spectrum,
  band: Band,
  harmonics: number,
): HarmonicSum {
  // The last harmonic moves from point to point.
  const first = Math.round(band.lowest * size * harmonics);
  const last = Math.min(size / 2, Math.round(band.highest * size * harmonics));
  const best = { total: 0, top: first };
  for (let top = first; top <= last; top++) {
    const spacing = top / harmonics;
    const fundamental = (spacing + 0.5) | 0;
    let total = evidence[fundamental];
    if (harmonics > 1 && total < LEAST_FUNDAMENTAL) {
      // On to the last top with this fundamental.
      top = fundamental * harmonics + ((harmonics - 1) >> 1);
      continue;
    }
    for (let multiple = 2; multiple <= harmonics; multiple++)
      total += evidence[(multiple * spacing + 0.5) | 0];
    if (total > best.total) Object.assign(best, { total, top });
  }
  const bins = (Math.max(0, last - first) * length) / size / harmonics;
  const logP =
    best.total > 0
      ? logGammaTail(best.total, harmonics) + Math.log(triesIn(bins, harmonics, best.total))
      : Infinity;
  return { frequency: best.top / harmonics / size, harmonics, logP };
}

/** The best sum for each number of harmonics, the lone peak first. */
export function bestHarmonicSums(spectrum: Spectrum, band: Band): HarmonicSum[] {
  return SUMS.map(([harmonics, share]) => {
    const found = bestSumOf(spectrum, band, harmonics);
    return { ...found, logP: found.logP - Math.log(share) };
  });
}

export function clearest<T extends Pick<HarmonicSum, "logP">>(sums: readonly T[]): T {
  return sums.reduce((best, found) => (found.logP < best.logP ? found : best));
}

/** The evidence at which one peak alone has this p-value. */
export function loneThreshold({ length }: Spectrum, band: Band, alpha: number): number {
  const bins = Math.max(0, band.highest - band.lowest) * length;
  const excess = (total: number): number => Math.log(triesIn(bins, 1, total) / SUMS[0][1]) - total;
  return whereTailIs(Math.log(alpha), excess, 1000);
}

function logPOfMultiples(
  spectrum: Spectrum,
  frequency: number,
  multiples: readonly number[],
  cap = Infinity,
): number {
  const total = sum(
    multiples.map((multiple) =>
      Math.min(multiple > 1 ? cap : Infinity, evidenceAt(spectrum, multiple * frequency)),
    ),
  );
  return logGammaTail(total, multiples.length);
}

/** Convention: the harmonics of a known period that are summed, and the primes up to that. */
const KNOWN = { mostHarmonics: 12, primes: [2, 3, 5, 7, 11] };

/** The number of multiples of a frequency that sampling can show. */
export const harmonicCount = (frequency: number): number =>
  Math.max(1, Math.floor(0.5 / frequency + 1e-3));

/**
 * A period that is known beforehand pays for no search. The evidence must hold without every
 * second harmonic, every third and so on: else it is that of a half or a third of the period.
 */
export function knownHarmonicSum(spectrum: Spectrum, frequency: number): HarmonicSum {
  const all = range(1, Math.min(KNOWN.mostHarmonics, harmonicCount(frequency)));
  const subsets = [
    all,
    ...KNOWN.primes.map((prime) => all.filter((multiple) => multiple % prime > 0)),
  ];
  const together = Math.max(
    ...subsets.map((subset) => logPOfMultiples(spectrum, frequency, subset)),
  );
  const alone = -evidenceAt(spectrum, frequency);
  return { frequency, harmonics: all.length, logP: Math.LN2 + Math.min(alone, together) };
}

/** Which of a sum's harmonics has most evidence, from 1. */
export function strongestHarmonic(
  spectrum: Spectrum,
  { frequency, harmonics }: HarmonicSum,
): number {
  const heights = range(1, harmonics).map((multiple) => evidenceAt(spectrum, multiple * frequency));
  return 1 + heights.indexOf(Math.max(...heights));
}

/**
 * Calibrated (cycle-rates). A true period is taken for a part of a longer one with a chance of `alpha`. From the
 * divisor `cappedFrom`, an unrelated cycle may well lie on some harmonic, so none counts for more than `cap`.
 */
const DIVISORS = { most: 128, alpha: 0.01, cappedFrom: 5, cap: 7 };

/**
 * A peak may be only a harmonic of the pattern that repeats: this gives its number. `left` is the spectrum without
 * the peak's cycle, whose side lobes would pass for harmonics.
 */
export function divisorOf(
  left: Spectrum,
  peak: number,
  isPossible: (frequency: number) => boolean,
): number {
  let best = { divisor: 1, logP: 0 };
  for (let divisor = 2; divisor <= DIVISORS.most; divisor++) {
    const frequency = peak / divisor;
    if (!isPossible(frequency)) continue;
    const multiples = range(1, Math.min(harmonicCount(frequency), Math.max(8, 2 * divisor)));
    const cap = divisor < DIVISORS.cappedFrom ? Infinity : DIVISORS.cap;
    // The evidence must hold without the harmonics that a shorter period has too.
    const factors = range(2, divisor).filter((factor) => divisor % factor === 0);
    const logPs = factors.map((factor) => {
      const unshared = multiples.filter((multiple) => multiple % factor > 0);
      return logPOfMultiples(left, frequency, unshared, cap);
    });
    const logP = Math.max(...logPs);
    const isBetter = divisor % best.divisor === 0 || logP < best.logP;
    if (logP < Math.log(DIVISORS.alpha / divisor ** 2) && isBetter) best = { divisor, logP };
  }
  return best.divisor;
}
