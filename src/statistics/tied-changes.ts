// Differences that should tie. In doubles 0.9 − 0.6 ≠ 0.6 − 0.3, and as the error follows the level, ranks and splits see dependence in it.
import { extent } from "../arrays.js";
import { changesOf } from "./least-squares.js";
import { medianOf, sampled } from "./robust-line.js";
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

/** A bound that cuts a broken tie of share s moves a correlation by about s². */
function harmfulTies(values: Float64Array, error: number): Float64Array[] {
  const sample = sampled(values);
  return brokenTies(sample, error).filter(
    (tie) => (tie.length / sample.length) ** 2 * Math.sqrt(values.length) > HARMLESS_SHIFT,
  );
}

/** Each broken tie is set to its median, if one of them does harm. Otherwise `changes` stay what any program computes. */
export function withTiesRestored(changes: Float64Array, levels: Float64Array): Float64Array {
  const error = differenceError(levels);
  if (harmfulTies(changes, error).length === 0) return changes;
  const medians = new Map<number, number>();
  for (const tie of brokenTies(changes, error))
    for (const change of tie) medians.set(change, tie[tie.length >> 1]);
  return changes.map((change) => medians.get(change) ?? change);
}

export const tiedChangesOf = (levels: Float64Array): Float64Array =>
  withTiesRestored(changesOf(levels), levels);

/** Without the levels, the error is taken to be this share of a typical value. No instrument gives so many digits. */
const COMPUTED = { error: 1e-9, digits: 13 };

/** Whether values look like differences whose ties another program broke. */
export function holdsBrokenTies(values: Float64Array): boolean {
  const sizes = sampled(values)
    .map(Math.abs)
    .filter((size) => size > 0);
  if (sizes.length === 0) return false;
  const [least, most] = extent(values);
  const error = COMPUTED.error * Math.min(medianOf(sizes), most - least);
  const isComputed = (value: number): boolean =>
    Number(value.toPrecision(COMPUTED.digits)) !== value;
  return harmfulTies(values, error).some((tie) => tie.some(isComputed));
}
