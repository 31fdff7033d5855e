// One repeat of a cycle, as the words and the charts show it. A phase runs from 0 to 1.
import { leastBy, range } from "../../../arrays.js";
import { hasWholePeriod } from "./wave-fit.js";
import { heightAt, type Wave } from "./wave.js";

export interface Height {
  readonly phase: number;
  readonly height: number;
}

export interface Profile {
  /** The fitted shape. */
  readonly curve: readonly Height[];
  /** The means of the values in each part of the repeat. */
  readonly means: readonly (Height & { readonly error: number })[];
}

/** Convention: a curve has so many points, and more for a fast harmonic, unless the period is a smaller whole number. */
const CURVE = { points: 400, perRipple: 6 };

export function curveOf(wave: Wave, length: number): Height[] {
  const period = 1 / wave.frequency;
  const fine = Math.max(
    CURVE.points,
    CURVE.perRipple * Math.max(...wave.harmonics.map(({ multiple }) => multiple)),
  );
  const count = hasWholePeriod(wave) && period < fine ? Math.round(period) : fine;
  return range(0, count - 1).map((i) => ({
    phase: i / count,
    height: heightAt(wave, (i * period) / count, length),
  }));
}

/** Convention: more means than this would run into each other, and each needs a few values. */
const MEANS = { most: 60, values: 3 };

/** `phaseOf` gives a row's phase. There are no more means than the curve has points. */
export function meansOf(
  values: Float64Array,
  phaseOf: (row: number) => number,
  points: number,
): Profile["means"] {
  const count =
    points <= MEANS.most ? points : Math.min(MEANS.most, Math.ceil(values.length / MEANS.values));
  const sums = range(1, count).map(() => ({ rows: 0, phases: 0, values: 0, squares: 0 }));
  for (let t = 0; t < values.length; t++) {
    const phase = phaseOf(t);
    const part = sums[Math.floor(phase * count + 1e-6) % count];
    part.rows++;
    part.phases += phase;
    part.values += values[t];
    part.squares += values[t] * values[t];
  }
  return sums
    .filter(({ rows }) => rows > 0)
    .map(({ rows, phases, values: total, squares }) => ({
      phase: phases / rows,
      height: total / rows,
      error: Math.sqrt(
        Math.max(0, squares - (total * total) / rows) / (rows * Math.max(1, rows - 1)),
      ),
    }));
}

export function extremesOf<T extends Height>(heights: readonly T[]): [low: T, high: T] {
  return [leastBy(heights, ({ height }) => height), leastBy(heights, ({ height }) => -height)];
}

export function mapped({ curve, means }: Profile, change: (height: number) => number): Profile {
  return {
    curve: curve.map(({ phase, height }) => ({ phase, height: change(height) })),
    means: means.map(({ phase, height, error }) => ({
      phase,
      height: change(height),
      error: (change(height + error) - change(height - error)) / 2,
    })),
  };
}
