// Some of the Fourier sums of any length, as a convolution (Bluestein, 1970). Complex numbers are pairs of entries.
import { fourier } from "./fourier.js";

/** w(k) = exp(−2πi k² / period), for `count` values of k from `first`. */
function chirpOf(period: number, first: number, count: number): Float64Array {
  const chirp = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const angle = (2 * Math.PI * ((first + i) ** 2 % period)) / period;
    chirp[2 * i] = Math.cos(angle);
    chirp[2 * i + 1] = -Math.sin(angle);
  }
  return chirp;
}

/** Each z becomes z × w; or with a `sign` of −1, its conjugate × w. */
function multiplied(z: Float64Array, w: Float64Array, sign = 1): Float64Array {
  for (let i = 0; i < z.length; i += 2) {
    const real = z[i];
    const imaginary = sign * z[i + 1];
    const wReal = w[i];
    const wImaginary = w[i + 1];
    z[i] = real * wReal - imaginary * wImaginary;
    z[i + 1] = real * wImaginary + imaginary * wReal;
  }
  return z;
}

/**
 * The sums Z(k) = Σ z[t] exp(−4πi k t / `period`), over t below `length`, for `count` values of k from `first`.
 * Since 2kt = k² + t² − (k − t)², that is w(k) Σ z[t] w(t) / w(k − t).
 */
export class ChirpZ {
  private readonly size: number;
  private readonly before: Float64Array;
  /** The conjugate of the Fourier transform of 1 / w, over the size. */
  private readonly kernel: Float64Array;
  private readonly after: Float64Array;

  constructor(length: number, period: number, first: number, count: number) {
    const size = 2 ** Math.ceil(Math.log2(length + count));
    this.size = size;
    this.before = chirpOf(period, 0, length);
    this.after = chirpOf(period, first, count);
    // Negative distances wrap around to the end.
    const wrapped = new Float64Array(2 * size);
    wrapped.set(this.after);
    wrapped.set(chirpOf(period, first - length, length), 2 * (size - length));
    const conjugate = (part: number, i: number): number => (i & 1 ? -part : part);
    this.kernel = fourier(wrapped.map(conjugate), size).map((part, i) => conjugate(part, i) / size);
  }

  /** The sums replace `z`, which has room for them. */
  transform(z: Float64Array): void {
    const { size, before, kernel, after } = this;
    const spectrum = fourier(multiplied(z.subarray(0, before.length), before), size);
    // Between two conjugations, a transform is the inverse one.
    const convolved = fourier(multiplied(spectrum, kernel, -1), size);
    z.set(multiplied(convolved.subarray(0, after.length), after, -1));
  }
}
