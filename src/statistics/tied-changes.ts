// Differences that should tie. In doubles 0.9 − 0.6 ≠ 0.6 − 0.3, and as the error follows the level, ranks and splits see dependence in it.
import { extent } from "../arrays.js";
import { changesOf } from "./least-squares.js";
import { sampled } from "./robust-line.js";
import { ascending } from "./sort.js";

/** Each level is rounded to a double, and a difference inherits both errors. */
export function differenceError(levels: ArrayLike<number>): number {
  const [least, most] = extent(levels);
  return 8 * Number.EPSILON * Math.max(-least, most);
}

/** How far floating point may move a correlation, in its standard errors of 1/√n. */
const HARMLESS_SHIFT = 0.5;

/** The groups of values that differ, but by no more than `error`. Each is sorted. */
function brokenTies(values: Float64Array, error: number): Float64Array[] {
  const sorted = ascending(values.filter((value) => !Number.isNaN(value)));
  const ties: Float64Array[] = [];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (end < sorted.length && sorted[end] <= sorted[start] + error) end++;
    const [least, most] = [sorted[start], sorted[end - 1]];
    const areWhole = Number.isInteger(least) && Number.isInteger(most);
    if (least < most && !areWhole) ties.push(sorted.subarray(start, end));
  }
  return ties;
}

/**
 * The `changes` of `levels`, with each broken tie set to its median if one of them matters. Otherwise they stay what
 * any program computes. A bound that cuts a broken tie of share s moves a correlation by about s².
 */
export function withTiesRestored(changes: Float64Array, levels: Float64Array): Float64Array {
  const error = differenceError(levels);
  const sample = sampled(changes);
  const matters = ({ length }: Float64Array): boolean =>
    (length / sample.length) ** 2 * Math.sqrt(changes.length) > HARMLESS_SHIFT;
  if (!brokenTies(sample, error).some(matters)) return changes;
  const medians = new Map<number, number>();
  for (const tie of brokenTies(changes, error))
    for (const change of tie) medians.set(change, tie[tie.length >> 1]);
  return changes.map((change) => medians.get(change) ?? change);
}

export const tiedChangesOf = (levels: Float64Array): Float64Array =>
  withTiesRestored(changesOf(levels), levels);
