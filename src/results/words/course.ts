// The few moves that tell the course of a level with sure changes. The words and the chart's labels both come from them.
import { extent, leastBy, sum } from "../../arrays.js";
import type { SeriesEvent } from "../../inference/decomposition/events.js";
import type { Parts } from "../../inference/decomposition/parts.js";
import { SHORTEST_PIECE } from "../../inference/decomposition/trend/piecewise-linear.js";
import { centred, meanSquare } from "../../statistics/least-squares.js";

/** A jump at `last`, or a stretch from row `first` to row `last`. */
export interface Move {
  readonly kind: "jump" | "stretch" | "calm";
  readonly first: number;
  readonly last: number;
  readonly from: number;
  readonly to: number;
}

export interface Course {
  /** The steps and bends that are told, in the order of time. */
  readonly changes: readonly SeriesEvent[];
  readonly moves: readonly Move[];
  /** The episodes that are told, the largest first. */
  readonly episodes: readonly SeriesEvent[];
  /** A step or an episode that makes most of the level's movement. */
  readonly main?: SeriesEvent;
  /** The level ends far from where it began, for all its turns. */
  readonly isOneWay: boolean;
  /** The range of the level, and how many sure changes are left untold. */
  readonly range: number;
  readonly untold: number;
}

const MOST_TOLD = 4;

/** A stretch is calm below this share of the level's range, and an episode ends elsewhere from this share of its height. */
const SHARES = { calm: 0.06, elsewhere: 0.12 };

/** The level goes one way if its net change is this share of all its moves, and those that way take half of the time. */
const ONE_WAY = 0.45;

function goesOneWay(moves: readonly Move[]): boolean {
  const [{ from }, { to, last }] = [moves[0], moves[moves.length - 1]];
  const along = moves.filter(
    (move) => move.kind !== "calm" && (move.to - move.from) * (to - from) > 0,
  );
  const travelled = sum(moves.map((move) => Math.abs(move.to - move.from)));
  return (
    Math.abs(to - from) > ONE_WAY * travelled &&
    2 * sum(along.map((move) => move.last - move.first)) > last
  );
}

/** One change is the main thing if it explains this share of the level's variance. */
const MAIN_SHARE = 0.6;

const isOfLevel = ({ event }: SeriesEvent): boolean => event === "step" || event === "bend";

export const sureChanges = (events: readonly SeriesEvent[]): SeriesEvent[] =>
  events.filter((own) => own.sure && (isOfLevel(own) || own.event === "episode"));

export const endsElsewhere = ({ before, after, size = 0 }: SeriesEvent): boolean =>
  Math.abs(after - before) > SHARES.elsewhere * Math.abs(size);

/** The level as it would be without its episodes. */
function bridged(level: Float64Array, events: readonly SeriesEvent[]): Float64Array {
  const path = level.slice();
  for (const { row, lastRow, before } of events)
    if (lastRow !== undefined) path.fill(before, row, lastRow + 1);
  return path;
}

/** Where the level may change its course: at a step, at a bend, or as an episode ends at another height. */
function turnsOf(changes: readonly SeriesEvent[]): SeriesEvent[] {
  return changes.flatMap((change) => {
    if (change.lastRow === undefined) return [change];
    return endsElsewhere(change) ? [{ ...change, row: change.lastRow + 1 }] : [];
  });
}

/** The height of a jump, or a bend's distance from the line between its neighbours. */
function weightOf(path: Float64Array, changes: readonly SeriesEvent[], i: number): number {
  const { event, row } = changes[i];
  const [first, last] = [changes[i - 1]?.row ?? 0, (changes[i + 1]?.row ?? path.length) - 1];
  const jump = Math.abs(path[row] - path[row - 1]);
  const bend =
    Math.abs(
      path[row] - path[first] - ((path[last] - path[first]) * (row - first)) / (last - first),
    ) || 0;
  return event === "step" ? jump : Math.max(jump, bend);
}

/** Drops the least change until few are left (Visvalingam and Whyatt, 1993). */
function simplified(path: Float64Array, all: readonly SeriesEvent[], most: number): SeriesEvent[] {
  const changes = all.filter(({ row }) => row < path.length);
  while (changes.length > most)
    changes.splice(
      leastBy([...changes.keys()], (i) => weightOf(path, changes, i)),
      1,
    );
  return changes;
}

function movesAlong(path: Float64Array, changes: readonly SeriesEvent[], calm: number): Move[] {
  const between = (first: number, last: number, kind: Move["kind"]): Move => ({
    kind,
    first,
    last,
    from: path[first],
    to: path[last],
  });
  return [...changes, undefined].flatMap((change, i) => {
    const isBreak = change !== undefined && change.event !== "bend";
    const [first, last] = [
      changes[i - 1]?.row ?? 0,
      (change?.row ?? path.length - 1) - Number(isBreak),
    ];
    const isCalm = Math.abs(path[last] - path[first]) < calm;
    // A bend right beside a step leaves a piece that is not worth a word.
    const isTold = last - first >= (isCalm ? SHORTEST_PIECE : 1);
    return [
      ...(isTold ? [between(first, last, isCalm ? "calm" : "stretch")] : []),
      ...(change?.event === "step" ? [between(last, last + 1, "jump")] : []),
    ];
  });
}

/** The variance of the level that an episode, or the two sides of a step, account for. */
function varianceOf(
  level: Float64Array,
  { row, lastRow = level.length - 1, size = 0 }: SeriesEvent,
): number {
  const share = (lastRow + 1 - row) / level.length;
  const inside = sum(level.subarray(row, lastRow + 1));
  const apart =
    inside / (lastRow + 1 - row) - (sum(level) - inside) / (level.length - (lastRow + 1 - row));
  return share * (1 - share) * Math.min(Math.abs(apart), Math.abs(size)) ** 2;
}

function newCourse({ level, events: all, rest }: Parts): Course {
  const events = sureChanges(all);
  const path = bridged(level, events);
  const [least, most] = extent(path);
  const episodes = events
    .filter(({ event }) => event === "episode")
    .sort((a, b) => varianceOf(level, b) - varianceOf(level, a))
    .slice(0, events.some(isOfLevel) ? MOST_TOLD / 2 : MOST_TOLD);
  const turns = simplified(
    rest.isOfLogs ? path.map(Math.log) : path,
    turnsOf(events),
    MOST_TOLD - episodes.length,
  );
  const changes = turns.filter(isOfLevel);
  const moves = movesAlong(path, turns, SHARES.calm * (most - least));
  const whole = meanSquare(centred(level));
  const told = [...changes, ...episodes];
  return {
    changes,
    episodes,
    moves,
    main: leastBy(
      told.filter((own) => varianceOf(level, own) > MAIN_SHARE * whole),
      (own) => -varianceOf(level, own),
    ),
    isOneWay: goesOneWay(moves),
    range: most - least,
    untold: events.filter((own) => !told.includes(own)).length,
  };
}

/** The words, the records and the chart each ask for it, and it passes over every row. */
const courses = new WeakMap<Parts, Course>();

export function courseOf(parts: Parts): Course {
  const course = courses.get(parts) ?? newCourse(parts);
  courses.set(parts, course);
  return course;
}
