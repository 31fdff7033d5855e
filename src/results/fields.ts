// The fields of every kind of record, in the order in which they are printed. The library's types follow from them.
// That order is released, so a new field goes at the end of its table. docs/records.md describes them all.

import type { Analysis } from "../inference/iid/types.js";
import type { SeriesEvent } from "../inference/decomposition/events.js";
import type { Shape } from "../inference/decomposition/parts.js";
import type { CycleQuestion } from "../inference/questions.js";
import type { SeasonName } from "../prepare/calendar.js";
import { definitionOf, parameterNames } from "../statistics/list.js";
import { field, fieldIf, type Run, type Time } from "./field.js";
import { fitFields } from "./fit.js";

const number = field<number>();
const numberOrNull = field<number | null>();
const text = field<string>();

const SOURCE = { file: text, series: text };
const SPAN = { start: field<Time | null>(), end: field<Time | null>(), n: number };

export const SERIES = { ...SOURCE, column: text, transform: text, ...SPAN };

const PAIR = { ...SOURCE, x: text, y: text, transform_x: text, transform_y: text, ...SPAN };

export const VERDICT = {
  alpha: number,
  reject: field<boolean>(),
  method: text,
  resamples: numberOrNull,
  seed: field<string | null>(),
  warnings: text,
  error: field<string | null>(),
};

export const ADJUSTED = {
  p_adjusted: fieldIf<number>((run) => run.isAdjusted),
  adjustment: fieldIf<string>((run) => run.isAdjusted),
};

const heldOut = fieldIf<number | null>((run) => run.hasHoldout);

const PREPARED = {
  fit: { namesIn: ({ residuals, isPair }: Run) => (residuals ? fitFields(residuals, isPair) : []) },
  removed: fieldIf<string | null>((run) => run.hasRemoval || run.hasMarket),
  /** With `holdout`: how many later values there are. */
  holdout_n: heldOut,
  /** The same correlation in the later values, its one-sided p-value, and the share of right signs. */
  holdout_value: heldOut,
  holdout_p: heldOut,
  holdout_share: heldOut,
};

const SET_APART = {
  holdout_start: fieldIf<Time>((run) => run.hasHoldout),
  /** With `market`, the slope on it. */
  beta: fieldIf<number>((run) => run.hasMarket),
};

/** What the flags that prepare a series add. */
export const PREPARATION = { ...PREPARED, ...SET_APART };

const MEASURED = {
  statistic: text,
  p: numberOrNull,
  q: numberOrNull,
  lag: number,
  pairs: number,
  value: number,
  lower: number,
  upper: number,
  p_value: number,
};

const STATISTIC = { ...SERIES, ...MEASURED, ...VERDICT };
const FAMILY = { p_adjusted: number, p_overall: number };

const classicalOf = ({ settings }: Run<Analysis>): NonNullable<Analysis["classical"]> =>
  settings.classical ?? [];
const model = fieldIf<string, Analysis>(({ settings }) => settings.null.method === "monte-carlo");
const ofInterval = fieldIf<number | null, Analysis>(({ settings }) => settings.interval);
const ofRate = fieldIf<number, Analysis>(({ settings }) => settings.rate);

const ANALYSIS = {
  z: numberOrNull,
  parameters: {
    namesIn: (run: Run<Analysis>) =>
      parameterNames(classicalOf(run).map(({ statistic }) => statistic)),
  },
  alternative: fieldIf<string, Analysis>(({ settings }) => settings.alternative),
  ci_lower: ofInterval,
  ci_upper: ofInterval,
  block: ofInterval,
  seconds: ofRate,
  hertz: ofRate,
  figures: {
    namesIn: (run: Run<Analysis>) => [
      ...new Set(
        [...classicalOf(run), ...run.settings.measures].flatMap(
          (test) => definitionOf(test).figures ?? [],
        ),
      ),
    ],
  },
};

export const TEST_FIELDS = { ...STATISTIC, model, ...ADJUSTED, ...ANALYSIS, ...PREPARATION };

export const FAMILY_FIELDS = {
  ...STATISTIC,
  model,
  ...FAMILY,
  adjustment: ADJUSTED.adjustment,
  ...ANALYSIS,
  ...PREPARATION,
};

export const SCAN_FIELDS = {
  ...STATISTIC,
  max_lag: number,
  finding: text,
  split_p: numberOrNull,
  split_q: numberOrNull,
  split_lag: number,
  split_p_adjusted: number,
  ...ADJUSTED,
  z: numberOrNull,
  ...PREPARATION,
};

export const SCAN_DETAILS_FIELDS = {
  ...STATISTIC,
  ...FAMILY,
  weight: number,
  adjustment: ADJUSTED.adjustment,
  z: numberOrNull,
  ...PREPARATION,
};

export const CORR_FIELDS = {
  ...PAIR,
  p: numberOrNull,
  q: numberOrNull,
  p2: numberOrNull,
  q2: numberOrNull,
  pairs: number,
  value: number,
  std_error: numberOrNull,
  ci_lower: numberOrNull,
  ci_upper: numberOrNull,
  p_value: number,
  x_lower: number,
  x_upper: number,
  y_lower: number,
  y_upper: number,
  mean_x: number,
  mean_y: number,
  var_x: number,
  var_y: number,
  cov: number,
  pearson: number,
  ...VERDICT,
  ...ADJUSTED,
  statistic: text,
  block: numberOrNull,
  ...PREPARATION,
};

