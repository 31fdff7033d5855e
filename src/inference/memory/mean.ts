// The error of a mean and of a median under memory, from the spectrum's slow end. docs/memory.md has the method.

import { extent, sum } from "../../arrays.js";
import { rememberingLast } from "../../remembering.js";
import { standardScoresOf } from "../../statistics/moments.js";
import { quantilesOf } from "../../statistics/select.js";
import { normalCriticalValue } from "../nulls/normal.js";
import { studentTwoTail } from "../nulls/student.js";
import { slowBands, type Band } from "./bands.js";
import { Family, geometricGrid, weightedQuantile, WhittleFit, type Candidate } from "./whittle.js";

interface SlowSpectrum extends Candidate {
  /** n × the variance of the mean, in the units of the shape. */
  readonly atZero: number;
}

/** The prior weights of no memory and of one that fades. Long memory has the rest. */
const PRIORS = { none: 0.45, fading: 0.5 };

/** A fading memory's spectrum falls from a corner to a floor of noise. Faster ones are a little likelier. */
const FADING = {
  corners: 24,
  slowest: 0.7,
  tilt: 0.3,
  floors: [0, 0.003, 0.01, 0.03, 0.1, 0.2, 0.4],
};

/** The spectrum j^(−2d), whose `atZero` is π^(2d) Γ(1 − 2d) sinc(d) / (1 + 2d). */
const LONG = [
  { d: 0.1, gamma: 1.16423, prior: 0.02 },
  { d: 0.2, gamma: 1.48919, prior: 0.015 },
  { d: 0.3, gamma: 2.21816, prior: 0.01 },
  { d: 0.4, gamma: 4.59084, prior: 0.005 },
];

/** `spacing` is the frequency of the first of `count` coefficients. */
function slowSpectra(count: number, spacing: number): SlowSpectrum[] {
  const corners = geometricGrid(FADING.slowest, 2 * count, FADING.corners);
  const total = FADING.floors.length * sum(corners.map((corner) => corner ** FADING.tilt));
  const fading = corners.flatMap((corner) =>
    FADING.floors.map((floor) => ({
      prior: (PRIORS.fading * corner ** FADING.tilt) / total,
      shapeAt: (frequency: number) =>
        floor + (1 - floor) / (1 + (frequency / spacing / corner) ** 2),
      atZero: 1,
    })),
  );
  const long = LONG.map(({ d, gamma, prior }) => ({
    prior,
    shapeAt: (frequency: number) => (frequency / spacing) ** (-2 * d),
    atZero: (Math.PI ** (2 * d) * gamma * Math.sin(Math.PI * d)) / (Math.PI * d * (1 + 2 * d)),
  }));
  return [{ prior: PRIORS.none, shapeAt: () => 1, atZero: 1 }, ...fading, ...long];
}

const MOST_COEFFICIENTS = 256;

/** The slowest 2 n^(2/3) coefficients are used. */
export const coefficientCount = (length: number): number =>
  Math.min(length >> 1, Math.floor(2 * Math.cbrt(length * length)), MOST_COEFFICIENTS);

const familyFor = rememberingLast(2, (length: number) => {
  const count = coefficientCount(length);
  const bands = slowBands(new Float64Array(length), count);
  return new Family(slowSpectra(count, bands[0].frequency), bands);
});

export interface MeanError {
  /** The posterior median of the standard error. */
  readonly error: number;
  /** Half the width of the mean's interval. */
  readonly reach: number;
  /** The standard deviation of the logarithm of the standard error. */
  readonly logSpread: number;
  /** The slowest coefficients' bands. */
  readonly bands: readonly Band[];
}

/** A candidate's standard error, and its posterior weight. */
interface Weighted {
  readonly error: number;
  readonly weight: number;
}

/** Errors within this factor count as one, at their mean. That moves the interval only to second order. */
const ALIKE = 1.04;

/** The errors ascend. */
function pooled(all: readonly Weighted[]): Weighted[] {
  const pools: Weighted[] = [];
  for (let first = 0, next = 0; first < all.length; first = next) {
    let total = 0;
    let weight = 0;
    for (; next < all.length && all[next].error <= ALIKE * all[first].error; next++) {
      total += all[next].weight * all[next].error;
      weight += all[next].weight;
    }
    pools.push({ error: total / weight, weight });
  }
  return pools;
}

/** Where a mixture of Student's t leaves alpha outside. The search starts from the normal reach of a `typical` error. */
function mixtureReach(
  parts: readonly Weighted[],
  typical: number,
  degrees: number,
  alpha: number,
): number {
  const excess = (logReach: number): number => {
    const reach = Math.exp(logReach);
    let outside = 0;
    for (const { error, weight } of parts)
      outside += weight * studentTwoTail(reach / error, degrees);
    return Math.log(Math.max(1e-16, outside) / alpha);
  };
  return Math.exp(rootNear(excess, Math.log(normalCriticalValue(alpha) * typical)));
}

