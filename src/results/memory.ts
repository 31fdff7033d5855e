// The one record of `memory`. It has estimates and no verdict.

import type { Duration } from "../inference/memory/duration.js";
import { sharpeRatioOf } from "../inference/memory/mean.js";
import { MEMORY, type MemoryAnswer, type MemorySettings } from "../inference/memory/memory.js";
import type { Series } from "../prepare/series.js";
import type { RowOf } from "./field.js";
import { HALF_LIFE, MEMORY_FIELDS } from "./fields.js";
import type { Kind } from "./kind.js";
import { joinWarnings, seriesFields, UNSAMPLED, type VerdictRecord } from "./records.js";
import { memoryCautions } from "./words/error-bars.js";

type DurationFigures = RowOf<typeof HALF_LIFE> & { readonly hurst: number | null };

export function durationFigures(duration?: Duration): DurationFigures {
  const halfLife = duration && "halfLife" in duration ? duration.halfLife : undefined;
  return {
    half_life: halfLife?.value ?? null,
    half_life_lower: halfLife?.lower ?? null,
    half_life_upper: halfLife && halfLife.upper < Infinity ? halfLife.upper : null,
    hurst: duration?.kind === "long" ? duration.hurst : null,
  };
}

/** Nothing, unless the values are returns with dates, and still have their mean. */
export function sharpeOf(
  series: Series,
  { mean, calendar }: MemoryAnswer,
  alpha: number,
): ReturnType<typeof sharpeRatioOf> | undefined {
  const { isReturns, fit, removed = [], values } = series;
  const year = calendar.seasons.find(({ name }) => name === "year");
  const perYear = calendar.unit === "year" ? 1 : year?.period;
  if (!isReturns || !perYear || fit || removed.length > 0) return undefined;
  return sharpeRatioOf(mean, values.length, perYear, alpha);
}

export type MemoryRecord = VerdictRecord &
  Omit<RowOf<typeof MEMORY_FIELDS>, keyof VerdictRecord | "error" | "kind">;

/** What the code that all commands share expects of a record. None of it is printed. */
const NO_VERDICT = { ...UNSAMPLED, p_value: 1, reject: false };

export const MEMORY_KIND: Kind<MemorySettings, MemoryAnswer, MemoryRecord> = {
  procedure: MEMORY,
  fields: MEMORY_FIELDS,
  cautions: memoryCautions,
  records(series, { alpha }, answer) {
    const { mean, median, ofValues, ofSizes, warmup } = answer;
    const sharpe = sharpeOf(series, answer, alpha);
    return [
      {
        ...seriesFields(series),
        ...NO_VERDICT,
        mean: mean.value,
        mean_se: mean.error,
        mean_lower: mean.lower,
        mean_upper: mean.upper,
        median: median.value,
        median_lower: median.lower,
        median_upper: median.upper,
        ess: mean.ess,
        autocorr_time: series.values.length / mean.ess,
        ...durationFigures(ofValues),
        size_half_life: durationFigures(ofSizes).half_life,
        sharpe: sharpe?.value ?? null,
        sharpe_lower: sharpe?.lower ?? null,
        sharpe_upper: sharpe?.upper ?? null,
        warmup,
        alpha,
        warnings: joinWarnings(series.warnings),
      },
    ];
  },
  warnings: () => [],
  testOf: () => ({ statistic: "memory", p: null, q: null, lag: null }),
};
