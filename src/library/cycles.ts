import { usageError } from "../errors.js";
import type { CyclesSettings } from "../inference/cycles/given.js";
import { distinctPeriods, parseBetween, parsePeriod } from "../inference/cycles/periods.js";
import { CYCLE_QUESTIONS } from "../inference/questions.js";
import { settingWarnings } from "../inference/warnings.js";
import { CYCLES_FIELDS } from "../results/fields.js";
import { quoted } from "../words.js";
import { checkOptions } from "./arguments.js";
import { SAMPLING_TYPES, samplingFrom, type ResamplingOptions } from "./options.js";
import { PREPARATION_TYPES, preparedSeries, type PreparationOptions } from "./preparation.js";
import { figuresIn, resultFor, type Figures } from "./records.js";

export interface PeriodOptions {
  /** Values per second. */
  readonly rate?: number;
  /** One period to test, or several: in steps (12), as a duration ("24h"), in hertz, or named ("inner=162.1Hz"). */
  readonly period?: number | string | readonly (number | string)[];
  /** The same as `period`. */
  readonly periods?: readonly (number | string)[];
}

/** Nothing is drawn at random here, so `resamples` and `seed` change nothing. */
export interface CycleOptions extends ResamplingOptions, PeriodOptions, PreparationOptions {
  /** Search only between these two periods, in the same units. */
  readonly between?: readonly (number | string)[];
  /** Keeps this question alone. */
  readonly only?: "cycle" | "size-cycle";
  /** False tests the given periods alone. Default: true. */
  readonly search?: boolean;
}

export interface CycleResult extends Figures<typeof CYCLES_FIELDS> {
  readonly warnings: readonly string[];
}

export const CYCLE_TYPES = {
  rate: "number",
  period: "a period or a list of them",
  periods: "a list of periods",
} as const;

export function cyclesFrom({
  rate,
  period = [],
  periods = [],
}: PeriodOptions): Pick<CyclesSettings, "rate" | "periods"> {
  return { rate, periods: distinctPeriods([period, periods].flat().map(String).map(parsePeriod)) };
}

/**
 * The cycles in a series' level, and then those in the size of its moves, strongest first.
 * @example cycles(simulate("normal").map((noise, t) => noise + Math.sin(t / 2)))[0].finding // a cycle of 12.6 steps
 */
export function cycles(series: ArrayLike<number>, given?: CycleOptions): CycleResult[] {
  const [options, unknown] = checkOptions(given, {
    ...CYCLE_TYPES,
    ...SAMPLING_TYPES,
    ...PREPARATION_TYPES,
    only: "text",
    search: "true or false",
    between: "a list of periods",
  });
  if (options.only !== undefined && !CYCLE_QUESTIONS.includes(options.only))
    throw usageError(`only must be cycle or size-cycle, not ${quoted(options.only)}`);
  const settings = {
    only: options.only,
    search: options.search,
    alpha: samplingFrom(options).alpha,
    ...cyclesFrom(options),
    between: options.between && parseBetween(options.between.map(String)),
  };
  const result = resultFor({ kind: "cycles", settings }, preparedSeries(series, options));
  const warnings = [...result.series.warnings, ...settingWarnings(settings), ...unknown];
  return figuresIn<typeof CYCLES_FIELDS, "cycles">(result).map((figures) => ({
    ...figures,
    warnings,
  }));
}
