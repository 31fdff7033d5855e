// The sketch of a wander: a few terms that follow it, with no test behind them.

import { leastBy } from "../../../arrays.js";
import { changesOf, product } from "../../../statistics/least-squares.js";
import { medianOf, reachOf, sampled, untiedShare } from "../../../statistics/robust-line.js";
import { TrendCost } from "./cost.js";
import { PiecewiseLinear, type Term } from "./piecewise-linear.js";
import { redated } from "./search.js";
import { pruned } from "./selection.js";

/** Convention: a jump is measured between the medians of so many values on each side. */
const BESIDE = 3;

/** A step as the values next to it show it, and as it was fitted. Both are in standard deviations of a change. */
export interface Jump {
  readonly term: Term;
  readonly shown: number;
  readonly fitted: number;
}

/** A jump may take `slack` rows on each side, which in a long series is still an instant. */
export function jumpsOf(pieces: PiecewiseLinear, terms: readonly Term[], slack: number): Jump[] {
  const { values, weights } = pieces;
  const sizes = pieces.sizesOf(terms);
  const changes = product(changesOf(values), weights.subarray(1).map(Math.sqrt));
  // A normal value exceeds its standard deviation 32% of the time.
  const typical = reachOf(sampled(changes), 0.32 * untiedShare(changes));
  return terms.flatMap((term, i) => {
    const { kind, row } = term;
    if (kind !== "step") return [];
    const starts = [
      Math.max(0, row - slack - BESIDE),
      Math.min(values.length - BESIDE, row + slack),
    ];
    const [before, after] = starts.map((start) => medianOf(values.subarray(start, start + BESIDE)));
    const error = typical / Math.sqrt(weights[row]) || Number.MIN_VALUE;
    return {
      term,
      shown: (Math.sign(sizes[i]) * (after - before)) / error,
      fitted: Math.abs(sizes[i]) / error,
    };
  });
}

/** Each of these steps is only a quick climb, and becomes two bends. */
export function withClimbs(
  pieces: PiecewiseLinear,
  terms: readonly Term[],
  climbs: readonly Term[],
): Term[] {
  const all = terms.filter((term) => !climbs.includes(term));
  const reach = 2 * pieces.shortest;
  for (const { row } of climbs) {
    for (const [from, to] of [
      [row - reach, row - 1],
      [row, row + reach],
    ]) {
      const bend = pieces.bestBeside(all, ["bend"], from, to);
      if (bend) all.push(bend);
    }
  }
  return redated(
    pieces,
    all,
    climbs.map(({ row }) => row),
  );
}

/** Convention: the values next to a step must show half of its height, and five standard deviations. */
const SHOWN = { share: 0.5, deviations: 5 };

/** The best of the trends that were tried, with bends in place of each step that the values do not show. */
export function sketchOf(cost: TrendCost): readonly Term[] {
  const { pieces } = cost;
  const lossOf = (terms: readonly Term[]): number => cost.sketchLossOf(terms);
  const moving = cost.tried.map(({ terms }) => terms).filter(({ length }) => length > 0);
  const best = leastBy(moving, lossOf);
  const climbs = jumpsOf(pieces, best, cost.blockSize - 1)
    .filter(({ shown, fitted }) => shown < Math.max(SHOWN.share * fitted, SHOWN.deviations))
    .map(({ term }) => term);
  return pruned(pieces, withClimbs(pieces, best, climbs), lossOf);
}
