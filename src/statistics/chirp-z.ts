// Some of the Fourier sums of any length, as a convolution (Bluestein, 1970). Complex numbers are pairs of entries.
import { fourier } from "./fourier.js";

/** The sums Z(k) = Σ z[t] exp(−4πi k t / `period`), over t below `length`, for `count` values of k from `first`. */
export class ChirpZ {
  private readonly size: number;
  /** w(k) = exp(−2πi k² / period), since 2kt = k² + t² − (k − t)². */
  private readonly chirp: Float64Array;
  /** The Fourier transform of its conjugate at each k − t, over the size. */
  private readonly kernel: Float64Array;

  constructor(
    private readonly length: number,
    private readonly period: number,
    private readonly first: number,
    private readonly count: number,
  ) {
    const size = 2 ** Math.ceil(Math.log2(length + count));
    this.size = size;
    this.chirp = new Float64Array(2 * period);
    for (let k = 0; k < period; k++) {
      const angle = (2 * Math.PI * ((k * k) % period)) / period;
      this.chirp[2 * k] = Math.cos(angle);
      this.chirp[2 * k + 1] = -Math.sin(angle);
    }
    const conjugates = new Float64Array(2 * size);
    for (let distance = 1 - length; distance < count; distance++) {
      const place = 2 * ((distance + size) % size);
      const at = 2 * (Math.abs(first + distance) % period);
      conjugates[place] = this.chirp[at] / size;
      conjugates[place + 1] = -this.chirp[at + 1] / size;
    }
    this.kernel = fourier(conjugates, size).slice();
  }

  /** The sums replace `z`, which has room for them. */
  transform(z: Float64Array): void {
    const { size, chirp, kernel, first, period, length } = this;
    for (let t = 0; t < length; t++) multiply(z, t, z, t, chirp, t);
    const spectrum = fourier(z.subarray(0, 2 * length), size);
    for (let k = 0; k < size; k++) multiply(spectrum, k, spectrum, k, kernel, k);
    // A second transform is the inverse one, backwards.
    const backwards = fourier(spectrum, size);
    for (let k = 0; k < this.count; k++)
      multiply(z, k, backwards, (size - k) & (size - 1), chirp, Math.abs(first + k) % period);
  }
}

/** target[k] = a[i] × b[j] */
function multiply(
  target: Float64Array,
  k: number,
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
): void {
  const real = a[2 * i] * b[2 * j] - a[2 * i + 1] * b[2 * j + 1];
  target[2 * k + 1] = a[2 * i] * b[2 * j + 1] + a[2 * i + 1] * b[2 * j];
  target[2 * k] = real;
}
