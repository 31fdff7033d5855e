// What happened, and when: steps, bends, episodes, outliers and steps in the spread. All is in the data's units.
import { extent } from "../../arrays.js";
import type { Residuals } from "./residuals.js";
import { isChangepoint } from "./trend/piecewise-linear.js";
import type { Course } from "./trend/wander.js";

export interface SeriesEvent {
  readonly event: "step" | "bend" | "episode" | "outlier" | "spread" | "direction" | "constant";
  /** From 0. */
  readonly row: number;
  /** The last of an episode, or of a constant stretch. */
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

/** The distance from `from` of the value that lies furthest from it, with its sign. */
export function furthest(values: Float64Array, from: number): number {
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
