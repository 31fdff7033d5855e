import { settingWarnings } from "../inference/warnings.js";
import { eventRecords } from "../results/listings.js";
import { storyOf } from "../results/words/report.js";
import { checkOptions } from "./arguments.js";
import { CYCLE_TYPES, cyclesFrom, type CycleResult, type PeriodOptions } from "./cycles.js";
import type { TurningResult } from "./diagnose.js";
import { SAMPLING_TYPES, samplingFrom, type ResamplingOptions } from "./options.js";
import {
  HOLDOUT_TYPES,
  PREPARATION_TYPES,
  preparedSeries,
  type HoldoutOptions,
  type HoldoutResult,
  type PreparationOptions,
} from "./preparation.js";
import { figuresIn, resultFor } from "./records.js";

export interface ReportOptions
  extends ResamplingOptions, PeriodOptions, PreparationOptions, HoldoutOptions {
  /** Permutes the whole series, however long. Default: false. */
  readonly exact?: boolean;
}

/** One question's answer. A figure that does not apply is null. */
export interface ReportQuestionResult<At = number> extends HoldoutResult, TurningResult<At> {
  /** "level", "cycle", "size-cycle", "direction", "volatility", "asymmetry" or "other". */
  readonly statistic: string;
  readonly finding: string;
  readonly reject: boolean;
  /** It allows for the number of questions. Null if this one was not asked. */
  readonly p_value: number | null;
  readonly shape: "flat" | "trend" | "step" | "wanders" | null;
  /** The first value after a step: its time, or without `times` its number from 1. */
  readonly at: At | null;
  readonly change: number | null;
  /** The level at the first and the last value. */
  readonly level_start: number | null;
  readonly level_end: number | null;
  /** How many steps, bends and episodes are sure. */
  readonly changes: number | null;
  readonly season: CycleResult["season"];
  readonly period: number | null;
  readonly hertz: number | null;
  readonly given: string | null;
  readonly strength: number | null;
  readonly swing: number | null;
  readonly lag: number | null;
  readonly value: number | null;
  /** With `market`, the slope on it. */
  readonly beta?: number;
}

export interface ReportEvent<At = number> {
  readonly event: "step" | "bend" | "episode" | "outlier" | "spread" | "direction";
  /** Its first time, and its place among the values from 1. */
  readonly at: At;
  readonly row: number;
  /** The last of an episode. */
  readonly until: At | null;
  readonly last_row: number | null;
  /** A step's height; an episode's or an outlier's furthest distance from the level. */
  readonly size: number | null;
  /** The level, the slope for each step, the spread or the correlation on each side. */
  readonly before: number;
  readonly after: number;
  /** A test stands behind it. */
  readonly sure: boolean;
  readonly finding: string;
}

/** `At` is how a time is given: as ISO text if there are `times`, and else as the number of a value. */
export interface Report<At = number> {
  /** The whole answer, in sentences. */
  readonly answer: string;
  readonly questions: readonly ReportQuestionResult<At>[];
  /** What happened, in the order of time. */
  readonly events: readonly ReportEvent<At>[];
  /** They add up to the values tested, which are the series after any `transform`, `market` and `holdout`. */
  readonly parts: Readonly<Record<"level" | "season" | "remainder", Float64Array>>;
  /** What the level and the cycles leave. If the level wanders it is of the changes, and one value shorter. */
  readonly residuals: Float64Array;
  readonly warnings: readonly string[];
}

/**
 * What a series does: its level, its cycles, and the memory of what those leave.
 * @example report(simulate("normal").map((noise, t) => noise + (t < 400 ? 0 : 9))).questions[0].at // 401
 */
export function report(
  series: ArrayLike<number>,
  given: ReportOptions & Required<Pick<ReportOptions, "times">>,
): Report<string>;
export function report(series: ArrayLike<number>, given?: ReportOptions): Report;
export function report(series: ArrayLike<number>, given?: ReportOptions): Report<string | number> {
  const [options, unknown] = checkOptions(given, {
    ...SAMPLING_TYPES,
    ...CYCLE_TYPES,
    ...PREPARATION_TYPES,
    ...HOLDOUT_TYPES,
    exact: "true or false",
  });
  const settings = { ...samplingFrom(options), ...cyclesFrom(options), isExact: options.exact };
  const result = resultFor({ kind: "report", settings }, preparedSeries(series, options));
  const { lead, description, dependence } = storyOf(result.series, result.answer, settings, "");
  const { level, season, remainder, rest } = result.answer;
  return {
    answer: [lead, ...description, ...dependence].join(" "),
    questions: figuresIn<ReportQuestionResult, "report">(result),
    events: eventRecords(result),
    parts: { level, season, remainder },
    residuals: rest.values,
    warnings: [...settingWarnings(settings), ...unknown],
  };
}
