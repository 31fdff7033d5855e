// Lasting changes in the spread of what a fit leaves.
import { sum } from "../../arrays.js";
import { centred } from "../../statistics/least-squares.js";
import { bounded, medianOf, untiedShare } from "../../statistics/robust-line.js";
import { boundedSizes } from "./noise/prewhiten.js";
import { unweighted } from "./noise/winsorize.js";
import { TrendCost } from "./trend/cost.js";
import { PiecewiseLinear, type Term } from "./trend/piecewise-linear.js";
import { selectChangepoints } from "./trend/selection.js";
import { SCALES } from "./variance-cycles.js";

export interface Spread {
  readonly terms: readonly Term[];
  /** By row, the mean size of the rest. */
  readonly path: Float64Array;
}

/**
 * Calibrated (report-rates). A volatile stretch of under `shortest` values is a few outliers, and one that passes within
 * `longestSpell` of the series is volatility. One size says little, so the noise is fitted to at most `mostBlocks` means.
 */
const SPREAD = { shortest: 20, longestSpell: 0.2, mostBlocks: 250 };

function hasSpell(terms: readonly Term[], sizes: Float64Array, length: number): boolean {
  const steps = terms
    .map(({ row }, i) => ({ row, rises: sizes[i] > 0 }))
    .filter(({ row }) => row > 0);
  return steps.some(
    (up) =>
      up.rises &&
      steps.some(
        ({ row, rises }) => !rises && row > up.row && row - up.row < SPREAD.longestSpell * length,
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
  const pieces = new PiecewiseLinear(positions, values, weights, SPREAD.shortest);
  const cost = new TrendCost(pieces, fullness, SPREAD.mostBlocks);
  const { terms, p_value } = selectChangepoints(cost, ["step"], alpha);
  if (p_value > alpha || hasSpell(terms, pieces.sizesOf(terms), rest.length)) return undefined;
  const moves = bounded(centred(rest, medianOf(rest)), untied, SCALES.clipped).map(Math.abs);
  const least = (SCALES.least * sum(moves)) / moves.length;
  return {
    terms,
    path: new PiecewiseLinear(positions, moves, weights)
      .pathOf(terms)
      .map((size) => Math.max(least, size)),
  };
}
