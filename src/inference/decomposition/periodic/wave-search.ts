// The cycles of one signal, strongest first. Each is fitted and taken out before the next is looked for.
import { range } from "../../../arrays.js";
import {
  bestHarmonicSums,
  clearest,
  divisorOf,
  strongestHarmonic,
  harmonicCount,
  type Band,
  type HarmonicSum,
} from "./harmonic-sums.js";
import { fitted, hasWholePeriod, refitted } from "./wave-fit.js";
import type { Prewhitening } from "../noise/prewhiten.js";
import { aliasOf, spectrumOf, strikeOut, evidenceAt, type Spectrum } from "./spectrum.js";
import { varianceOf, withoutWaves, type Wave } from "./wave.js";

type Teeth = Pick<HarmonicSum, "frequency" | "teeth">;

export interface Search {
  readonly band: Band;
  /** The seasons that were taken out first, whose harmonics are no cycles of their own. */
  readonly seasons: readonly (Teeth & { readonly variance: number })[];
  readonly alpha: number;
  /** The search's share of alpha. */
  readonly share: number;
  readonly isOfSizes: boolean;
  readonly shocksOf: Prewhitening;
}

export interface Found {
  readonly wave: Wave;
  readonly logP: number;
  /** Its period was asked about, and is not just a multiple of an earlier one's. */
  readonly isNamed: boolean;
}

export interface Searched {
  readonly found: readonly Found[];
  /** The evidence for the best candidate that was no cycle. */
  readonly logP: number;
  /** Of the signal as it came. */
  readonly spectrum: Spectrum;
}

const MOST_CYCLES = 3;

function bestCandidate(spectrum: Spectrum, { band, share, alpha, isOfSizes }: Search): HarmonicSum {
  const combs = bestHarmonicSums(spectrum, band).map((comb) => ({
    ...comb,
    logP: comb.logP - Math.log(share),
  }));
  // Of several clear cycles in size, the sharpest comes first: a slow one collects teeth by mere modulation.
  return isOfSizes && pValueFrom(combs[0].logP) <= alpha ? combs[0] : clearest(combs);
}

/** Real cycles drift, and so spread over the bins beside each harmonic: by up to this share of its frequency. */
const DRIFT = 0.02;

/** The bins on each side of a peak that belong to it. */
const flankOf = (bin: number): number => Math.min(bin / 4, Math.max(2.5, Math.min(4, bin / 8)));

function strikeHarmonics(
  spectrum: Spectrum,
  { frequency, teeth = Infinity }: Pick<Wave, "frequency"> & Partial<Teeth>,
): void {
  const bins = frequency * spectrum.length;
  const count = Math.min(teeth, harmonicCount(frequency));
  for (let multiple = 1; multiple <= count; multiple++) {
    const spread = Math.min(DRIFT * multiple, 0.1) * bins;
    strikeOut(spectrum, multiple * frequency, flankOf(bins) + spread);
  }
  if (count < harmonicCount(frequency)) return;
  // A sharp shape has harmonics beyond what sampling can show, which fold back.
  const lastFolded = Math.min(Math.max(2 * count, 12), count + spectrum.length / 40);
  for (let multiple = count + 1; multiple <= lastFolded; multiple++)
    strikeOut(spectrum, aliasOf(multiple * frequency), 1);
}

/** A cycle with less than this share of an earlier one's variance may be only its rounding or its distortion. */
const FAINTEST = 0.01;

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

const wavesOf = (found: readonly Found[]): Wave[] => found.map(({ wave }) => wave);

/** Each cycle was fitted with the later ones still in, which disturbs a close neighbour. */
function refittedTogether(values: Float64Array, all: readonly Found[], search: Search): Found[] {
  const found = [...all];
  for (const [i, own] of found.entries()) {
    const rest = withoutWaves(values, wavesOf(found.toSpliced(i, 1)));
    const isTuned = !hasWholePeriod(own.wave);
    found[i] = { ...own, wave: refitted(rest, own.wave, search.shocksOf, isTuned, 2) };
  }
  return found;
}

/** Knocks only add to the size, so their first tooth is about the tallest. A root of a surprise varies by about 0.7. */
const isAboutAsTall = (first: number, tallest: number): boolean =>
  Math.sqrt(first) > 0.85 * Math.sqrt(tallest) - 2;

