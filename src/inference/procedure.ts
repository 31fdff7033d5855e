// How one kind of question is answered. The commands and the library both go through this.
import { extent, type Span } from "../arrays.js";
import { inputError, usageError } from "../errors.js";
import type { Prices, Track } from "../prepare/series.js";
import { formatTime, type SeriesTimes } from "../prepare/time.js";

/** The numbers of a series, or of a pair. It is plain data, so that it can go to a worker. */
export interface Data extends Pick<Track, "column" | "values" | "resolution" | "fit"> {
  readonly partner?: Data;
  readonly isWindow?: boolean;
  /** With --holdout, the later values, on which a finding is tested again. */
  readonly holdout?: Data;
  /** Only for a procedure that `usesTimes`. */
  readonly times?: SeriesTimes;
  readonly prices?: Prices;
}

/** Rough figures for one series. They decide where and when work runs, never what it gives. */
export interface Cost {
  readonly totalMs: number;
  /** How many series like it are best answered together. */
  readonly perBlock: number;
  /** The replicates that can be cut into spans, and the time of each. */
  readonly replicates: number;
  readonly replicateMs: number;
  /** The memory that it takes on a worker, and the records or outcomes that it gives. */
  readonly bytes: number;
  readonly records: number;
}

/** One long series, answered by several workers. */
export interface SpanWork<Settings, Answer> {
  /** What every span starts from. */
  start(data: Data, settings: Settings): { data: Data; settings: Settings };
  replicates(data: Data, settings: Settings, span: Span): Float64Array[];
  conclude(data: Data, settings: Settings, replicates: readonly Float64Array[]): Answer;
}

export interface Procedure<Settings, Answer> {
  readonly usesTimes?: boolean;
  /** Throws if the settings are wrong whatever the data. */
  checkSettings(settings: Settings): void;
  /** The fewest values that it can answer for. */
  shortest(settings: Settings): number;
  /** Throws if it cannot answer for these data. */
  check(data: Data, settings: Settings): void;
  cost(length: number, settings: Settings): Cost;
  /** Series of one length and key may be given to `answerAll` together. */
  groupKey?(data: Data): string;
  answerAll(block: readonly Data[], settings: Settings): Answer[];
  readonly inSpans?: SpanWork<Settings, Answer>;
}

export function dataOf(series: Data, usesTimes = false): Data {
  const { column, values, resolution, fit, partner, holdout } = series;
  const times = usesTimes ? series.times : undefined;
  return {
    column,
    values,
    resolution,
    fit,
    times,
    prices: usesTimes ? series.prices : undefined,
    partner: partner && dataOf(partner),
    holdout: holdout && dataOf(holdout, usesTimes),
  };
}

/** Fractions that agree to this share of their size were one number before some arithmetic. */
const ROUNDING = 1e-13;

/** Whether values from `least` to `most` are equal, or differ only by rounding. */
export function areAlike(least: number, most: number, { resolution = 0 }: Data): boolean {
  const areWhole = Number.isInteger(least) && Number.isInteger(most);
  return most - least <= Math.max(resolution, areWhole ? 0 : ROUNDING * Math.abs(most));
}

function nameOf({ isWindow, times }: Data): string {
  if (!isWindow || !times) return "the series";
  const [start, end] = [0, times.values.length - 1].map((t) =>
    formatTime(times.values[t], times.scale),
  );
  return `the window from ${start} to ${end}`;
}

export function checkVaries(data: Data): void {
  const [least, most] = extent(data.values);
  if (!areAlike(least, most, data)) return;
  const value = least === most ? least : `${Number(least.toPrecision(10))} but for rounding`;

  throw inputError(`${nameOf(data)} is constant (every value is ${value}): nothing to test`);
}

/** Throws if no series of a length that a flag fixes could be answered for. */
export function checkLengthFlag(flag: string, length: number, shortest: number): void {
  if (length < shortest) throw usageError(`${flag} must be at least ${shortest} for this test`);
}

export function answerInOneSpan<Settings, Answer>(
  work: SpanWork<Settings, Answer>,
  data: Data,
  settings: Settings,
  count: number,
): Answer {
  const start = work.start(data, settings);
  const replicates = work.replicates(start.data, start.settings, { first: 0, count });
  return work.conclude(data, settings, replicates);
}

/** The cost of work that is never cut into spans, and shares nothing between series. */
export function lightCost(totalMs: number, bytes: number, records: number): Cost {
  return {
    totalMs,
    bytes,
    records,
    perBlock: Math.max(1, Math.min(32, Math.floor(100 / totalMs))),
    replicates: 0,
    replicateMs: 0,
  };
}
