// Pulls lone outliers in, and weighs each value by the spread around it, so that least squares can judge the trend.
import { sum } from "../../../arrays.js";
import { changesOf } from "../../../statistics/least-squares.js";
import {
  bounded,
  medianOf,
  reachOf,
  sampled,
  untiedShare,
} from "../../../statistics/robust-line.js";
import { roomWith } from "../../../statistics/vectors.js";

export interface Winsorized {
  readonly raw: Float64Array;
  readonly values: Float64Array;
  /** 1 / the variance around each value, up to a factor. */
  readonly weights: Float64Array;
  /** The share of the values that carry information. It scales a log-likelihood, and is under 1 beside a nearly constant stretch. */
  readonly fullness: number;
}

/** Convention: a median of seven leaves alone a shift that lasts four values. */
export const HALF_WINDOW = 3;

/** The ends follow Tukey's rule: a value stays if it lies between the last median and twice its slope, as on a line. */
export function runningMedian(values: Float64Array): Float64Array {
  const last = values.length - 1;
  const medians = new Float64Array(values.length);
  const count = Math.max(0, values.length - 2 * HALF_WINDOW);
  const { kernel, doubles, at } = roomWith(values, 1);
  kernel.mediansOfSeven(at(0), count);
  medians.set(doubles.subarray(0, count), Math.min(HALF_WINDOW, values.length));
  for (const [end, inward] of [
    [0, 1],
    [last, -1],
  ]) {
    const inner = end + HALF_WINDOW * inward;
    const slope = (medians[inner] - medians[inner + HALF_WINDOW * inward]) / HALF_WINDOW;
    for (let beyond = 1; beyond <= HALF_WINDOW; beyond++) {
      const t = inner - beyond * inward;
      medians[t] = medianOf(
        Float64Array.of(values[t], medians[inner], medians[inner] + 2 * beyond * slope),
      );
    }
  }
  return medians;
}

/** Calibrated (change-rates): the spread is measured over so many changes on each side, which gives it to about 15%. */
const SPREAD_REACH = 20;

/** A geometric mean of the nearby changes' sizes. The offset keeps zeros in, and the logarithm outliers out. */
function localSpreads(values: Float64Array): Float64Array {
  const changes = changesOf(values);
  let untied = 0;
  for (let t = 0; t < changes.length; t++) untied += +(changes[t] !== 0);
  const offset = reachOf(sampled(changes), untied / changes.length / 2) || 1;
  const { kernel, doubles, at } = roomWith(changes, 1 + values.length);
  kernel.runningGeometricMeans(at(0), changes.length, offset, SPREAD_REACH, at(values.length));
  return doubles.slice(0, values.length);
}

/** Calibrated (change-rates): a spread within this factor of the mean counts as the mean, since chance moves it that far. */
const ORDINARY = 1.25;

/** Calibrated (change-rates): no stretch is trusted as calmer than this share of the mean, or a run of zeros would decide everything. */
const CALMEST = 0.5;

/** Convention: the share that is clipped only so that a variance exists. */
export const CLIPPED_LIGHTLY = 0.02;

/** Convention: if a smaller share of the values differs from the rest, each of those is an outlier. */
export const RARE = 0.02;

export function winsorized(raw: Float64Array): Winsorized {
  const spreads = localSpreads(raw);
  const mean = sum(spreads) / spreads.length || 1;
  const medians = runningMedian(raw);
  const distances = new Float64Array(raw.length);
  let fullness = 0;
  for (let t = 0; t < raw.length; t++) {
    const ratio = spreads[t] / mean;
    const counted = Math.max(ratio / ORDINARY, Math.min(ratio * ORDINARY, 1));
    fullness += Math.min(1, counted / CALMEST) ** 2 / raw.length;
    spreads[t] = Math.max(CALMEST, counted);
    distances[t] = (raw[t] - medians[t]) / spreads[t];
  }
  const untied = untiedShare(distances);
  const values = untied < RARE ? distances.map(() => 0) : bounded(distances, untied);
  for (let t = 0; t < raw.length; t++) {
    values[t] = medians[t] + values[t] * spreads[t];
    distances[t] = 1 / (spreads[t] * spreads[t]);
  }
  return { raw, values, weights: distances, fullness: fullness || 1 };
}

/** Values that are bounded already, and need no winsorizing. */
export function unweighted(values: Float64Array): Winsorized {
  return { raw: values, values, weights: new Float64Array(values.length).fill(1), fullness: 1 };
}
