// The first values of a chain or a benchmark, which have not settled yet.

import { blockMeans, sum } from "../../arrays.js";
import { centred, dot } from "../../statistics/least-squares.js";
import { locationOf, standardised } from "../../statistics/moments.js";
import { medianOf } from "../../statistics/robust-line.js";
import { meanOf } from "./mean.js";

/** White's (1997) marginal standard error rule: the cut that leaves the least Σ (x − mean)² / count². At most half is cut. */
export function mserCut(values: Float64Array): number {
  const { length } = values;
  const centre = values[length - 1];
  let [total, squares, least, best] = [0, 0, Infinity, 0];
  for (let cut = length - 1; cut >= 0; cut--) {
    const value = values[cut] - centre;
    total += value;
    squares += value * value;
    const count = length - cut;
    const error = (squares - (total * total) / count) / (count * count);
    if (2 * cut > length || error > least) continue;
    least = error;
    best = cut;
  }
  return best;
}

/** Single values show only a start that lies a standard deviation out. The means of so many batches show a fainter one. */
const BATCHES = 150;

function cutOf(values: Float64Array): number {
  const size = Math.ceil(values.length / BATCHES);
  const batches = mserCut(blockMeans(values, size));
  return Math.max(mserCut(values), batches > 1 ? size * batches : 0);
}

/** The mean of some first values must lie so many standard errors from that of the rest. */
const CLEAR = 4.5;

/** The rest must be worth so many independent values, or nothing shows that it has settled. */
const FEWEST_SETTLED = 10;

/** A longer start than `share` of the series must also be coming closer, or it is a step: its first third lies `factor` further out than its second. */
const SETTLING = { share: 0.1, factor: 1.25 };

/** The partial sum that lies most standard errors from 0, under an autocorrelation time. */
function largestCusum(
  deviations: Float64Array,
  time: number,
): Record<"count" | "total" | "errors", number> {
  let largest = { count: 0, total: 0, errors: 0 };
  for (let count = 1, total = 0; count <= deviations.length; count++) {
    total += deviations[count - 1];
    const errors = Math.abs(total) / Math.sqrt(count * Math.min(count, time));
    if (errors > largest.errors) largest = { count, total, errors };
  }
  return largest;
}

/** Early bursts move a mean too. In a warm-up, this share of the first values lie on one side of the rest's median. */
const ON_ONE_SIDE = 0.75;

/** `deviations` are from that median. Those that count are the first half of the start whose mean is most errors out. */
function isOutFromTheStart(deviations: Float64Array): boolean {
  const { count, total } = largestCusum(deviations, 1);
  const first = deviations.subarray(0, Math.ceil(count / 2));
  return first.filter((deviation) => deviation * total > 0).length >= ON_ONE_SIDE * first.length;
}

/** How many first values are still settling. 0, if that is not clear. */
export function warmupOf(raw: Float64Array): number {
  const values = standardised(raw);
  const cut = cutOf(values);
  if (cut === 0) return 0;
  const rest = values.subarray(cut);
  if (!isOutFromTheStart(centred(values.subarray(0, cut), medianOf(rest)))) return 0;
  const { mean, deviation } = locationOf(rest);
  const distances = values.subarray(0, cut).map((value) => (value - mean) / (deviation || 1));
  const third = Math.ceil(cut / 3);
  const [early, late] = [0, third].map((start) =>
    Math.abs(sum(distances.subarray(start, start + third))),
  );
  if (cut > Math.max(3, SETTLING.share * values.length) && early < SETTLING.factor * late) return 0;
  if (deviation === 0) return cut;
  // Student's correction, for a spread that few values give.
  const isClear = (time: number): boolean =>
    largestCusum(distances, time).errors > CLEAR * (1 + (5 * time) / rest.length);
  // Stop early if even half the autocorrelation time of an AR(1) is too long.
  const deviations = centred(rest, mean);
  const first = dot(deviations.subarray(1), deviations) / dot(deviations, deviations);
  if (!isClear(Math.max(1, (1 + first) / (1 - first) / 2))) return 0;
  const { ess } = meanOf(rest, 0.05);
  const isLongEnough = ess >= Math.min(FEWEST_SETTLED, rest.length / 2);
  return isLongEnough && isClear(Math.max(1, rest.length / ess)) ? cut : 0;
}
