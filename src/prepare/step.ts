import { sliceOf, tracksOf, withTracks, type Series, type Track } from "./series.js";

/** Makes one series from another. */
export interface Step {
  /** What a track's values are after the step, for the heading. */
  label(track: Track): string;
  apply(series: Series): Series;
}

/** A value that a step cannot use. The reader knows its line. */
export class UnusableValue extends Error {
  constructor(
    message: string,
    readonly track: number,
    readonly index: number,
  ) {
    super(message);
  }
}

export function applyStep(series: Series, step: Step): Series {
  const labels = tracksOf(series).map((track) => step.label(track));
  return withTracks(step.apply(series), (_, index) => ({ label: labels[index] }));
}

/** With `firstLater`, the values from that row on are set aside. The two parts are fitted apart, so that neither knows of the other. */
export function prepared(series: Series, steps: readonly Step[], firstLater?: number): Series {
  if (firstLater === undefined) return steps.reduce(applyStep, series);
  const [earlier, later] = [
    sliceOf(series, 0, firstLater),
    sliceOf(series, firstLater, series.values.length),
  ].map((part) => prepared(part, steps));
  return { ...earlier, holdout: later };
}

/** The first of the last `share` of so many rows. */
export const firstOfShare = (length: number, share: number): number =>
  length - Math.round(share * length);
