// Owns the kernel's instance and lays out its memory (see kernel/state.ts).
import { causeOf, inputError } from "../errors.js";
import { KERNEL_BASE64 } from "./kernel.generated.js";
import type { Program } from "./program.js";

interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly hasDoubts: { value: number };
  firstFreeAddress(): number;
  /** Fills `positions` with a replicate. */
  draw(replicate: number): void;
  evaluate(slot: number): void;
}

// TypeScript declares WebAssembly only together with the browser's globals.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

export interface Shape {
  readonly length: number;
  readonly seriesCount: number;
  readonly replicateCount: number;
  readonly widensBounds: boolean;
}

/** Views of the kernel's memory. There is one kernel, so the next workspace overwrites them. */
export interface Workspace {
  readonly kernel: Kernel;
  readonly width: number;
  /** The number of series, rounded up to whole groups. */
  readonly laneCount: number;
  readonly values: Float64Array;
  readonly ties: Uint8Array;
  readonly scores: Float64Array;
  readonly positions: Int32Array;
  /** For each statistic, the results of one series. */
  resultsOf(series: number): Float64Array[];
}

const PAGE_BYTES = 65536;
/** Arrays start on a cache line, and vector loads and stores may run this far past their end. */
const PADDING = 64;

let instance: Kernel | undefined;

function loadKernel(): Kernel {
  const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
}

function kernelWithRoom(bytes: number): Kernel {
  try {
    instance ??= loadKernel();
    const missing = bytes - instance.memory.buffer.byteLength;
    if (missing > 0) instance.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return instance;
  } catch (error) {
    throw inputError(
      `cannot reserve memory for resampling (${causeOf(error)}); ` +
        "under ulimit -v, set NODE_OPTIONS=--disable-wasm-trap-handler",
    );
  }
}

export function setVariables(kernel: Kernel, variables: Readonly<Record<string, number>>): void {
  const exported = kernel as unknown as Record<string, { value: number }>;
  for (const [name, value] of Object.entries(variables)) exported[name].value = value;
}

/** The passes' headers, then each one's cuts and sets, as 32-bit words to be stored at `address`. */
function passTable({ passes }: Program, address: number): number[] {
  const HEADER_WORDS = 5;
  let next = address + passes.length * HEADER_WORDS * 4;
  const headers = passes.flatMap(({ lag, cuts, sets }) => {
    const [cutsAt, setsAt] = [next, next + cuts.length * 8];
    next = setsAt + sets.length * 12;
    return [lag, cuts.length, cutsAt, sets.length, setsAt];
  });
  return headers.concat(passes.flatMap(({ cuts, sets }) => [...cuts.flat(), ...sets.flat()]));
}

export function openWorkspace(program: Program, shape: Shape): Workspace {
  const { length, seriesCount, replicateCount, widensBounds } = shape;
  const { statisticCount } = program;
  const width = seriesCount > 1 ? 2 : 1;
  const laneCount = Math.ceil(seriesCount / width) * width;
  const cellCount = program.passes.reduce((most, p) => Math.max(most, p.cuts.length + 1), 0) ** 2;
  const planned = width > 1 ? length : 0;
  const listed = widensBounds ? 0 : length;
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
    scoresInTime: program.scores.length * length * width * 8,
    values: laneCount * length * 8,
    ties: laneCount * (length + 1),
    scores: program.scores.length * laneCount * length * 8,
    results: laneCount * statisticCount * replicateCount * 8,
  };
  let end = kernelWithRoom(0).firstFreeAddress();
  const at = { ...bytes };
  for (const name of Object.keys(bytes) as (keyof typeof bytes)[]) {
    at[name] = Math.ceil(end / PADDING) * PADDING;
    end = at[name] + bytes[name] + PADDING;
  }
  const kernel = kernelWithRoom(end);
  setVariables(kernel, {
    ...at,
    length,
    width,
    groupCount: laneCount / width,
    replicateCount,
    statisticCount,
    widensBounds: Number(widensBounds),
    passCount: program.passes.length,
    scoreCount: program.scores.length,
    productCount: program.products.length,
    longestProductLag: program.products.reduce((most, [, , lag]) => Math.max(most, lag), 0),
    hasDoubts: 0,
  });
  const { buffer } = kernel.memory;
  new Int32Array(buffer, at.passes).set(passTable(program, at.passes));
  new Int32Array(buffer, at.products).set(program.products.flat());
  new Uint8Array(buffer, at.counts, length).fill(1);
  const results = new Float64Array(buffer, at.results, bytes.results / 8).fill(0);
  return {
    kernel,
    width,
    laneCount,
    values: new Float64Array(buffer, at.values, bytes.values / 8),
    ties: new Uint8Array(buffer, at.ties, bytes.ties).fill(0),
    scores: new Float64Array(buffer, at.scores, bytes.scores / 8),
    positions: new Int32Array(buffer, at.positions, length),
    resultsOf: (series) =>
      Array.from({ length: statisticCount }, (_, statistic) => {
        const start = (series * statisticCount + statistic) * replicateCount;
        return results.subarray(start, start + replicateCount);
      }),
  };
}
