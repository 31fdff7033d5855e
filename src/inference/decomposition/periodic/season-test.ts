// Whether a calendar's season pays its price against the noise alone.
import { rowPositions } from "../../../prepare/clock.js";
import { EXACT_FIT } from "../../../statistics/autoregression.js";
import { centred, difference, dot, plus } from "../../../statistics/least-squares.js";
import { bounded, medianOf, sampled } from "../../../statistics/robust-line.js";
import { chiSquareTail } from "../../nulls/chi-square.js";
import {
  fitNoise,
  innovationsOf,
  parameterCount,
  reachOfMemory,
  type Noise,
} from "../noise/autoregression.js";
import { CLIPPED_LIGHTLY, type Winsorized } from "../noise/winsorize.js";
import { logGammaTail } from "./harmonic-sums.js";
import type { SeasonBasis } from "./season-basis.js";
import { choicesAmong, TESTED, type SeasonCandidate } from "./season-fit.js";

/** A series without its level, and the noise that would explain it with no season. */
export interface Baseline {
  readonly values: Float64Array;
  readonly weights: Float64Array;
  readonly noise: Noise;
  readonly shocks: Float64Array;
  /** The same of the values before taming. They are worked out when first asked for. */
  rawShocks(): Float64Array;
}

export function baselineOf({ raw, values, weights }: Winsorized): Baseline {
  const deviations = centred(values);
  const noise = fitNoise(deviations, weights);
  let rawShocks: Float64Array | undefined;
  return {
    values: deviations,
    weights,
    noise,
    shocks: clippedInnovations(noise, deviations),
    rawShocks: () =>
      (rawShocks ??= clippedInnovations(noise, centred(raw, medianOf(sampled(raw))))),
  };
}

/** Prewhitened are clipped too, since a step in the level makes one large one. */
export function clippedInnovations(noise: Noise, values: Float64Array): Float64Array {
  const shocks = centred(innovationsOf(noise, values));
  return centred(bounded(shocks, 1, CLIPPED_LIGHTLY));
}

/** log P(χ² > x), also where that is too small to hold. */
function logChiSquareTail(x: number, degrees: number): number {
  const p = chiSquareTail(x, degrees);
  return p > 0 ? Math.log(p) : logGammaTail(x / 2, Math.ceil(degrees / 2));
}

/** A line and a season, fitted together to centred values (Frisch and Waugh). Over a few repeats, each alone would tilt the other. */
export function besideLine(
  shapes: SeasonBasis,
  values: Float64Array,
  positions: Float64Array,
  harmonics: number,
): Record<"line" | "season" | "left", Float64Array> {
  const times = centred(positions);
  const [ofValues, ofTimes] = [values, times].map((own) =>
    difference(own, shapes.fitTo(own, harmonics)),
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

/** Coefficients whose sizes add up to less than this hide little of a season. */
const FAINT_MEMORY = 0.15;

/** A season with less than this share of the values, and of their shocks, hardly changes the noise. */
const FAINT_SEASON = 0.01;

/** The repeats must agree: a shape has to explain this many times more than one that alternates, as any slow swing does. */
const AGREEMENT = 2.5;

/** With so many rows in each phase, each may have its own height in the test too. */
const FEWEST_FOR_FREE = 4;

/** One sharp hour of the week has no few harmonics, and taming takes it for outliers. So it is sought in the raw values. */
function sharpEvidence(shapes: SeasonBasis, shocks: Float64Array): number {
  const share = shapes.gainOf(shapes.totalsOf(shocks), Infinity) / dot(shocks, shocks) || 0;
  const parameters = shapes.parametersOf(Infinity);
  return logChiSquareTail(
    (parameters / 2 - shocks.length) * Math.log(Math.max(EXACT_FIT, 1 - share)),
    parameters,
  );
}

/**
 * The logarithm of a season's p-value, by the likelihood ratio of the noise with it and the noise alone.
 * A season that is still in looks like memory and would hide itself, so the noise is fitted again without it.
 */
export function seasonLogP({ shapes, ofShocks }: SeasonCandidate, baseline: Baseline): number {
  const { values, weights, noise, shocks: alone } = baseline;
  const choices = choicesAmong(TESTED, ofShocks);
  const rivals = [{ noise, shocks: alone }];
  const most = Math.max(...choices);
  const shows = (own: SeasonBasis, among: Float64Array): boolean =>
    own.gainOf(own.totalsOf(among), most) > FAINT_SEASON * dot(among, among);
  if (reachOfMemory(noise) > FAINT_MEMORY && (shows(shapes, values) || shows(ofShocks, alone))) {
    const { left, season } = besideLine(shapes, values, rowPositions(values.length), most);
    const own = fitNoise(left, weights);
    rivals.push({
      noise: own,
      shocks: plus(clippedInnovations(own, left), centred(innovationsOf(own, season))),
    });
  }
  const { length } = alone;
  const ofAlone = dot(alone, alone);
  const logPs = rivals.flatMap(({ noise: own, shocks }) => {
    const totals = ofShocks.totalsOf(shocks);
    const alternating = ofShocks.alternatingTotalsOf(shocks);
    const squares = dot(shocks, shocks);
    const dearer = Math.max(0, parameterCount(own) - parameterCount(noise)) * Math.log(length);
    return choices.map((harmonics) => {
      const parameters = ofShocks.parametersOf(harmonics);
      const gain = ofShocks.gainOf(totals, harmonics);
      const left = Math.max(EXACT_FIT * length, squares - gain);
      // Bartlett's correction, for a short series.
      const count = length - parameters / 2 - parameterCount(own) - 2;
      const logP = logChiSquareTail(count * Math.log(ofAlone / left) - dearer, parameters);
      return gain < AGREEMENT * ofShocks.gainOf(alternating, harmonics) ? 0 : logP;
    });
  });
  const canBeSharp = !ofShocks.isFree(most) && FEWEST_FOR_FREE * ofShocks.used <= length;
  if (canBeSharp) logPs.push(sharpEvidence(ofShocks, baseline.rawShocks()));
  return Math.min(...logPs) + Math.log(choices.length + Number(canBeSharp));
}
