// The discrete Fourier transform of a power of two. Complex numbers are pairs of entries.
import { rememberingLast } from "../remembering.js";
import { roomWith } from "./vectors.js";

/** As kernel/fourier.ts takes them. */
const twiddlesFor = rememberingLast(4, (size: number) => {
  const twiddles = new Float64Array(Math.ceil((2 * size) / 3));
  for (let part = size, at = 0; part >= 4; part /= 4) {
    for (let k = 0; k < part / 4; k++) {
      twiddles[at++] = Math.cos((2 * Math.PI * k) / part);
      twiddles[at++] = -Math.sin((2 * Math.PI * k) / part);
    }
  }
  return twiddles;
});

/**
 * Σ z[t] exp(−2πi k t / size) for each k below `size`, with zeros after the last z. The array that it gives lies in the
 * kernel's memory, and may be passed straight back.
 */
export function fourier(z: Float64Array, size: number): Float64Array {
  const twiddles = twiddlesFor(size);
  const { kernel, doubles, at } = roomWith(z, 2 * size - z.length + twiddles.length);
  doubles.fill(0, z.length, 2 * size).set(twiddles, 2 * size);
  kernel.fourier(at(0), size, at(2 * size));
  return doubles.subarray(0, 2 * size);
}
