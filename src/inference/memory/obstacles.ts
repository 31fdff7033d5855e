// What stands in the way of a mean: a level that moves or repeats, and tails that are too heavy.

import { extent, sum } from "../../arrays.js";
import type { Component } from "../../prepare/series.js";
import { centred } from "../../statistics/least-squares.js";
import { orderStatistics } from "../../statistics/select.js";
import { confoundersIn, isOfLevel } from "../decomposition/confounders.js";
import type { Data } from "../procedure.js";
import type { Duration } from "./duration.js";
import type { MeanEstimate } from "./mean.js";

/** A longer series is decomposed only if its cosine coefficients hint at a trend or a cycle, since that takes longest. */
const ALWAYS_DECOMPOSED = 2000;

/** The hints: one of the `slowest` coefficients has `ratio` times the mean power of the `next`; or the series is worth few values. */
const HINTS = { slowest: 3, next: 20, ratio: 12, fewestEss: 35 };

function mayHaveLevel({ bands, ess }: MeanEstimate): boolean {
  const powers = bands.map(({ power }) => power);
  const next = powers.slice(HINTS.slowest, HINTS.slowest + HINTS.next);
  const slowest = Math.max(...powers.slice(0, HINTS.slowest));
  return ess < HINTS.fewestEss || slowest > (HINTS.ratio * sum(next)) / next.length;
}

/** The largest of n squared normal values passes 2 log n + 9 about once in 500. */
const mayHaveCycle = ({ tallestPeak, kind }: Duration, length: number): boolean =>
  kind === "swings" || tallestPeak > 2 * Math.log(Math.min(length, 32_768)) + 9;

/** The trend, steps, wander and cycles of the level. */
export function levelObstacles(data: Data, mean: MeanEstimate, duration: Duration): Component[] {
  const { length } = data.values;
  const isSuspect =
    length <= ALWAYS_DECOMPOSED || mayHaveLevel(mean) || mayHaveCycle(duration, length);
  return isSuspect ? confoundersIn(data).filter(isOfLevel) : [];
}

/** Hill's (1975) tail index, from the `count` largest distances. Infinity, if too few of them differ. */
export function tailIndexOf(distances: Float64Array, count: number): number {
  const [threshold] = orderStatistics(distances, [distances.length - 1 - count]);
  let [total, beyond] = [0, 0];
  for (let t = 0; t < distances.length; t++) {
    if (distances[t] <= threshold) continue;
    total += Math.log(distances[t] / threshold);
    beyond++;
  }
  return threshold > 0 && 2 * beyond > count ? beyond / total : Infinity;
}

/**
 * A mean needs an index above 1, and its error one above 2. The furthest 1.5 √n values must show one under
 * `index` − `doubt` / √n. The furthest fifth of those must show one under `far`, as spikes of one height do not.
 * Nothing is worked out unless some value lies `furthest` times the mean distance out.
 */
const HEAVY = { index: 1.7, doubt: 3, far: 2.5, furthest: 6 };

export function hasHeavyTails(values: Float64Array, median: number): boolean {
  const root = Math.sqrt(values.length);
  const distances = centred(values, median);
  for (let t = 0; t < distances.length; t++) distances[t] = Math.abs(distances[t]);
  return (
    extent(distances)[1] > (HEAVY.furthest * sum(distances)) / distances.length &&
    tailIndexOf(distances, Math.floor(1.5 * root)) < HEAVY.index - HEAVY.doubt / root &&
    tailIndexOf(distances, Math.ceil(0.3 * root)) < HEAVY.far
  );
}
