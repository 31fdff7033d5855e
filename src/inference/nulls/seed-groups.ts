/**
 * Series that share draws are fast together, but share their Monte Carlo error too, and it would
 * not average out of a batch's rejection rate. So each series falls in one of a few seed groups.
 */
export const SEED_GROUPS = 8;

const STEPS_HASHED = 64;

/**
 * The seed of a series' group, picked by a hash of its first ups and downs. So it depends on no
 * name or neighbour, and no increasing map of the values changes it.
 */
export function groupSeed(series: Float64Array, seed: string): string {
  let hash = 0;
  for (let t = 1; t < Math.min(series.length, STEPS_HASHED); t++) {
    hash = Math.imul(hash + (series[t] > series[t - 1] ? 2 : 1), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  // This text is part of every seeded result.
  return `${seed} deck ${(hash >>> 0) % SEED_GROUPS}`;
}

export function withSeedGroup<S extends { readonly seed: string }>(
  series: Float64Array,
  settings: S,
): S {
  return { ...settings, seed: groupSeed(series, settings.seed) };
}
