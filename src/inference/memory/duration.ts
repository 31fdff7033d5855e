// How long a memory lasts. The fit gives the half-life, unless the correlogram tells otherwise: a reader will check it there.

import { leastBy } from "../../arrays.js";
import { normalScores } from "../../statistics/normal-scores.js";
import { normalCriticalValue } from "../nulls/normal.js";
import { bartlettError, correlogramOf, stepsUntil, type Correlogram } from "./correlogram.js";
import { fitFading } from "./fading.js";
import type { IntervalEstimate } from "./mean.js";

/** In steps. The upper end is Infinity if the memory may never fade. */
export type HalfLife = IntervalEstimate;

export type Duration = { readonly correlogram: Correlogram; readonly tallestPeak: number } & (
  | { readonly kind: "none" }
  | { readonly kind: "long"; readonly hurst: number }
  /** `start` is the fitted correlation at lag 1. In a "slow" memory it is all that a negative or a faint lag 1 hides. */
  | { readonly kind: "fades" | "slow"; readonly halfLife: HalfLife; readonly start: number }
  /** After it has halved, the correlation is still at `later`, or has swung to there. */
  | { readonly kind: "two-part" | "swings"; readonly halfLife: HalfLife; readonly later: Point }
);

interface Point {
  readonly lag: number;
  readonly value: number;
}

/** The most posterior weight that no memory may keep, and the least that long memory needs. */
const WEIGHTS = { none: 0.02, long: 0.75 };

/** A correlation counts from so many standard errors; and at lag 1 it shows where the correlogram halves from `readable`. */
const ERRORS = { clear: 3, readable: 8 };

/** So large a correlation is read off a short series too. */
const PLAIN = 0.3;

/** A half-life is kept within this factor of where the correlogram halves. */
const AGREEING = 1.8;

/** In shares of the length: a half-life may be endless if its interval reaches `upper`, and is long for the series from `doubtful`. */
const ENDLESS = { upper: 1 / 3, doubtful: 1 / 40 };

/** A swing reaches below this share of the correlation at lag 1, and a slow part keeps that share after `halvings` half-lives. */
const LATER = { share: 0.2, halvings: 5 };

/** Where the correlogram halves, and where it would within its standard errors. */
function readHalfLife(correlogram: Correlogram, alpha: number): HalfLife {
  const half = correlogram.values[0] / 2;
  const value = stepsUntil(correlogram, half);
  const error = Number.isFinite(value) ? bartlettError(correlogram, 1 + value, 4 * (1 + value)) : 0;
  const reach = normalCriticalValue(alpha) * error;
  return {
    value,
    lower: stepsUntil(correlogram, half + reach),
    upper: stepsUntil(correlogram, half - reach),
  };
}

/** The fit, drawn towards the correlogram if chance could have parted the two. Else the correlogram's. */
function reconciled(fitted: HalfLife, read: HalfLife): HalfLife {
  const value = Math.max(read.value / AGREEING, Math.min(read.value * AGREEING, fitted.value));
  if (value === fitted.value) return fitted;
  if (fitted.lower > read.upper || fitted.upper < read.lower) return read;
  return { value, lower: Math.min(fitted.lower, read.lower), upper: Math.max(fitted.upper, value) };
}

/** The lowest point of a swing, or else the last point of a slow part. */
function laterShape(
  correlogram: Correlogram,
  life: number,
): { kind: "two-part" | "swings"; later: Point } | undefined {
  const { lags, values } = correlogram;
  const faded = 1 + LATER.halvings * life;
  const points = lags.map((lag, i) => ({ lag, value: values[i] }));
  const error = bartlettError(correlogram, 2 * faded, faded);
  const least = Math.max(LATER.share * values[0], ERRORS.clear * error);
  const lowest = leastBy(
    points.filter(({ lag }) => lag <= faded),
    ({ value }) => value,
  );
  if (lowest.value < -least) return { kind: "swings", later: lowest };
  const fallen = points.findIndex(({ value }) => value < least);
  const last = points[(fallen < 0 ? points.length : fallen) - 1] as Point | undefined;
  return last && last.lag >= faded ? { kind: "two-part", later: last } : undefined;
}

/** `scores` are centred, and bounded or nearly normal. */
export function durationOf(
  scores: Float64Array,
  alpha: number,
  leastLong = WEIGHTS.long,
): Duration {
  const { length } = scores;
  const fit = fitFading(scores, alpha);
  const hasMemory = fit.none <= WEIGHTS.none;
  const correlogram = correlogramOf(scores, hasMemory ? 4 * (fit.halfLife?.value ?? 0) : 0);
  const common = { correlogram, tallestPeak: fit.tallestPeak };
  if (!hasMemory) return { ...common, kind: "none" };
  if (fit.long >= leastLong) return { ...common, kind: "long", hurst: fit.hurst };

  const [first] = correlogram.values;
  const errors = first * Math.sqrt(length);
  const read = errors > ERRORS.clear ? readHalfLife(correlogram, alpha) : undefined;
  const hasHalved = read !== undefined && Number.isFinite(read.value);
  const fitted = fit.halfLife ?? (hasHalved ? read : undefined);
  if (!fitted) return { ...common, kind: "none" };
  const isReadable = hasHalved && (errors > ERRORS.readable || first > PLAIN);
  const chosen = isReadable ? reconciled(fitted, read) : fitted;
  // A sample's correlogram falls too soon where the memory is long for its length. So there the fit's doubt stands.
  const upper =
    chosen.value > ENDLESS.doubtful * length ? Math.max(chosen.upper, fitted.upper) : chosen.upper;
  const halfLife = { ...chosen, upper: upper > ENDLESS.upper * length ? Infinity : chosen.upper };
  if (first < fit.first / 2) return { ...common, kind: "slow", halfLife, start: fit.first };
  const shape = hasHalved && laterShape(correlogram, halfLife.value);
  if (shape) return { ...common, ...shape, halfLife };
  return { ...common, kind: "fades", halfLife, start: chosen === read ? first : fit.first };
}

export const valueDurationOf = (values: Float64Array, alpha: number): Duration =>
  durationOf(normalScores(values), alpha);

export const neverFades = (duration: Duration): boolean =>
  "halfLife" in duration && duration.halfLife.upper === Infinity;