/** The largest number that divides the multiples of nearly all of a wave's variance. Its period is that much shorter. */
function commonMultiple({ frequency, harmonics }: Wave): number {
  const apartFrom = (divisor: number): number =>
    varianceOf({
      frequency,
      harmonics: harmonics.filter(({ multiple }) => multiple % divisor > 0),
    });
  const divisors = range(2, Math.max(...harmonics.map(({ multiple }) => multiple)));
  return (
    divisors.findLast(
      (divisor) => apartFrom(divisor) < FAINTEST * varianceOf({ frequency, harmonics }),
    ) ?? 1
  );
}

/** Fits a candidate's cycle, and gives the spectrum of what it leaves. `rest` is without the `earlier` ones. */
function takenOut(
  rest: Float64Array,
  spectrum: Spectrum,
  candidate: HarmonicSum,
  { band, isOfSizes, shocksOf, seasons }: Search,
  earlier: readonly Wave[],
): { wave: Wave; left: Spectrum } {
  const fit = (frequency: number, teethIn: Spectrum): { wave: Wave; left: Spectrum } => {
    const wave = fitted(rest, teethIn, frequency, false, shocksOf);
    const left = spectrumOf(shocksOf(withoutWaves(rest, [wave])).scores);
    for (const other of [...seasons, ...earlier]) strikeHarmonics(left, other);
    return { wave, left };
  };
  const tooth = strongestHarmonic(spectrum, candidate);
  const tallest = evidenceAt(spectrum, tooth * candidate.frequency);
  const own = fit(tooth * candidate.frequency, spectrum);
  const isPossible = (frequency: number): boolean =>
    frequency >= band.lowest &&
    (!isOfSizes || isAboutAsTall(evidenceAt(own.left, frequency), tallest));
  const divisor = divisorOf(own.left, own.wave.frequency, tooth, isPossible);
  if (divisor === 1) return own;
  let longer = fit(own.wave.frequency / divisor, spectrum);
  const common = commonMultiple(longer.wave);
  if (common > 1) longer = fit(common * longer.wave.frequency, spectrum);
  // Sampled once a step, a sharp shape of period 7.3 repeats exactly after 73. It is still a cycle of 7.3.
  const isBySampling =
    hasWholePeriod(longer.wave) && !hasWholePeriod(own.wave) && own.wave.frequency < 0.25;
  return varianceOf(longer.wave) > (isBySampling ? 2 : 1 + FAINTEST) * varianceOf(own.wave)
    ? longer
    : own;
}

/** Rounds that end in a multiple of an earlier period name nothing, and so there may be more of them. */
const MOST_ROUNDS = 5;

export function searchCycles(values: Float64Array, search: Search): Searched {
  const first = spectrumOf(search.shocksOf(values).scores);
  let spectrum = search.seasons.length > 0 ? { ...first, evidence: first.evidence.slice() } : first;
  for (const season of search.seasons) strikeHarmonics(spectrum, season);
  let found: Found[] = [];

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const candidate = bestCandidate(spectrum, search);
    if (pValueFrom(candidate.logP) > search.alpha)
      return { found, logP: candidate.logP, spectrum: first };
    const next = takenOut(
      withoutWaves(values, wavesOf(found)),
      spectrum,
      candidate,
      search,
      wavesOf(found),
    );
    const { wave } = next;
    const stronger = [
      ...search.seasons.map(({ variance }) => variance),
      ...wavesOf(found.filter(({ isNamed }) => isNamed)).map(varianceOf),
    ];
    if (varianceOf(wave) < FAINTEST * Math.max(0, ...stronger)) break;
    const isInBand = wave.frequency <= (1 + DRIFT) * search.band.highest;
    const isMultiple = wavesOf(found).some(
      (earlier) =>
        earlier.frequency > 1.5 * wave.frequency &&
        isHarmonic(earlier.frequency, wave.frequency, values.length),
    );
    // A comb can lead back to the flank of an earlier peak, and then explains more of it.
    const bin = wave.frequency * values.length;
    const isFlank = (own: Found): boolean =>
      Math.abs(own.wave.frequency * values.length - bin) < flankOf(bin);
    found = found.map((own) => (isFlank(own) ? { ...own, isNamed: false } : own));
    found.push({ wave, logP: candidate.logP, isNamed: !isMultiple && isInBand });
    if (found.length > 1 && !search.isOfSizes) found = refittedTogether(values, found, search);
    if (found.filter(({ isNamed }) => isNamed).length === MOST_CYCLES) break;
    spectrum = next.left;
    strikeHarmonics(spectrum, wave);
  }
  return { found, logP: Infinity, spectrum: first };
}

/** exp(logP) is the expected number of so high peaks, and this is the chance of at least one. */
export function pValueFrom(logP: number): number {
  return Math.max(Number.MIN_VALUE, -Math.expm1(-Math.exp(logP)));
}
