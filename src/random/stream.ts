// seedrandom's main entry loads node:crypto, which would slow every start.
import alea from "seedrandom/lib/alea.js";

/** What a stream is for. Streams of different purposes are independent under one seed. */
export type Purpose = "path" | "stationary" | "pool" | "bootstrap" | "permutation";

/** Four 32-bit words. */
export type Key = readonly number[];

export function keyFor(seed: string, purpose: Purpose): Key {
  const generator = alea(`${purpose}:${seed}`);
  return [generator.int32(), generator.int32(), generator.int32(), generator.int32()];
}

/** MurmurHash3's finaliser: a bijection on 32 bits in which each bit moves all others. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** The `index`-th stream under a key, by Blackman and Vigna's xoshiro128**. */
export class Stream {
  private readonly state = new Int32Array(4);

  constructor(key: Key, index: number) {
    let mixed = index;
    for (let i = 0; i < 8; i++) this.state[i & 3] = mixed = scramble((mixed + key[i & 3]) | 0);
  }

  int32(): number {
    const state = this.state;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    const product = Math.imul(b, 5);
    return Math.imul((product << 7) | (product >>> 25), 9);
  }

  /** Uniform on (0, 1), never an end, with 52 random bits. */
  uniform(): number {
    return ((this.int32() >>> 6) * 2 ** 26 + (this.int32() >>> 6) + 0.5) * 2 ** -52;
  }

  /** A whole number from 0 to bound − 1. */
  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }
}
