import { settingWarnings } from "../inference/warnings.js";
import { MEMORY_FIELDS } from "../results/fields.js";
import { checkOptions } from "./arguments.js";
import { samplingFrom } from "./options.js";
import { PREPARATION_TYPES, preparedSeries, type PreparationOptions } from "./preparation.js";
import { figuresIn, resultFor, type Figures } from "./records.js";

export interface MemoryOptions extends PreparationOptions {
  /** The intervals have a confidence of 1 − alpha. Default: 0.05. */
  readonly alpha?: number;
}

export interface MemoryResult extends Figures<typeof MEMORY_FIELDS> {
  readonly warnings: readonly string[];
}

/**
 * How long a series' memory lasts, and the error bars of its mean and median.
 * @example memory(simulate("ar1:phi=0.87", { n: 20000 })).half_life.toFixed(0) // 5
 */
export function memory(series: ArrayLike<number>, given?: MemoryOptions): MemoryResult {
  const [options, unknown] = checkOptions(given, { alpha: "number", ...PREPARATION_TYPES });
  const settings = { alpha: samplingFrom(options).alpha };
  const result = resultFor({ kind: "memory", settings }, preparedSeries(series, options));
  const [figures] = figuresIn<typeof MEMORY_FIELDS, "memory">(result);
  return {
    ...figures,
    warnings: [...result.series.warnings, ...settingWarnings(settings), ...unknown],
  };
}
