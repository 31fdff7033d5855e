// A series' landmarks in words: where a wander began and ended, and how far any series strayed.

import type { Extremum, Landmarks } from "../../inference/decomposition/landmarks.js";
import type { Parts } from "../../inference/decomposition/parts.js";
import { isLevelCycle } from "../../inference/decomposition/periodic/cycle.js";
import { capitalised, joined, rounded, toScale } from "../../words.js";
import { courseOf } from "./course.js";
import { Timing } from "./times.js";

export interface LevelStory {
  readonly sentences: readonly string[];
  /** The main thing, as a record has it; and in few enough words for a title. */
  readonly finding: string;
  readonly title: string;
}

/** A height to two digits of the range; one that is far smaller than the range keeps two of its own. */
function heightText(height: number, { range }: Landmarks): string {
  return toScale(height, height > 0 ? Math.max(range / 100, Math.min(range, height)) : range);
}

/** The fitted level has told of a landmark if it comes within this share of its prominence. */
const TOLD_BY_LEVEL = 0.1;

/** The peak and the trough that no sure change has told, in the order of time. */
export function toldExtremes(parts: Parts): (Extremum & { readonly isHigh: boolean })[] {
  const { landmarks, level, isSure } = parts;
  const isInFull = isSure && courseOf(parts).untold === 0;
  return [landmarks.high, landmarks.low]
    .flatMap((found) => (found ? [{ ...found, isHigh: found === landmarks.high }] : []))
    .filter(
      ({ row, height, prominence }) =>
        !isInFull || Math.abs(level[row] - height) > TOLD_BY_LEVEL * prominence,
    )
    .sort((a, b) => a.row - b.row);
}

/** A subject whose heights are not those of the values, if there is a cycle. */
export function withoutCycles({ cycles }: Parts, subject: string): string {
  const found = cycles.filter(isLevelCycle);
  if (found.length === 0) return capitalised(subject);
  return `${found.every(({ season }) => season) ? "Seasonally adjusted" : "Without its cycles"}, ${subject}`;
}

function verbOf(isHigh: boolean, isLocal: boolean): string {
  if (isLocal) return `${isHigh ? "rose" : "fell"} for a time to`;
  return isHigh ? "peaked near" : "fell as low as";
}

/** "peaked near 15 in 1981, and fell as low as 0.7 in 2020". Nothing, if there is neither. */
export function extremesClause(parts: Parts, timing: Timing): string | undefined {
  const clauses = toldExtremes(parts).map(
    ({ row, height, isHigh, isLocal }) =>
      `${verbOf(isHigh, isLocal)} ${heightText(height, parts.landmarks)} ${timing.around(row, parts.landmarks.width)}`,
  );
  return clauses.length > 0 ? joined(clauses, ", and ") : undefined;
}

/** A move within so many widths of a peak or a trough is only its flank. */
const FLANK = 2;

/** The sharpest move, unless a peak or a trough has told it. */
export function toldMove(parts: Parts): Landmarks["sharpest"] {
  const { sharpest, width } = parts.landmarks;
  const isFlank = toldExtremes(parts).some(({ row }) =>
    [sharpest?.from, sharpest?.to].some((end) => end && Math.abs(end.row - row) <= FLANK * width),
  );
  return isFlank ? undefined : sharpest;
}

/** "rose from 47 to 135, on average by 3.2% a year", or "began near 20 and ended near 27". */
function endsClause({ landmarks, change, rest }: Parts, timing: Timing, hasPace: boolean): string {
  const { start, end, range } = landmarks;
  const [from, to] = [start, end].map((height) => heightText(height, landmarks));
  if (from === to || Math.abs(end - start) < range / 50) return `began and ended near ${to}`;
  if (change === undefined) return `began near ${from} and ended near ${to}`;
  const pace = hasPace && paceText(start, end, rest.isOfLogs, timing);
  return `${end > start ? "rose" : "fell"} from ${from} to ${to}${pace ? `, on average by ${pace}` : ""}`;
}

/** "12% a year". Nothing, without dates. */
export function paceText(
  from: number,
  to: number,
  isOfLogs: boolean,
  { per }: Timing,
): string | undefined {
  if (!per) return undefined;
  const pace =
    isOfLogs && from > 0 && to > 0
      ? `${rounded(100 * Math.abs((to / from) ** (1 / per.count) - 1))}%`
      : rounded(Math.abs(to - from) / per.count);
  return `${pace} a ${per.name}`;
}

export function wanderStory(parts: Parts, timing: Timing): LevelStory {
  const { landmarks } = parts;
  const extremes = extremesClause(parts, timing);
  const move = toldMove(parts);
  const ofMove =
    move &&
    `${move.to.height > move.from.height ? "rose" : "fell"} sharply from ${heightText(move.from.height, landmarks)} to ${heightText(move.to.height, landmarks)} ${timing.around((move.from.row + move.to.row) >> 1, landmarks.width)}`;
  const dated = [ofMove, extremes].filter((clause) => clause !== undefined);
  const ends = endsClause(parts, timing, true);
  return {
    sentences: [
      `The level wanders: it ${ends}.`,
      ...dated.map((clause, i) => `${i === 0 ? withoutCycles(parts, "it") : "It"} ${clause}.`),
      ...(dated.length > 0
        ? [
            `No test stands behind ${dated.length + toldExtremes(parts).length > 2 ? "those dates" : "that"}.`,
          ]
        : []),
    ],
    finding: `the level ${ends}, as it wandered`,
    title: `the level ${ofMove ?? endsClause(parts, timing, false)}`,
  };
}
