import { DIAGNOSIS_LAGS, type QuestionName } from "../inference/diagnose/diagnose.js";
import { settingWarnings } from "../inference/warnings.js";
import { diagnosisWarnings } from "../results/diagnose.js";
import { checkOptions } from "./arguments.js";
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

export interface DiagnoseOptions extends ResamplingOptions, PreparationOptions, HoldoutOptions {
  /** The last lag at which the direction is looked for. Default: 5. */
  readonly maxLag?: number;
}

/** For a direction that was found: whether it changed, and its correlation on each side. Else null. */
export interface TurningResult<At> {
  /** The first value after the change, if `changed_p` is at most alpha. */
  readonly changed_at: At | null;
  readonly changed_p: number | null;
  readonly value_before: number | null;
  readonly value_after: number | null;
}

/** One question's verdict, with the figures of its strongest correlation. */
export interface DiagnosisAnswer extends HoldoutResult, TurningResult<number | string> {
  /** With `market`, the slope on it. */
  readonly beta?: number;
  readonly reject: boolean;
  readonly p_value: number;
  readonly finding: string;
  readonly value: number;
  readonly lag: number;
  readonly z: number;
  readonly warnings: readonly string[];
}

export type Diagnosis = Readonly<Record<QuestionName, DiagnosisAnswer>>;

/**
 * Says what kind of dependence a series has: in its direction, its volatility, or their asymmetry.
 * @example diagnose(simulate("ar1:phi=-0.3")).direction.finding // moves tend to reverse
 */
export function diagnose(series: ArrayLike<number>, given?: DiagnoseOptions): Diagnosis {
  const [options, unknown] = checkOptions(given, {
    ...SAMPLING_TYPES,
    ...PREPARATION_TYPES,
    ...HOLDOUT_TYPES,
    maxLag: "number",
  });
  const settings = { ...samplingFrom(options), maxLag: options.maxLag ?? DIAGNOSIS_LAGS };
  const result = resultFor({ kind: "diagnose", settings }, preparedSeries(series, options));
  const warnings = [...diagnosisWarnings(result.answer), ...settingWarnings(settings), ...unknown];
  const [direction, volatility, asymmetry] = figuresIn<DiagnosisAnswer, "diagnose">(result).map(
    (figures) => ({ ...figures, warnings }),
  );
  return { direction, volatility, asymmetry };
}
