// The likelihood-ratio test of a calendar's season against the noise alone.

import { sum } from "../../../arrays.js";
import { rowPositions } from "../../../prepare/clock.js";
import { EXACT_FIT } from "../../../statistics/autoregression.js";
import {
  centred,
  centreInPlace,
  difference,
  dot,
  plus,
} from "../../../statistics/least-squares.js";
import { bounded, medianOf, sampled } from "../../../statistics/robust-line.js";
import { chiSquareTail } from "../../nulls/chi-square.js";
import { fitNoise, innovationsOf, parameterCount, type Noise } from "../noise/autoregression.js";
import { CLIPPED_LIGHTLY, type Winsorized } from "../noise/winsorize.js";
import { logGammaTail } from "./harmonic-sums.js";
import { SeasonBasis } from "./season-basis.js";
import { choicesAmong, HARMONIC_CHOICES, type SeasonCandidate } from "./season-fit.js";

/** A series without its trend, and the noise that would explain it with no season. */
export interface NullModel {
  readonly values: Float64Array;
  readonly weights: Float64Array;
  readonly noise: Noise;
  readonly innovations: Float64Array;
  /** The sum of their squares. */
  readonly squares: number;
  /** Those of the values before winsorizing, lightly clipped. They are worked out when first asked for. */
  rawInnovations(): Float64Array;
}

export function nullModelOf({ raw, values, weights }: Winsorized): NullModel {
  const deviations = centred(values);
  const noise = fitNoise(deviations, weights);
  const innovations = centreInPlace(innovationsOf(noise, deviations));
  let rawInnovations: Float64Array | undefined;
  return {
    values: deviations,
    weights,
    noise,
    innovations,
    squares: dot(innovations, innovations),
    rawInnovations: () =>
      (rawInnovations ??= clippedInnovations(noise, centred(raw, medianOf(sampled(raw))))),
  };
}

export function clippedInnovations(noise: Noise, values: Float64Array): Float64Array {
  return centreInPlace(bounded(centreInPlace(innovationsOf(noise, values)), 1, CLIPPED_LIGHTLY));
}

/** log P(χ² > x), also where that is too small to hold. */
function logChiSquareTail(x: number, degrees: number): number {
  const p = chiSquareTail(x, degrees);
  return p > 0 ? Math.log(p) : logGammaTail(x / 2, Math.ceil(degrees / 2));
}

/** A line and a season, fitted together to centred values (Frisch and Waugh). Over a few repeats, each alone would tilt the other. */
export function besideLine(
  basis: SeasonBasis,
  values: Float64Array,
  positions: Float64Array,
  harmonics: number,
): Record<"line" | "season" | "left", Float64Array> {
  const times = centred(positions);
  const [ofValues, ofTimes] = [values, times].map((column) =>
    difference(column, basis.fitTo(column, harmonics)),
  );
  const slope = dot(ofValues, ofTimes) / dot(ofTimes, ofTimes);
  const left = new Float64Array(values.length);
  const season = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) {
    times[t] *= slope;
    left[t] = ofValues[t] - slope * ofTimes[t];
    season[t] = values[t] - times[t] - left[t];
  }
  return { line: times, season, left };
}

/** Cap for speed: the noise is not refitted if its coefficients' sizes add up to less, or the season explains less. */
const FAINT = { coefficients: 0.15, season: 0.01 };

/** Calibrated (change-rates): a shape must explain this many times more than one whose repeats alternate in sign. */
const AGREEMENT = 2.5;

/** Convention: with so many rows in each phase, each may have a free height in the test too. */
const FEWEST_FOR_FREE = 4;

/** Whether a season that is still in could have passed for the noise's memory. */
function mayHide(
  { basis, innovationBasis }: SeasonCandidate,
  { values, noise, innovations }: NullModel,
  harmonics: number,
): boolean {
  const coefficients = [...noise.phi, noise.average?.slope ?? 0];
  const shows = (over: SeasonBasis, among: Float64Array): boolean =>
    over.gainOf(over.totalsOf(among), harmonics) > FAINT.season * dot(among, among);
  return (
    sum(coefficients.map(Math.abs)) > FAINT.coefficients &&
    (shows(basis, values) || shows(innovationBasis, innovations))
  );
}

/** One sharp hour of the week has no few harmonics, and winsorizing takes it for outliers. So it gets a free height for each phase. */
function freeShapeLogP(basis: SeasonBasis, innovations: Float64Array): number {
  const share =
    basis.gainOf(basis.totalsOf(innovations), Infinity) / dot(innovations, innovations) || 0;
  const parameters = basis.parametersOf(Infinity);
  const ratio = (parameters / 2 - innovations.length) * Math.log(Math.max(EXACT_FIT, 1 - share));
  return logChiSquareTail(ratio, parameters);
}

/** The logarithm of a season's p-value, with Bonferroni's correction for the shapes that were tried. */
export function seasonLogP(candidate: SeasonCandidate, nullModel: NullModel): number {
  const { basis, innovationBasis } = candidate;
  const { values, weights } = nullModel;
  const choices = choicesAmong(HARMONIC_CHOICES.tested, innovationBasis);
  const most = Math.max(...choices);
  const alternatives: Pick<NullModel, "noise" | "innovations" | "squares">[] = [nullModel];
  if (mayHide(candidate, nullModel, most)) {
    const { left, season } = besideLine(basis, values, rowPositions(values.length), most);
    const noise = fitNoise(left, weights);
    const innovations = centreInPlace(innovationsOf(noise, plus(left, season)));
    alternatives.push({ noise, innovations, squares: dot(innovations, innovations) });
  }

  const { length } = nullModel.innovations;
  const logPs = alternatives.flatMap(({ noise, innovations, squares }) => {
    const gains = innovationBasis.gainsOf(innovationBasis.totalsOf(innovations), choices);
    const alternating = innovationBasis.alternatingTotalsOf(innovations);
    const byChance = innovationBasis.gainsOf(alternating, choices);
    return choices.map((harmonics, i) => {
      const gain = gains[i];
      if (gain < AGREEMENT * byChance[i]) return 0;
      const parameters = innovationBasis.parametersOf(harmonics);
      const rss = Math.max(EXACT_FIT * length, squares - gain);
      // Bartlett's correction, for a short series.
      const count = length - parameters / 2 - parameterCount(noise) - 2;
      return logChiSquareTail(count * Math.log(nullModel.squares / rss), parameters);
    });
  });
  const canBeFree =
    !innovationBasis.isFree(most) && FEWEST_FOR_FREE * innovationBasis.used <= length;
  if (canBeFree) logPs.push(freeShapeLogP(innovationBasis, nullModel.rawInnovations()));
  return Math.min(...logPs) + Math.log(choices.length + Number(canBeFree));
}
