// Bootstrap and permutation replicates. Each series is sorted once; no replicate ever is.
import { ascending, chunks, gather, groupBy, type Span } from "../arrays.js";
import { keyFor } from "../random/stream.js";
import { unitScale } from "../statistics/moments.js";
import { Sample } from "../statistics/sample.js";
import { squaresAbout } from "../statistics/scores.js";
import type { Statistic } from "../statistics/statistic.js";
import { compile, type Program } from "./program.js";
import { recomputeUnstable } from "./unstable.js";
import { openWorkspace, setVariables, type Workspace } from "./workspace.js";

export interface Resampling {
  readonly method: "bootstrap" | "permutation";
  readonly seed: string;
}

/** Past this length a plan no longer fits in the cache, and sharing it gains nothing. */
const LONGEST_SHARED = 50_000;
const MOST_LANES = 48;
const BLOCK_BYTES = 96e6;

/** How many series of this size are best resampled together. */
export function seriesPerBlock(length: number, resultsPerSeries: number): number {
  if (length > LONGEST_SHARED) return 1;
  const fitting = Math.floor(BLOCK_BYTES / (8 * (resultsPerSeries + 6 * length)));
  return Math.max(1, Math.min(MOST_LANES, fitting - (fitting % 2)));
}

/** Long runs of ties would make the shared plan's corrections cost more than they save. */
function runsAlone(sorted: Float64Array): boolean {
  if (sorted.length > LONGEST_SHARED) return true;
  const run = 16 + (sorted.length >> 4);
  for (let i = run; i < sorted.length; i++) if (sorted[i] === sorted[i - run]) return true;
  return false;
}

/** Stores a series in its lane, centred on its median and scaled by its spread. */
function loadSeries(space: Workspace, program: Program, lane: number, sorted: Float64Array): void {
  const { width, values, ties, scores } = space;
  const length = sorted.length;
  const [group, offset] = [Math.floor(lane / width), lane % width];
  const median = sorted[length >> 1];
  const quartileSpread = sorted[(3 * length) >> 2] - sorted[length >> 2];
  const scale = unitScale(quartileSpread || sorted[length - 1] - sorted[0]);
  for (let i = 0; i < length; i++) {
    values[(group * length + i) * width + offset] = (sorted[i] - median) * scale;
    if (i > 0 && sorted[i] === sorted[i - 1]) ties[(group * (length + 1) + i) * width + offset] = 1;
  }
  const sample = new Sample(sorted);
  program.scores.forEach((score, index) => {
    const scored = score === "square" ? squaresAbout(sorted, median) : sample.scored(score);
    const start = (index * space.laneCount + group * width) * length + offset;
    for (let i = 0; i < length; i++) scores[start + i * width] = scored[i];
  });
}

function openFor(
  block: readonly Float64Array[],
  statistics: readonly Statistic[],
  { method, seed }: Resampling,
  replicateCount: number,
): Workspace {
  const length = block[0].length;
  const program = compile(statistics, length, method === "permutation");
  const widensBounds = runsAlone(block[0]);
  const shape = { length, seriesCount: block.length, replicateCount, widensBounds };
  const space = openWorkspace(program, shape);
  for (let lane = 0; lane < space.laneCount; lane++) {
    loadSeries(space, program, lane, block[Math.min(lane, block.length - 1)]);
  }
  const [keyLow, keyHigh] = keyFor(seed, method);
  setVariables(space.kernel, { keyLow, keyHigh, withReplacement: Number(method === "bootstrap") });
  return space;
}

function drawn(space: Workspace, sorted: Float64Array, replicate: number): Float64Array {
  space.kernel.draw(replicate);
  return gather(sorted, space.positions);
}

/** The values of one replicate, in time order. */
export function replicateValues(
  series: Float64Array,
  resampling: Resampling,
  replicate: number,
): Float64Array {
  const sorted = ascending(series);
  return drawn(openFor([sorted], [], resampling, 0), sorted, replicate);
}

/**
 * Calls `visit` for each of these series of equal length, in any order, with the replicates of each
 * statistic. They are only valid during the call.
 */
export function resampleEach(
  series: readonly Float64Array[],
  statistics: readonly Statistic[],
  resampling: Resampling,
  { first, count }: Span,
  visit: (index: number, replicates: Float64Array[]) => void,
): void {
  const sorted = series.map(ascending);
  const blockSize = seriesPerBlock(series[0].length, statistics.length * count);
  const blocks = [...groupBy(sorted.keys(), (i) => runsAlone(sorted[i]))].flatMap(
    ([alone, indices]) => chunks(indices, alone ? 1 : blockSize),
  );
  for (const indices of blocks) {
    const block = indices.map((index) => sorted[index]);
    const space = openFor(block, statistics, resampling, count);
    for (let slot = 0; slot < count; slot++) {
      space.kernel.draw(first + slot);
      space.kernel.evaluate(slot);
    }
    indices.forEach((index, lane) => {
      const replicates = space.resultsOf(lane);
      if (space.kernel.hasUnstable.value) {
        recomputeUnstable(replicates, statistics, (slot) =>
          drawn(space, sorted[index], first + slot),
        );
      }
      visit(index, replicates);
    });
  }
}
