// A cycle of any shape puts power at the multiples of its frequency: the teeth of a comb.
// Summing them is how pulsars are searched for (Ransom, Eikenberry and Middleditch, 2002).
import { range, sum } from "../../../arrays.js";
import { whereTailIs } from "../../nulls/normal.js";
import { evidenceAt, type Spectrum } from "./spectrum.js";

export interface HarmonicSum {
  readonly frequency: number;
  readonly teeth: number;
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
  let logTerm = 0;
  let logSum = 0;
  for (let k = 1; k < terms; k++) {
    logTerm += Math.log(total / k);
    logSum = Math.max(logSum, logTerm) + Math.log1p(Math.exp(-Math.abs(logSum - logTerm)));
  }
  return logSum - total;
}

/** The combs that are tried, as [teeth, share of the level]. Most cycles are close to a sine. */
const COMBS = [
  [1, 0.5],
  [2, 0.125],
  [3, 0.125],
  [4, 0.125],
  [8, 0.125],
];

/** The first tooth must show by itself, or any multiple of the period would do as well. */
const LEAST_FIRST_TOOTH = 3;

/** The independent tries that a search of so many bins is worth, by Rice's count of a sum's crossings. */
function triesIn(bins: number, teeth: number, total: number): number {
  const meanSquare = ((teeth + 1) * (2 * teeth + 1)) / 6;
  return 1 + bins * Math.sqrt((Math.PI * total * meanSquare) / 3);
}

function bestWithTeeth(
  { length, size, evidence }: Spectrum,
  band: Band,
  teeth: number,
): HarmonicSum {
  // The last tooth moves from point to point.
  const first = Math.round(band.lowest * size * teeth);
  const last = Math.min(size / 2, Math.round(band.highest * size * teeth));
  let best = { total: 0, top: first };
  for (let top = first; top <= last; top++) {
    const spacing = top / teeth;
    let total = evidence[(spacing + 0.5) | 0];
    if (teeth > 1 && total < LEAST_FIRST_TOOTH) continue;
    for (let tooth = 2; tooth <= teeth; tooth++) total += evidence[(tooth * spacing + 0.5) | 0];
    if (total > best.total) best = { total, top };
  }
  const bins = (Math.max(0, last - first) * length) / size / teeth;
  const logP =
    best.total > 0
      ? logGammaTail(best.total, teeth) + Math.log(triesIn(bins, teeth, best.total))
      : Infinity;
  return { frequency: best.top / teeth / size, teeth, logP };
}

/** The best comb for each number of teeth, the lone peak first. */
export function bestHarmonicSums(spectrum: Spectrum, band: Band): HarmonicSum[] {
  return COMBS.map(([teeth, share]) => {
    const comb = bestWithTeeth(spectrum, band, teeth);
    return { ...comb, logP: comb.logP - Math.log(share) };
  });
}

export function clearest<T extends Pick<HarmonicSum, "logP">>(combs: readonly T[]): T {
  return combs.reduce((best, comb) => (comb.logP < best.logP ? comb : best));
}

/** The surprise at which one peak alone has this p-value. */
export function loneThreshold({ length }: Spectrum, band: Band, alpha: number): number {
  const bins = Math.max(0, band.highest - band.lowest) * length;
  const excess = (total: number): number => Math.log(triesIn(bins, 1, total) / COMBS[0][1]) - total;
  return whereTailIs(Math.log(alpha), excess, 1000);
}

function logPOfTeeth(
  spectrum: Spectrum,
  frequency: number,
  teeth: readonly number[],
  cap = Infinity,
): number {
  const total = sum(
    teeth.map((tooth) =>
      Math.min(tooth > 1 ? cap : Infinity, evidenceAt(spectrum, tooth * frequency)),
    ),
  );
  return logGammaTail(total, teeth.length);
}

const MOST_KNOWN_TEETH = 12;
const PRIMES = [2, 3, 5, 7, 11];

