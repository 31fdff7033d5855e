// The orthonormal cosine transform (DCT-II) of any length, by Bluestein's chirp.
import FFT from "fft.js";
import { rememberingLast } from "../remembering.js";

/** What every transform of one length and count shares. Complex numbers are pairs of entries. */
interface Plan {
  readonly fft: FFT;
  /** w(k) = exp(−πi k² / 2n). */
  readonly chirp: Float64Array;
  /** The Fourier transform of its conjugate, at the distances from 1 − n to count. */
  readonly kernel: Float64Array;
  /** w(j) exp(−πi j / 2n). */
  readonly twiddles: Float64Array;
}

/** exp(−πi turns(k) / 2n), for k from 0 to `last`. */
function phasors(length: number, last: number, turns: (k: number) => number): Float64Array {
  const all = new Float64Array(2 * last + 2);
  for (let k = 0; k <= last; k++) {
    const angle = (Math.PI * (turns(k) % (4 * length))) / (2 * length);
    all[2 * k] = Math.cos(angle);
    all[2 * k + 1] = -Math.sin(angle);
  }
  return all;
}

function newPlan(length: number, count: number): Plan {
  const size = 2 ** Math.ceil(Math.log2(length + count));
  const fft = new FFT(size);
  const chirp = phasors(length, length - 1, (k) => k * k);
  const conjugates = new Float64Array(2 * size);
  for (let distance = 1 - length; distance <= count; distance++) {
    const place = 2 * ((distance + size) % size);
    conjugates[place] = chirp[2 * Math.abs(distance)];
    conjugates[place + 1] = -chirp[2 * Math.abs(distance) + 1];
  }
  const kernel = new Float64Array(2 * size);
  fft.transform(kernel, conjugates);
  return { fft, chirp, kernel, twiddles: phasors(length, count, (j) => j * j + j) };
}

/** A batch's series mostly have one length, which needs a few plans. */
const planFor = rememberingLast(4, newPlan);

/** √(2 / n) Σ x[t] cos(π j (t + ½) / n), for j from 1 to `count`, which is below n. */
export function cosineCoefficients(values: Float64Array, count: number): Float64Array {
  const { length } = values;
  const { fft, chirp, kernel, twiddles } = planFor(length, count);
  const terms = new Float64Array(kernel.length);
  for (let t = 0; t < length; t++) {
    terms[2 * t] = values[t] * chirp[2 * t];
    terms[2 * t + 1] = values[t] * chirp[2 * t + 1];
  }
  const spectrum = new Float64Array(kernel.length);
  fft.transform(spectrum, terms);
  for (let k = 0; k < kernel.length; k += 2) {
    const real = spectrum[k] * kernel[k] - spectrum[k + 1] * kernel[k + 1];
    spectrum[k + 1] = spectrum[k] * kernel[k + 1] + spectrum[k + 1] * kernel[k];
    spectrum[k] = real;
  }
  fft.inverseTransform(terms, spectrum);
  const scale = Math.sqrt(2 / length);
  const coefficients = new Float64Array(count);
  for (let j = 1; j <= count; j++)
    coefficients[j - 1] =
      scale * (terms[2 * j] * twiddles[2 * j] - terms[2 * j + 1] * twiddles[2 * j + 1]);
  return coefficients;
}
