import { extent } from "../arrays.js";
import { unitScale } from "./moments.js";
import { ordered, ranksOf } from "./order.js";

/**
 * x² − origin², up to a factor. Neither shift nor factor changes a correlation, and this form keeps
 * the digits that squaring a large offset would lose.
 */
export function squaresAbout(values: Float64Array, origin: number): Float64Array {
  const [least, most] = extent(values);
  const scale = unitScale(Math.max(-least, most));
  const base = Math.abs(origin) * scale;
  const squares = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]) * scale;
    squares[i] = (size - base) * (size + base);
  }
  return squares;
}

/** Squares about the smallest magnitude, which is no larger than any value and so hides none. */
export function squares(values: Float64Array): Float64Array {
  let smallest = Infinity;
  for (let i = 0; i < values.length; i++)
    if (Math.abs(values[i]) < smallest) smallest = Math.abs(values[i]);
  return squaresAbout(values, smallest);
}

/** See `ranksOf`. */
export const centredRanks = (values: Float64Array): Float64Array => ranksOf(ordered(values));

/** Writes a function of each centred rank s to `scores`. A call for each rank would cost more than the function. */
export type RankScore = (ranks: Float64Array, scores: Float64Array) => void;

export function scoresAt(ranks: Float64Array, score: RankScore): Float64Array {
  const scores = new Float64Array(ranks.length);
  score(ranks, scores);
  return scores;
}

export type Score = RankScore | "square";
