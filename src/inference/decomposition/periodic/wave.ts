// A cycle's shape, as a sum of sines at multiples of its frequency. Time counts from the series' middle.
import { sum } from "../../../arrays.js";
import { dot } from "../../../statistics/least-squares.js";
import { roomWith } from "../../../statistics/vectors.js";
import type { Prewhitened } from "../noise/prewhiten.js";
import { aliasOf } from "./spectrum.js";

export interface Harmonic {
  readonly multiple: number;
  readonly cos: number;
  readonly sin: number;
}

export interface Wave {
  /** In cycles per step. */
  readonly frequency: number;
  readonly harmonics: readonly Harmonic[];
}

const middleOf = (length: number): number => length >> 1;

/** The values plus `factor` × each wave. */
export function withWaves(values: Float64Array, waves: readonly Wave[], factor = 1): Float64Array {
  const { length } = values;
  const { kernel, doubles, at } = roomWith(values, 3);
  for (const { frequency, harmonics } of waves) {
    for (const { multiple, cos, sin } of harmonics) {
      const angle = 2 * Math.PI * frequency * multiple;
      kernel.addSinusoid(at(0), length, -middleOf(length), angle, factor * cos, factor * sin);
    }
  }
  return doubles.slice(0, length);
}

export const withoutWaves = (values: Float64Array, waves: readonly Wave[]): Float64Array =>
  withWaves(values, waves, -1);

/** The wave's height at a step of a series of this length. The step need not be whole. */
export function heightAt({ frequency, harmonics }: Wave, step: number, length: number): number {
  const angle = 2 * Math.PI * frequency * (step - middleOf(length));
  return sum(
    harmonics.map(
      ({ multiple, cos, sin }) =>
        cos * Math.cos(multiple * angle) + sin * Math.sin(multiple * angle),
    ),
  );
}

/** The Fourier coefficients at one frequency, and those of the values times their distance from the middle. */
export function coefficientsAt(
  values: Float64Array,
  frequency: number,
): Record<"cos" | "sin" | "timedCos" | "timedSin", number> {
  const { length } = values;
  const { kernel, doubles, at } = roomWith(values, 4);
  doubles[length] = 0;
  kernel.sinusoidSums(at(0), length, -middleOf(length), 2 * Math.PI * frequency, at(length));
  const [ofCos, ofSin, timedCos, timedSin] = doubles.subarray(length, length + 4);
  // At a period of 2, the cosine is ±1 throughout.
  const scale = (0.5 - aliasOf(frequency) < 0.5 / values.length ? 1 : 2) / values.length;
  return {
    cos: scale * ofCos,
    sin: scale * ofSin,
    timedCos: scale * timedCos,
    timedSin: scale * timedSin,
  };
}

/** The harmonic that x[t] − phi x[t − 1] has, if x has this one; or with `isInverse`, the other way round. */
function filtered(harmonic: Harmonic, frequency: number, phi: number, isInverse = false): Harmonic {
  const angle = 2 * Math.PI * frequency * harmonic.multiple;
  const real = 1 - phi * Math.cos(angle);
  const imaginary = phi * Math.sin(angle) * (isInverse ? -1 : 1);
  const divisor = isInverse ? real * real + imaginary * imaginary + 1e-12 : 1;
  return {
    multiple: harmonic.multiple,
    cos: (real * harmonic.cos + imaginary * harmonic.sin) / divisor,
    sin: (real * harmonic.sin - imaginary * harmonic.cos) / divisor,
  };
}

/**
 * One Gauss–Newton step of a robust fit, from the innovations that the wave leaves. It also gives the
 * frequency's standard error.
 */
export function improved(
  wave: Wave,
  { scores, phi }: Prewhitened,
  isTuned: boolean,
): Wave & { error: number } {
  const { frequency } = wave;
  const { length } = scores;
  let slope = 0;
  let curvature = 0;
  const harmonics = wave.harmonics.map((harmonic) => {
    const { multiple } = harmonic;
    const left = coefficientsAt(scores, frequency * multiple);
    const { cos, sin } = filtered(harmonic, frequency, phi);
    const speed = 2 * Math.PI * multiple;
    slope += speed * (sin * left.timedCos - cos * left.timedSin);
    curvature += (speed * speed * (cos * cos + sin * sin) * length * length) / 12;
    const change = filtered({ ...left, multiple }, frequency, phi, true);
    return { multiple, cos: harmonic.cos + change.cos, sin: harmonic.sin + change.sin };
  });
  const most = 0.2 / length;
  const move = isTuned && curvature > 0 ? Math.max(-most, Math.min(most, slope / curvature)) : 0;
  const error = Math.sqrt((2 * dot(scores, scores)) / (length * length * curvature));
  return { frequency: Math.min(0.5, frequency + move), harmonics, error };
}

export function varianceOf({ harmonics }: Wave): number {
  return sum(harmonics.map(({ cos, sin }) => cos * cos + sin * sin)) / 2;
}
