import { DIAGNOSIS_LAGS, type QuestionName } from "../inference/diagnose/diagnose.js";
import { settingWarnings } from "../inference/warnings.js";
import { diagnosisWarnings } from "../results/diagnose.js";
import { checkOptions } from "./arguments.js";
import { dataFrom, SAMPLING_TYPES, samplingFrom, type ResamplingOptions } from "./options.js";
import { figuresIn, resultFor, seriesFrom } from "./records.js";

export interface DiagnoseOptions extends ResamplingOptions {
  /** The last lag at which the direction is looked for. Default: 5. */
  readonly maxLag?: number;
}

/** One question's verdict, with the figures of its strongest correlation. */
export interface DiagnosisAnswer {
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
  const [options, unknown] = checkOptions(given, { ...SAMPLING_TYPES, maxLag: "number" });
  const settings = { ...samplingFrom(options), maxLag: options.maxLag ?? DIAGNOSIS_LAGS };
  const result = resultFor({ kind: "diagnose", settings }, seriesFrom(dataFrom("series", series)));
  const warnings = [...diagnosisWarnings(result.answer), ...settingWarnings(settings), ...unknown];
  const [direction, volatility, asymmetry] = figuresIn<DiagnosisAnswer, "diagnose">(result).map(
    (figures) => ({ ...figures, warnings }),
  );
  return { direction, volatility, asymmetry };
}
