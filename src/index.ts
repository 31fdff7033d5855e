// The library: functions over arrays, with no I/O. Results use the command line's field names.
import { inputError, usageError } from "./errors.js";
import type { Outcome } from "./inference/analysis.js";
import {
  chooseBounds,
  correlate,
  type BoundsOptions,
  type Correlation,
} from "./inference/correlation.js";
import { strongest } from "./inference/joint.js";
import { findingOf, scanAnalysis } from "./inference/scan.js";
import {
  checkAlpha,
  checkWholeNumber,
  DEFAULT_SAMPLING,
  parseNull,
  type Sampling,
} from "./inference/settings.js";
import { settingWarnings } from "./inference/warnings.js";
import { checkOptions, checkText, finiteValues } from "./library/arguments.js";
import { LIMITS } from "./limits.js";
import { pathSampler } from "./models/sampling.js";
import { checkSeriesScenario, parseScenario } from "./models/spec.js";
import { ask, type Question } from "./results/list.js";
import { estimate } from "./statistics/list.js";
import { checkSplit, DEFAULT_SPLIT } from "./statistics/split.js";
import { cacfMeasure, unsplitMeasure, type Measure } from "./statistics/statistic.js";
import { quoted } from "./words.js";

export { QccError } from "./errors.js";
export type { Correlation };

export interface QccOptions extends BoundsOptions {
  /** The confidence interval has level 1 − alpha. Default: 0.05. */
  readonly alpha?: number;
}

export interface CacfOptions {
  /** The quantile split. Defaults: 0.01 and 0.65. */
  readonly p?: number;
  readonly q?: number;
  /** Default: 1. */
  readonly lag?: number;
  /** `acf` and `acf2` are the baselines, and have no split. Default: `cacf`. */
  readonly statistic?: "cacf" | "acf" | "acf2";
}

export interface CacfResult {
  readonly value: number;
  /** The number of pairs inside the split. */
  readonly pairs: number;
  /** The split is empty or holds a constant. `value` is then 0. */
  readonly degenerate: boolean;
}

export interface ResamplingOptions {
  /** Default: 10,000. */
  readonly resamples?: number;
  /** Default: 0.05. */
  readonly alpha?: number;
  /** Default: 1. */
  readonly seed?: string | number;
}

export interface TestOptions extends CacfOptions, ResamplingOptions {
  /** "bootstrap" (the default), "permutation", "asymptotic", or a model such as "t:df=4". */
  readonly null?: string;
  /** An i.i.d. model added to the null's model. */
  readonly noise?: string;
}

export interface TestResult {
  readonly statistic: string;
  readonly p: number | null;
  readonly q: number | null;
  readonly lag: number;
  readonly pairs: number;
  readonly value: number;
  /** A value outside [lower, upper] is rejected. */
  readonly lower: number;
  readonly upper: number;
  readonly p_value: number;
  readonly reject: boolean;
  readonly warnings: readonly string[];
}

export interface ScanOptions extends ResamplingOptions {
  /** Default: 5. */
  readonly maxLag?: number;
}

/** The overall `p_value` and `reject`, with the other fields from the strongest statistic. */
export interface ScanResult extends TestResult {
  readonly finding: string;
}

export interface SimulateOptions {
  /** Default: 1,000. */
  readonly n?: number;
  readonly noise?: string;
  readonly seed?: string | number;
}

const SAMPLING_TYPES = { resamples: "number", alpha: "number", seed: "text or a number" } as const;
const CACF_TYPES = { p: "number", q: "number", lag: "number", statistic: "text" } as const;
const TEST_TYPES = { ...CACF_TYPES, ...SAMPLING_TYPES, null: "text", noise: "text" } as const;
const QCC_TYPES = {
  p: "number",
  q: "number",
  p2: "number",
  q2: "number",
  bounds: "a list of numbers",
  alpha: "number",
} as const;

function measureOf({ statistic = "cacf", p, q }: CacfOptions): Measure {
  if (statistic === "cacf") {
    return cacfMeasure(checkSplit({ p: p ?? DEFAULT_SPLIT.p, q: q ?? DEFAULT_SPLIT.q }));
  }
  if (statistic !== "acf" && statistic !== "acf2") {
    throw usageError(`statistic must be cacf, acf or acf2, not ${quoted(statistic)}`);
  }
  if ((p ?? q) !== undefined) throw usageError(`${statistic} takes no p or q`);
  return unsplitMeasure(statistic);
}

function checkLag(lag = 1): number {
  return checkWholeNumber("lag", lag, LIMITS.valuesPerSeries);
}

