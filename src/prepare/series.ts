// A series, as every layer above passes it around.
import type { TimeScale } from "./time.js";

export const TRANSFORMS = ["none", "log-returns", "returns", "diff"] as const;
export type Transform = (typeof TRANSFORMS)[number];

/** The model whose residuals a track holds. */
export interface Fit {
  /** As --residuals would name it. */
  readonly model: string;
  /** The number of AR coefficients. */
  readonly order: number;
  /** In the data's units, with the log-likelihood as `loglik`. */
  readonly parameters: Readonly<Record<string, number>>;
  /** The standard error of each parameter that has one. */
  readonly errors: Readonly<Record<string, number>>;
  readonly aic: number;
}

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
  /** What --remove took out, in words. */
  readonly removed?: string;
  /** The values are returns, and may be spoken of as such. */
  readonly isReturns?: boolean;
  /** In a pair that was joined from two series, the name of the one that this track came from. */
  readonly source?: string;
}

export interface SeriesTimes {
  readonly scale: TimeScale;
  /** As the file's clock showed them. */
  readonly values: Float64Array;
  /** In UTC, if the file has offsets or zones. */
  readonly instants?: Float64Array;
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
  const picked = withTracks(series, ({ values }) => ({ values: pick(values) }));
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
