// A smoothed series has a spectrum of lobes, whose tops stand far above a wide background and pass for cycles (Slutsky, 1927).

import { EXACT_FIT } from "../../../statistics/autoregression.js";
import { reachOf, sampled } from "../../../statistics/robust-line.js";
import { evidenceAgainst, type Powers } from "./background.js";

/** Calibrated (cycle-rates): the neighbours are halved down to `fewest`, while that raises the log-likelihood of at most `mostBins` by `margin`. */
const NARROWING = { fewest: 3, margin: 6, tallest: 4, mostBins: 20_000 };

/** Whittle's likelihood of each power, given the mean of so many others on each side. */
function leftOutLikelihood(bins: Float64Array, half: number): number {
  const stride = Math.ceil(bins.length / NARROWING.mostBins);
  let likelihood = 0;
  for (let bin = 1 + NARROWING.fewest; bin < bins.length; bin += stride) {
    // Differences of running sums would lose the valleys of a steep spectrum.
    const reach = Math.min(half, bin - 1);
    const end = Math.min(bins.length, bin + reach + 1);
    let total = Number.MIN_VALUE;
    for (let other = bin - reach; other < end; other++) if (other !== bin) total += bins[other];
    const mean = total / (end - bin + reach - 1);
    likelihood -= Math.log(mean) + bins[bin] / mean;
  }
  return likelihood;
}

/** A true cycle's own peak would also ask for few neighbours. So each bin is lowered to about the evidence `tallest`. */
function withoutLines({ bins, perBin }: Powers, evidence: Float32Array): Float64Array {
  return bins.map(
    (power, bin) => power * Math.min(1, NARROWING.tallest / evidence[Math.round(bin * perBin)]),
  );
}

function likeliestHalf(bins: Float64Array, widest: number): number {
  let best = { half: widest, likelihood: leftOutLikelihood(bins, widest) + NARROWING.margin };
  for (let half = widest >> 1; half >= NARROWING.fewest; half >>= 1) {
    const likelihood = leftOutLikelihood(bins, half);
    if (likelihood > best.likelihood) best = { half, likelihood };
  }
  return best.half;
}

/** Convention: the frequencies below this share of a peak's are no part of it. */
const SLOWER = 0.7;

/**
 * Few neighbours would absorb a broad peak, such as the sunspots'. But no smoothing lifts a power above the slower ones.
 * So a point keeps its evidence as far as it stands above their mean, in the series as it was before its filter.
 */
function lowerToLobes(
  evidence: Float32Array,
  narrow: Float32Array,
  powers: Powers,
  phi: number,
): void {
  const { points, perBin } = powers;
  const unfilteredAt = (point: number): number =>
    points[point] /
    (1 + phi * phi - 2 * phi * Math.cos((Math.PI * point) / (points.length - 1)) + EXACT_FIT);
  const first = Math.round(perBin);
  for (let point = first, next = first, total = 0; point < points.length; point++) {
    for (; next < SLOWER * point; next++) total += unfilteredAt(next);
    if (narrow[point] >= evidence[point]) continue;
    // −log P(an exponential > ratio × the mean of k others) = k log(1 + ratio / k).
    const count = (next - first) / perBin;
    const overSlower = count > 0 ? count * Math.log1p((unfilteredAt(point) * perBin) / total) : 0;
    evidence[point] = Math.min(evidence[point], Math.max(narrow[point], overSlower));
  }
}

/** Calibrated (cycle-rates): the evidence is deflated if its upper tenth begins so many standard errors above log 10. */
const INFLATED = 2.5;

/** Lobes too narrow for any neighbours still inflate the upper tenth of the bins' evidence. This is the factor, or 1. */
function inflationOf({ bins, perBin }: Powers, evidence: Float32Array): number {
  const ofBins = sampled(bins.map((_, bin) => evidence[Math.round(bin * perBin)]));
  const tenth = reachOf(ofBins, 0.1);
  // That quantile of n standard exponentials has the standard error 3 / √n.
  return tenth > Math.LN10 + (INFLATED * 3) / Math.sqrt(ofBins.length) ? tenth / Math.LN10 : 1;
}

/** Lowers the evidence that lobes would explain. It was taken against `widest` neighbours, after a filter of `phi`. */
export function allowForLobes(
  evidence: Float32Array,
  powers: Powers,
  widest: number,
  phi: number,
): void {
  const half = likeliestHalf(withoutLines(powers, evidence), widest);
  const narrow = half < widest ? evidenceAgainst(powers, half) : evidence;
  const inflation = inflationOf(powers, narrow);
  if (half < widest || inflation > 1)
    lowerToLobes(
      evidence,
      narrow.map((height) => height / inflation),
      powers,
      phi,
    );
}
