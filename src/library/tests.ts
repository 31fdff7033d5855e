// Tests of whether a series is i.i.d.
import { checkWholeNumber, usageError } from "../errors.js";
import { namesClassical, parseClassical } from "../inference/iid/classical.js";
import type { Analysis, Outcome } from "../inference/iid/types.js";
import { parseNull } from "../inference/nulls/settings.js";
import { strongestOf } from "../inference/scan/outcomes.js";
import { overallOf } from "../inference/scan/scan.js";
import { settingWarnings } from "../inference/warnings.js";
import { ask } from "../results/list.js";
import { signWords } from "../results/words/patterns.js";
import { figuresOfOutcome } from "../statistics/list.js";
import { checkOptions, ignoredOptions } from "./arguments.js";
import {
  checkLag,
  INTERVAL_TYPES,
  intervalFrom,
  MEASURE_TYPES,
  measureFrom,
  SAMPLING_TYPES,
  samplingFrom,
  HITS_TYPES,
  type CacfOptions,
  type IntervalOptions,
  type ResamplingOptions,
  type HitsOptions,
} from "./options.js";
import { TRANSFORM_TYPES, transformedData, type TransformOptions } from "./preparation.js";

export interface TestOptions
  extends
    Omit<CacfOptions, "statistic">,
    HitsOptions,
    ResamplingOptions,
    IntervalOptions,
    TransformOptions {
  /** "cacf" (the default), "acf", "acf2", or a classical test such as "ljung-box:lags=20". */
  readonly statistic?: string;
  /** "bootstrap" (the default), "permutation", "asymptotic", or i.i.d. draws from a model such as "t:df=4". */
  readonly null?: string;
  /** An i.i.d. model added to the null's model. */
  readonly noise?: string;
  /** For residuals: the number of AR coefficients fitted, which Ljung-Box allows for. */
  readonly fitted?: number;
}

export interface TestResult {
  readonly statistic: string;
  readonly p: number | null;
  readonly q: number | null;
  readonly lag: number;
  readonly pairs: number;
  readonly value: number;
  /** A value outside [lower, upper] is rejected. An end that rejects nothing is infinite. */
  readonly lower: number;
  readonly upper: number;
  readonly p_value: number;
  readonly reject: boolean;
  /** The value's distance from the centre of its null, as a z-score; null if the null does not vary. */
  readonly z: number | null;
  /** For the variance ratio, whose `value` is its z. */
  readonly ratio?: number;
  /** For hits: how many pairs chance puts inside. */
  readonly pairs_expected?: number;
  /** With the option `interval`. */
  readonly ci_lower?: number | null;
  readonly ci_upper?: number | null;
  readonly block?: number | null;
  readonly warnings: readonly string[];
}

export interface ScanOptions extends ResamplingOptions, TransformOptions {
  /** Default: 60, and at most a quarter of the length. */
  readonly maxLag?: number;
  /** Permute a series of over 50,000 values itself, and no shorter stand-in. */
  readonly exact?: boolean;
}

/** The overall `p_value` and `reject`, with the other fields from the strongest statistic. */
export interface ScanResult extends TestResult {
  readonly finding: string;
}

export const NULL_TYPES = {
  ...MEASURE_TYPES,
  ...HITS_TYPES,
  ...SAMPLING_TYPES,
  ...INTERVAL_TYPES,
  ...TRANSFORM_TYPES,
  null: "text",
  noise: "text",
} as const;

export function testResult(outcome: Outcome, more: readonly string[]): TestResult {
  const { statistic, p, q, lag, pairs, value, lower, upper, reject } = outcome;
  const p_value = outcome.p_adjusted ?? outcome.p_value;
  const { ci_lower, ci_upper, block } = outcome;
  const interval = block === undefined ? {} : { ci_lower, ci_upper, block };
  return {
    statistic,
    p,
    q,
    lag,
    pairs,
    value,
    lower,
    upper,
    p_value,
    reject,
    z: outcome.z ?? null,
    ...interval,
    ...figuresOfOutcome(outcome),
    warnings: [...outcome.warnings, ...more],
  };
}

function classicalAnalysis(spec: string, options: TestOptions): Analysis {
  if ((options.p ?? options.q ?? options.lag ?? options.null ?? options.hits) !== undefined)
    throw usageError(
      `a classical test takes no p, q, lag or null; write its own as in "ljung-box:lags=20"`,
    );
  const checked = analysisFrom({
    ...options,
    statistic: "acf",
    null: "asymptotic",
    noise: undefined,
  });
  return { ...checked, measures: [], interval: undefined, classical: parseClassical([spec]) };
}

function analysisFrom(options: TestOptions): Analysis {
  const lag = checkLag(options.lag);
  return {
    ...samplingFrom(options),
    ...intervalFrom(options),
    measures: [measureFrom(options)],
    lags: { first: lag, last: lag },
    null: parseNull(options.null, options.noise),
    joint: false,
  };
}

/**
 * The same test as `testIid`, with the replicates of its null.
 * @example bootstrap(simulate("normal"), { resamples: 999 }).replicates.length // 999
 */
export function bootstrap(
  series: ArrayLike<number>,
  given?: Omit<TestOptions, "fitted">,
): TestResult & { readonly replicates: Float64Array } {
  const [options, unknown] = checkOptions(given, { ...NULL_TYPES, lag: "number" });
  const settings = { ...analysisFrom(options), keepsReplicates: true };
  if (settings.null.method === "asymptotic")
    throw usageError("the asymptotic null has no replicates; use testIid");
  const { outcomes, replicates = [] } = ask(
    { kind: "bootstrap", settings },
    transformedData(series, options),
  );
  return {
    ...testResult(outcomes[0], [...settingWarnings(settings), ...unknown]),
    replicates: replicates[0],
  };
}

/**
 * Tests whether a series is i.i.d., with one statistic.
 * @example testIid(simulate("garch:w1=0.6,w2=0.2"), { p: 0.01, q: 0.65 }).reject // true
 */
export function testIid(series: ArrayLike<number>, given?: TestOptions): TestResult {
  const [options, unknown] = checkOptions(given, {
    ...NULL_TYPES,
    lag: "number",
    fitted: "number",
  });
  const { statistic = "cacf" } = options;
  const fitted = checkWholeNumber("fitted", options.fitted ?? 0, 1000, 0);
  const data = transformedData(series, options);
  const isClassical = namesClassical(statistic);
  const settings = isClassical ? classicalAnalysis(statistic, options) : analysisFrom(options);
  const unused = isClassical ? (["alternative", "interval", "block", "noise"] as const) : [];
  return testResult(ask({ kind: "test", settings: { ...settings, fitted } }, data).outcomes[0], [
    ...settingWarnings(settings),
    ...unknown,
    ...ignoredOptions(options, unused, statistic),
  ]);
}

/**
 * Tests whether a series is i.i.d., with no split to choose.
 * @example scan(simulate("ar1:phi=0.3")).reject // true
 */
export function scan(series: ArrayLike<number>, given?: ScanOptions): ScanResult {
  const [options, unknown] = checkOptions(given, {
    ...SAMPLING_TYPES,
    ...TRANSFORM_TYPES,
    maxLag: "number",
    exact: "true or false",
  });
  const maxLag = options.maxLag === undefined ? undefined : checkLag(options.maxLag);
  const settings = { ...samplingFrom(options), maxLag, isExact: options.exact };
  const answer = ask({ kind: "scan", settings }, transformedData(series, options));
  return {
    ...testResult(strongestOf(answer.outcomes), [...settingWarnings(settings), ...unknown]),
    ...overallOf(answer),
    finding: signWords(answer.sign),
  };
}
