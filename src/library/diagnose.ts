import { DIAGNOSIS_LAGS } from "../inference/diagnose/diagnose.js";
import type { MemoryQuestion } from "../inference/questions.js";
import { settingWarnings } from "../inference/warnings.js";
import { diagnosisWarnings } from "../results/diagnose.js";
import type { DIAGNOSE_FIELDS } from "../results/fields.js";
import { checkOptions } from "./arguments.js";
import { SAMPLING_TYPES, samplingFrom, type ResamplingOptions } from "./options.js";
import {
  HOLDOUT_TYPES,
  PREPARATION_TYPES,
  preparedSeries,
  type HoldoutOptions,
  type PreparationOptions,
} from "./preparation.js";
import { figuresIn, resultFor, type Figures } from "./records.js";

export interface DiagnoseOptions extends ResamplingOptions, PreparationOptions, HoldoutOptions {
  /** The last lag at which the direction is looked for. Default: 5. */
  readonly maxLag?: number;
}

/** One question's verdict, with the figures of its strongest correlation. */
export interface DiagnosisAnswer extends Figures<typeof DIAGNOSE_FIELDS> {
  readonly warnings: readonly string[];
}

export type Diagnosis = Readonly<Record<MemoryQuestion, DiagnosisAnswer>>;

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
  const warnings = [
    ...result.series.warnings,
    ...diagnosisWarnings(result.answer),
    ...settingWarnings(settings),
    ...unknown,
  ];
  const [direction, volatility, asymmetry] = figuresIn<typeof DIAGNOSE_FIELDS, "diagnose">(
    result,
  ).map((figures) => ({ ...figures, warnings }));
  return { direction, volatility, asymmetry };
}
