// The step from prices or other levels to their changes.
import { extent } from "../arrays.js";
import { differenceError, withTiesRestored } from "../statistics/tied-changes.js";
import {
  tracksOf,
  withRows,
  withTracks,
  type Series,
  type Track,
  type Transform,
} from "./series.js";
import { UnusableValue, type Step } from "./step.js";

function logRatio(value: number, previous: number): number {
  const result = Math.log(value / previous);
  return Number.isFinite(result) ? result : Math.log(value) - Math.log(previous);
}

export const CHANGES = {
  diff: (value: number, previous: number): number => value - previous,
  returns: (value: number, previous: number): number => value / previous - 1,
  "log-returns": logRatio,
};

export const TRANSFORM_NOUNS: Readonly<Record<Transform, string>> = {
  none: "values",
  "log-returns": "log returns",
  returns: "returns",
  diff: "differences",
};

/** How many values the transforms use up. Two tracks stay aligned, so both lose the first. */
export function leadOf(tracks: readonly Pick<Track, "transform">[]): number {
  return tracks.some(({ transform }) => transform !== "none") ? 1 : 0;
}

/** Why the change to the value at t does not exist. */
function faultAt({ values, transform }: Track, t: number): string | undefined {
  const value = values[t];
  if (value === Infinity) return "the value is infinite";
  if (transform === "diff" || !(value <= 0)) return undefined;
  return `the price ${value} is not positive, so it has no return; use --transform diff or none`;
}

function transformed(track: Track, index: number, lead: number): Float64Array {
  const { values, transform } = track;
  if (transform === "none") {
    const bad = values.indexOf(Infinity, lead);
    if (bad >= 0) throw new UnusableValue("the value is infinite", index, bad);
    return values.subarray(lead);
  }
  const change = CHANGES[transform];
  const changes = new Float64Array(values.length - 1);
  for (let t = 1; t < values.length; t++) changes[t - 1] = change(values[t], values[t - 1]);
  const [least, most] = extent(values);
  if (most === Infinity || (least <= 0 && transform !== "diff")) {
    const bad = values.findIndex((_, t) => faultAt(track, t) !== undefined);
    throw new UnusableValue(faultAt(track, bad) as string, index, bad);
  }
  const overflow = Math.max(changes.indexOf(Infinity), changes.indexOf(-Infinity)) + 1;
  if (overflow > 0)
    throw new UnusableValue(`the change to ${values[overflow]} overflows`, index, overflow);
  return transform === "diff" ? withTiesRestored(changes, values) : changes;
}

/** A return is the difference of a ratio and 1. */
function resolutionOf({ values, transform }: Track): number | undefined {
  if (transform === "none") return undefined;
  return differenceError(transform === "diff" ? values : [1]);
}

/** Applies each track's own `transform`. */
export const TRANSFORM_STEP: Step = {
  label: ({ transform, label }) => `${TRANSFORM_NOUNS[transform]} of ${label}`,
  apply(series) {
    const lead = leadOf(tracksOf(series));
    const tracks = tracksOf(series);
    return withTracks(
      withRows(series, (all) => all.subarray(lead)),
      (_, i) => ({
        values: transformed(tracks[i], i, lead),
        resolution: resolutionOf(tracks[i]),
        subject: tracks[i].transform === "none" ? tracks[i].label : undefined,
      }),
    );
  },
};

/** Returns that keep the prices which they were made from. */
export function withPrices(returns: Series, prices: Float64Array): Series {
  return { ...returns, prices: { before: prices.subarray(0, -1), after: prices.subarray(1) } };
}
