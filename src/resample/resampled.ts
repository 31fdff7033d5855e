// Bootstrap and permutation replicates. Each series is sorted once; no replicate ever is.
import { ascending, chunks, evenSize, gather, groupBy, type Span } from "../arrays.js";
import type { Statistic } from "../statistics/measure.js";
import { loadSeries, setDraws, type Resampling } from "./lanes.js";
import { compile } from "./program.js";
import { canRunRoughly, markNear, runRoughly, type DecisiveOf } from "./rough/rough.js";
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

type Visit = (index: number, replicates: Float64Array[]) => void;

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

/** A way to replace the marked replicates of one series by the very numbers that it gets alone. */
function refiner(
  { sorted, statistics, resampling, span }: Job,
  index: number,
  rows: readonly Float64Array[],
): (marks: Uint8Array) => void {
  const space = openFor([sorted[index]], statistics, resampling, 1);
  const exact = space.resultsOf(0);
  return (marks) => {
    for (let slot = marks.indexOf(1); slot >= 0; slot = marks.indexOf(1, slot + 1)) {
      space.kernel.hasUnstable.value = 0;
      space.kernel.draw(span.first + slot);
      space.kernel.evaluate(0);
      if (space.kernel.hasUnstable.value)
        recomputeUnstable(exact, statistics, () => gather(sorted[index], space.positions));
      for (let i = 0; i < rows.length; i++) rows[i][slot] = exact[i][0];
    }
    marks.fill(0);
  };
}

function runAndRefine(
  job: Job,
  indices: readonly number[],
  decisiveOf: DecisiveOf,
  visit: Visit,
): void {
  const { sorted, statistics, resampling, span } = job;
  const rough = runRoughly(
    indices.map((index) => sorted[index]),
    statistics,
    resampling,
    span,
  );
  const rows = statistics.map(() => new Float64Array(span.count));
  const marks = new Uint8Array(span.count);
  indices.forEach((index, lane) => {
    const errors = rows.map((row, i) => rough.read(lane, i, row, marks));
    const refine = refiner(job, index, rows);

    refine(marks);
    rows.forEach((row, i) => markNear(row, decisiveOf(index, i, row), errors[i], marks));
    refine(marks);
    visit(index, rows);
  });
}

/**
 * Calls `visit` for each of these series of equal length, in any order, with the replicates of each
 * statistic. They are only valid during the call. With `decisiveOf`, those far from every decisive
 * value may be rough.
 */
export function resampleEach(
  series: readonly Float64Array[],
  statistics: readonly Statistic[],
  resampling: Resampling,
  span: Span,
  visit: Visit,
  decisiveOf?: DecisiveOf,
): void {
  const job = { sorted: series.map(ascending), statistics, resampling, span };
  const { length } = series[0];
  const results = statistics.length * span.count;
  for (const [alone, indices] of groupBy(series.keys(), (i) => runsAlone(job.sorted[i]))) {
    const isRough =
      decisiveOf !== undefined &&
      !alone &&
      suitsRough(statistics.length) &&
      Math.min(indices.length, seriesPerBlock(length, results, true)) >= ROUGH.fewestSeries &&
      canRunRoughly(compile(statistics, length, false));
    for (const block of chunks(
      indices,
      evenSize(indices.length, alone ? 1 : seriesPerBlock(length, results, isRough)),
    )) {
      if (isRough) runAndRefine(job, block, decisiveOf, visit);
      else runExactly(job, block, visit);
    }
  }
}
