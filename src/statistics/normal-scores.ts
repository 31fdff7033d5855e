// Normal scores: each value becomes the normal quantile of its rank, so that no outlier counts for much.

import { rememberingLast } from "../remembering.js";
import { centred } from "./least-squares.js";
import { sampled } from "./robust-line.js";

/** By Tukey's lambda distribution, which is within 0.02 of the normal quantile up to ±2.5. */
export const roughNormalQuantile = (below: number, above = 1 - below): number =>
  4.91 * (below ** 0.14 - above ** 0.14);

/** Entry i is the score of the rank 1 + i / 2, since tied values share their mean rank. */
const scoresOfRanks = rememberingLast(2, (count: number) =>
  new Float64Array(2 * count).map((_, i) => roughNormalQuantile((1 + i / 2) / (count + 1))),
);

/** A longer series is ranked among a sample of so many of its values. */
const MOST_RANKED = 1200;

/** For each value, the score of the last sorted one that is no larger. Two searches run at once, with no branch to mispredict. */
function scoresAmong(
  sorted: Float64Array,
  ofSorted: Float64Array,
  values: Float64Array,
): Float64Array {
  const scores = new Float64Array(values.length);
  for (let t = 0, back = values.length - 1; t <= back; t++, back--) {
    const value = values[t];
    const backValue = values[back];
    let at = 0;
    let backAt = 0;
    for (let span = sorted.length; span > 1;) {
      const half = span >> 1;
      at = (at + (half & -Number(sorted[at + half] <= value))) | 0;
      backAt = (backAt + (half & -Number(sorted[backAt + half] <= backValue))) | 0;
      span -= half;
    }
    scores[t] = ofSorted[at];
    scores[back] = ofSorted[backAt];
  }
  return scores;
}

/** They are centred. */
export function normalScores(values: Float64Array): Float64Array {
  const sorted = sampled(values, MOST_RANKED).toSorted();
  const count = sorted.length;
  const ofRanks = scoresOfRanks(count);
  const ofSorted = new Float64Array(count);
  for (let first = 0, last = 0; first < count; first = ++last) {
    while (sorted[last + 1] === sorted[first]) last++;
    ofSorted[last] = ofRanks[first + last];
  }
  // Only a value below all of the sample ends its search at the first of some ties.
  ofSorted[0] ||= ofSorted[sorted.lastIndexOf(sorted[0])];

  return centred(scoresAmong(sorted, ofSorted, values));
}
