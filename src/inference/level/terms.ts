// The shapes that a level is fitted with, and the values that it is fitted to.

import { centred, difference, type Matrix } from "../../statistics/least-squares.js";
import { bounded, untiedShare } from "../../statistics/robust-line.js";

const HALF_WINDOW = 5;

/** The share of the values that is pulled in. */
export const TAMED = 0.15;

/** Pulls the values that lie furthest from their running median towards it. */
export function tamed(values: Float64Array): Float64Array {
  const size = 2 * HALF_WINDOW + 1;
  const middles = new Float64Array(values.length);
  const window = values.slice(0, size).sort();
  for (let t = 0; t < values.length; t++) {
    if (t > HALF_WINDOW && t + HALF_WINDOW < values.length)
      replaceInSorted(window, values[t - HALF_WINDOW - 1], values[t + HALF_WINDOW]);
    middles[t] = window[HALF_WINDOW];
  }
  const distances = difference(values, middles);
  const kept = bounded(distances, untiedShare(distances), TAMED);
  for (let t = 0; t < kept.length; t++) kept[t] += middles[t];
  return kept;
}

function replaceInSorted(sorted: Float64Array, old: number, value: number): void {
  let at = sorted.indexOf(old);
  for (; at > 0 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1];
  for (; at < sorted.length - 1 && sorted[at + 1] < value; at++) sorted[at] = sorted[at + 1];
  sorted[at] = value;
}

/** From −1/2 to 1/2. */
export function lineTerm(length: number): Float64Array {
  const term = new Float64Array(length);
  for (let t = 0; t < length; t++) term[t] = t / (length - 1) - 0.5;
  return term;
}

export const stepTerm = (length: number, start: number): Float64Array =>
  new Float64Array(length).fill(1, start);

/** Those last made. A batch's series mostly have one length, and cosines are slow. */
let known = { length: 0, terms: new Array<Float64Array>() };
const LONGEST_KEPT = 20_000;

/** Cosines of 1 to `count` half turns, which together can follow any slow curve. */
export function slowTerms(length: number, count: number): Matrix {
  const terms = known.length === length ? known.terms : [];
  for (let turns = terms.length + 1; turns <= count; turns++) {
    const term = new Float64Array(length);
    for (let t = 0; t < length; t++) term[t] = Math.cos((Math.PI * turns * (t + 0.5)) / length);
    terms.push(term);
  }
  if (length <= LONGEST_KEPT) known = { length, terms };
  return terms.slice(0, count);
}

/** Where one more step explains most, among the stretches between these starts. No stretch gets shorter than `margin`. */
export function bestStep(
  values: Float64Array,
  starts: readonly number[],
  margin: number,
): number | undefined {
  const edges = [0, ...starts.toSorted((a, b) => a - b), values.length];
  let best: { start?: number; gain: number } = { gain: -1 };
  for (let i = 1; i < edges.length; i++) {
    const stretch = centred(values.subarray(edges[i - 1], edges[i]));
    const { length } = stretch;
    let total = 0;
    for (let count = 1; count <= length - margin; count++) {
      total += stretch[count - 1];
      const gain = (total * total * length) / (count * (length - count));
      if (count >= margin && gain > best.gain) best = { start: edges[i - 1] + count, gain };
    }
  }
  return best.start;
}
