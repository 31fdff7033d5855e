// A periodic component, repeat by repeat. A mean over the repeats can owe its height to a few of them.

import { centred, dot } from "../../../statistics/least-squares.js";
import { medianOf, sampledPlaces } from "../../../statistics/robust-line.js";
import type { Periodic } from "./periodic.js";

/**
 * Calibrated (cycle-rates). With `fewestRepeats`, a component is dropped if a typical repeat shows under `least` of its
 * height, and lowered to that share if it is under `full`. At most `mostRepeats` are looked at.
 */
const TYPICAL = { fewestRepeats: 3, least: 0.3, full: 0.7, mostRepeats: 400 };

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
    return squares > 0 ? [dot(deviations, seen) / squares] : [];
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