function samplingOf({ resamples, alpha, seed }: ResamplingOptions): Sampling {
  return {
    resamples: resamples ?? DEFAULT_SAMPLING.resamples,
    alpha: alpha ?? DEFAULT_SAMPLING.alpha,
    seed: String(seed ?? DEFAULT_SAMPLING.seed),
  };
}

function outcomesOf(
  series: ArrayLike<number>,
  question: Question<"test" | "scan">,
): readonly Outcome[] {
  return ask(question, { column: "series", values: finiteValues("series", series) }).outcomes;
}

function resultOf(outcome: Outcome, more: readonly string[]): TestResult {
  const { statistic, p, q, lag, pairs, value, lower, upper, reject } = outcome;
  const warnings = [...outcome.warnings, ...more];
  const p_value = outcome.p_adjusted ?? outcome.p_value;
  return { statistic, p, q, lag, pairs, value, lower, upper, p_value, reject, warnings };
}

/**
 * The correlation of x and y inside a split of quantiles, or inside given bounds.
 * @example qcc([1, 2, 3, 50], [2, 4, 9, 1], { bounds: [0, 10, 0, 10] }).pairs // 3
 */
export function qcc(x: ArrayLike<number>, y: ArrayLike<number>, given?: QccOptions): Correlation {
  const [options, unknown] = checkOptions(given, QCC_TYPES);
  const { alpha } = samplingOf(options);
  checkAlpha(alpha);
  const result = correlate(
    { x: finiteValues("x", x), y: finiteValues("y", y) },
    chooseBounds(options),
    alpha,
  );
  return { ...result, warnings: [...result.warnings, ...settingWarnings({ alpha }), ...unknown] };
  return correlate(
    { x: finiteValues("x", x), y: finiteValues("y", y) },
    chooseBounds(options),
    alpha,
  );
}

/**
 * The conditional autocorrelation of a series at one lag.
 * @example cacf([1, 2, 3, 4], { p: 0, q: 1 }).value // 1
 */
export function cacf(series: ArrayLike<number>, given?: CacfOptions): CacfResult {
  const [options] = checkOptions(given, CACF_TYPES);
  const values = finiteValues("series", series);
  const lag = checkLag(options.lag);
  if (lag >= values.length) throw inputError(`lag ${lag} is too long for ${values.length} values`);
  const [{ value, pairs, degenerate }] = estimate(values, [{ ...measureOf(options), lag }]);
  return { value, pairs, degenerate: degenerate ?? false };
}

/**
 * Tests whether a series is i.i.d., with one statistic at one lag.
 * @example testIid(simulate("garch:w1=0.6,w2=0.2"), { p: 0.01, q: 0.65 }).reject // true
 */
export function testIid(series: ArrayLike<number>, given?: TestOptions): TestResult {
  const [options, unknown] = checkOptions(given, TEST_TYPES);
  const lag = checkLag(options.lag);
  const settings = {
    ...samplingOf(options),
    measures: [measureOf(options)],
    lags: { first: lag, last: lag },
    null: parseNull(options.null ?? "bootstrap", options.noise),
    joint: false,
  };
  const [outcome] = outcomesOf(series, { kind: "test", settings });
  return resultOf(outcome, [...settingWarnings(settings), ...unknown]);
}

/**
 * Tests whether a series is i.i.d., with no split to choose.
 * @example scan(simulate("ar1:phi=0.3")).reject // true
 */
export function scan(series: ArrayLike<number>, given?: ScanOptions): ScanResult {
  const [options, unknown] = checkOptions(given, { ...SAMPLING_TYPES, maxLag: "number" });
  const maxLag = options.maxLag === undefined ? undefined : checkLag(options.maxLag);
  const settings = scanAnalysis(samplingOf(options), maxLag);
  const best = strongest(outcomesOf(series, { kind: "scan", settings }));
  return {
    ...resultOf(best, [...settingWarnings(settings), ...unknown]),
    finding: findingOf(best),
  };
}

/**
 * A sample path of a model.
 * @example simulate("garch:w1=0.6,w2=0.2", { n: 500, seed: 7 }).length // 500
 */
export function simulate(model: string, given?: SimulateOptions): Float64Array {
  const [options] = checkOptions(given, { n: "number", noise: "text", seed: "text or a number" });
  const scenario = checkSeriesScenario(parseScenario(checkText("model", model), options.noise));
  const path = new Float64Array(checkWholeNumber("n", options.n ?? 1000, LIMITS.valuesPerSeries));
  pathSampler(scenario, samplingOf(options).seed)(path, 0);
  return path;
}
