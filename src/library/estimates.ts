// Estimates, which need no resampling.
import { inputError } from "../errors.js";
import { estimate } from "../statistics/list.js";
import { checkOptions, finiteValues } from "./arguments.js";
import { checkLag, MEASURE_TYPES, measureFrom, type CacfOptions } from "./options.js";

export interface CacfResult {
  readonly value: number;
  /** The number of pairs inside the split. */
  readonly pairs: number;
  /** The split is empty or holds a constant. `value` is then 0. */
  readonly degenerate: boolean;
}

/**
 * The conditional autocorrelation of a series at one lag.
 * @example cacf([1, 2, 3, 4], { p: 0, q: 1 }).value // 1
 */
export function cacf(series: ArrayLike<number>, given?: CacfOptions): CacfResult {
  const [options] = checkOptions(given, { ...MEASURE_TYPES, lag: "number" });
  const values = finiteValues("series", series);
  const lag = checkLag(options.lag);
  if (lag >= values.length) throw inputError(`lag ${lag} is too long for ${values.length} values`);
  const [{ value, pairs, degenerate = false }] = estimate(values, [
    { ...measureFrom(options), lag },
  ]);
  return { value, pairs, degenerate };
}
