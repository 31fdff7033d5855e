// A periodic component. The calendar's seasons and the spectrum's cycles are both of this type.

import type { SeasonName } from "../../../prepare/calendar.js";
import { plus } from "../../../statistics/least-squares.js";
import { unfiltered } from "../noise/prewhiten.js";
import { Grid } from "./grid.js";
import { curveOf, type Height } from "./profile.js";
import { coefficientsAt, varianceOf, type Wave } from "./wave.js";

export interface Periodic {
  /** In typical steps. */
  readonly period: number;
  /** If it follows the calendar. */
  readonly season?: SeasonName;
  /** The multiples of its frequency that make its shape, and the parameters that they take. */
  readonly multiples: readonly number[];
  readonly parameters: number;
  /** The logarithm of its p-value, which allows for the search. */
  readonly logP: number;
  /** If not, it is taken out but not reported, as a multiple of another's period is. */
  readonly isNamed: boolean;
  /** Its height at each row, and the variance of that. */
  readonly path: Float64Array;
  readonly variance: number;
  /** Its height at each phase, from 0 to 1. */
  curve(): Height[];
  phaseOf(row: number): number;
  /** The same period and harmonics, fitted by least squares to other values. */
  fittedTo(values: Float64Array): Periodic;
}

export function totalPath(components: readonly Periodic[], length: number): Float64Array {
  const [first, ...others] = components.map(({ path }) => path);
  return first ? others.reduce(plus, first) : new Float64Array(length);
}

export function periodicOfWave(wave: Wave, grid: Grid, logP: number, isNamed = true): Periodic {
  const { frequency, harmonics } = wave;
  return {
    period: 1 / frequency,
    multiples: harmonics.map(({ multiple }) => multiple),
    parameters: 2 * harmonics.length,
    logP,
    isNamed,
    path: grid.pathOf([wave]),
    variance: varianceOf(wave),
    curve: () => curveOf(wave, grid.length),
    // The small number keeps a whole repeat from rounding down to a phase just under 1.
    phaseOf: (row) => (grid.slotOf(row) * frequency + 1e-9) % 1,
    fittedTo(values) {
      const { scores } = grid.acrossGaps(unfiltered)(grid.spread(values));
      const refitted = harmonics.map(({ multiple }) => {
        const { cos, sin } = coefficientsAt(scores, multiple * frequency);
        return { multiple, cos, sin };
      });
      return periodicOfWave({ frequency, harmonics: refitted }, grid, logP, isNamed);
    },
  };
}

/** exp(logP) is the expected number of such findings by chance, and this is the chance of at least one. */
export function pValueFrom(logP: number): number {
  return Math.max(Number.MIN_VALUE, -Math.expm1(-Math.exp(logP)));
}
