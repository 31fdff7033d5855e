import { tracksOf, withTracks, type Series, type Track } from "./series.js";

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
