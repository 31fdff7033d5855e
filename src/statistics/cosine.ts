// The orthonormal cosine transform (DCT-II) of any length, from Fourier sums of half as many complex numbers (Makhoul, 1980).
import { rememberingLast } from "../remembering.js";
import { ChirpZ } from "./chirp-z.js";

/** What every transform of one length and count shares. */
interface Plan {
  /** It gives Z(k) from k = −count, but no more than the `distinct` ones after which they repeat. */
  readonly chirpZ: ChirpZ;
  readonly distinct: number;
  /** Room for the values, and then for their sums. */
  readonly sums: Float64Array;
  /** For each j, the cosine and the sine of πj / 2n, and then those of five times that. */
  readonly twiddles: Float64Array;
}

function newPlan(length: number, count: number): Plan {
  const distinct = length % 2 === 0 ? length / 2 : length;
  const chirpZ = new ChirpZ((length + 1) >> 1, length, -count, Math.min(2 * count + 1, distinct));
  const twiddles = new Float64Array(4 * count + 4);
  for (let j = 1; j <= count; j++) {
    const angle = (Math.PI * j) / (2 * length);
    twiddles[4 * j] = Math.cos(angle);
    twiddles[4 * j + 1] = Math.sin(angle);
    twiddles[4 * j + 2] = Math.cos(5 * angle);
    twiddles[4 * j + 3] = Math.sin(5 * angle);
  }
  return { chirpZ, distinct, twiddles, sums: new Float64Array(2 * distinct) };
}

/** A batch's series mostly have one length, which needs a few plans. */
const planFor = rememberingLast(4, newPlan);

/** The even rows, then the odd ones backwards, and a 0 if that completes the last complex number. */
function fold(values: Float64Array, target: Float64Array): void {
  const { length } = values;
  for (let t = 0; t < length; t++) target[t & 1 ? length - 1 - (t >> 1) : t >> 1] = values[t];
  target.fill(0, length, length + 1);
}

/** √(2 / n) Σ x[t] cos(π j (t + ½) / n), for j from 1 to `count`, which is below n. */
export function cosineCoefficients(values: Float64Array, count: number): Float64Array {
  const { chirpZ, distinct, twiddles, sums } = planFor(values.length, count);
  fold(values, sums);
  chirpZ.transform(sums);
  const scale = Math.sqrt(2 / values.length) / 2;
  const coefficients = new Float64Array(count);
  for (let j = 1; j <= count; j++) {
    // Z(j) and Z(−j) give twice the sums of the real parts alone, and of the imaginary ones.
    const up = 2 * ((count + j) % distinct);
    const down = 2 * ((count - j) % distinct);
    const ofReal =
      twiddles[4 * j] * (sums[up] + sums[down]) +
      twiddles[4 * j + 1] * (sums[up + 1] - sums[down + 1]);
    const ofImaginary =
      twiddles[4 * j + 2] * (sums[up + 1] + sums[down + 1]) +
      twiddles[4 * j + 3] * (sums[down] - sums[up]);
    coefficients[j - 1] = scale * (ofReal + ofImaginary);
  }
  return coefficients;
}
