// A periodic component, repeat by repeat. A mean over the repeats can owe its height to a few of them.

import { extent } from "../../../arrays.js";
import { centred, difference, dot } from "../../../statistics/least-squares.js";
import { medianOf, reachOf, sampledPlaces } from "../../../statistics/robust-line.js";
import { clipped } from "../../../statistics/robust.js";
import type { Periodic } from "./periodic.js";

/**
 * Calibrated (cycle-rates). With `fewestRepeats`, a component is dropped if a typical repeat shows under `least` of its
 * height, and lowered to that share if it is under `full`. At most `mostRepeats` are looked at.
 */
const TYPICAL = { fewestRepeats: 3, least: 0.3, full: 0.7, mostRepeats: 400 };

/** Convention: the share of a repeat's residuals that may be clipped. */
const CLIPPED = 0.2;

/** Clipped, or one outlier would decide the slope. The limit is never under the shape's height, so that a missing peak counts in full. */
function residualsFrom(shape: Float64Array, seen: Float64Array): Float64Array {
  const raw = difference(seen, shape);
  const residuals = centred(raw, medianOf(raw));
  const [lowest, highest] = extent(shape);
  return clipped(residuals, Math.max(highest - lowest, reachOf(residuals, CLIPPED)));
}

/** The median over the repeats of the values' slope on the component. `values` have no trend and no other component. */
export function typicalShareOf({ path, period }: Periodic, values: Float64Array): number {
  const size = Math.max(2, Math.round(period));
  const count = Math.floor(values.length / size);
  if (count < TYPICAL.fewestRepeats) return 1;
  const slopes = [...sampledPlaces(0, count, TYPICAL.mostRepeats)].flatMap((repeat) => {
    const [shape, seen] = [path, values].map((all) =>
      all.subarray(repeat * size, (repeat + 1) * size),
    );
    const deviations = centred(shape);
    const squares = dot(deviations, deviations);
    return squares > 0 ? [1 + dot(deviations, residualsFrom(shape, seen)) / squares] : [];
  });
  return slopes.length > 0 ? medianOf(new Float64Array(slopes)) : 1;
}

/** The component at the height of a typical repeat. Nothing, if that hardly shows it. */
export function asTypical<Component extends Periodic>(
  component: Component,
  values: Float64Array,
): Component | undefined {
  const share = typicalShareOf(component, values);
  if (share >= TYPICAL.full) return component;
  if (share < TYPICAL.least) return undefined;
  return component.fittedTo(component.path.map((height) => share * height)) as Component;
}
