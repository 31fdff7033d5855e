// What all records share. docs/records.md describes the fields.
import { withoutHoles } from "../arrays.js";
import type { Adjustment } from "../inference/nulls/adjust.js";
import type { Failure, Series } from "../prepare/series.js";
import { formatTime } from "../prepare/time.js";
import { parametersOf } from "../statistics/list.js";
import type { Measure } from "../statistics/measure.js";

export type Value = string | number | boolean | null;

export type FlatRecord = Readonly<Record<string, Value | undefined>>;

export type SeriesFields = {
  readonly file: string;
  readonly series: string;
  readonly column: string;
  readonly transform: string;
  readonly start: string | number | null;
  readonly end: string | number | null;
  readonly n: number;
};

/** A record with a verdict. */
export type VerdictRecord = SeriesFields & {
  readonly p_value: number;
  /** `reject` follows this where there is one: under --adjust, or in a family. */
  readonly p_adjusted?: number;
  readonly adjustment?: Adjustment;
  readonly alpha: number;
  readonly reject: boolean;
  readonly method: string;
  /** The null's model, if it has one. */
  readonly model?: string;
  readonly resamples: number | null;
  readonly seed: string | null;
  readonly warnings: string;
  /** With --holdout, the first time that was set aside. */
  readonly holdout_start?: string | number;
  /** Not a field: the statistic cannot see these data, so the verdict says nothing. */
  readonly degenerate: boolean;
};

/** What was tested. Records of one test are adjusted and counted together. */
export type Test = Measure & { readonly lag: number | null };

/** For a p-value that comes from a formula. */
export const UNSAMPLED = { method: "asymptotic", resamples: null, seed: null, degenerate: false };

export function seriesFields({
  file,
  name,
  column,
  transform,
  times,
  values,
}: Series): SeriesFields {
  const [start, end] = [0, values.length - 1].map((i) =>
    times ? formatTime(times.values[i], times.scale) : null,
  );
  return { file, series: name, column, transform, start, end, n: withoutHoles(values).length };
}

export function joinWarnings(...lists: (readonly string[])[]): string {
  return lists.flat().filter(Boolean).join(" | ");
}

export function errorRecord({ file, name, error }: Failure): FlatRecord {
  return { file, series: name, warnings: "", error };
}

export function testKey(test: Test): string {
  const { statistic, p, q, lag } = test;
  return [statistic, p, q, lag, ...Object.values(parametersOf(test))].join(" ");
}

/** The p-value that `reject` follows. */
export function decisivePValue({
  p_value,
  p_adjusted,
}: Pick<VerdictRecord, "p_value" | "p_adjusted">): number {
  return p_adjusted ?? p_value;
}
