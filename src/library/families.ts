// Many tests of one series: at every lag, or for every split.
import { inputError, usageError } from "../errors.js";
import { mainCycle } from "../inference/decomposition/main-cycle.js";
import { DEFAULT_LEVELS, mapAnalysis } from "../inference/iid/map.js";
import { clearLags } from "../inference/iid/order.js";
import type { Outcome } from "../inference/iid/types.js";
import { ADJUSTMENTS, adjustPValues } from "../inference/nulls/adjust.js";
import { strongest } from "../inference/nulls/joint.js";
import { correlogramNull } from "../inference/nulls/settings.js";
import { settingWarnings } from "../inference/warnings.js";
import { ask } from "../results/list.js";
import type { Measure } from "../statistics/measure.js";
import { PARTIAL_SPLIT } from "../statistics/partial.js";
import { checkSplit } from "../statistics/split.js";
import { quoted } from "../words.js";
import { checkOptions, checkText, finiteValues } from "./arguments.js";
import {
  checkLag,
  intervalFrom,
  measureFrom,
  SAMPLING_TYPES,
  samplingFrom,
  type CacfOptions,
  type IntervalOptions,
  type ResamplingOptions,
  type HitsOptions,
} from "./options.js";
import { transformedData, TRANSFORM_TYPES, type TransformOptions } from "./preparation.js";
import { NULL_TYPES, testResult, type TestOptions, type TestResult } from "./tests.js";

export interface CorrelogramOptions
  extends
    Omit<CacfOptions, "lag">,
    HitsOptions,
    ResamplingOptions,
    IntervalOptions,
    Pick<TestOptions, "null" | "noise" | "transform"> {
  /** Default: 1. */
  readonly minLag?: number;
  /** Default: 10 log10 N lags, and at most N/4. */
  readonly maxLag?: number;
  /** Bands for all lags at once, by permutation unless `null` is "asymptotic". */
  readonly simultaneous?: boolean;
  /** Partial correlations: "cpacf", whose split is 0.05 to 0.95 by default, or with the statistic "acf" the ordinary "pacf". */
  readonly partial?: boolean;
}

export interface MapOptions extends ResamplingOptions, TransformOptions {
  /** The quantiles of the grid. */
  readonly levels?: readonly number[];
  /** Default: 1. */
  readonly lag?: number;
}

export interface Correlogram {
  readonly lags: readonly FamilyMember[];
  /** With `simultaneous`, the p-value of all lags at once; else null. */
  readonly p_overall: number | null;
  /** The period in steps of the main cycle that `cycles` finds; else null. */
  readonly cycle: number | null;
  /** With `partial`: the last lag that stands out among them all, or 0. */
  readonly order?: number;
}

export interface SplitMap {
  readonly splits: readonly FamilyMember[];
  readonly p_overall: number;
}

export interface FamilyMember extends TestResult {
  /** Where the family is tested at once: `reject` and the range follow this. */
  readonly p_adjusted?: number;
}

function membersOf(outcomes: readonly Outcome[], warnings: readonly string[]): FamilyMember[] {
  return outcomes.map((outcome) => {
    const { p_value, p_adjusted } = outcome;
    return {
      ...testResult(outcome, warnings),
      p_value,
      ...(p_adjusted !== undefined && { p_adjusted }),
    };
  });
}

function partialMeasureFrom(options: CorrelogramOptions): Measure {
  const { statistic } = measureFrom({ ...options, p: undefined, q: undefined });
  const { p = PARTIAL_SPLIT.p, q = PARTIAL_SPLIT.q } = options;
  if (statistic === "cacf") return { statistic: "cpacf", ...checkSplit({ p, q }) };
  if (statistic !== "acf") throw usageError(`${statistic} has no partial correlation`);
  return { ...measureFrom(options), statistic: "pacf" };
}

/**
 * The test of `testIid` at every lag.
 * @example correlogram(simulate("ma1:theta=0.8"), { maxLag: 3 }).lags[0].reject // true
 */
export function correlogram(series: ArrayLike<number>, given?: CorrelogramOptions): Correlogram {
  const [options, unknown] = checkOptions(given, {
    ...NULL_TYPES,
    minLag: "number",
    maxLag: "number",
    simultaneous: "true or false",
    partial: "true or false",
  });
  const { minLag, maxLag, simultaneous: joint = false } = options;
  const settings = {
    ...samplingFrom(options),
    ...intervalFrom(options),
    measures: [options.partial ? partialMeasureFrom(options) : measureFrom(options)],
    lags: { first: checkLag(minLag), last: maxLag === undefined ? undefined : checkLag(maxLag) },
    null: correlogramNull(joint, options),
    joint,
  };
  const data = transformedData(series, options);
  const { outcomes } = ask({ kind: "cacf", settings }, data);
  return {
    lags: membersOf(outcomes, [...settingWarnings(settings), ...unknown]),
    p_overall: strongest(outcomes).p_adjusted ?? null,
    cycle: mainCycle(data, settings).cycle?.period ?? null,
    ...(options.partial && { order: clearLags(outcomes, settings.alpha).at(-1) ?? 0 }),
  };
}

/**
 * Every split on a grid of quantiles, tested at once.
 * @example splitMap(simulate("normal"), { levels: [0.01, 0.5, 0.99] }).splits.length // 3
 */
export function splitMap(series: ArrayLike<number>, given?: MapOptions): SplitMap {
  const [options, unknown] = checkOptions(given, {
    ...SAMPLING_TYPES,
    ...TRANSFORM_TYPES,
    lag: "number",
    levels: "a list of numbers",
  });
  const settings = mapAnalysis(
    samplingFrom(options),
    options.levels ?? DEFAULT_LEVELS,
    checkLag(options.lag),
  );
  const { outcomes } = ask({ kind: "map", settings }, transformedData(series, options));
  return {
    splits: membersOf(outcomes, [...settingWarnings(settings), ...unknown]),
    p_overall: strongest(outcomes).p_adjusted as number,
  };
}

/**
 * Adjusts the p-values of many series, by "bh" (the default), "by" or "holm".
 * @example adjust([0.01, 0.04], "holm").join() // 0.02,0.04
 */
export function adjust(pValues: ArrayLike<number>, method: "bh" | "by" | "holm" = "bh"): number[] {
  const values = [...finiteValues("pValues", pValues)];
  if (!Object.hasOwn(ADJUSTMENTS, checkText("method", method)))
    throw usageError(`method must be bh, by or holm, not ${quoted(method)}`);
  const bad = values.findIndex((p) => p < 0 || p > 1);
  if (bad >= 0) throw inputError(`pValues[${bad}] is ${values[bad]}, not from 0 to 1`);
  return adjustPValues(values, method);
}
