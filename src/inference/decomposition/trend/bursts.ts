// A short piece may be only a burst of large values that happen to share a sign, as heavy tails and volatility make them.
import { difference, dot, product } from "../../../statistics/least-squares.js";
import { normalTwoTail } from "../../nulls/normal.js";
import { isChangepoint, type PiecewiseLinear, type Term } from "./piecewise-linear.js";

/** Calibrated (change-rates): a longer piece has degrees of freedom enough, and its penalty asks more of it than this test. */
const LONGEST_BURST = 40;

/** The normal deviate with the same tail as Student's t (Wallace, 1959). */
const deviateOf = (squaredT: number, degrees: number): number =>
  Math.sqrt((degrees - 0.5) * Math.log1p(squaredT / degrees));

/**
 * The terms without those around any burst. Student's test holds whatever the spread of the moment, so a short
 * piece must stand out against the scatter within it, allowing for all the places where it could have been.
 */
export function withoutBursts(
  pieces: PiecewiseLinear,
  terms: readonly Term[],
  alpha: number,
): readonly Term[] {
  const { values, weights } = pieces;
  const edges = [...new Set([0, ...terms.map(({ row }) => row), values.length])].sort(
    (a, b) => a - b,
  );
  for (const [i, end] of edges.slice(1).entries()) {
    const start = edges[i];
    const count = end - start;
    if (count > LONGEST_BURST || count < pieces.shortest) continue;
    const others = terms.filter(
      (term) => !isChangepoint(term) || (term.row !== start && term.row !== end),
    );
    if (others.length === terms.length) continue;
    const rss = pieces.rssOf(terms);
    const left = difference(values.subarray(start, end), pieces.pathOf(terms, start, end));
    const scatter = Math.max(
      dot(product(left, left), weights.subarray(start, end)) / (count - 1),
      rss / values.length,
    );
    const p = normalTwoTail(deviateOf((pieces.rssOf(others) - rss) / scatter, count - 1));
    if ((p * values.length) / count > alpha) return withoutBursts(pieces, others, alpha);
  }
  return terms;
}
