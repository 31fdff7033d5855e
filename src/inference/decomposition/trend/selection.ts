// Selects the changepoints: a forward search, then backward pruning of the trend with the least criterion.

import { leastBy } from "../../../arrays.js";
import { PENALTY } from "../noise/criterion.js";
import { withoutBursts } from "./bursts.js";
import { TrendCost, type TrendModel } from "./cost.js";
import { LINE, PiecewiseLinear, type Term } from "./piecewise-linear.js";
import { extended, neighboursOf, type Kinds } from "./search.js";

export interface Selection {
  /** The best trend that the noise returns to. None, if there is no such trend. */
  readonly terms: readonly Term[];
  /** Against a flat trend. */
  readonly p_value: number;
}

/** Convention: more terms than this are a wander, and each needs six values. */
const TERMS = { most: 12, valuesEach: 6 };

/** Calibrated (report-rates), in penalty units: once the trend is known to move, one step costs little more than a line. */
const FIRST_STEP_REBATE = 0.6;

/** Adds terms to `start` while that lowers the criterion or, with `maySketch`, the loss of a sketch. */
function searchForward(
  cost: TrendCost,
  start: readonly Term[],
  kinds: Kinds,
  maySketch: boolean,
): void {
  const { pieces } = cost;
  const { length } = pieces.values;
  const most = Math.min(TERMS.most, length / TERMS.valuesEach);
  let model = cost.modelOf(start);
  let leastCriterion = model.criterion;
  let leastLoss = cost.sketchLossOf(start);
  while (model.terms.length < most) {
    const terms = extended(pieces, model.terms, cost.blocksOf(model.terms), kinds);
    if (!terms) return;
    // Stop early if the gain against white noise is under half the penalty.
    const gainEach = (model.rss - pieces.rssOf(terms)) / (terms.length - model.terms.length);
    if (2 * length * gainEach <= PENALTY.changepoint * cost.unit * model.rss) return;

    model = cost.modelOf(terms);
    const loss = cost.sketchLossOf(terms, model.rss);
    if (!(model.criterion < leastCriterion || (maySketch && loss < leastLoss))) return;
    leastCriterion = Math.min(leastCriterion, model.criterion);
    leastLoss = Math.min(leastLoss, loss);
  }
}

/** Drops a term, or adds a line, while that lowers the objective. Without `kinds`, no term changes its kind. */
export function pruned(
  pieces: PiecewiseLinear,
  start: readonly Term[],
  objective: (terms: readonly Term[]) => number,
  kinds?: Kinds,
): readonly Term[] {
  for (let best = start; ;) {
    const others = neighboursOf(pieces, best, kinds).filter(({ length }) => length > 0);
    const next = leastBy([best, ...others], objective);
    if (next === best) return best;
    best = next;
  }
}

export function selectChangepoints(cost: TrendCost, kinds: Kinds, alpha: number): Selection {
  const { pieces, flat } = cost;
  // A sketch needs bends.
  const maySketch = kinds.includes("bend");
  searchForward(cost, [], ["step"], maySketch);
  searchForward(cost, [LINE], kinds, maySketch);
  // A step fits a quick climb well enough to keep its two bends out of that search.
  if (maySketch) searchForward(cost, [LINE], ["bend"], maySketch);

  const objective = (terms: readonly Term[]): number => {
    const isOneStep = terms.length === 1 && terms[0].kind === "step";
    return cost.modelOf(terms).criterion - (isOneStep ? FIRST_STEP_REBATE * cost.unit : 0);
  };
  const withoutAnyBurst = ({ terms }: Pick<TrendModel, "terms">): TrendModel =>
    cost.modelOf(withoutBursts(pieces, terms, alpha));
  const candidates = cost.tried.map(withoutAnyBurst).filter((model) => model !== flat);
  const first = leastBy(candidates, ({ terms }) => objective(terms));
  // Pruning is slow, and most series have no trend to prune.
  if (candidates.every((model) => cost.pValueOf(model) > alpha) && cost.isStationary(flat))
    return { terms: first.terms, p_value: cost.pValueOf(first) };

  const best = withoutAnyBurst({ terms: pruned(pieces, first.terms, objective, kinds) });
  if (best === flat || !cost.isStationary(best)) return { terms: [], p_value: 1 };
  return { terms: best.terms, p_value: cost.pValueOf(best) };
}
