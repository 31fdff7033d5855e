// The cycles of one signal, strongest first. Each is fitted and taken out before the next is looked for.
import {
  bestCombs,
  clearest,
  divisorOf,
  knownComb,
  tallestTooth,
  teethOf,
  type Band,
  type Comb,
} from "./combs.js";
import { fitted, hasWholePeriod, refitted } from "./fit.js";
import type { ShocksOf } from "./shocks.js";
import { aliasOf, spectrumOf, strikeOut, surpriseAt, type Spectrum } from "./spectrum.js";
import { varianceOf, withoutWaves, type Wave } from "./waves.js";

export interface Search {
  readonly band: Band;
  /** Periods that the calendar gives, shortest first. */
  readonly seasons: readonly number[];
  readonly alpha: number;
  readonly isOfSizes: boolean;
  readonly shocksOf: ShocksOf;
}

export interface Found {
  readonly wave: Wave;
  readonly logP: number;
  readonly isSeason: boolean;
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

interface Candidate extends Comb {
  readonly isSeason: boolean;
}

/** The search and the calendar have half of the level each. */
export const searchShare = ({ seasons }: Pick<Search, "seasons">): number =>
  seasons.length > 0 ? 0.5 : 1;

function bestCandidate(spectrum: Spectrum, search: Search): Candidate {
  const { band, seasons, alpha, isOfSizes } = search;
  const combs = bestCombs(spectrum, band).map((comb) => ({
    ...comb,
    logP: comb.logP - Math.log(searchShare(search)),
  }));
  const isClear = ({ logP }: Comb): boolean => pValueFrom(logP) <= alpha;
  // Of several clear cycles in size, the sharpest comes first: a slow one collects teeth by mere modulation.
  const comb = isOfSizes && isClear(combs[0]) ? combs[0] : clearest(combs);
  const peak = tallestTooth(spectrum, comb) * comb.frequency;
  const known = seasons.map((period) => {
    const own = knownComb(spectrum, 1 / period);
    const logP = own.logP + Math.log(2 * seasons.length);
    // A season that shifts a little peaks beside its frequency. One that shows in a harmonic is still the season.
    const multiple = Math.max(1, Math.round(peak * period));
    const isSame = Math.abs(peak - multiple / period) * spectrum.length < 0.5;
    const inherits = isSame && (multiple === 1 || pValueFrom(logP) <= alpha);
    return { ...own, logP: inherits ? Math.min(logP, comb.logP) : logP, isSeason: true };
  });
  return clearest([...known, { ...comb, isSeason: false }]);
}

/** Real cycles drift, and so spread over the bins beside each harmonic: by up to this share of its frequency. */
const DRIFT = 0.02;

/** The bins on each side of a peak that belong to it. */
const flankOf = (bin: number): number => Math.min(bin / 4, Math.max(2.5, Math.min(4, bin / 8)));

function strikeHarmonics(spectrum: Spectrum, { frequency }: Wave): void {
  const bins = frequency * spectrum.length;
  const count = teethOf(frequency);

  for (let multiple = 1; multiple <= count; multiple++) {
    const spread = Math.min(DRIFT * multiple, 0.1) * bins;
    strikeOut(spectrum, multiple * frequency, flankOf(bins) + spread);
  }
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
    const isTuned = !own.isSeason && !hasWholePeriod(own.wave);
    found[i] = { ...own, wave: refitted(rest, own.wave, search.shocksOf, isTuned, 2) };
  }
  return found;
}

/** Knocks only add to the size, so their first tooth is about the tallest. A root of a surprise varies by about 0.7. */
const isAboutAsTall = (first: number, tallest: number): boolean =>
  Math.sqrt(first) > 0.85 * Math.sqrt(tallest) - 2;

/** Fits a candidate's cycle, and gives the spectrum of what it leaves. `rest` is without the `earlier` ones. */
function takenOut(
  rest: Float64Array,
  spectrum: Spectrum,
  candidate: Candidate,
  { band, isOfSizes, shocksOf }: Search,
  earlier: readonly Wave[],
): { wave: Wave; left: Spectrum } {
  const fit = (frequency: number, teethIn: Spectrum): { wave: Wave; left: Spectrum } => {
    const wave = fitted(rest, teethIn, frequency, candidate.isSeason, shocksOf);
    const left = spectrumOf(shocksOf(withoutWaves(rest, [wave])).scores);
    for (const other of earlier) strikeHarmonics(left, other);
    return { wave, left };
  };
  if (candidate.isSeason) return fit(candidate.frequency, spectrum);
  const tooth = tallestTooth(spectrum, candidate);
  const tallest = surpriseAt(spectrum, tooth * candidate.frequency);
  const own = fit(tooth * candidate.frequency, spectrum);
  const isPossible = (frequency: number): boolean =>
    frequency >= band.lowest &&
    (!isOfSizes || isAboutAsTall(surpriseAt(own.left, frequency), tallest));
  const divisor = divisorOf(own.left, own.wave.frequency, tooth, isPossible);
  if (divisor === 1) return own;
  const longer = fit(own.wave.frequency / divisor, spectrum);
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
  let spectrum = first;
  let found: Found[] = [];

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const candidate = bestCandidate(spectrum, search);
    if (pValueFrom(candidate.logP) > search.alpha)
      return { found, logP: candidate.logP, spectrum: first };
    const { isSeason } = candidate;
    const next = takenOut(
      withoutWaves(values, wavesOf(found)),
      spectrum,
      candidate,
      search,
      wavesOf(found),
    );
    const { wave } = next;
    if (
      found.some(
        (earlier) => earlier.isNamed && varianceOf(wave) < FAINTEST * varianceOf(earlier.wave),
      )
    )
      break;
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
    found = found.map((own) => (isFlank(own) && !own.isSeason ? { ...own, isNamed: false } : own));
    found.push({
      wave,
      logP: candidate.logP,
      isSeason,
      isNamed:
        isSeason || (!isMultiple && isInBand && !found.some((own) => own.isSeason && isFlank(own))),
    });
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