export const CROSS_FIELDS = {
  ...PAIR,
  statistic: text,
  lag: number,
  p: number,
  q: number,
  pairs: number,
  value: number,
  ci_lower: numberOrNull,
  ci_upper: numberOrNull,
  block: numberOrNull,
  z: numberOrNull,
  p_adjusted: numberOrNull,
  p_overall: numberOrNull,
  ...VERDICT,
  lags: number,
  adjustment: ADJUSTED.adjustment,
  ...PREPARATION,
};

export const DIRECTION_CHANGE = {
  /** For a direction that was found: the first value after its change, if `changed_p` is at most alpha. */
  changed_at: field<Time | null>(),
  changed_p: numberOrNull,
  /** Its correlation on each side. */
  value_before: numberOrNull,
  value_after: numberOrNull,
};

export const DIAGNOSE_FIELDS = {
  ...STATISTIC,
  z: number,
  finding: text,
  lags: number,
  ...ADJUSTED,
  ...PREPARED,
  ...DIRECTION_CHANGE,
  ...SET_APART,
};

const CYCLE = {
  /** In steps. Null if a search found nothing. */
  period: numberOrNull,
  hertz: numberOrNull,
  /** The period that this answers, as it was given. */
  given: field<string | null>(),
  /** Among the cycles that a question found, from 1. Null for a given period. */
  rank: numberOrNull,
  /** The share of the variation that it explains. */
  strength: numberOrNull,
  /** In the level, its height from trough to peak. In size, the largest typical move over the smallest. */
  swing: numberOrNull,
};

const SEASON = {
  /** The calendar's season that the cycle is, if any. That needs `times`. */
  season: field<SeasonName | null>(),
};

export const CYCLES_FIELDS = {
  ...SERIES,
  /** A cycle in the level, or in the size of the moves. */
  statistic: field<CycleQuestion>(),
  ...CYCLE,
  p_value: number,
  finding: text,
  ...VERDICT,
  kind: text,
  ...ADJUSTED,
  ...PREPARED,
  ...SEASON,
  ...SET_APART,
};

export const HALF_LIFE = {
  /** In steps. Null if there is no positive memory, or it is long. */
  half_life: numberOrNull,
  half_life_lower: numberOrNull,
  /** It alone is null if the memory may never fade. */
  half_life_upper: numberOrNull,
};

export const MEMORY_FIELDS = {
  ...SERIES,
  /** With an error and an interval that allow for memory. */
  mean: number,
  mean_se: number,
  mean_lower: number,
  mean_upper: number,
  median: number,
  median_lower: number,
  median_upper: number,
  /** The effective sample size for the mean; and the length over it, in steps. */
  ess: number,
  autocorr_time: number,
  ...HALF_LIFE,
  /** The same for the size of the moves. */
  size_half_life: numberOrNull,
  /** Null unless the memory is long. */
  hurst: numberOrNull,
  /** For a year, with no risk-free rate. Null unless the values are returns with dates. */
  sharpe: numberOrNull,
  sharpe_lower: numberOrNull,
  sharpe_upper: numberOrNull,
  /** How many first values are still settling. They stay in the figures. */
  warmup: number,
  alpha: number,
  warnings: text,
  error: VERDICT.error,
  kind: text,
  ...PREPARATION,
};

export const LANDMARKS = {
  /** The most prominent peak of the running median, without the seasons. Null unless it stands clear of the noise. */
  high: numberOrNull,
  high_at: field<Time | null>(),
  high_row: numberOrNull,
  /** The same for the trough. */
  low: numberOrNull,
  low_at: field<Time | null>(),
  low_row: numberOrNull,
};

export const REPORT_FIELDS = {
  ...SERIES,
  /** "level", "cycle", "size-cycle", "direction", "volatility", "asymmetry" or "other". */
  statistic: text,
  finding: text,
  /** It allows for the number of questions. Null if this one was not asked. */
  p_value: numberOrNull,
  shape: field<Shape | null>(),
  /** The first value after a step: its time, or without `times` its number from 1. */
  at: field<Time | null>(),
  change: numberOrNull,
  ...CYCLE,
  lag: numberOrNull,
  lags: numberOrNull,
  value: numberOrNull,
  lower: numberOrNull,
  upper: numberOrNull,
  z: numberOrNull,
  ...VERDICT,
  kind: text,
  ...ADJUSTED,
  ...PREPARED,
  /** The level at the first and the last value. */
  level_start: numberOrNull,
  level_end: numberOrNull,
  /** How many steps, bends and episodes are sure. */
  changes: numberOrNull,
  ...SEASON,
  ...DIRECTION_CHANGE,
  ...SET_APART,
  ...HALF_LIFE,
  /** Null unless the memory is long. */
  hurst: numberOrNull,
  /** The effective sample size for the mean of what is left, or of its sizes. */
  ess: numberOrNull,
  ...LANDMARKS,
};

export const EVENT_FIELDS = {
  ...SOURCE,
  event: field<SeriesEvent["event"]>(),
  /** Its first time, and its place among the values from 1. */
  at: field<Time>(),
  row: number,
  /** The last of an episode. */
  until: field<Time | null>(),
  last_row: numberOrNull,
  /** A step's height; an episode's or an outlier's furthest distance from the level. */
  size: numberOrNull,
  /** The level, the slope for each step, the spread or the correlation on each side. */
  before: number,
  after: number,
  /** A test stands behind it. */
  sure: field<boolean>(),
  finding: text,
};

export const PART_FIELDS = {
  series: text,
  time: field<Time>(),
  value: number,
  level: number,
  season: number,
  remainder: number,
};
