// Lasting changes in the spread of what a fit leaves.
import { sum } from "../../arrays.js";
import { centred } from "../../statistics/least-squares.js";
import { bounded, medianOf, untiedShare } from "../../statistics/robust-line.js";
import { boundedSizes } from "./noise/prewhiten.js";
import { CLIPPED_MOVES, LEAST_SCALE } from "./periodic/signal.js";
import { ChangepointSelection } from "./trend/selection.js";
import { PiecewiseLinear, type Term } from "./trend/piecewise-linear.js";
import { unweighted } from "./noise/winsorize.js";

export interface Spread {
  readonly terms: readonly Term[];
  /** By row, the mean size of the rest. */
  readonly path: Float64Array;
}

/** A shorter rough stretch is a few outliers. */
const SHORTEST = 20;

/** One size says little, so the noise is fitted to the means of at most so many blocks. */
const MOST_BLOCKS = 250;

/** A rough stretch that passes within this share of the series is a spell of volatility. */
const LONGEST_SPELL = 0.2;

function hasSpell(terms: readonly Term[], sizes: Float64Array, length: number): boolean {
  const steps = terms
    .map(({ row }, i) => ({ row, rises: sizes[i] > 0 }))
    .filter(({ row }) => row > 0);
  return steps.some(
    (up) =>
      up.rises &&
      steps.some(
        ({ row, rises }) => !rises && row > up.row && row - up.row < LONGEST_SPELL * length,
      ),
  );
}

/** Steps and a line in the bounded sizes. Volatility that comes and goes is the noise's memory, and no step. */
export function spreadOf(
  rest: Float64Array,
  positions: Float64Array,
  alpha: number,
): Spread | undefined {
  const untied = untiedShare(rest);
  const { values, weights, fullness } = unweighted(boundedSizes(rest, untied));
  const pieces = new PiecewiseLinear(positions, values, weights, SHORTEST);
  const terms = new ChangepointSelection(pieces, fullness, MOST_BLOCKS).sureTerms(["step"], alpha);
  if (terms.length === 0 || hasSpell(terms, pieces.sizesOf(terms), rest.length)) return undefined;
  const moves = bounded(centred(rest, medianOf(rest)), untied, CLIPPED_MOVES).map(Math.abs);
  const least = (LEAST_SCALE * sum(moves)) / moves.length;
  return {
    terms,
    path: new PiecewiseLinear(positions, moves, weights)
      .pathOf(terms)
      .map((size) => Math.max(least, size)),
  };
}
