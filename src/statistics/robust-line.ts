// A straight line, and bounds, that neither outliers nor ties can upset.
import { extent, gather } from "../arrays.js";
import { centred } from "./least-squares.js";
import { clipped } from "./robust.js";
import { orderStatistics } from "./select.js";

/** Centres, slopes and scales are estimated from at most so many values, evenly spread. */
const MOST_SAMPLED = 4096;

/** The share of the values that is clipped. */
export const CLIPPED = 0.1;

const ROUNDS = 8;

/** The golden ratio spreads the places, so that no period is always sampled at one phase. */
export function sampledPlaces(first: number, length: number, most = MOST_SAMPLED): Int32Array {
  const count = Math.min(most, length - first);
  const stride = (length - first) / count;
  const places = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const turns = i * 0.6180339887;
    places[i] = first + Math.floor(stride * (i + (turns - Math.floor(turns))));
  }
  return places;
}

export const sampled = (values: Float64Array, most = MOST_SAMPLED): Float64Array =>
  values.length <= most ? values : gather(values, sampledPlaces(0, values.length, most));

export function medianOf(values: Float64Array): number {
  return orderStatistics(values, [values.length >> 1])[0];
}

/** Room for a sample's sizes, since a new array would cost as much as the work. */
const SIZES = new Float64Array(MOST_SAMPLED);

/** The size that `share` of the residuals exceed. */
export function reachOf(residuals: Float64Array, share: number): number {
  const { length } = residuals;
  const sizes = length > SIZES.length ? new Float64Array(length) : SIZES.subarray(0, length);
  for (let i = 0; i < length; i++) sizes[i] = Math.abs(residuals[i]);
  return orderStatistics(sizes, [
    Math.min(sizes.length - 1, Math.floor((1 - share) * sizes.length)),
  ])[0];
}

/** The share of the values that differ from their median. Shares are taken of these, or ties could make every reach 0. */
export function untiedShare(values: Float64Array): number {
  const sample = sampled(values);
  const median = medianOf(sample);
  let untied = 0;
  for (let i = 0; i < sample.length; i++) untied += +(sample[i] !== median);
  return untied / sample.length;
}

/** Huber's line of y on x. An outlier in x has a bounded pull too, since x is clipped where it weighs the residuals. */
export function robustLine(
  x: Float64Array,
  y: Float64Array,
  untied: number,
): { intercept: number; slope: number } {
  const centre = medianOf(x);
  const across = centred(x, centre);
  const pull = clipped(across, reachOf(across, CLIPPED * untied) || Infinity);
  const residuals = new Float64Array(y.length);
  let level = medianOf(y);
  let slope = 0;
  for (let round = 0; round < ROUNDS; round++) {
    for (let i = 0; i < y.length; i++) residuals[i] = y[i] - level - slope * across[i];
    const reach = reachOf(residuals, 0.3 * untied);
    if (!(reach > 0)) break;
    let weights = 0;
    let ofX = 0;
    let ofY = 0;
    let ofPull = 0;
    let pullX = 0;
    let pullY = 0;
    for (let i = 0; i < y.length; i++) {
      const weight = Math.min(1, reach / Math.abs(residuals[i]));
      weights += weight;
      ofX += weight * across[i];
      ofY += weight * y[i];
      ofPull += weight * pull[i];
      pullX += weight * pull[i] * across[i];
      pullY += weight * pull[i] * y[i];
    }
    const before = slope;
    slope = (pullY - (ofPull * ofY) / weights) / (pullX - (ofPull * ofX) / weights) || 0;
    level = (ofY - slope * ofX) / weights;
    if (Math.abs(slope - before) * Math.sqrt(pullX / weights) < reach / 200) break;
  }
  return { intercept: level - slope * centre, slope };
}

/** `positions` are the rows' places in time. Default: their numbers. */
export function withoutLine(
  values: Float64Array,
  untied: number,
  positions?: Float64Array,
): Float64Array {
  const places = sampledPlaces(0, values.length);
  const { intercept, slope } = robustLine(
    positions ? gather(positions, places) : new Float64Array(places),
    gather(values, places),
    untied,
  );
  const rest = new Float64Array(values.length);
  for (let t = 0; t < rest.length; t++)
    rest[t] = values[t] - intercept - slope * (positions ? positions[t] : t);
  // An exact line leaves only its rounding, which has patterns of its own.
  const [least, most] = extent(rest);
  return most - least < 1e-9 * Math.abs(slope) * rest.length ? rest.fill(0) : rest;
}

/** Centred values, with the largest share of them clipped. */
export function bounded(values: Float64Array, untied: number, share = CLIPPED): Float64Array {
  return clipped(values, reachOf(sampled(values), share * untied) || Infinity);
}

/** The values less their median, in a unit near their spread, so that no square overflows. */
export function inTypicalUnits(
  raw: Float64Array,
  untied: number,
): { values: Float64Array; centre: number; unit: number } {
  const centre = medianOf(sampled(raw));
  const values = centred(raw, centre);
  const [least, most] = extent(values);
  const unit = reachOf(sampled(values), CLIPPED * untied) || Math.max(-least, most) || 1;
  for (let t = 0; t < values.length; t++)
    values[t] = Math.max(-1e100, Math.min(1e100, values[t] / unit));
  return { values, centre, unit };
}
