// The period of a cycle, from the z-scores of a correlogram. Each list of them starts at lag 1.
import { range, sum, withoutHoles } from "../../arrays.js";
import { standardised } from "../../statistics/moments.js";
import { centredRanks } from "../../statistics/scores.js";
import { orderStatistics } from "../../statistics/select.js";

export interface Period {
  /** In steps. It need not be whole. */
  readonly period: number;
  /** The matched filter's z-score. */
  readonly score: number;
}

/** What a correlogram has besides its cycles. */
export interface Background {
  /** Dependence makes all lags wander further than under i.i.d. (Bartlett, 1946): by this factor. */
  readonly spread: number;
  /** The last lag of the correlation that fades from lag 1. */
  readonly fadesAt: number;
}

const MEDIAN_SIZE_OF_NORMAL = 0.6745;
const LONGEST_LULL = 8;

export function backgroundOf(z: readonly number[]): Background {
  const [median] = orderStatistics(Float64Array.from(z, Math.abs), [z.length >> 1]);
  const spread = Math.max(1, median / MEDIAN_SIZE_OF_NORMAL);
  let fadesAt = 0;
  // A correlation that swings has lulls, and the longer it has lasted the longer they may be.
  for (let lag = 1; lag <= z.length && lag - fadesAt <= Math.min(LONGEST_LULL, fadesAt + 2); lag++)
    if (Math.abs(z[lag - 1]) > 2.5 * spread) fadesAt = lag;
  return { spread, fadesAt };
}

/** Spikes at the multiples of one lag, the first of which stands out alone. */
function bestComb(
  z: readonly number[],
  shortest: number,
  threshold: number,
  mustRepeat: boolean,
): Period | undefined {
  let best: Period | undefined;
  for (let period = shortest; period <= z.length; period++) {
    if (!(z[period - 1] > threshold)) continue;
    if (mustRepeat && !(Math.max(...z.slice(2 * period - 2, 2 * period + 1)) > 0.75 * threshold))
      continue;
    for (let [count, total] = [1, 0]; count * period <= z.length; count++) {
      total += z[count * period - 1];
      if (total / Math.sqrt(count) > (best?.score ?? 0))
        best = { period, score: total / Math.sqrt(count) };
    }
  }
  return best;
}

/** Σ weights[i] cos(2π frequency (first + i)), with the sums that a regression on that cosine needs. */
function cosineSums(
  weights: Float64Array,
  first: number,
  frequency: number,
): Record<"dot" | "total" | "moment" | "squares", number> {
  const angle = 2 * Math.PI * frequency;
  const twice = 2 * Math.cos(angle);
  const middle = (weights.length - 1) / 2;
  let before = Math.cos(angle * (first - 1));
  let wave = Math.cos(angle * first);
  let dot = 0;
  let total = 0;
  let moment = 0;
  let squares = 0;
  for (let i = 0; i < weights.length; i++) {
    dot += weights[i] * wave;
    total += wave;
    moment += (i - middle) * wave;
    squares += wave * wave;
    const next = twice * wave - before;
    before = wave;
    wave = next;
  }
  return { dot, total, moment, squares };
}

/** The search for a wave takes time quadratic in the lags, so it uses no more than these. */
const MOST_WAVE_LAGS = 5000;
/** A wave must explain this much of what the later lags have beyond chance. */
const LEAST_SHARE = 0.25;

/**
 * A cosine through the later lags, beside a straight line. Chance makes one the more easily the
 * higher the spectrum is at its frequency, and the first tenth of the lags estimates that.
 */
