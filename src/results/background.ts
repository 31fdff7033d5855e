// What people are told beside a result, and no record holds. It costs time, so it is worked out only for them.
import { groupBy, range } from "../arrays.js";
import { mainCycle, type MainCycle } from "../inference/cycles/cycles.js";
import { findPeaks, type Peaks } from "../inference/iid/peaks.js";
import type { Analysis, TestAnswer } from "../inference/iid/types.js";
import { partsFound } from "../inference/level/parts.js";
import { normalCriticalValue } from "../inference/nulls/normal.js";
import type { Region } from "../inference/nulls/verdict.js";
import { calendarOf } from "../prepare/calendar.js";
import type { Series } from "../prepare/series.js";
import { estimate } from "../statistics/list.js";
import { atLags, unsplitMeasure } from "../statistics/measure.js";
import type { Answered } from "./kind.js";
import { testKey } from "./records.js";
import type { StatisticRecord } from "./statistics.js";

export interface Background {
  /** From the test of `qcc cycles`, so the lags that were asked for do not matter. */
  readonly main: MainCycle;
  /** For each statistic of a correlogram, its lags and their peaks. */
  readonly correlograms: readonly Correlogram[];
}

export type Correlogram = Peaks<StatisticRecord> & { readonly lags: readonly StatisticRecord[] };

export function correlogramBackground({
  series,
  settings: { alpha, rate },
  records,
}: Answered<Analysis, TestAnswer, StatisticRecord>): Background {
  const main = mainCycle(series, { alpha, rate });
  const byStatistic = groupBy(records, (record) => testKey({ ...record, lag: null }));
  const correlograms = [...byStatistic.values()].map((lags) => ({
    lags,
    ...findPeaks(lags, series.values, main.cycle?.period ?? undefined),
  }));
  return { main, correlograms };
}

/** The trend, steps or cycles that would make a test of memory reject by themselves. */
export function confoundersOf(series: Series): string[] {
  const isPrepared = series.removed !== undefined || series.fit !== undefined;
  // Daily returns hardly ever have a level or a cycle, and looking would take longer than their test.
  const areDailyReturns =
    series.transform.endsWith("returns") && calendarOf(series.times).unit.endsWith("day");
  if (isPrepared || series.areLevels || areDailyReturns || series.values.includes(NaN)) return [];
  return partsFound(series);
}

export type RestLags = readonly (Region & Pick<StatisticRecord, "lag" | "value" | "reject">)[];

const REST_LAGS = 36;

/** The autocorrelations of the ranks and of the sizes of what a report leaves, each with its 95% band. */
export function restBackground(rest: Float64Array): Record<"rank" | "size", RestLags> {
  const lags = range(1, Math.min(REST_LAGS, Math.floor(rest.length / 4)));
  const upper = normalCriticalValue(0.05) / Math.sqrt(rest.length);
  const [rank, size] = ["rank", "size"].map((name) =>
    estimate(rest, atLags([unsplitMeasure(name)], lags)).map(({ value }, i) => ({
      lag: lags[i],
      value,
      lower: -upper,
      upper,
      reject: Math.abs(value) > upper,
    })),
  );
  return { rank, size };
}
