// The partial correlogram: what it refuses, what it costs, and the order that it suggests.

import { usageError, inputError } from "../../errors.js";
import { changesOf, dot } from "../../statistics/least-squares.js";
import { splitOf, type Measure } from "../../statistics/measure.js";
import { standardised } from "../../statistics/moments.js";
import { isPartial, filledInside } from "../../statistics/partial.js";
import { reachOf, untiedShare } from "../../statistics/robust-line.js";
import { counted, grouped } from "../../words.js";
import { sidakLevel } from "./shared-nulls.js";
import type { Analysis, Outcome } from "./types.js";

export const asksPartial = ({ measures }: Pick<Analysis, "measures">): boolean =>
  measures.some(isPartial);

export function checkPartialSettings({
  null: model,
  interval,
  keepsHoles,
  measures,
}: Analysis): void {
  if (model.method !== "asymptotic")
    throw usageError(
      "--partial has only the asymptotic null: resampling would remove the memory at the earlier lags too",
    );
  if (interval)
    throw usageError("--partial has no --interval or --block; its band gives each lag's error");
  if (keepsHoles)
    throw usageError(
      "--partial needs the values between each pair, so it cannot keep holes; try --missing drop",
    );
  if (!measures.every(isPartial)) throw usageError("--partial takes no --hits; run the two apart");
}

/** Each lag h sums h² / 2 products over the values, and factorises an h × h matrix. One takes about a nanosecond. */
export const partialMs = (length: number, lastLag: number): number =>
  ((length * lastLag ** 3) / 6 + lastLag ** 4 / 24 + 50 * length * lastLag) * 1e-6;

/** Caps for speed: the time for the default lags, and for those that are asked for. */
export const PARTIAL_MS = { byDefault: 3000, most: 60_000 };

/** A quarter of the values at most, which leaves each lag far more stretches than regressors. */
export function affordableLag(length: number, ms: number): number {
  let lag = 1;
  while (lag + 1 <= length / 4 && partialMs(length, lag + 1) <= ms) lag++;
  return lag;
}

export function checkPartialLags(length: number, lastLag: number): void {
  const most = affordableLag(length, PARTIAL_MS.most);
  if (lastLag > most)
    throw inputError(
      `--partial can afford ${counted(most, "lag")} of ${counted(length, "value")}, not ${grouped(lastLag)}; lower --max-lag`,
    );
}

/** Calibrated (order-rates): a spike lies so many median changes beyond both neighbours. Spikes matter if they make this share of the squared changes. */
const SPIKES = { changes: 4, share: 0.2 };

function holdsOutliers(filled: Float64Array): boolean {
  const changes = changesOf(standardised(filled));
  const limit = SPIKES.changes * reachOf(changes, untiedShare(changes) / 2);
  let ofSpikes = 0;
  for (let t = 1; t < changes.length; t++) {
    const size = Math.min(Math.abs(changes[t - 1]), Math.abs(changes[t]));
    if (size > limit && changes[t - 1] * changes[t] < 0) ofSpikes += 2 * size * size;
  }
  return ofSpikes > SPIKES.share * dot(changes, changes);
}

export const NO_PARTIAL =
  "some lags have no partial correlation: the split leaves too few stretches, or the values between fix them";

export function partialCaveats(values: Float64Array, measures: readonly Measure[]): string[] {
  return measures.flatMap((measure) => {
    const { p, q } = splitOf(measure);
    if (measure.statistic !== "cpacf" || !holdsOutliers(filledInside(values, { p, q }).filled))
      return [];
    // The next multiple of 0.05.
    const margin = (Math.floor(20 * Math.min(p, 1 - q) + 1e-9) + 1) / 20;
    const narrower =
      margin < 0.3 ? `; try --split ${margin},${Number((1 - margin).toFixed(2))}` : "";
    return [`outliers remain inside the split (${p}, ${q}), and can add false lags${narrower}`];
  });
}

/** The lags of one statistic that stand out among them all, by Šidák's correction. The last is the order. */
export function clearLags(
  lags: readonly Pick<Outcome, "lag" | "p_value">[],
  alpha: number,
): number[] {
  const own = sidakLevel(alpha, lags.length);
  return lags.filter(({ p_value }) => p_value <= own).map(({ lag }) => lag);
}
