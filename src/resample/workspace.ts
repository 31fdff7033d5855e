// Owns the kernel's instance and lays out its memory (see kernel/state.ts).
import { inputError } from "../errors.js";
import { instantiate, type Memory } from "../wasm.js";
import { KERNEL_BASE64 } from "./kernel.generated.js";

import type { Program } from "./program.js";

/** See kernel/state.ts. */
export interface Lanes {
  readonly width: number;
  /** The number of series, rounded up to whole groups. */
  readonly laneCount: number;
  readonly values: Float64Array | Float32Array;
  readonly ties: Uint8Array;
  readonly scores: Float64Array | Float32Array;
}

export interface Kernel {
  readonly memory: Memory;
  readonly hasUnstable: { value: number };
  readonly omittedBelow: { value: number };
  firstFreeAddress(): number;
  /** Fills `positions` with a replicate. */
  draw(replicate: number): void;
  /** Fills `values` and `positions` from `sample`. */
  arrange(scale: number): void;
  evaluate(slot: number): void;
  sumRanks(): void;
  evaluateRoughly(slot: number): void;
  sift(row: number, count: number, ...limits: number[]): number;
  /** Fills `counts` with a replicate of the block bootstrap. */
  drawBlocks(replicate: number): void;
  evaluateBlocks(first: number, count: number): void;
}

export interface Shape {
  readonly length: number;
  readonly seriesCount: number;
  readonly replicateCount: number;
  readonly widensBounds: boolean;
  readonly isSimulated?: boolean;
}

/** Views of the kernel's memory. There is one kernel, so the next workspace overwrites them. */
export interface Workspace extends Lanes {
  readonly kernel: Kernel;
  readonly positions: Int32Array;
  readonly sample: Float64Array;
  /** For each statistic, the results of one series. */
  resultsOf(series: number): Float64Array[];
}

const PAGE_BYTES = 65536;
/** Arrays start on a cache line, and vector loads and stores may run this far past their end. */
const PADDING = 64;

/** Each has a memory of its own, since results are refined and given intervals while they are still needed. */
type Purpose = "exact" | "rough" | "blocks";
const instances: Partial<Record<Purpose, Kernel>> = {};

function kernelWithRoom(bytes: number, purpose: Purpose): Kernel {
  const instance = (instances[purpose] ??= instantiate(KERNEL_BASE64) as Kernel);
  const missing = bytes - instance.memory.buffer.byteLength;
  try {
    if (missing > 0) instance.memory.grow(Math.ceil(missing / PAGE_BYTES));
  } catch {
    throw inputError("out of memory for resampling; lower --jobs, or give --window");
  }
  return instance;
}

export function setVariables(kernel: Kernel, variables: Readonly<Record<string, number>>): void {
  const exported = kernel as unknown as Record<string, { value: number }>;
  for (const [name, value] of Object.entries(variables)) exported[name].value = value;
}

/** Gives each array its address, one after another, and tells the kernel. */
export function layOut<Name extends string>(
  bytes: Readonly<Record<Name, number>>,
  purpose: Purpose = "exact",
): { kernel: Kernel; at: Record<Name, number> } {
  let end = kernelWithRoom(0, purpose).firstFreeAddress();
  const at: Record<Name, number> = { ...bytes };
  for (const name of Object.keys(bytes) as Name[]) {
    at[name] = Math.ceil(end / PADDING) * PADDING;
    end = at[name] + bytes[name] + PADDING;
  }
  const kernel = kernelWithRoom(end, purpose);
  setVariables(kernel, at);
  return { kernel, at };
}

/** The passes' headers, then each one's cuts and splits, as 32-bit words to be stored at `address`. */
export function passTable({ passes }: Program, address: number): number[] {
  const HEADER_WORDS = 6;
  let next = address + passes.length * HEADER_WORDS * 4;
  const headers = passes.flatMap(({ lag, cuts, splits, isOfHits }) => {
    const cutsAt = next;
    const splitsAt = next + cuts.length * 8;
    next = splitsAt + splits.length * 12;
    return [lag, cuts.length, cutsAt, splits.length, splitsAt, +isOfHits];
  });
  return headers.concat(passes.flatMap(({ cuts, splits }) => [...cuts.flat(), ...splits.flat()]));
}

export function loadProgram(
  kernel: Kernel,
  program: Program,
  at: Record<"passes" | "products" | "counts", number>,
  length: number,
): void {
  setVariables(kernel, {
    length,
    statisticCount: program.statisticCount,
    passCount: program.passes.length,
    scoreCount: program.scores.length,
    productCount: program.products.length,
    longestProductLag: program.products.reduce((most, [, , lag]) => Math.max(most, lag), 0),
  });
  const { buffer } = kernel.memory;
  new Int32Array(buffer, at.passes).set(passTable(program, at.passes));
  new Int32Array(buffer, at.products).set(program.products.flat());
  new Uint8Array(buffer, at.counts, length).fill(1);
}

export function openWorkspace(program: Program, shape: Shape): Workspace {
  const { length, seriesCount, replicateCount, widensBounds } = shape;
  const { statisticCount } = program;
  const width = seriesCount > 1 ? 2 : 1;
  const laneCount = Math.ceil(seriesCount / width) * width;
  const cellCount = program.passes.reduce((most, p) => Math.max(most, p.cuts.length + 1), 0) ** 2;
  const planned = width > 1 ? length : 0;
  const listed = widensBounds ? 0 : length;
  const simulated = shape.isSimulated ? length : 0;
  const bytes = {
    passes: passTable(program, 0).length * 4,
    products: program.products.length * 16,
    cells: cellCount * 6 * 8 * width,
    cellEnds: cellCount * 4,
    positions: length * 4,
    counts: length,
    bandsX: length,
    bandsY: length,
    cellOfPair: planned * 2,
    groupedPairs: planned * 8,
    firstTime: listed * 4,
    nextTime: listed * 4,
    sample: simulated * 8,
    timeOfPosition: simulated * 4,
    scoresInTime: program.scores.length * length * width * 8,
    values: laneCount * length * 8,
    ties: laneCount * (length + 1),
    scores: program.scores.length * laneCount * length * 8,
    results: laneCount * statisticCount * replicateCount * 8,
  };
  const { kernel, at } = layOut(bytes);
  loadProgram(kernel, program, at, length);
  setVariables(kernel, {
    width,
    groupCount: laneCount / width,
    replicateCount,
    widensBounds: Number(widensBounds),
    hasUnstable: Number(program.plain.length > 0),
  });
  const { buffer } = kernel.memory;
  const results = new Float64Array(buffer, at.results, bytes.results / 8);
  if (program.hasEmptySplit) results.fill(0);
  const resultsOf = (series: number): Float64Array[] =>
    Array.from({ length: statisticCount }, (_, statistic) => {
      const start = (series * statisticCount + statistic) * replicateCount;
      return results.subarray(start, start + replicateCount);
    });
  for (let series = 0; series < seriesCount && program.plain.length > 0; series++) {
    const rows = resultsOf(series);
    for (const statistic of program.plain) rows[statistic].fill(NaN);
  }
  return {
    kernel,
    width,
    laneCount,
    values: new Float64Array(buffer, at.values, bytes.values / 8),
    ties: new Uint8Array(buffer, at.ties, bytes.ties).fill(0),
    scores: new Float64Array(buffer, at.scores, bytes.scores / 8),
    positions: new Int32Array(buffer, at.positions, length),
    sample: new Float64Array(buffer, at.sample, simulated),
    resultsOf,
  };
}