/** The number of multiples of a frequency that sampling can show. */
export const harmonicCount = (frequency: number): number =>
  Math.max(1, Math.floor(0.5 / frequency + 1e-3));

/**
 * A period that is known beforehand pays for no search. The evidence must hold without every
 * second tooth, every third and so on: else it is that of a half or a third of the period.
 */
export function knownHarmonicSum(spectrum: Spectrum, frequency: number): HarmonicSum {
  const all = range(1, Math.min(MOST_KNOWN_TEETH, harmonicCount(frequency)));
  const subsets = [all, ...PRIMES.map((prime) => all.filter((tooth) => tooth % prime > 0))];
  const together = Math.max(...subsets.map((teeth) => logPOfTeeth(spectrum, frequency, teeth)));
  const alone = -evidenceAt(spectrum, frequency);
  return { frequency, teeth: all.length, logP: Math.LN2 + Math.min(alone, together) };
}

/** A pattern that changes as it repeats has broad teeth. The best is left out, since it may be another cycle. */
function logPOfBroadTeeth(spectrum: Spectrum, frequency: number, teeth: readonly number[]): number {
  const { length } = spectrum;
  if (teeth.length < 3 || teeth.length > MOST_KNOWN_TEETH || frequency * length < 12) return 0;
  const reach = Math.min(20, Math.round((frequency * length) / 9));
  const bins = range(-reach, reach);
  const totals = teeth.map((tooth) =>
    sum(bins.map((bin) => Math.min(4, evidenceAt(spectrum, tooth * frequency + bin / length)))),
  );
  return logGammaTail(sum(totals) - Math.max(...totals), bins.length * (teeth.length - 1));
}

/** Which of a comb's teeth is the tallest, from 1. */
export function strongestHarmonic(spectrum: Spectrum, { frequency, teeth }: HarmonicSum): number {
  const heights = range(1, teeth).map((tooth) => evidenceAt(spectrum, tooth * frequency));
  return 1 + heights.indexOf(Math.max(...heights));
}

/**
 * Past a small divisor, an unrelated cycle may well lie on some tooth. So no later tooth then
 * counts for more than this, and it takes several to show a pattern.
 */
const TOOTH_CAP = { from: 5, surprise: 7 };
const MOST_DIVISOR = 128;
/** The chance that a true period is taken for a part of a longer one. */
const DIVISOR_LEVEL = 0.01;

/**
 * A peak may be only a harmonic of the pattern that repeats: this gives its number. `left` is the
 * spectrum without the peak's own cycle, whose side lobes would pass for teeth. `hinted` is the
 * number that the search suggests, which needs less evidence.
 */
export function divisorOf(
  left: Spectrum,
  peak: number,
  hinted: number,
  isPossible: (frequency: number) => boolean,
): number {
  let best = { divisor: 1, logP: 0 };
  for (let divisor = 2; divisor <= MOST_DIVISOR; divisor++) {
    const frequency = peak / divisor;
    if (!isPossible(frequency)) continue;
    const teeth = range(1, Math.min(harmonicCount(frequency), Math.max(8, 2 * divisor)));
    const cap = divisor < TOOTH_CAP.from ? Infinity : TOOTH_CAP.surprise;
    // The evidence must hold without the teeth that a shorter period has too.
    const factors = range(2, divisor).filter((factor) => divisor % factor === 0);
    const logP = Math.max(
      ...factors.map((factor) => {
        const own = teeth.filter((tooth) => tooth % factor > 0);
        return Math.min(
          logPOfTeeth(left, frequency, own, cap),
          logPOfBroadTeeth(left, frequency, own),
        );
      }),
    );
    const level = DIVISOR_LEVEL / (divisor === hinted ? 2 : divisor) ** 2;
    const isBetter = divisor % best.divisor === 0 || logP < best.logP;
    if (logP < Math.log(level) && isBetter) best = { divisor, logP };
  }
  return best.divisor;
}
