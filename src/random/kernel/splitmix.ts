// SplitMix64 (Steele, Lea and Flood): a counter through a mixer, so no draw waits for the last.
export const STEP: u64 = 0x9e3779b97f4a7c15;

export function mix(word: u64): u64 {
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

/** Where the counter of a key's `index`-th stream starts. */
export function streamStart(keyLow: u32, keyHigh: u32, index: u64): u64 {
  return mix((((<u64>keyHigh) << 32) | keyLow) + mix(index + 1));
}

/** A stream is cut into parts of this many values, each with a counter of its own. */
export const PART_LENGTH = 4096;

export function partStart(keyLow: u32, keyHigh: u32, index: u32, part: u32): u64 {
  return streamStart(keyLow, keyHigh, ((<u64>part) << 32) | index);
}

/** A word's top 52 bits as a uniform number on (0, 1), never an end. */
export function uniformOf(word: u64): f64 {
  return reinterpret<f64>((word >> 12) | 0x3ff0000000000000) - (1 - f64.EPSILON / 2);
}
