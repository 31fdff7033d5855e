// What happened, and when: steps, bends, episodes, outliers and steps in the spread. All is in the data's units.
import { extent } from "../../arrays.js";
import { centred, changesOf, difference } from "../../statistics/least-squares.js";
import { medianOf, reachOf, sampled } from "../../statistics/robust-line.js";
import { runningMedian } from "./noise/winsorize.js";
import type { Residuals } from "./residuals.js";
import { isChangepoint } from "./trend/piecewise-linear.js";
import type { Course } from "./trend/wander.js";

export interface SeriesEvent {
  readonly event: "step" | "bend" | "episode" | "outlier" | "spread" | "direction";
  /** From 0. */
  readonly row: number;
  /** The last of an episode. */
  readonly lastRow?: number;
  /** A step's height; an episode's or an outlier's furthest distance from the level. */
  readonly size?: number;
  /** The level, the slope for each typical step, the spread or the correlation on each side. */
  readonly before: number;
  readonly after: number;
  /** A test stands behind it. */
  readonly sure: boolean;
  /** An outlier, or a run of them: the level does not follow it. */
  readonly isOfValues?: boolean;
}

export const byRow = (a: SeriesEvent, b: SeriesEvent): number => a.row - b.row;

/** Convention: an episode lasts at most this share of the series, and ends within this share of its height from where it began. */
const EPISODE = { length: 0.08, miss: 0.3 };

function furthest(values: Float64Array, from: number): number {
  const [least, most] = extent(values);
  return most - from > from - least ? most - from : least - from;
}

/** Changes that soon bring the level back are one episode. */
export function levelEvents(
  { path, terms, sure: sureTerms }: Course,
  positions: Float64Array,
): SeriesEvent[] {
  const dated = terms.filter(isChangepoint);
  const edges = [0, ...new Set(dated.map(({ row }) => row)), path.length];
  const slopeOf = (piece: number): number => {
    const [first, last] = [edges[piece], edges[piece + 1] - 1];
    return (path[last] - path[first]) / (positions[last] - positions[first]) || 0;
  };
  const events: SeriesEvent[] = [];
  for (let i = 0; i < dated.length; i++) {
    const { kind, row } = dated[i];
    const sure = sureTerms.includes(dated[i]);
    const piece = edges.indexOf(row);
    // Where the level would have been, without the change.
    const before = path[row - 1] + slopeOf(piece - 1) * (positions[row] - positions[row - 1]);
    const heightUntil = (end: number): number => furthest(path.subarray(row, end), before);
    const closing = dated.findLastIndex(
      ({ row: end }) =>
        end > row &&
        end - row <= EPISODE.length * path.length &&
        Math.abs(path[end] - before) < EPISODE.miss * Math.abs(heightUntil(end)),
    );
    if (closing > i) {
      const end = dated[closing].row;
      events.push({
        event: "episode",
        row,
        lastRow: end - 1,
        size: heightUntil(end),
        before,
        after: path[end],
        sure,
      });
      i = closing;
    } else if (kind === "step")
      events.push({ event: "step", row, size: path[row] - before, before, after: path[row], sure });
    else
      events.push({ event: "bend", row, before: slopeOf(piece - 1), after: slopeOf(piece), sure });
  }
  return events;
}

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
  const wide = Math.max(leastSpread, deviationOf(fromLevel, untied));
  // A walk is often equal to its running median, so there its changes give the scale.
  const narrow = Math.max(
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

/** Published (Geary, 1935): the mean size of a normal value is √(2 / π) standard deviations. */
const DEVIATIONS_PER_SIZE = Math.sqrt(Math.PI / 2);

/** `unitAt` turns a size at a row into the data's units. */
export function spreadEvents(
  spread: Residuals["spread"],
  unitAt: (row: number) => number,
): SeriesEvent[] {
  if (!spread) return [];
  return spread.terms.map(({ row }) => {
    const [before, after] = [row - 1, row].map(
      (t) => DEVIATIONS_PER_SIZE * spread.path[t] * unitAt(row),
    );
    return { event: "spread", row, before, after, sure: true };
  });
}

/** Whether a change in the level has told of it already: a value on the way through a step, or most of an episode. */
export function isPartOf(outlier: SeriesEvent, change: SeriesEvent, values: Float64Array): boolean {
  const { row, lastRow = row } = outlier;
  const { size = 0, before, lastRow: end = change.row } = change;
  if (change.event === "bend") return false;
  const isAtAnEdge = [change.row - 1, change.row, end, end + 1].some(
    (edge) => row <= edge && edge <= lastRow,
  );
  const share = (values[row] - before) / size;
  if (isAtAnEdge && share > 0 && share < 1) return true;
  const shared = Math.min(lastRow, end) - Math.max(row, change.row) + 1;
  return change.event === "episode" && 2 * shared > end - change.row;
}