/** The root of a falling function: steps until it is passed, and then false position with the Illinois rule. */
function rootNear(falling: (x: number) => number, start: number): number {
  let [last, atLast] = [start, falling(start)];
  let [kept, atKept] = [last, atLast];
  for (
    let stride = 0.1 * Math.sign(atLast);
    atKept * atLast > 0 && Math.abs(stride) < 100;
    stride *= 2
  ) {
    [kept, atKept] = [last, atLast];
    last += stride;
    atLast = falling(last);
  }
  for (let step = 0; step < 100 && Math.abs(atLast) > 1e-7 && atKept * atLast < 0; step++) {
    const next = last - (atLast * (last - kept)) / (atLast - atKept);
    const atNext = falling(next);
    if (atNext * atLast < 0) [kept, atKept] = [last, atLast];
    else atKept /= 2;
    [last, atLast] = [next, atNext];
  }
  return last;
}

/** Lighter candidates, as a share of alpha, cannot move an interval's third digit. */
const LEAST_WEIGHT = 1e-4;

/** The values are in units near 1, and vary. */
export function meanErrorOf(values: Float64Array, alpha: number): MeanError {
  const { length } = values;
  const count = coefficientCount(length);
  const family = familyFor(length);
  const bands = slowBands(values, count);
  const whittle = new WhittleFit(family, bands);
  whittle.fit();
  const posterior = whittle.posterior();
  const all = family.members
    .map(({ atZero }, i) => ({
      // An exact cycle has no power at all at the slow end.
      error: Math.sqrt((Math.max(1 / length, posterior.scales[i]) * atZero) / length),
      weight: posterior.weights[i],
    }))
    .filter(({ weight }) => weight > LEAST_WEIGHT * alpha)
    .sort((a, b) => a.error - b.error);
  const errors = all.map(({ error }) => error);
  const weights = all.map(({ weight }) => weight);
  const error = weightedQuantile(errors, weights, 0.5);
  const logVariance = sum(all.map((each) => each.weight * Math.log(each.error / error) ** 2));
  return {
    error,
    reach: mixtureReach(pooled(all), error, count, alpha),
    logSpread: Math.sqrt(logVariance + 1 / (2 * count)),
    bands,
  };
}

export interface IntervalEstimate {
  readonly value: number;
  readonly lower: number;
  readonly upper: number;
}

export interface MeanEstimate extends IntervalEstimate, Omit<MeanError, "reach"> {
  /** The values' standard deviation, with the divisor n − 1. */
  readonly deviation: number;
  /** The effective sample size: the variance over the squared standard error. */
  readonly ess: number;
}

export function meanOf(values: Float64Array, alpha: number): MeanEstimate {
  const { length } = values;
  const { mean, deviation: unit, scores } = standardScoresOf(values);
  const { error, reach, logSpread, bands } = meanErrorOf(scores, alpha);
  const correction = length / (length - 1);
  return {
    value: mean,
    lower: mean - unit * reach,
    upper: mean + unit * reach,
    error: unit * error,
    deviation: unit * Math.sqrt(correction),
    ess: correction / error ** 2,
    logSpread,
    bands,
  };
}

/** Woodruff's (1952) interval: that of the share of values below the median, read back through the quantiles. */
export function medianEstimateOf(
  values: Float64Array,
  alpha: number,
): IntervalEstimate & { readonly ifIndependent: Omit<IntervalEstimate, "value"> } {
  const [value] = quantilesOf(values, [0.5]);
  const isLargest = value === extent(values)[1];
  const sides = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++)
    sides[t] = Number(isLargest ? values[t] < value : values[t] <= value);
  const share = meanOf(sides, alpha);
  const reaches = [share.upper - share.value, independentReach(share, values.length, alpha)];
  const levels = reaches.flatMap((reach) => [Math.max(0, 0.5 - reach), Math.min(1, 0.5 + reach)]);
  const [lower, upper, ...independent] = quantilesOf(values, levels);
  return { value, lower, upper, ifIndependent: { lower: independent[0], upper: independent[1] } };
}

/** Student's quantile is within 0.1% of the normal one beyond so many degrees of freedom. */
const MOST_DEGREES = 2000;

const studentCriticalValue = rememberingLast(2, (alpha: number, degrees: number) =>
  degrees > MOST_DEGREES
    ? normalCriticalValue(alpha)
    : mixtureReach([{ error: 1, weight: 1 }], 1, degrees, alpha),
);

/** Half the width of the textbook interval. */
export function independentReach(
  { deviation }: Pick<MeanEstimate, "deviation">,
  length: number,
  alpha: number,
): number {
  return (studentCriticalValue(alpha, length - 1) * deviation) / Math.sqrt(length);
}

/** Lo's (2002) Sharpe ratio for a year of `perYear` returns: the mean × √perYear over the long-run standard deviation. */
export function sharpeRatioOf(
  mean: MeanEstimate,
  length: number,
  perYear: number,
  alpha: number,
): IntervalEstimate & { readonly ifIndependent: IntervalEstimate } {
  const normal = normalCriticalValue(alpha);
  const factor = Math.sqrt(perYear / length);
  const value = (factor * mean.value) / mean.error;
  // The mean's interval, and by the delta method the error of the denominator.
  const ofMean = (factor * (mean.upper - mean.value)) / mean.error;
  const reach = Math.hypot(ofMean, normal * value * mean.logSpread);
  const usual = (Math.sqrt(perYear) * mean.value) / mean.deviation;
  const usualReach = normal * Math.sqrt((perYear + usual ** 2 / 2) / length);
  return {
    value,
    lower: value - reach,
    upper: value + reach,
    ifIndependent: { value: usual, lower: usual - usualReach, upper: usual + usualReach },
  };
}
