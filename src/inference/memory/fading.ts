// The fitted memory: an AR(1) under independent noise, which competes with long memory and with none.

import { extent, range, spans, sum } from "../../arrays.js";
import { rememberingLast } from "../../remembering.js";
import { dot, meanSquare } from "../../statistics/least-squares.js";
import { allBands, type Band } from "./bands.js";
import type { IntervalEstimate } from "./mean.js";
import {
  Family,
  geometricGrid,
  weightedQuantile,
  WhittleFit,
  type Candidate,
  type Posterior,
} from "./whittle.js";

interface Spectrum extends Candidate {
  /** The place of its half-life in the grid, or its Hurst exponent. White noise and two parts have neither. */
  readonly lifeIndex?: number;
  readonly hurst?: number;
  /** Its autocorrelation and its autocovariance at lag 1. */
  readonly first?: number;
  readonly covariance?: number;
}

/** Half-lives from `shortest` steps to twice the series, `spacing` apart in their logarithms. */
const LIVES = { shortest: 0.2, spacing: 0.1 };

/** The noise's variance over that of the AR(1)'s innovations. No noise is as likely as all the others together. */
const NOISES = [0, ...geometricGrid(0.03, 3000, 40)];

/** From 1 on, the series would not be stationary. Those compete so that such a series is not called long. */
const HURSTS = range(28, 70).map((i) => i / 50);

const livesFor = (length: number): number[] =>
  geometricGrid(
    LIVES.shortest,
    2 * length,
    Math.floor(Math.log((2 * length) / LIVES.shortest) / LIVES.spacing),
  );

/** The spectrum of fractional Gaussian noise: (1 − cos ω) Σ |ω + 2πk|^(−2H − 1), with the far terms as an integral. */
export function fractionalSpectrum(hurst: number, frequency: number): number {
  const turn = 2 * Math.PI;
  let total = 0;
  for (let k = -2; k <= 2; k++) total += Math.abs(frequency + k * turn) ** (-2 * hurst - 1);
  for (const side of [-1, 1])
    total += (2.5 * turn + side * frequency) ** (-2 * hurst) / (2 * hurst * turn);
  return Math.sin(frequency / 2) ** 2 * total;
}

/** The spectrum of an AR(1) with innovations of variance 1, in a form that keeps its digits near φ = 1. */
const autoregressiveSpectrum = (phi: number, frequency: number): number =>
  1 / ((1 - phi) ** 2 + 4 * phi * Math.sin(frequency / 2) ** 2);

/** A fast and a slow AR(1): the fast half-life, how many times longer the slow one is, and the slow part's share of the variance. */
const TWO_PARTS = {
  lives: geometricGrid(0.35, 11, 11),
  factors: [6, 12, 25, 50],
  shares: [0.1, 0.17, 0.27, 0.4, 0.55, 0.7],
};

/** They compete only so that a fast and a slow part are not taken for long memory. */
function twoPartSpectra(): Spectrum[] {
  const { lives, factors, shares } = TWO_PARTS;
  const ofUnitVariance = (life: number, frequency: number): number =>
    (1 - 0.25 ** (1 / life)) * autoregressiveSpectrum(0.5 ** (1 / life), frequency);
  return lives.flatMap((life) =>
    factors.flatMap((factor) =>
      shares.map((share) => ({
        prior: 1 / (lives.length * factors.length * shares.length),
        shapeAt: (frequency: number) =>
          (1 - share) * ofUnitVariance(life, frequency) +
          share * ofUnitVariance(factor * life, frequency),
      })),
    ),
  );
}

/** White noise, fading memory, two parts and long memory each have a prior weight of 1. */
function spectraFor(length: number): Spectrum[] {
  const lives = livesFor(length);
  const fading = lives.flatMap((life, lifeIndex) => {
    const phi = 0.5 ** (1 / life);
    return NOISES.map((noise) => ({
      lifeIndex,
      covariance: phi / (1 - phi * phi),
      first: phi / (1 + noise * (1 - phi * phi)),
      prior: 1 / lives.length / (noise === 0 ? 2 : 2 * (NOISES.length - 1)),
      shapeAt: (frequency: number) => noise + autoregressiveSpectrum(phi, frequency),
    }));
  });
  const stationary = HURSTS.filter((hurst) => hurst < 1).length;
  const long = HURSTS.map((hurst) => ({
    hurst,
    prior: 1 / stationary,
    shapeAt: (frequency: number) => fractionalSpectrum(hurst, frequency),
  }));
  return [{ prior: 1, shapeAt: () => 1 }, ...fading, ...twoPartSpectra(), ...long];
}

