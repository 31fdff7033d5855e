// The conditional correlation of two columns, with its uncertainty.
import { inputError, usageError } from "../../errors.js";
import { correlationError, moments } from "../../statistics/moments.js";
import { estimateBounds, pairsInside, type PairBounds, type Pairs } from "../../statistics/qcc.js";
import { checkSplit, DEFAULT_SPLIT, type Split } from "../../statistics/split.js";
import { normalCriticalValue } from "../nulls/normal.js";
import { sizeWarnings, tieWarnings } from "../warnings.js";

export interface BoundsOptions {
  /** The split of x, and of y unless `p2` or `q2` is given. Defaults: 0.01 and 0.65. */
  readonly p?: number;
  readonly q?: number;
  readonly p2?: number;
  readonly q2?: number;
  /** Known bounds, [x0, x1, y0, y1], in place of splits. */
  readonly bounds?: readonly number[];
}

export type BoundsChoice =
  { readonly splits: readonly [Split, Split] } | { readonly bounds: PairBounds };

/** Moments are those of the pairs inside. A figure that does not exist is null. */
export interface Correlation {
  readonly n: number;
  readonly pairs: number;
  readonly value: number;
  /** No pair is inside, or x or y is constant there. `value` is then 0. */
  readonly degenerate: boolean;
  readonly std_error: number | null;
  readonly ci_lower: number | null;
  readonly ci_upper: number | null;
  readonly x_lower: number | null;
  readonly x_upper: number | null;
  readonly y_lower: number | null;
  readonly y_upper: number | null;
  readonly mean_x: number | null;
  readonly mean_y: number | null;
  readonly var_x: number | null;
  readonly var_y: number | null;
  readonly cov: number | null;
  /** The ordinary correlation of all n pairs. */
  readonly pearson: number;
  readonly warnings: readonly string[];
}

export function chooseBounds({ p, q, p2, q2, bounds }: BoundsOptions): BoundsChoice {
  if (bounds === undefined) {
    const first = checkSplit({ p: p ?? DEFAULT_SPLIT.p, q: q ?? DEFAULT_SPLIT.q });
    return { splits: [first, checkSplit({ p: p2 ?? first.p, q: q2 ?? first.q })] };
  }
  if ((p ?? q ?? p2 ?? q2) !== undefined) throw usageError("give bounds or a split, not both");
  const [x0, x1, y0, y1] = bounds;
  if (bounds.length !== 4 || !(x0 < x1 && y0 < y1)) {
    throw usageError("bounds must be four numbers x0,x1,y0,y1 with x0 < x1 and y0 < y1");
  }
  return { bounds: { x: { lower: x0, upper: x1 }, y: { lower: y0, upper: y1 } } };
}

export function boundsFor(pairs: Pairs, choice: BoundsChoice): PairBounds {
  return "bounds" in choice ? choice.bounds : estimateBounds(pairs, ...choice.splits);
}

const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function correlate(pairs: Pairs, choice: BoundsChoice, alpha: number): Correlation {
  const { x, y } = pairs;
  if (x.length !== y.length) throw inputError(`x has ${x.length} values but y has ${y.length}`);
  if (x.length < 2) throw inputError("a correlation needs at least 2 pairs");
  const bounds = boundsFor(pairs, choice);
  const inside = pairsInside(pairs, bounds);
  const result = moments(inside.x, inside.y);
  const { value, degenerate } = result;
  const error = degenerate ? NaN : correlationError(inside.x, inside.y, value);
  // The interval is symmetric on Fisher's z scale, which keeps it within [−1, 1].
  const reach = (normalCriticalValue(alpha) * error) / Math.max(1 - value ** 2, Number.EPSILON);
  return {
    n: x.length,
    pairs: result.pairs,
    value,
    degenerate,
    std_error: finiteOrNull(error),
    ci_lower: finiteOrNull(Math.tanh(Math.atanh(value) - reach)),
    ci_upper: finiteOrNull(Math.tanh(Math.atanh(value) + reach)),
    x_lower: finiteOrNull(bounds.x.lower),
    x_upper: finiteOrNull(bounds.x.upper),
    y_lower: finiteOrNull(bounds.y.lower),
    y_upper: finiteOrNull(bounds.y.upper),
    mean_x: finiteOrNull(result.meanX),
    mean_y: finiteOrNull(result.meanY),
    var_x: finiteOrNull(result.varX),
    var_y: finiteOrNull(result.varY),
    cov: finiteOrNull(result.cov),
    pearson: moments(x, y).value,
    warnings: [
      ...sizeWarnings(result),
      ...("splits" in choice ? tieWarnings(pairs, bounds, choice.splits) : []),
    ],
  };
}
