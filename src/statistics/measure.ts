// What is measured: a statistic by its name, with its split and its lag.
import type { Split } from "./split.js";

/** What is measured, whatever the lag. It is plain data, so that it can go to a worker. */
export type Measure = {
  /** A name in STATISTICS. */
  readonly statistic: string;
  /** The split, for a statistic that has one. */
  readonly p: number | null;
  readonly q: number | null;
};

/** A statistic's own parameters, such as BDS's `radius`, are further fields of its measure and its records. */
export function parameterOf(measure: object, name: string): number {
  return (measure as Record<string, number>)[name];
}

export type Statistic = Measure & { readonly lag: number };

export function cacfMeasure({ p, q }: Split): Measure {
  return { statistic: "cacf", p, q };
}

export function unsplitMeasure(statistic: string): Measure {
  return { statistic, p: null, q: null };
}

export function splitOf({ p, q }: Measure): Split {
  return { p: p ?? 0, q: q ?? 1 };
}

export const BASELINES: readonly Measure[] = [unsplitMeasure("acf"), unsplitMeasure("acf2")];

export function atLags<M extends Measure>(
  measures: readonly M[],
  lags: readonly number[],
): (M & { lag: number })[] {
  return measures.flatMap((measure) => lags.map((lag) => ({ ...measure, lag })));
}