const bandsUpTo = (scores: Float64Array, highest: number): Band[] =>
  allBands(scores).filter(({ frequency }) => frequency <= highest);

const familyFor = rememberingLast(
  3,
  (length: number, highest: number) =>
    new Family(spectraFor(length), bandsUpTo(new Float64Array(length), highest)),
);

/** The likelihood is smooth in the half-life. So every sixth is fitted first, and the others only beside one that counts. */
const STRIDE = 6;

function posteriorOf(family: Family<Spectrum>, bands: readonly Band[], lives: number): Posterior {
  const whittle = new WhittleFit(family, bands);
  const fitLives = (first: number, end: number): number =>
    whittle.fit(1 + first * NOISES.length, 1 + end * NOISES.length);
  const firsts = [...spans(lives - 1, STRIDE).map(({ first }) => first), lives - 1];
  const bests = firsts.map((first) => fitLives(first, first + 1));
  const counts = bests.map((best) => !whittle.isNegligible(best));
  for (let i = 1; i < firsts.length; i++)
    if (counts[i - 1] || counts[i]) fitLives(firsts[i - 1] + 1, firsts[i]);
  whittle.fit(0, 1);
  whittle.fit(1 + lives * NOISES.length);
  return whittle.posterior();
}

/** No candidate reverses. So beside a lag-1 correlation so many standard errors below 0, only the slow frequencies are fitted. */
const REVERSAL = { errors: 3, highest: Math.PI / 4 };

/** A half-life that is long for the series comes out short (Kendall, 1954). Weighting each by this power of itself takes back some of that. */
const TILT = 0.3;

export interface FittedFading {
  /** The posterior weights of no memory, and of long memory. */
  readonly none: number;
  readonly long: number;
  readonly hurst: number;
  /** In steps. Nothing, if no AR(1) under noise comes near the other candidates. */
  readonly halfLife?: IntervalEstimate;
  /** The fitted autocorrelation at lag 1. */
  readonly first: number;
  /** The largest squared coefficient, over the likeliest spectrum there. Infinity, if not all were fitted. */
  readonly tallestPeak: number;
}

/** `scores` are centred, and bounded or nearly normal. */
export function fitFading(scores: Float64Array, alpha: number): FittedFading {
  const { length } = scores;
  const variance = meanSquare(scores);
  const reverses =
    dot(scores.subarray(1), scores) < -REVERSAL.errors * Math.sqrt(length) * variance;
  const highest = reverses ? REVERSAL.highest : Math.PI;
  const bands = bandsUpTo(scores, highest);
  const family = familyFor(length, highest);
  const { members } = family;
  const logLives = livesFor(length).map(Math.log);
  const { weights, scales } = posteriorOf(family, bands, logLives.length);
  const ofLives = new Float64Array(logLives.length);
  const totals = { long: 0, hurst: 0, first: 0 };
  for (let i = 0; i < members.length; i++) {
    if (weights[i] === 0) continue;
    const { lifeIndex, first = 0, covariance = 0, hurst = 1 } = members[i];
    if (lifeIndex !== undefined) ofLives[lifeIndex] += weights[i];
    totals.first += weights[i] * (reverses ? (scales[i] * covariance) / variance : first);
    if (hurst >= 1) continue;
    totals.long += weights[i];
    totals.hurst += weights[i] * hurst;
  }
  const tilted = ofLives.map((weight, i) => weight * Math.exp(TILT * logLives[i]));
  const lifeAt = (level: number): number => Math.exp(weightedQuantile(logLives, tilted, level));
  const halfLife = { value: lifeAt(0.5), lower: lifeAt(alpha / 2), upper: lifeAt(1 - alpha / 2) };
  const best = weights.indexOf(extent(weights)[1]);
  const peaks = bands.map(({ peak, frequency }) => peak / members[best].shapeAt(frequency));
  const fading = sum(ofLives);
  return {
    none: weights[0],
    long: totals.long,
    hurst: totals.hurst / totals.long,
    halfLife: fading > 0 ? halfLife : undefined,
    first: totals.first / fading || 0,
    tallestPeak: reverses ? Infinity : extent(peaks)[1] / scales[best],
  };
}