function bestWave(
  all: readonly number[],
  length: number,
  shortest: number,
  threshold: number,
): Period | undefined {
  const z = Float64Array.from(all.slice(0, MOST_WAVE_LAGS));
  const early = Math.ceil(z.length / 10);
  const tapered = z
    .subarray(0, early)
    .map((each, i) => (each / Math.sqrt(length)) * (1 - (i + 1) / (early + 1)));
  const first = Math.max(early + 1, shortest);
  const later = z.subarray(first - 1);
  const count = later.length;
  if (count < 8) return undefined;
  const places = later.map((_, i) => i - (count - 1) / 2);
  const placeSquares = sum(places.map((place) => place ** 2));
  const mean = sum(later) / count;
  const slope = sum(later.map((each, i) => each * places[i])) / placeSquares;
  const residuals = later.map((each, i) => each - mean - slope * places[i]);
  const waveAt = (frequency: number): Period => {
    const { dot, total, moment, squares } = cosineSums(residuals, first, frequency);
    return {
      period: 1 / frequency,
      score: dot / Math.sqrt(squares - total ** 2 / count - moment ** 2 / placeSquares),
    };
  };
  // The edge of a slow decay leaks into every frequency, but little into each.
  const least = Math.max(
    threshold,
    Math.sqrt(Math.max(0, sum(residuals.map((each) => each ** 2)) - count) * LEAST_SHARE),
  );
  const isBeyondChance = ({ period, score }: Period): boolean =>
    score > least && score > threshold * (1 + 2 * cosineSums(tapered, 1, 1 / period).dot);
  const step = 1 / (8 * z.length);
  const grid = range(Math.ceil(1 / count / step), Math.floor(1 / shortest / step)).map((i) =>
    waveAt(i * step),
  );
  const byScore = (a: Period, b: Period): number => b.score - a.score;
  const near = grid.filter(isBeyondChance).sort(byScore).at(0);
  return (
    near &&
    range(-50, 50)
      .map((i) => waveAt(1 / near.period + (i * step) / 50))
      .sort(byScore)[0]
  );
}

/** The periodogram at one frequency, by Goertzel's recursion. It is about 1 for white noise of variance 1. */
function periodogramAt(values: Float64Array, frequency: number): number {
  const twice = 2 * Math.cos(2 * Math.PI * frequency);
  let last = 0;
  let before = 0;
  for (let t = 0; t < values.length; t++) {
    const next = values[t] + twice * last - before;
    before = last;
    last = next;
  }
  return (last ** 2 + before ** 2 - twice * last * before) / values.length;
}

const CLEAR_LINE = 20;
const VALUES_PER_LAG = 50;

/** A wave in the values themselves fixes its period more closely, since the series is longer than its correlogram. */
export function sharpened(period: number, series: Float64Array, lagCount: number): number {
  const start = series.subarray(0, VALUES_PER_LAG * lagCount);
  const present = withoutHoles(start);
  const ranks = standardised(centredRanks(present));
  let next = 0;
  const scores = start.map((value) => (Number.isNaN(value) ? 0 : ranks[next++]));
  const best = (centre: number, reach: number, steps: number): Period =>
    range(-steps, steps)
      .map((i) => centre + (i * reach) / steps)
      .map((frequency) => ({ period: 1 / frequency, score: periodogramAt(scores, frequency) }))
      .reduce((a, b) => (b.score > a.score ? b : a));
  const near = best(1 / period, 1 / (8 * lagCount), VALUES_PER_LAG);
  const line = best(1 / near.period, 1 / (4 * scores.length), 20);
  return line.score > CLEAR_LINE ? line.period : period;
}

export interface PeriodSearch {
  readonly shortest?: number;
  /** One spike, without another at twice its lag, is then no cycle. */
  readonly mustRepeat?: boolean;
  /** Two outliers can make a spike of any height, so then none counts for much. */
  readonly fearsOutliers?: boolean;
}

const TALLEST_SPIKE = 8;

/** `length` is that of the series. */
export function findPeriod(
  z: readonly number[],
  length: number,
  { shortest = 2, mustRepeat = false, fearsOutliers }: PeriodSearch = {},
): Period | undefined {
  const { spread, fadesAt } = backgroundOf(z);
  const most = fearsOutliers ? TALLEST_SPIKE * spread : Infinity;
  const capped = z.map((each, i) => (i < fadesAt ? each : Math.max(-most, Math.min(most, each))));
  const chance = Math.sqrt(2 * Math.log(z.length + 10));
  const comb = bestComb(
    capped,
    Math.max(2, shortest, fadesAt + 1),
    (chance + 0.5) * spread,
    mustRepeat,
  );
  return comb ?? bestWave(capped, length, Math.max(2, shortest), chance + 3);
}

/** "12", or "7.3" if a whole number would be misleading. */
export function periodText(period: number): string {
  return period > 30 || Math.abs(period - Math.round(period)) < 0.02 * period
    ? String(Math.round(period))
    : period.toFixed(1);
}
