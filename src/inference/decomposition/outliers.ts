// Values that lie far from the rest, and runs of them.

import { EXACT_FIT } from "../../statistics/autoregression.js";
import { centred, changesOf, difference } from "../../statistics/least-squares.js";
import { medianOf, reachOf, sampled } from "../../statistics/robust-line.js";
import { furthest, type SeriesEvent } from "./events.js";
import { HALF_WINDOW, RARE, runningMedian } from "./noise/winsorize.js";

/** Convention: an outlier lies so many robust standard deviations out. A run of them lasts while it stays half as far. */
const FAR = 6;

/** Convention: heavy tails have outliers without end, so only the furthest are listed. */
export const MOST_OUTLIERS = 20;

/** A quarter of normal values lie beyond 1.15 standard deviations. */
export const deviationOf = (distances: Float64Array, untied: number): number =>
  reachOf(sampled(distances), 0.25 * untied) / 1.15;

/**
 * Values that lie far from their neighbours, and runs that lie far from the level, which are episodes with no test behind them.
 * `evened` is the remainder with an even spread, and `leastSpread` the least that counts as its spread around the level.
 */
export function outlierEvents(
  evened: Float64Array,
  remainder: Float64Array,
  level: Float64Array,
  untied: number,
  leastSpread: number,
): SeriesEvent[] {
  const fromLevel = centred(evened, medianOf(sampled(evened)));
  const fromNeighbours = difference(evened, runningMedian(evened));
  // Beside one value that nearly all have, any other is far.
  const isConstant = untied < RARE;
  const wide = isConstant
    ? Math.sqrt(EXACT_FIT)
    : Math.max(leastSpread, deviationOf(fromLevel, untied));
  // A walk is often equal to its running median, so there its changes give the scale.
  const narrow = isConstant
    ? wide
    : Math.max(
        deviationOf(fromNeighbours, untied),
        deviationOf(changesOf(evened), untied) / Math.SQRT2,
      );
  const found: { event: SeriesEvent; distance: number }[] = [];
  for (let t = 0, free = 0; t < evened.length && narrow > 0; t++) {
    const isAway = Math.abs(fromLevel[t]) > FAR * wide;
    const isLone =
      Math.abs(fromNeighbours[t]) > FAR * narrow && fromNeighbours[t] * fromLevel[t] > 0;
    if (!isAway && !isLone) continue;
    const goesOn = (row: number): boolean =>
      isAway && Math.sign(fromLevel[t]) * fromLevel[row] > (FAR / 2) * wide;
    let [row, last] = [t, t];
    while (row > free && goesOn(row - 1)) row--;
    while (goesOn(last + 1)) last++;
    const span = { row, ...(last > row && { lastRow: last }) };
    const size = furthest(remainder.subarray(row, last + 1), 0);
    const event = {
      event: last > row ? "episode" : "outlier",
      ...span,
      size,
      before: level[row],
      after: level[last],
      sure: false,
      isOfValues: true,
    } as const;
    found.push({ event, distance: Math.abs(furthest(fromLevel.subarray(row, last + 1), 0)) });
    t = last;
    free = last + 1;
  }
  return found
    .sort((a, b) => b.distance - a.distance)
    .slice(0, MOST_OUTLIERS)
    .map(({ event }) => event);
}

/** A value on a steep slope can lie far from the sketch of a wander. It is no outlier unless it is a typical change from its neighbours' median. */
export function standingOut(
  events: readonly SeriesEvent[],
  values: Float64Array,
  untied: number,
): SeriesEvent[] {
  if (events.length === 0) return [];
  const medianAround = (row: number): number =>
    medianOf(values.subarray(Math.max(0, row - HALF_WINDOW), row + HALF_WINDOW + 1));
  const least = deviationOf(changesOf(values), untied);
  return events.filter(
    ({ event, row }) => event !== "outlier" || Math.abs(values[row] - medianAround(row)) > least,
  );
}
