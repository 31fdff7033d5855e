/**
 * Series that share draws are fast together, but share their Monte Carlo error too, and it would
 * not average out of a batch's rejection rate. So each series takes one of a few decks of draws.
 */
export const DECKS = 8;

const STEPS_HASHED = 64;

/**
 * The seed of a series' deck, picked by a hash of its first ups and downs. So it depends on no name
 * or neighbour, and no increasing map of the values changes it.
 */
export function deckSeed(series: Float64Array, seed: string): string {
  let hash = 0;
  for (let t = 1; t < Math.min(series.length, STEPS_HASHED); t++) {
    hash = Math.imul(hash + (series[t] > series[t - 1] ? 2 : 1), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return `${seed} deck ${(hash >>> 0) % DECKS}`;
}

/** Equal for series that get the same draws. */
export function drawsKey(series: Float64Array): string {
  return deckSeed(series, String(series.length));
}
