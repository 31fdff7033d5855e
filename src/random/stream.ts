// seedrandom's main entry loads node:crypto, which would slow every start.
import alea from "seedrandom/lib/alea.js";
import { instantiate, type Memory } from "../wasm.js";
import { KERNEL_BASE64 } from "./kernel.generated.js";

/** What a stream is for. Streams of different purposes are independent under one seed. */
export type Purpose =
  "path" | "stationary" | "pool" | "bootstrap" | "permutation" | "multiplier" | "blocks" | "ties";

/** Two 32-bit words. */
export type Key = readonly [number, number];

export function keyFor(seed: string, purpose: Purpose): Key {
  const generator = alea(`${purpose}:${seed}`);
  return [generator.int32(), generator.int32()];
}

/** See kernel/main.ts. */
interface Kernel {
  readonly memory: Memory;
  readonly buffer: { readonly value: number };
  readonly capacity: { readonly value: number };
  seek(keyLow: number, keyHigh: number, index: number, part: number): void;
  uniform(count: number): void;
  normal(count: number): void;
  stable(count: number, alpha: number, scale: number): void;
}

let loaded: { readonly kernel: Kernel; readonly buffer: Float64Array } | undefined;

function load(): NonNullable<typeof loaded> {
  const kernel = instantiate(KERNEL_BASE64) as Kernel;
  return {
    kernel,
    buffer: new Float64Array(kernel.memory.buffer, kernel.buffer.value, kernel.capacity.value),
  };
}

/** The `index`-th stream under a key. Each method fills `out` with fresh independent values. */
export class Stream {
  private parts = 0;

  constructor(
    private readonly key: Key,
    private readonly index: number,
  ) {}

  private fill(
    out: Float64Array,
    sampler: "uniform" | "normal" | "stable",
    alpha = 0,
    scale = 0,
  ): void {
    const { kernel, buffer } = (loaded ??= load());
    for (let start = 0; start < out.length; start += buffer.length) {
      const count = Math.min(buffer.length, out.length - start);
      kernel.seek(this.key[0], this.key[1], this.index, this.parts++);
      kernel[sampler](count, alpha, scale);
      out.set(buffer.subarray(0, count), start);
    }
  }

  /** On (0, 1), never an end. */
  uniform(out: Float64Array): void {
    this.fill(out, "uniform");
  }

  normal(out: Float64Array): void {
    this.fill(out, "normal");
  }

  /** Symmetric, with characteristic function exp(−|scale × u|^α). */
  stable(out: Float64Array, alpha: number, scale: number): void {
    this.fill(out, "stable", alpha, scale);
  }

  /** Student's t: the cosine of a uniform angle times the radius of a bivariate t (Bailey). */
  student(out: Float64Array, df: number): void {
    const angles = new Float64Array(out.length);
    this.uniform(angles);
    this.uniform(out);
    for (let i = 0; i < out.length; i++) {
      const radius = Math.sqrt(df * Math.expm1((-2 / df) * Math.log(out[i])));
      out[i] = radius * Math.cos(Math.PI * angles[i]);
    }
  }

  /** Values of the pool, with replacement. */
  choices(out: Float64Array, pool: Float32Array): void {
    this.uniform(out);
    const size = pool.length;
    for (let i = 0; i < out.length; i++) out[i] = pool[(out[i] * size) | 0];
  }

  /** Values of the pool, without replacement, by Fisher and Yates. The pool is left shuffled. */
  deal(out: Float64Array, pool: Float64Array): void {
    this.uniform(out);
    for (let i = 0; i < out.length; i++) {
      const place = i + ((out[i] * (pool.length - i)) | 0);
      out[i] = pool[place];
      pool[place] = pool[i];
      pool[i] = out[i];
    }
  }
}
