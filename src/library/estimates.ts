// Estimates, which need no resampling.
import { inputError } from "../errors.js";
import {
  chooseBounds,
  correlate,
  type BoundsOptions,
  type Correlation,
} from "../inference/correlation.js";
import { checkAlpha } from "../inference/settings.js";
import { settingWarnings } from "../inference/warnings.js";
import { estimate } from "../statistics/list.js";
import { checkOptions, finiteValues } from "./arguments.js";
import { checkLag, MEASURE_TYPES, measureFrom, samplingFrom, type CacfOptions } from "./options.js";

export interface QccOptions extends BoundsOptions {
  /** The confidence interval has level 1 − alpha. Default: 0.05. */
  readonly alpha?: number;
}

export interface CacfResult {
  readonly value: number;
  /** The number of pairs inside the split. */
  readonly pairs: number;
  /** The split is empty or holds a constant. `value` is then 0. */
  readonly degenerate: boolean;
}

export const QCC_TYPES = {
  p: "number",
  q: "number",
  p2: "number",
  q2: "number",
  bounds: "a list of numbers",
  alpha: "number",
} as const;

/**
 * The correlation of x and y inside a split of quantiles, or inside given bounds.
 * @example qcc([1, 2, 3, 50], [2, 4, 9, 1], { bounds: [0, 10, 0, 10] }).pairs // 3
 */
export function qcc(x: ArrayLike<number>, y: ArrayLike<number>, given?: QccOptions): Correlation {
  const [options, unknown] = checkOptions(given, QCC_TYPES);
  const { alpha } = samplingFrom(options);
  checkAlpha(alpha);
  const result = correlate(
    { x: finiteValues("x", x), y: finiteValues("y", y) },
    chooseBounds(options),
    alpha,
  );
  return { ...result, warnings: [...result.warnings, ...settingWarnings({ alpha }), ...unknown] };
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
