// Events as the values bear them out: steps and episodes that the values beside them show, and constant stretches.

import { medianOf } from "../../statistics/robust-line.js";
import type { SeriesEvent } from "./events.js";
import { SHORTEST_PIECE, type Term } from "./trend/piecewise-linear.js";
import type { Course } from "./trend/wander.js";

/** Convention: a step is measured between the medians of up to so many values on each side, which must show this share of it. */
const BESIDE = { values: 12, share: 0.4 };

/** The difference of the medians beside a row, with `reach` values on each side. */
export const jumpAt = (values: Float64Array, row: number, reach: number): number =>
  medianOf(values.subarray(row, row + reach)) -
  medianOf(values.subarray(Math.max(0, row - reach), row));

/** A sketch's step that the values do not show is a turn, like a bend. */
export function withShownSteps(course: Course, values: Float64Array): Course {
  const { path, terms, sure } = course;
  const isShown = ({ row }: Term): boolean => {
    const others = terms.filter((term) => term.kind === "step" && term.row !== row);
    const reach = Math.min(BESIDE.values, ...others.map((term) => Math.abs(term.row - row)));
    return jumpAt(values, row, reach) / (path[row] - path[row - 1]) >= BESIDE.share;
  };
  return {
    ...course,
    terms: terms.map((term) =>
      term.kind === "step" && !sure.includes(term) && !isShown(term)
        ? { kind: "bend", row: term.row }
        : term,
    ),
  };
}

/** Convention: a value is part of an episode if it lies this share of its height out. */
const INSIDE = 0.25;

/** An episode with the length that its values show. Nothing, if their median does not stand out from both sides. */
export function asShown(episode: SeriesEvent, values: Float64Array): SeriesEvent | undefined {
  const { size = 0, before } = episode;
  const isInside = (t: number): boolean => (values[t] - before) / size >= INSIDE;
  let [row, lastRow] = [episode.row, episode.lastRow ?? episode.row];
  while (row <= lastRow && !isInside(row)) row++;
  while (lastRow > row && !isInside(lastRow)) lastRow--;
  if (row > lastRow) return undefined;
  const reach = Math.max(SHORTEST_PIECE, lastRow - row + 1);
  const inside = medianOf(values.subarray(row, lastRow + 1));
  const sides = [
    values.subarray(Math.max(0, row - reach), row),
    values.subarray(lastRow + 1, lastRow + 1 + reach),
  ];
  const standsOut = sides.every(
    (side) => side.length === 0 || (inside - medianOf(side)) / size >= INSIDE,
  );
  return standsOut ? { ...episode, row, lastRow } : undefined;
}

/** Convention: a stretch of one value is an event from this many values, and this share of the series. */
const CONSTANT = { fewest: 20, share: 0.1 };

export function constantEvents(values: Float64Array): SeriesEvent[] {
  const shortest = Math.max(CONSTANT.fewest, CONSTANT.share * values.length);
  const events: SeriesEvent[] = [];
  for (let row = 0, end = 1; end <= values.length; end++) {
    if (values[end] === values[row]) continue;
    const value = values[row];
    if (end - row >= shortest)
      events.push({
        event: "constant",
        row,
        lastRow: end - 1,
        before: value,
        after: value,
        sure: false,
      });
    row = end;
  }
  return events;
}
