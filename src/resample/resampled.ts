// Bootstrap and permutation replicates. Each series is sorted once; no replicate ever is.
import { chunks, evenSize, gather, groupBy, type Span } from "../arrays.js";
import type { Statistic } from "../statistics/measure.js";
import { ascending } from "../statistics/sort.js";
import { loadSeries, setDraws, type Resampling } from "./lanes.js";
import { compile } from "./program.js";
import { refined, type Needs } from "./refine.js";
import { canRunRoughly, runRoughly, type Omitted } from "./rough.js";
import { recomputeUnstable } from "./unstable.js";
import { openWorkspace, type Workspace } from "./workspace.js";

/** Past this length a plan no longer fits in the cache, and sharing it gains nothing. */
const LONGEST_SHARED = 50_000;
const MOST_LANES = 96;
const BLOCK_BYTES = 32e6;

/** Fewer series than this are as quick in double precision. More statistics than that refine too slowly. */
const ROUGH = { fewestSeries: 4, mostStatistics: 100 };

/** The memory that one series takes while it is resampled. */
export function bytesPerSeries(length: number, results: number, isRough = false): number {
  return (isRough ? 4 : 8) * (results + 6 * length);
}

/** How many series of this size are best resampled together. */
export function seriesPerBlock(length: number, results: number, isRough = false): number {
  if (length > LONGEST_SHARED) return 1;
  const fitting = Math.floor(BLOCK_BYTES / bytesPerSeries(length, results, isRough));
  const width = isRough && fitting >= 8 ? 8 : 2;
  return Math.max(1, Math.min(MOST_LANES, fitting - (fitting % width)));
}

export const suitsRough = (statisticCount: number): boolean =>
  statisticCount <= ROUGH.mostStatistics;

/** Long runs of ties would make the shared plan's corrections cost more than they save. */
function runsAlone(sorted: Float64Array): boolean {
  if (sorted.length > LONGEST_SHARED) return true;
  const run = 16 + (sorted.length >> 4);
  for (let i = run; i < sorted.length; i++) if (sorted[i] === sorted[i - run]) return true;
  return false;
}

function openFor(
  block: readonly Float64Array[],
  statistics: readonly Statistic[],
  resampling: Resampling,
  replicateCount: number,
): Workspace {
  const length = block[0].length;
  const program = compile(statistics, length, resampling.method === "permutation");
  const widensBounds = runsAlone(block[0]);
  const shape = { length, seriesCount: block.length, replicateCount, widensBounds };
  const space = openWorkspace(program, shape);
  for (let lane = 0; lane < space.laneCount; lane++) {
    loadSeries(space, program, lane, block[Math.min(lane, block.length - 1)]);
  }
  setDraws(space.kernel, resampling);
  return space;
}

function drawn(space: Workspace, sorted: Float64Array, replicate: number): Float64Array {
  space.kernel.draw(replicate);
  return gather(sorted, space.positions);
}

/** Gives the values of any replicate, in time order. */
export function replicateDrawer(
  series: Float64Array,
  resampling: Resampling,
): (replicate: number) => Float64Array {
  const sorted = ascending(series);
  const space = openFor([sorted], [], resampling, 0);
  return (replicate) => drawn(space, sorted, replicate);
}

export type Visit = (
  index: number,
  replicates: readonly Float64Array[],
  omitted?: readonly Omitted[],
) => void;

/** Some series of one length, and what is to be computed on them. */
interface Job {
  readonly sorted: readonly Float64Array[];
  readonly statistics: readonly Statistic[];
  readonly resampling: Resampling;
  readonly span: Span;
}

function runExactly(
  { sorted, statistics, resampling, span }: Job,
  indices: readonly number[],
  visit: Visit,
): void {
  const space = openFor(
    indices.map((index) => sorted[index]),
    statistics,
    resampling,
    span.count,
  );
  for (let slot = 0; slot < span.count; slot++) {
    space.kernel.draw(span.first + slot);
    space.kernel.evaluate(slot);
  }
  indices.forEach((index, lane) => {
    const replicates = space.resultsOf(lane);
    if (space.kernel.hasUnstable.value) {
      recomputeUnstable(replicates, statistics, (slot) =>
        drawn(space, sorted[index], span.first + slot),
      );
    }
    visit(index, replicates);
  });
}

/** Gives the statistics of any replicate of one series: the very numbers that it gets alone. */
function exactReplicates(
  { sorted, statistics, resampling, span }: Job,
  index: number,
): (slot: number) => number[] {
  const space = openFor([sorted[index]], statistics, resampling, 1);
  const rows = space.resultsOf(0);
  const known = new Map<number, number[]>();
  const compute = (slot: number): number[] => {
    space.kernel.hasUnstable.value = 0;
    space.kernel.draw(span.first + slot);
    space.kernel.evaluate(0);
    if (space.kernel.hasUnstable.value)
      recomputeUnstable(rows, statistics, () => gather(sorted[index], space.positions));
    return rows.map((row) => row[0]);
  };
  return (slot) => {
    const values = known.get(slot) ?? compute(slot);
    known.set(slot, values);
    return values;
  };
}

function runAndRefine(job: Job, indices: readonly number[], needs: Needs, visit: Visit): void {
  const { sorted, statistics, resampling, span } = job;
  const roughRow = runRoughly(
    indices.map((index) => sorted[index]),
    statistics,
    resampling,
    span,
  );
  indices.forEach((index, lane) => {
    const exactAt = exactReplicates(job, index);
    const rows = statistics.map((_, i) =>
      refined(roughRow(lane, i), needs.observed(index, i), needs, (slot) => exactAt(slot)[i]),
    );
    visit(
      index,
      rows.map(({ values }) => values),
      rows.map(({ omitted }) => omitted),
    );
  });
}

/**
 * Calls `visit` for each of these series of equal length, in any order, with the replicates of each
 * statistic. They are only valid during the call. With `needs`, those that cannot change
 * what is needed may be rough or omitted.
 */
export function resampleEach(
  series: readonly Float64Array[],
  statistics: readonly Statistic[],
  resampling: Resampling,
  span: Span,
  visit: Visit,
  needs?: Needs,
): void {
  const job = { sorted: series.map(ascending), statistics, resampling, span };
  const { length } = series[0];
  const results = statistics.length * span.count;
  for (const [alone, indices] of groupBy(series.keys(), (i) => runsAlone(job.sorted[i]))) {
    const isRough =
      needs !== undefined &&
      !alone &&
      suitsRough(statistics.length) &&
      Math.min(indices.length, seriesPerBlock(length, results, true)) >= ROUGH.fewestSeries &&
      canRunRoughly(compile(statistics, length, false));
    for (const block of chunks(
      indices,
      evenSize(indices.length, alone ? 1 : seriesPerBlock(length, results, isRough)),
    )) {
      if (isRough) runAndRefine(job, block, needs, visit);
      else runExactly(job, block, visit);
    }
  }
}
