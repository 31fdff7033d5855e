// Bayes' average over candidate spectra, by Whittle's likelihood. Nothing is resampled, and no bandwidth is chosen.

import { extent, range, sum } from "../../arrays.js";
import { EXACT_FIT } from "../../statistics/autoregression.js";
import { dots, type Matrix } from "../../statistics/least-squares.js";
import type { Band } from "./bands.js";

/** A spectrum up to a factor, and its prior weight. */
export interface Candidate {
  readonly prior: number;
  shapeAt(frequency: number): number;
}

/** Candidates at the frequencies of some bands. That is the slow part, and all series of one length share it. */
export interface Family<Member> {
  readonly members: readonly Member[];
  readonly sizes: Float64Array;
  /** For each member, size / shape in each band; and log prior − Σ size × log shape / 2. */
  readonly precisions: Matrix;
  readonly offsets: Float64Array;
}

/** No band counts for more coefficients, or the likelihood would be sharper than the candidates are dense. */
const LARGEST_BAND = 200;

export function familyOf<Member extends Candidate>(
  members: readonly Member[],
  bands: readonly Band[],
): Family<Member> {
  const sizes = Float64Array.from(bands, ({ size }) => Math.min(LARGEST_BAND, size));
  const offsets = Float64Array.from(members, ({ prior }) => Math.log(prior));
  const all = new Float64Array(members.length * bands.length);
  const precisions = members.map((member, i) => {
    const row = all.subarray(i * bands.length, (i + 1) * bands.length);
    for (let b = 0; b < bands.length; b++) {
      const shape = member.shapeAt(bands[b].frequency);
      row[b] = sizes[b] / shape;
      offsets[i] -= (sizes[b] * Math.log(shape)) / 2;
    }
    return row;
  });
  return { members, sizes, precisions, offsets };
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
    private readonly family: Family<unknown>,
    bands: readonly Band[],
  ) {
    this.logWeights = new Float64Array(family.members.length).fill(-Infinity);
    this.scales = new Float64Array(family.members.length);
    this.powers = new Float64Array(bands.map(({ power }) => power));
  }

  /** Fits the members from `start` to before `end`, and gives their largest log weight. */
  fit(start = 0, end = this.scales.length): number {
    const { sizes, precisions, offsets } = this.family;
    const count = sum(sizes);
    const totals = dots(this.powers, precisions.slice(start, end));
    for (let i = start; i < end; i++) {
      this.scales[i] = Math.max(EXACT_FIT, totals[i - start] / count);
      this.logWeights[i] = offsets[i] - (count / 2) * Math.log(this.scales[i]);
    }
    const [, largest] = extent(this.logWeights.subarray(start, end));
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
