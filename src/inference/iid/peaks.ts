// The peaks of a long correlogram, for the eye. Whether there is a cycle is for ../cycles to say.
import { range } from "../../arrays.js";
import { estimate } from "../../statistics/list.js";
import { atLags, type Measure, type Statistic } from "../../statistics/measure.js";
import { medianOf } from "../../statistics/robust-line.js";
import { normalCriticalValue } from "../nulls/normal.js";

/** One statistic at one lag. */
type Lag = Statistic & {
  readonly value: number;
  readonly pairs: number;
  readonly reject: boolean;
};

export interface Peaks<T> {
  /** The last lag of the correlation that fades from lag 1; 0 if there is none. */
  readonly fadesAt: number;
  /** The cycle's own peaks, then the clear ones after `fadesAt`, then the others; strongest first in each. */
  readonly peaks: readonly T[];
  /** The peaks that chance would seldom give at any of the lags. */
  readonly clear: readonly T[];
}

/** Up to this many lags fit on a screen. */
export const SHORT_CORRELOGRAM = 40;

const MOST_PEAKS = 8;
/** The lags before the first that are estimated, to learn how persistent the series is. */
const MOST_EARLY_LAGS = 500;
/** The chance that any lag of an i.i.d. series makes a clear peak. */
const CLEAR_LEVEL = 0.01;

const zOf = ({ value, pairs }: Pick<Lag, "value" | "pairs">): number => value * Math.sqrt(pairs);

/** Without both tails, a correlation is near normal however heavy the tails are. */
export const resistsOutliers = ({ p, q }: Measure): boolean => (p ?? 0) > 0 && (q ?? 1) < 1;

/** The top of each run of lags on one side of zero, strongest first. */
function tops(z: readonly number[]): number[] {
  const found = [0];
  for (let i = 1; i < z.length; i++) {
    const last = found.length - 1;
    if (z[i] > 0 !== z[i - 1] > 0) found.push(i);
    else if (Math.abs(z[i]) > Math.abs(z[found[last]])) found[last] = i;
  }
  return found.sort((a, b) => Math.abs(z[b]) - Math.abs(z[a]));
}

/** The z-scores from lag 1. Those before the first that was asked for only show how far chance reaches. */
function fromLagOne(lags: readonly Lag[], series: Float64Array): number[] {
  const [first] = lags;
  const early = estimate(
    series,
    atLags([first], range(1, Math.min(first.lag - 1, MOST_EARLY_LAGS))),
  );
  return [
    ...early.map(zOf),
    ...range(early.length + 1, first.lag - 1).map(() => 0),
    ...lags.map(zOf),
  ];
}

const MEDIAN_SIZE_OF_NORMAL = 0.6745;
const LONGEST_LULL = 8;

/** Dependence makes all lags wander further than under i.i.d. (Bartlett, 1946): `spread` times as far. */
function backgroundOf(z: readonly number[]): { spread: number; fadesAt: number } {
  const spread = Math.max(1, medianOf(Float64Array.from(z, Math.abs)) / MEDIAN_SIZE_OF_NORMAL);
  let fadesAt = 0;
  // A correlation that swings has lulls, and the longer it has lasted the longer they may be.
  for (let lag = 1; lag <= z.length && lag - fadesAt <= Math.min(LONGEST_LULL, fadesAt + 2); lag++)
    if (Math.abs(z[lag - 1]) > 2.5 * spread) fadesAt = lag;
  return { spread, fadesAt };
}

const MOST_MULTIPLES = 3;

/** `lags` are those of one statistic, in order. `cycle` is the period of the series, if it has one. */
export function findPeaks<T extends Lag>(
  lags: readonly T[],
  series: Float64Array,
  cycle?: number,
): Peaks<T> {
  const [first] = lags;
  const z = lags.map(zOf);
  const all = fromLagOne(lags, series);
  const { spread, fadesAt } = backgroundOf(all);
  const fearsOutliers = !resistsOutliers(first);
  const critical = normalCriticalValue(CLEAR_LEVEL / lags.length);
  const multiples =
    cycle === undefined
      ? []
      : range(1, MOST_MULTIPLES).map((k) => Math.round(k * cycle) - first.lag);
  // A faint wave shows only in all the lags together.
  const own = multiples.filter((i, k) => z[i] > (k === 0 ? 0 : critical));
  const isEarly = (i: number): boolean => lags[i].lag <= fadesAt;
  const isClear = (i: number): boolean => {
    if (!lags[i].reject) return false;
    if (own.includes(i) || isEarly(i)) return Math.abs(z[i]) > critical;
    return !fearsOutliers && Math.abs(z[i]) > critical * spread;
  };
  const order = tops(z);
  const chosen = [...own];
  // Where a wave crosses zero, noise cuts its slope into many small runs.
  const reach = cycle === undefined ? 1 : cycle / 4;
  for (const top of [...order.filter((i) => !isEarly(i) && isClear(i)), ...order]) {
    const isApart = chosen.every(
      (other) => Math.abs(other - top) > reach && !(isEarly(other) && isEarly(top)),
    );
    if (isApart) chosen.push(top);
    if (chosen.length >= MOST_PEAKS) break;
  }
  return {
    fadesAt,
    peaks: chosen.map((i) => lags[i]),
    clear: chosen.filter(isClear).map((i) => lags[i]),
  };
}
