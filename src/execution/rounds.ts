// Series → results, in order: in blocks that share a plan, or one series over all the workers.
import { chunks, evenSize, groupBy } from "../arrays.js";
import { QccError } from "../errors.js";
import { checkSeries, statisticsFor, withSeedGroup } from "../inference/analysis.js";
import type { Analysis, Outcome } from "../inference/analysis.js";
import { drawsKey, SEED_GROUPS } from "../inference/seed-groups.js";
import { failure } from "../input/fault.js";
import { isFailure, type Failure, type Series } from "../prepare/series.js";
import { seriesPerBlock } from "../resample/resampled.js";
import type { Item } from "./reading.js";
import { mapInOrder, SMALL_JOB_MS } from "./runner.js";
import { partOf, spreadRows, type JobContext } from "./spread.js";
import { shared } from "./tasks.js";

export interface Tested {
  readonly series: Series;
  readonly outcomes: readonly Outcome[];
  /** For each statistic, if they were asked for. */
  readonly replicates?: readonly Float64Array[];
}

export type Result = Tested | Failure;

/** Rough costs of one series, and how many like it fill a block. */
interface Size {
  readonly replicateMs: number;
  readonly totalMs: number;
  readonly perBlock: number;
}

function sizeUp(length: number, analysis: Analysis): Size {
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

async function testSpread(
  series: Series,
  analysis: Analysis,
  context: JobContext,
): Promise<Tested> {
  const { runner } = context;
  const { length } = series.values;
  const { replicateMs } = sizeUp(length, analysis);
  const values = shared(series.values);
  // Replicates depend on the sorted values alone, so one sort serves every span.
  const sorted = await runner.run(length * 1e-4, "sort", values);
  const replicates = await spreadRows(context, analysis.resamples, replicateMs, (span, costMs) =>
    runner.run(costMs, "replicatesOf", sorted, withSeedGroup(values, analysis), span),
  );
  const outcomes = await runner.run(length * 1e-4, "conclude", values, analysis, replicates);
  return { series, outcomes, replicates };
}

/** The series of a block have one length and one deck. */
async function testBlock(
  block: readonly Series[],
  analysis: Analysis,
  context: JobContext,
): Promise<Tested[]> {
  const values = block.map((series) => series.values);
  const costMs = block.length * sizeUp(values[0].length, analysis).totalMs;
  const outcomes = await context.runner.run(
    costMs,
    "analyseTogether",
    values,
    withSeedGroup(values[0], analysis),
  );
  context.advance(1);
  return block.map((series, i) => ({ series, outcomes: outcomes[i] }));
}

/** A round is cut short at this many values or items, which bounds its memory. */
const ROUND = { values: 2e6, items: 1024 };
/** Decks fill unevenly, so a round aims at blocks that are this full. */
const BLOCK_FILL = 0.7;

/** Consecutive items, enough for a block from each deck. */
async function* roundsOf(items: AsyncIterable<Item>, analysis: Analysis): AsyncGenerator<Item[]> {
  let round: Item[] = [];
  let filled = 0;
  for await (const unchecked of items) {
    const item = checked(unchecked, analysis);
    const length = isFailure(item.series) ? 0 : item.series.values.length;
    const perBlock = length > 0 ? sizeUp(length, analysis).perBlock : Infinity;
    // A series that fills a block by itself has nothing to wait for.
    const share = perBlock === 1 ? 1 : 1 / (SEED_GROUPS * BLOCK_FILL * perBlock);
    filled += Math.max(share, length / ROUND.values, 1 / ROUND.items);
    round.push(item);
    if (filled < 1) continue;
    yield round;
    [round, filled] = [[], 0];
  }
  if (round.length > 0) yield round;
}

/** A crashed task fails its own series only. */
async function testRound(
  round: readonly Item[],
  analysis: Analysis,
  context: JobContext,
  keepReplicates: boolean,
): Promise<Result[]> {
  const sound = round.flatMap(({ series, share }) =>
    isFailure(series) ? [] : [{ series, share }],
  );
  const sizeOf = ({ series }: { series: Series }): Size => sizeUp(series.values.length, analysis);
  context.runner.expect(sound.reduce((ms, item) => ms + sizeOf(item).totalMs, 0));
  context.advance(
    round.reduce((sum, { series, share }) => sum + (isFailure(series) ? share : 0), 0),
  );
  const blocks = [...groupBy(sound, ({ series }) => drawsKey(series.values)).values()].flatMap(
    (alike) =>
      chunks(alike, keepReplicates ? 1 : evenSize(alike.length, sizeOf(alike[0]).perBlock)),
  );
  const hasIdleWorkers =
    blocks.length <= context.runner.jobs && analysis.null.method !== "asymptotic";
  const results = new Map<Series, Result>();
  const run = async (block: typeof sound): Promise<void> => {
    const series = block.map((item) => item.series);
    const part = partOf(
      context,
      block.reduce((sum, { share }) => sum + share, 0),
    );
    const isLong = block.length === 1 && sizeOf(block[0]).totalMs > SMALL_JOB_MS;
    try {
      const tested =
        keepReplicates || (isLong && hasIdleWorkers)
          ? [await testSpread(series[0], analysis, part)]
          : await testBlock(series, analysis, part);
      for (const result of tested) results.set(result.series, result);
    } catch (error) {
      if (error instanceof QccError && error.kind === "usage") throw error;
      for (const each of series) results.set(each, failure(each, error));
    }
  };
  await Promise.all(blocks.map(run));
  return round.map(({ series }) => (isFailure(series) ? series : (results.get(series) as Result)));
}

/** The results of each round, in the order of the items. */
export function testItems(
  items: AsyncIterable<Item>,
  analysis: Analysis,
  context: JobContext,
  keepReplicates: boolean,
): AsyncGenerator<Result[]> {
  const ahead = 1 + Math.ceil(context.runner.jobs / SEED_GROUPS);
  return mapInOrder(roundsOf(items, analysis), ahead, (round) =>
    testRound(round, analysis, context, keepReplicates),
  );
}
