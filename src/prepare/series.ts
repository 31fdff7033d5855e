// A series, as every layer above passes it around.
import type { Calendar, SeasonName } from "./calendar.js";
import { DAY, HOUR, offsetText, type SeriesTimes } from "./time.js";

export const TRANSFORMS = ["none", "log-returns", "returns", "diff"] as const;
export type Transform = (typeof TRANSFORMS)[number];

/** The model whose residuals a track holds. */
export interface Fit {
  /** As --residuals would name it. */
  readonly model: string;
  /** The number of AR coefficients. */
  readonly order: number;
  readonly isOrderChosen?: boolean;
  /** In the data's units, with the log-likelihood as `loglik`. */
  readonly parameters: Readonly<Record<string, number>>;
  /** The standard error of each parameter that has one. */
  readonly errors: Readonly<Record<string, number>>;
  readonly aic: number;
}

/** How what a fit leaves differs from its remainder in the data's units. */
export interface RestForm {
  readonly isOfLogs: boolean;
  /** A wander leaves its changes; or if it lies under noise, each value's distance from an average of the last. */
  readonly of: "values" | "remainder" | "changes" | "forecast-errors";
  /** Divided by a spread that changes, or replaced by normal scores among the values with a like fitted mean. */
  readonly evened?: "rescaled" | "scored";
}

/** Something besides noise and memory that a series holds, or that was taken out of it. */
export type Component =
  | { readonly kind: "trend" | "wander" | "moving-level" | "spread" }
  /** `steadyFrom` is the row after the last change, if that is a step or an episode. */
  | { readonly kind: "step" | "piecewise"; readonly steadyFrom?: number }
  | {
      readonly kind: "cycle";
      readonly isOfSize: boolean;
      readonly period: number;
      readonly season?: SeasonName;
      readonly calendar: Calendar;
    }
  | { readonly kind: "given-season"; readonly period: number }
  | { readonly kind: "market"; readonly name: string; readonly beta: number };

/** One column's values. */
export interface Track {
  readonly column: string;
  readonly transform: Transform;
  /** What the values are, in words: "log returns of Close". */
  readonly label: string;
  /** The same without "values of", if no step has changed them. */
  readonly subject?: string;
  readonly values: Float64Array;
  /** Values this close may differ only by the rounding of the transform. */
  readonly resolution?: number;
  readonly fit?: Fit;
  /** What --market and --remove took out. */
  readonly removed?: readonly Component[];
  readonly restForm?: RestForm;
  /** The values are returns, and may be spoken of as such. */
  readonly isReturns?: boolean;
  /** In a pair that was joined from two series, the name of the one that this track came from. */
  readonly source?: string;
}

/** The price at the start and at the end of each return. */
export interface Prices {
  readonly before: Float64Array;
  readonly after: Float64Array;
}

export interface Identity {
  readonly file: string;
  readonly name: string;
  /** How messages name it: the file, and the series if the file has several. */
  readonly title: string;
}

export interface Series extends Identity, Track {
  /** The second column, when a pair was asked for. */
  readonly partner?: Track;
  /** How many rows were dropped to join the two, in words. */
  readonly joinLoss?: string;
  readonly times?: SeriesTimes;
  /** With --market: its values at the same times, until they are taken out; and then the slope on them. */
  readonly market?: { readonly name: string; readonly values: Float64Array };
  readonly beta?: number;
  /** Kept for a command that also describes the price. */
  readonly prices?: Prices;
  /** A caveat says that the values look like levels. */
  readonly areLevels?: boolean;
  /** It is one rolling window of a longer series. */
  readonly isWindow?: boolean;
  /** With --holdout, the later values. The series itself is then the earlier ones. */
  readonly holdout?: Series;
  /** What was guessed about the file. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** The warnings that undermine a verdict, and so stand beside it. */
  readonly caveats: readonly string[];
}

export interface Failure extends Identity {
  readonly error: string;
  /** The flag that names a column which the file lacks, if that is the cause. */
  readonly lackedFlag?: string;
}

export function isFailure<T extends object>(item: T | Failure): item is Failure {
  return "error" in item;
}

export function tracksOf(series: Series): Track[] {
  return series.partner ? [series, series.partner] : [series];
}

/** The series with each track changed alike. Its own track is number 0, and its partner 1. */
export function withTracks(
  series: Series,
  change: (track: Track, index: number) => Partial<Track>,
): Series {
  const partner = series.partner && { ...series.partner, ...change(series.partner, 1) };
  return { ...series, ...change(series, 0), partner };
}

/** The series with the same rows picked from its values and its times. */
export function withRows(series: Series, pick: (all: Float64Array) => Float64Array): Series {
  const prices = series.prices && {
    before: pick(series.prices.before),
    after: pick(series.prices.after),
  };
  const market = series.market && { ...series.market, values: pick(series.market.values) };
  const picked = {
    ...withTracks(series, ({ values }) => ({ values: pick(values) })),
    prices,
    market,
  };
  if (!series.times) return picked;
  const { scale, values, instants } = series.times;
  return {
    ...picked,
    times: { scale, values: pick(values), instants: instants && pick(instants) },
  };
}

/** The values from `start` to `end` − 1, copied so that a worker is sent no more than those. */
export function sliceOf(series: Series, start: number, end: number): Series {
  if (start === 0 && end === series.values.length) return series;
  return withRows(series, (all) => all.slice(start, end));
}

export function withCaveats(series: Series, caveats: readonly string[]): Series {
  return {
    ...series,
    warnings: [...series.warnings, ...caveats],
    caveats: [...series.caveats, ...caveats],
  };
}

/** Writes every row's time in one form. It keeps its offset, so that the rows keep their order when they are read again. */
export function timeWriter(
  times: SeriesTimes | undefined,
): (row: number) => string | number | null {
  if (!times) return () => null;
  const { scale, values, instants } = times;
  if (scale === "count") return (row) => values[row];
  const areDays = scale === "calendar" && !instants && values.every((time) => time % DAY === 0);
  const hasFractions = values.some((time) => time % 1000 !== 0);
  return (row) => {
    const iso = new Date(values[row]).toISOString();
    const [day, clock] = [iso.slice(0, -14), iso.slice(-13, hasFractions ? -1 : -5)];
    if (scale === "clock")
      return String(Math.floor(values[row] / HOUR)).padStart(2, "0") + clock.slice(2);
    if (areDays) return day;
    return `${day}T${clock}${instants ? offsetText(Math.round(values[row] - instants[row])) : ""}`;
  };
}
