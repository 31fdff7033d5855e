// The period of a cycle, from the z-scores of a correlogram.

export interface Period {
  /** In steps. It need not be whole. */
  readonly period: number;
  /** The matched filter's z-score, by which two readings are compared. */
  readonly score: number;
}

/** Correlation that decays from lag 1 is no cycle, and makes later lags wander together (Bartlett, 1946). */
function firstLobe(
  z: ArrayLike<number>,
  length: number,
): { end: number; total: number; squares: number } {
  let [end, total, squares] = [0, 0, 0];
  for (; end < z.length && z[end] > 1; end++) {
    total += z[end] / Math.sqrt(length);
    squares += z[end] ** 2 / length;
  }
  return { end, total, squares };
}

/** Spikes at the multiples of one lag, the first of which stands out alone. */
function bestComb(z: ArrayLike<number>, from: number, threshold: number): Period | undefined {
  let best: Period | undefined;
  for (let period = Math.max(2, from + 1); period <= z.length; period++) {
    if (!(z[period - 1] > threshold)) continue;
    for (let [count, total] = [1, 0]; count * period <= z.length; count++) {
      total += z[count * period - 1];
      if (total / Math.sqrt(count) > (best?.score ?? 0))
        best = { period, score: total / Math.sqrt(count) };
    }
  }
  return best;
}

function cosineScore(z: ArrayLike<number>, from: number, frequency: number): number {
  const angle = 2 * Math.PI * frequency;
  const twice = 2 * Math.cos(angle);
  let before = Math.cos(angle * from);
  let wave = Math.cos(angle * (from + 1));
  let [total, squares] = [0, 0];
  for (let i = from; i < z.length; i++) {
    total += z[i] * wave;
    squares += wave * wave;
    const next = twice * wave - before;
    before = wave;
    wave = next;
  }
  return total / Math.sqrt(squares);
}

/** The search for a cosine takes time quadratic in the lags, so it uses no more than these. */
const MOST_COSINE_LAGS = 5000;

/** A wave through all the lags: found on a coarse grid of frequencies, and then on a fine one. */
function bestCosine(all: readonly number[], from: number): Period {
  const z = Float64Array.from(all.slice(0, MOST_COSINE_LAGS));
  const search = (low: number, high: number, step: number): Period => {
    let best = { period: 1 / low, score: -Infinity };
    for (let frequency = low; frequency <= high; frequency += step) {
      const score = cosineScore(z, from, frequency);
      if (score > best.score) best = { period: 1 / frequency, score };
    }
    return best;
  };
  const step = 1 / (8 * z.length);
  const near = 1 / search(1 / z.length, 0.4, step).period;
  return search(near - step, near + step, step / 50);
}

/** `z` starts at lag 1, and `length` is that of the series. */
export function findPeriod(z: readonly number[], length: number): Period | undefined {
  const { end, total, squares } = firstLobe(z, length);
  if (z.length - end < 2) return undefined;
  const chance = Math.sqrt(2 * Math.log(z.length + 10));
  const comb = bestComb(z, end, (chance + 0.5) * Math.sqrt(1 + 2 * squares));
  const cosine = bestCosine(z, end);
  const isWave = cosine.score > (chance + 3) * (1 + 2 * total) && cosine.score > (comb?.score ?? 0);
  return isWave ? cosine : comb;
}

/** "12", or "7.3" if a whole number would be misleading. */
export function periodText({ period }: Period): string {
  return period > 30 || Math.abs(period - Math.round(period)) < 0.02 * period
    ? String(Math.round(period))
    : period.toFixed(1);
}
