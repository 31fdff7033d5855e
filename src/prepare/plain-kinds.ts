// Series whose dependence comes from how they were recorded: counters, angles, smoothed values and inexact differences.

import { extent } from "../arrays.js";
import { changesOf } from "../statistics/least-squares.js";
import { holdsBrokenTies } from "../statistics/tied-changes.js";
import { counted } from "../words.js";
import type { Track } from "./series.js";
import { changesPersist, smoothingOf, type Smoothing } from "./smoothing.js";

/**
 * A counter rises in at least `rises` of its steps, unevenly. It falls only in a reset, which loses `loss` of its
 * height, and in at most `resets` of its steps.
 */
const COUNTER = { shortest: 24, rises: 0.3, resets: 0.02, loss: 0.8 };

export function counterOf(values: Float64Array): { resets: number } | undefined {
  const { length } = values;
  let [rises, resets] = [0, 0];
  for (let t = 1; t < length; t++) {
    if (values[t] > values[t - 1]) rises++;
    else if (values[t] >= 0 && values[t] < (1 - COUNTER.loss) * values[t - 1]) resets++;
    else if (values[t] !== values[t - 1]) return undefined;
  }
  if (
    length < COUNTER.shortest ||
    rises < COUNTER.rises * length ||
    resets > COUNTER.resets * length
  )
    return undefined;
  // A ramp or a sawtooth counts nothing.
  const [least, most] = extent(changesOf(values).filter((change) => change >= 0));
  return most > 1.5 * least ? { resets } : undefined;
}

/** In degrees: angles come within `margin` of both ends, and jump by over `wrap` far more often than by about half a turn. */
const ANGLES = { margin: 15, wrap: 300, fewestWraps: 4, overHalfTurns: 2 };

export function areAngles(values: Float64Array): boolean {
  const [least, most] = extent(values);
  const isInside = (start: number): boolean => least >= start && most <= start + 360;
  if (!(isInside(0) || isInside(-180)) || most - least < 360 - 2 * ANGLES.margin) return false;
  const jumps = changesOf(values).map(Math.abs);
  const wraps = jumps.filter((jump) => jump > ANGLES.wrap).length;
  const halfTurns = jumps.filter((jump) => Math.abs(jump - 180) < (360 - ANGLES.wrap) / 2).length;
  return wraps >= ANGLES.fewestWraps && wraps > ANGLES.overHalfTurns * halfTurns;
}

function smoothingCaution({ kind, span }: Smoothing): string {
  const mend = `--every ${span} --aggregate last keeps one value in ${span}`;
  if (kind === "rolling")
    return `these look like rolling means or sums of ${span} values, which alone makes memory for ${span - 1} steps; ${mend}`;
  if (kind === "filled")
    return `each value repeats for about ${span} rows, as if filled forward, which alone makes memory; ${mend}`;
  return `the values lie on straight lines between one row in ${span}, as if interpolated, which alone makes memory; ${mend}`;
}

const BROKEN_TIES =
  "many values differ only in their last digits, as computed differences do, which alone can make memory; round them";

/** `values` are as they were read, before the track's transform. */
export function plainKindCautions({
  values,
  transform,
}: Pick<Track, "values" | "transform">): string[] {
  const counter = transform === "none" ? counterOf(values) : undefined;
  if (counter)
    return [
      `the values never fall${counter.resets > 0 ? ` but for ${counted(counter.resets, "reset")}` : ""}, as in a running total or a counter; --transform diff asks about its increments`,
    ];
  if (areAngles(values))
    return [
      "these look like angles that wrap around at 360, so each wrap passes for a vast move; test their sine and cosine instead",
    ];
  const smoothing = smoothingOf(values, !transform.endsWith("returns") || changesPersist(values));
  if (smoothing) return [smoothingCaution(smoothing)];
  return transform === "none" && holdsBrokenTies(values) ? [BROKEN_TIES] : [];
}
