// Series → results, in order: in blocks that share a plan, or one series over all the workers.
import { chunks } from "../arrays.js";
import { QccError } from "../errors.js";
import { checkSeries, statisticsFor, type Analysis, type Outcome } from "../inference/analysis.js";
import { failure, isFailure, type Failure, type Series } from "../input/series.js";
import { seriesPerBlock } from "../resample/resampled.js";
import type { Item } from "./reading.js";
import { mapInOrder, SMALL_JOB_MS } from "./runner.js";
import { partOf, spreadRows, type Crew } from "./spread.js";
import { shared } from "./tasks.js";

export interface Tested {
  readonly series: Series;
  readonly outcomes: readonly Outcome[];
  /** For each statistic, if they were asked for. */
  readonly replicates?: readonly Float64Array[];
}

export type Result = Tested | Failure;

/** Rough costs of one series, and how many like it fill a block. */
function sizeUp(
  length: number,
  analysis: Analysis,
): { replicateMs: number; totalMs: number; perBlock: number } {
  const count = statisticsFor(analysis, length).length;
  const lags = count / analysis.measures.length;
  const { method } = analysis.null;
  const resamples = method === "asymptotic" ? 0 : analysis.resamples;
  const replicateMs = length * (3 * lags + count / 4 + (method === "monte-carlo" ? 40 : 1)) * 1e-6;
  return {
    replicateMs,
    totalMs: replicateMs * resamples + count * (length + resamples) * 3e-5,
    perBlock: seriesPerBlock(length, count * resamples),
  };
}

function checked(item: Item, analysis: Analysis): Item {
  if (isFailure(item.series)) return item;
  try {
    checkSeries(item.series.values, analysis);
    return item;
  } catch (error) {
    if (!(error instanceof QccError)) throw error;
    return { ...item, series: failure(item.series, error) };
  }
}

async function testSpread(series: Series, analysis: Analysis, crew: Crew): Promise<Tested> {
  const { runner } = crew;
  const { length } = series.values;
  const { replicateMs, totalMs } = sizeUp(length, analysis);
  runner.expect(totalMs);
  const values = shared(series.values);
  // Replicates depend on the sorted values alone, so one sort serves every span.
  const sorted = await runner.run(length * 1e-4, "sort", values);
  const replicates = await spreadRows(crew, analysis.resamples, replicateMs, (span, costMs) =>
    runner.run(costMs, "replicatesOf", sorted, analysis, span),
  );
  const outcomes = await runner.run(length * 1e-4, "conclude", values, analysis, replicates);
  return { series, outcomes, replicates };
}

async function testBlock(
  block: readonly Item[],
  analysis: Analysis,
  crew: Crew,
): Promise<Result[]> {
  const sound = block.flatMap(({ series }) => (isFailure(series) ? [] : [series]));
  const values = sound.map((series) => series.values);
  const costMs = values.reduce((ms, { length }) => ms + sizeUp(length, analysis).totalMs, 0);
  const outcomes = await crew.runner.run(costMs, "analyseEach", values, analysis);
  crew.advance(1);
  return block.map(({ series }) =>
    isFailure(series) ? series : { series, outcomes: outcomes[sound.indexOf(series)] },
  );
}

interface Job {
  readonly items: readonly Item[];
  readonly isSpread: boolean;
}

/** Gathers a block for each worker at a time, so that the last few series are shared out too. */
async function* jobsOf(
  items: AsyncIterable<Item>,
  analysis: Analysis,
  workers: number,
  keepReplicates: boolean,
): AsyncGenerator<Job> {
  const canSpread = analysis.null.method !== "asymptotic";
  let waiting: Item[] = [];
  let filled = 0;
  const flush = function* (): Generator<Job> {
    const blocks = chunks(waiting, Math.max(1, Math.ceil(waiting.length / workers)));
    for (const block of blocks) {
      const [{ series }] = block;
      const isLong =
        !isFailure(series) && sizeUp(series.values.length, analysis).totalMs > SMALL_JOB_MS;
      yield { items: block, isSpread: canSpread && isLong && waiting.length < workers };
    }
    [waiting, filled] = [[], 0];
  };
  for await (const unchecked of items) {
    const item = checked(unchecked, analysis);
    const size = isFailure(item.series) ? undefined : sizeUp(item.series.values.length, analysis);
    if (
      size &&
      (keepReplicates || (canSpread && size.perBlock === 1 && size.totalMs > SMALL_JOB_MS))
    ) {
      yield* flush();
      yield { items: [item], isSpread: true };
      continue;
    }
    waiting.push(item);
    filled += size ? 1 / size.perBlock : 1 / 256;
    if (filled > workers - 1e-9) yield* flush();
  }
  yield* flush();
}

/** The results of each job, in the order of the items. A crashed job fails its own series only. */
export function testItems(
  items: AsyncIterable<Item>,
  analysis: Analysis,
  crew: Crew,
  keepReplicates: boolean,
): AsyncGenerator<Result[]> {
  const { jobs: workers } = crew.runner;
  const jobs = jobsOf(items, analysis, workers, keepReplicates);
  return mapInOrder(jobs, workers + 1, async ({ items: block, isSpread }) => {
    const part = partOf(
      crew,
      block.reduce((sum, { share }) => sum + share, 0),
    );
    try {
      if (!isSpread) return await testBlock(block, analysis, part);
      return [await testSpread(block[0].series as Series, analysis, part)];
    } catch (error) {
      if (error instanceof QccError && error.kind === "usage") throw error;
      return block.map(({ series }) => (isFailure(series) ? series : failure(series, error)));
    }
  });
}
