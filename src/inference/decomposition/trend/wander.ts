// The course of a walk, drawn through the values themselves at its ends and turns.
import { blockMeans, extent, leastBy, range, sum } from "../../../arrays.js";
import { centred, changesOf, difference, meanSquare } from "../../../statistics/least-squares.js";
import { reachOf, sampled } from "../../../statistics/robust-line.js";
import { runningMedian } from "../noise/winsorize.js";
import { isChangepoint, type Term } from "./piecewise-linear.js";

/** A level in the data's units, with the rows at which it changes. */
export interface Course {
  readonly path: Float64Array;
  readonly terms: readonly Term[];
  readonly sure: readonly Term[];
}

/** Convention: a turn lies this near to where the running median has it. */
const NEAR = 3;

/** The row between two others at which the values peak, or with a negative sign bottom out. A lone outlier is no turn. */
function turnBetween(
  values: Float64Array,
  middles: Float64Array,
  from: number,
  to: number,
  sign: number,
): number {
  const rough = leastBy(range(from, to), (row) => -sign * middles[row]);
  const far = 6 * reachOf(sampled(changesOf(values)), 0.25);
  const near = range(Math.max(from, rough - NEAR), Math.min(to, rough + NEAR));
  return leastBy(near, (row) =>
    Math.abs(values[row] - middles[rough]) > far ? Infinity : -sign * values[row],
  );
}

/** The mean of about `width` values around a row, on its side of every step. */
function heightAt(
  values: Float64Array,
  terms: readonly Term[],
  row: number,
  width: number,
): number {
  const steps = terms.filter(({ kind }) => kind === "step").map((term) => term.row);
  const first = Math.max(0, row - (width >> 1), ...steps.filter((step) => step <= row));
  const end = Math.min(
    values.length,
    row + (width >> 1) + 1,
    ...steps.filter((step) => step > row),
  );
  return sum(values.subarray(first, end)) / (end - first);
}

function pathThrough(
  values: Float64Array,
  terms: readonly Term[],
  positions: Float64Array,
  width: number,
): Float64Array {
  const rows = terms.flatMap(({ kind, row }) => (kind === "step" ? [row - 1, row] : row));
  const knots = [...new Set([0, ...rows, values.length - 1])].sort((a, b) => a - b);
  const path = values.slice();
  for (const row of knots) path[row] = heightAt(values, terms, row, width);
  for (const [i, to] of knots.slice(1).entries()) {
    const from = knots[i];
    const slope = (path[to] - path[from]) / (positions[to] - positions[from]) || 0;
    for (let t = from + 1; t < to; t++)
      path[t] = path[from] + slope * (positions[t] - positions[from]);
  }
  return path;
}

/** Convention: a line between two values gets a bend where one of so many stretches is off by this share of its range. */
const STRAYING = { stretches: 20, share: 0.08, mostAdded: 3 };

/** The middle of the stretch that strays furthest, as in Douglas and Peucker (1973). */
function furthestStray(
  middles: Float64Array,
  path: Float64Array,
  terms: readonly Term[],
): number | undefined {
  const size = Math.max(2 * NEAR + 1, Math.ceil(path.length / STRAYING.stretches));
  const [least, most] = extent(path);
  const strays = [...blockMeans(difference(middles, path), size)]
    .map((mean, i) => ({ distance: Math.abs(mean), row: i * size + (size >> 1) }))
    .filter(
      ({ distance, row }) =>
        distance > STRAYING.share * (most - least) &&
        row < path.length - NEAR &&
        terms.every((term) => Math.abs(term.row - row) > NEAR),
    );
  return leastBy(strays, ({ distance }) => -distance)?.row;
}

/**
 * `values` are without their cycles, and `sketch` is the least-squares level. Beside a cycle, one value has
 * that turn's error in it, so there each height is a mean over `width` values.
 */
export function throughValues(
  values: Float64Array,
  sketch: Course,
  positions: Float64Array,
  width: number,
): Course {
  const last = values.length - 1;
  const middles = runningMedian(values);
  const terms = sketch.terms.filter(isChangepoint);
  for (const [i, { kind, row }] of terms.entries()) {
    const [into, onward] = [
      sketch.path[row] - sketch.path[row - 1],
      sketch.path[row + 1] - sketch.path[row],
    ];
    const reach = Math.min(row - (terms[i - 1]?.row ?? 0), (terms[i + 1]?.row ?? last) - row) >> 1;
    const [from, to] = [row - reach + 1, row + reach - 1];
    if (kind === "bend" && into * onward < 0 && from < to)
      terms[i] = { kind, row: turnBetween(values, middles, from, to, Math.sign(into)) };
  }
  let path = pathThrough(values, terms, positions, width);
  for (let added = 0; added < STRAYING.mostAdded; added++) {
    const row = furthestStray(middles, path, terms);
    if (row === undefined) break;
    terms.push({ kind: "bend", row });
    path = pathThrough(
      values,
      terms.sort((a, b) => a.row - b.row),
      positions,
      width,
    );
  }
  return { path, terms, sure: [] };
}

/** Convention: a drift is clear at so many standard errors, which are rough. */
const CLEAR_DRIFT = 4;

/** Whether a wander's whole change is beyond what its own steps add up to by chance. The variance is that of sums over √n. */
export function hasDrift(values: Float64Array): boolean {
  const { length } = values;
  const span = Math.ceil(Math.sqrt(length));
  const sums = centred(difference(values.subarray(span), values.subarray(0, -span)));
  return (
    Math.abs(values[length - 1] - values[0]) >
    CLEAR_DRIFT * Math.sqrt((meanSquare(sums) * length) / span)
  );
}
