import { settingWarnings } from "../inference/warnings.js";
import { reportSentences } from "../results/words/report.js";
import { checkOptions } from "./arguments.js";
import { CYCLE_TYPES, cyclesFrom, type CycleOptions } from "./cycles.js";
import { dataFrom, SAMPLING_TYPES, samplingFrom, type ResamplingOptions } from "./options.js";
import { figuresIn, resultFor, seriesFrom } from "./records.js";

export interface ReportOptions extends ResamplingOptions, Pick<CycleOptions, "rate" | "periods"> {
  /** Permutes the whole series, however long. Default: false. */
  readonly exact?: boolean;
}

/** One question's answer. A figure that does not apply is null. */
export interface ReportQuestionResult {
  /** "level", "cycle", "size-cycle", "direction", "volatility", "asymmetry" or "other". */
  readonly statistic: string;
  readonly finding: string;
  readonly reject: boolean;
  /** It allows for the number of questions. Null if this one was not asked. */
  readonly p_value: number | null;
  readonly shape: "flat" | "trend" | "step" | "wanders" | null;
  /** The first value after a step, counted from 1. */
  readonly at: number | null;
  readonly change: number | null;
  readonly period: number | null;
  readonly hertz: number | null;
  readonly given: string | null;
  readonly lag: number | null;
  readonly value: number | null;
}

export interface Report {
  /** The whole answer, in sentences. */
  readonly answer: string;
  readonly questions: readonly ReportQuestionResult[];
  /** What the level and the cycles leave. If the level wanders it is of the changes, and one value shorter. */
  readonly residuals: Float64Array;
  readonly warnings: readonly string[];
}

/**
 * What a series does: its level, its cycles, and the memory of what those leave.
 * @example report(simulate("normal").map((noise, t) => noise + (t < 400 ? 0 : 9))).questions[0].at // 401
 */
export function report(series: ArrayLike<number>, given?: ReportOptions): Report {
  const [options, unknown] = checkOptions(given, {
    ...SAMPLING_TYPES,
    ...CYCLE_TYPES,
    exact: "true or false",
  });
  const settings = { ...samplingFrom(options), ...cyclesFrom(options), isExact: options.exact };
  const result = resultFor({ kind: "report", settings }, seriesFrom(dataFrom("series", series)));
  return {
    answer: reportSentences(result.series, result.answer, settings).join(" "),
    questions: figuresIn<ReportQuestionResult, "report">(result),
    residuals: result.answer.rest,
    warnings: [...settingWarnings(settings), ...unknown],
  };
}
