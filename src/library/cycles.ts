import { parseBetween, parsePeriod } from "../inference/cycles/periods.js";
import type { CyclesSettings } from "../inference/cycles/settings.js";
import { settingWarnings } from "../inference/warnings.js";
import { checkOptions } from "./arguments.js";
import { samplingFrom } from "./options.js";
import { figuresIn, resultFor, seriesFrom } from "./records.js";
import { timedData } from "./times.js";

export interface CycleOptions {
  /** Default: 0.05. */
  readonly alpha?: number;
  /** The time of each value, oldest first: Dates, ISO text or epoch milliseconds. */
  readonly times?: ArrayLike<Date | string | number>;
  /** Values per second. */
  readonly rate?: number;
  /** Periods to test, in steps (12) or hertz ("107.3Hz"). */
  readonly periods?: readonly (number | string)[];
  /** Search only between these two periods, in the same units. */
  readonly between?: readonly (number | string)[];
}

export interface CycleResult {
  /** A cycle in the level, or in the size of the moves. */
  readonly statistic: "cycle" | "size-cycle";
  /** In steps. Null if a search found nothing. */
  readonly period: number | null;
  readonly hertz: number | null;
  /** The calendar's season that it is, if any. That needs `times`. */
  readonly season: "day" | "week" | "month" | "year" | null;
  /** The entry of `periods` that this answers, as text. */
  readonly given: string | null;
  /** The share of the variation that it explains. */
  readonly strength: number | null;
  /** In the level, its height from trough to peak. In size, the largest typical move over the smallest. */
  readonly swing: number | null;
  readonly p_value: number;
  readonly reject: boolean;
  readonly finding: string;
  readonly warnings: readonly string[];
}

export const CYCLE_TYPES = {
  rate: "number",
  periods: "a list of periods",
  times: "a list of times",
} as const;

export function cyclesFrom({
  rate,
  periods = [],
}: Pick<CycleOptions, "rate" | "periods">): Pick<CyclesSettings, "rate" | "periods"> {
  return { rate, periods: periods.map(String).map(parsePeriod) };
}

/**
 * The cycles in a series' level, and then those in the size of its moves, strongest first.
 * @example cycles(simulate("normal").map((noise, t) => noise + Math.sin(t / 2)))[0].finding // a cycle of 12.6 steps
 */
export function cycles(series: ArrayLike<number>, given?: CycleOptions): CycleResult[] {
  const [options, unknown] = checkOptions(given, {
    ...CYCLE_TYPES,
    alpha: "number",
    between: "a list of periods",
  });
  const settings = {
    alpha: samplingFrom(options).alpha,
    ...cyclesFrom(options),
    between: options.between && parseBetween(options.between.map(String)),
  };
  const result = resultFor(
    { kind: "cycles", settings },
    seriesFrom(timedData(series, options.times)),
  );
  const warnings = [...settingWarnings(settings), ...unknown];
  return figuresIn<CycleResult, "cycles">(result).map((figures) => ({ ...figures, warnings }));
}
