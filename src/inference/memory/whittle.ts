// Bayes' average over candidate spectra, by Whittle's likelihood. Nothing is resampled, and no bandwidth is chosen.

import { range, sum } from "../../arrays.js";
import { EXACT_FIT } from "../../statistics/autoregression.js";
import { rowDots } from "../../statistics/vectors.js";
import type { Band } from "./bands.js";

/** A spectrum up to a factor, and its prior weight. */
export interface Candidate {
  readonly prior: number;
  shapeAt(frequency: number): number;
}

/** No band counts for more coefficients, or the likelihood would be sharper than the candidates are dense. */
const LARGEST_BAND = 200;

/** Candidates at the frequencies of some bands. That is the slow part, and all series of one length share it. */
export class Family<Member extends Candidate> {
  /** The number of coefficients that count. */
  readonly count: number;
  /** For each member, log prior − Σ size × log shape / 2. NaN until it is first fitted, as many never are. */
  readonly offsets: Float64Array;
  private readonly frequencies: Float64Array;
  private readonly sizes: Float64Array;
  /** For each member, size / shape in each band. */
  private readonly precisions: Float64Array;

  constructor(
    readonly members: readonly Member[],
    bands: readonly Band[],
  ) {
    this.frequencies = Float64Array.from(bands, ({ frequency }) => frequency);
    this.sizes = Float64Array.from(bands, ({ size }) => Math.min(LARGEST_BAND, size));
    this.count = sum(this.sizes);
    this.offsets = new Float64Array(members.length).fill(NaN);
    this.precisions = new Float64Array(members.length * bands.length);
  }

  private prepare(i: number): void {
    const { frequencies, sizes, precisions } = this;
    const member = this.members[i];
    let offset = Math.log(member.prior);
    for (let b = 0; b < sizes.length; b++) {
      const shape = member.shapeAt(frequencies[b]);
      precisions[i * sizes.length + b] = sizes[b] / shape;
      offset -= (sizes[b] * Math.log(shape)) / 2;
    }
    this.offsets[i] = offset;
  }

  /** Σ size × power / shape, for each member from `start` to before `end`. */
  totalsOf(powers: Float64Array, start: number, end: number): Float64Array {
    for (let i = start; i < end; i++) if (Number.isNaN(this.offsets[i])) this.prepare(i);
    return rowDots(powers, this.precisions.subarray(start * powers.length, end * powers.length));
  }
}

export interface Posterior {
  /** They add up to 1. */
  readonly weights: Float64Array;
  /** The factor that fits each member's shape to the powers. */
  readonly scales: Float64Array;
}

/** A log weight this far below the largest counts as none. */
const NEGLIGIBLE = 25;

/** A family's fit to some bands. Each member's factor is integrated out, under Jeffreys' prior. */
export class WhittleFit {
  /** −Infinity until the member is fitted. */
  private readonly logWeights: Float64Array;
  private readonly scales: Float64Array;
  private readonly powers: Float64Array;
  private largest = -Infinity;

  constructor(
    private readonly family: Family<Candidate>,
    bands: readonly Band[],
  ) {
    this.logWeights = new Float64Array(family.members.length).fill(-Infinity);
    this.scales = new Float64Array(family.members.length);
    this.powers = new Float64Array(bands.map(({ power }) => power));
  }

  /** Fits the members from `start` to before `end`, and gives their largest log weight. */
  fit(start = 0, end = this.scales.length): number {
    const { count, offsets } = this.family;
    const totals = this.family.totalsOf(this.powers, start, end);
    let largest = -Infinity;
    for (let i = start; i < end; i++) {
      this.scales[i] = Math.max(EXACT_FIT, totals[i - start] / count);
      this.logWeights[i] = offsets[i] - (count / 2) * Math.log(this.scales[i]);
      largest = Math.max(largest, this.logWeights[i]);
    }
    this.largest = Math.max(this.largest, largest);
    return largest;
  }

  isNegligible(logWeight: number): boolean {
    return logWeight < this.largest - NEGLIGIBLE;
  }

  posterior(): Posterior {
    const weights = new Float64Array(this.scales.length);
    for (let i = 0; i < weights.length; i++)
      if (!this.isNegligible(this.logWeights[i]))
        weights[i] = Math.exp(this.logWeights[i] - this.largest);
    const total = sum(weights);
    for (let i = 0; i < weights.length; i++) weights[i] /= total;
    return { weights, scales: this.scales };
  }
}

/** Of ascending values whose weights need not add up to 1, by linear interpolation. */
export function weightedQuantile(
  values: ArrayLike<number>,
  weights: ArrayLike<number>,
  level: number,
): number {
  const wanted = level * sum(weights);
  let last = weights[0] / 2;
  if (wanted <= last) return values[0];
  for (let i = 1; i < values.length; i++) {
    const next = last + (weights[i - 1] + weights[i]) / 2;
    if (wanted <= next)
      return values[i - 1] + ((wanted - last) / (next - last)) * (values[i] - values[i - 1]);
    last = next;
  }
  return values[values.length - 1];
}

/** `count` numbers from `first` to `last`, with equal ratios. */
export const geometricGrid = (first: number, last: number, count: number): number[] =>
  range(0, count - 1).map((i) => first * (last / first) ** (i / (count - 1)));
