// What people are told beside a result, and no record holds. It costs time, so it is worked out only for them.
import { groupBy, range } from "../arrays.js";
import { confoundersIn } from "../inference/decomposition/confounders.js";
import { mainCycle, type MainCycle } from "../inference/decomposition/main-cycle.js";
import type { Parts } from "../inference/decomposition/parts.js";
import { oddestCount, type OddCount } from "../inference/iid/hits.js";
import { findPeaks, type Peaks } from "../inference/iid/peaks.js";
import type { Analysis, TestAnswer } from "../inference/iid/types.js";
import { normalCriticalValue } from "../inference/nulls/normal.js";
import type { Region } from "../inference/nulls/verdict.js";
import { clockOf } from "../prepare/calendar.js";
import type { Series } from "../prepare/series.js";
import { centred, dot, product } from "../statistics/least-squares.js";
import { laggedDots } from "../statistics/vectors.js";
import { centredRanks } from "../statistics/scores.js";
import { tailsOf, type Tails } from "../statistics/tails.js";
import type { Answered } from "./kind.js";
import { testKey } from "./records.js";
import type { StatisticRecord } from "./statistics.js";
import { componentName } from "./words/components.js";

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
    series.transform.endsWith("returns") &&
    clockOf(series.times, series.values.length).calendar.unit.endsWith("day");
  if (isPrepared || series.areLevels || areDailyReturns || series.values.includes(NaN)) return [];
  return confoundersIn(series).map(componentName);
}

export type RestLags = readonly (Region & Pick<StatisticRecord, "lag" | "value" | "reject">)[];

/** At least so many lags are shown. More take time, so lags × values stay under the last figure. */
const REST_LAGS = { fewest: 36, pastSeason: 1.15, timesValues: 1e8 };

/** The autocorrelations of the ranks and of the sizes of what a report leaves, with their 95% band. They reach each season's lag. */
export function restBackground({
  rest: { values },
  cycles,
}: Parts): Record<"rank" | "size", RestLags> {
  const { length } = values;
  const seasons = cycles
    .filter(({ season }) => season)
    .map(({ period }) => Math.ceil(REST_LAGS.pastSeason * Number(period)));
  const affordable = seasons.filter(
    (lag) => lag < (2 * length) / 3 && lag * length < REST_LAGS.timesValues,
  );
  const lags = range(
    1,
    Math.max(Math.min(REST_LAGS.fewest, Math.floor(length / 4)), ...affordable),
  );
  const upper = normalCriticalValue(0.05) / Math.sqrt(length);
  const ranks = centredRanks(values);
  const [rank, size] = [ranks, centred(product(ranks, ranks))].map((scores) => {
    const squares = dot(scores, scores);
    const totals = laggedDots(scores, lags);
    return lags.map((lag, i) => {
      const value = totals[i] / squares || 0;
      return { lag, value, lower: -upper, upper, reject: Math.abs(value) > upper };
    });
  });
  return { rank, size };
}

/** The values whose tails matter: what the level and the cycles leave, before any evening out. */
export const tailedOf = ({ rest, remainder }: Parts): Float64Array =>
  rest.of === "changes" ||
  rest.of === "forecast-errors" ||
  (rest.isOfLogs && rest.evened !== "scored")
    ? rest.values
    : remainder;

export const restTails = (parts: Parts): Tails | undefined =>
  parts.rest.isExact ? undefined : tailsOf(tailedOf(parts));

/** Cap for speed: only the first few lags of a correlogram are counted. */
const MOST_COUNTED = 60;

/** A split whose correlation shows nothing, while its number of pairs does, and --hits was not given. */
export function overlookedCount(
  series: Series,
  records: readonly StatisticRecord[],
): OddCount | undefined {
  if (records.some(({ statistic }) => statistic === "hits")) return undefined;
  const splits = groupBy(
    records.filter(({ statistic }) => statistic === "cacf"),
    (record) => testKey({ ...record, lag: null }),
  );
  const quiet = [...splits.values()]
    .flatMap((lags) => lags.slice(0, MOST_COUNTED))
    .filter(({ reject }) => !reject);
  return oddestCount(series.values, quiet);
}
