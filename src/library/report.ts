import { usageError } from "../errors.js";
import { REPORT_QUESTIONS, type ReportQuestion } from "../inference/questions.js";
import { settingWarnings } from "../inference/warnings.js";
import type { REPORT_FIELDS } from "../results/fields.js";
import { eventRecords, type EventRecord } from "../results/listings.js";
import { storyOf } from "../results/words/report.js";
import { joined, quoted } from "../words.js";
import { checkOptions } from "./arguments.js";
import { CYCLE_TYPES, cyclesFrom, type PeriodOptions } from "./cycles.js";
import { SAMPLING_TYPES, samplingFrom, type ResamplingOptions } from "./options.js";
import {
  HOLDOUT_TYPES,
  PREPARATION_TYPES,
  preparedSeries,
  type HoldoutOptions,
  type PreparationOptions,
} from "./preparation.js";
import { figuresIn, resultFor, type Figures } from "./records.js";

export interface ReportOptions
  extends ResamplingOptions, PeriodOptions, PreparationOptions, HoldoutOptions {
  /** Keeps this question alone. Its p-value still allows for all of them. */
  readonly only?: ReportQuestion;
  /** Permutes the whole series, however long. Default: false. */
  readonly exact?: boolean;
}

/** One question's answer. A figure that does not apply is null. */
export type ReportQuestionResult<At = number> = Figures<typeof REPORT_FIELDS, At>;

export type ReportEvent<At = number> = EventRecord<At>;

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
    only: "text",
    exact: "true or false",
  });
  const { only, exact: isExact } = options;
  if (only !== undefined && !REPORT_QUESTIONS.includes(only))
    throw usageError(`only must be ${joined(REPORT_QUESTIONS, " or ")}, not ${quoted(only)}`);
  const settings = { ...samplingFrom(options), ...cyclesFrom(options), only, isExact };
  const result = resultFor({ kind: "report", settings }, preparedSeries(series, options));
  const { lead, description, dependence } = storyOf(
    result.series,
    result.answer,
    settings,
    result.records[0].finding,
  );
  const { level, season, remainder, rest } = result.answer;
  return {
    answer: [lead, ...description, ...dependence].join(" "),
    questions: figuresIn<typeof REPORT_FIELDS, "report">(result),
    events: eventRecords(result),
    parts: { level, season, remainder },
    residuals: rest.values,
    warnings: [...result.series.warnings, ...settingWarnings(settings), ...unknown],
  };
}
