// A series, as every layer above passes it around.
import type { TimeScale } from "./time.js";

export const TRANSFORMS = ["none", "log-returns", "returns", "diff"] as const;
export type Transform = (typeof TRANSFORMS)[number];

/** One column's values. */
export interface Track {
  readonly column: string;
  readonly transform: Transform;
  /** What the values are, in words: "log returns of Close". */
  readonly label: string;
  readonly values: Float64Array;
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
  readonly times?: { readonly scale: TimeScale; readonly values: Float64Array };
  /** What was guessed about the file. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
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

/** The values from `start` to `end` − 1, copied so that a worker is sent no more than those. */
export function sliceOf(series: Series, start: number, end: number): Series {
  const times = series.times && { ...series.times, values: series.times.values.slice(start, end) };
  return { ...withTracks(series, ({ values }) => ({ values: values.slice(start, end) })), times };
}
