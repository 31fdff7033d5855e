// Series → results, in order: in blocks that share work, or one series over all the workers.
import { chunks, evenSize, groupBy } from "../arrays.js";
import { QccError } from "../errors.js";
import { SEED_GROUPS } from "../inference/nulls/seed-groups.js";
import { dataOf, type Cost } from "../inference/procedure.js";
import { failure } from "../input/fault.js";
import { isFailure, type Failure, type Series } from "../prepare/series.js";
import {
  kindNamed,
  resultOf,
  type AnswerOf,
  type KindName,
  type Question,
  type Result,
} from "../results/list.js";
import type { Item } from "./reading.js";
import { mapInOrder, SMALL_JOB_MS } from "./runner.js";
import { partOf, spreadRows, type JobContext } from "./spread.js";
import { sharedData } from "./tasks.js";

/** A series that has passed its checks. */
interface Ready {
  readonly series: Series;
  readonly share: number;
  readonly cost: Cost;
}

type Checked = Ready | { readonly series: Failure; readonly share: number };

const isReady = (item: Checked): item is Ready => "cost" in item;

const totalOf = <T>(items: readonly T[], of: (item: T) => number): number =>
  items.reduce((sum, item) => sum + of(item), 0);

function checked({ series, share }: Item, { kind, settings }: Question): Checked {
  if (isFailure(series)) return { series, share };
  const { procedure } = kindNamed(kind);
  try {
    procedure.check(series, settings);
    return { series, share, cost: procedure.cost(series.values.length, settings) };
  } catch (error) {
    if (!(error instanceof QccError)) throw error;
    return { series: failure(series, error), share };
  }
}

async function answerInSpans(
  { series, cost }: Ready,
  question: Question,
  context: JobContext,
): Promise<AnswerOf<KindName>> {
  const { runner } = context;
  const data = sharedData(dataOf(series, kindNamed(question.kind).procedure.usesTimes));
  const onePassMs = series.values.length * 1e-4;
  const { bytes } = cost;
  const start = await runner.run({ ms: onePassMs, bytes }, "startSpans", question, data);
  const replicates = await spreadRows(
    context,
    cost.replicates,
    { ms: cost.replicateMs, bytes },
    (span, load) => runner.run(load, "replicates", ...start, span),
  );
  const restMs = cost.totalMs - cost.replicates * cost.replicateMs;
  return runner.run(
    { ms: Math.max(onePassMs, restMs), bytes },
    "conclude",
    question,
    data,
    replicates,
  );
}

async function answerBlock(
  block: readonly Ready[],
  question: Question,
  context: JobContext,
): Promise<AnswerOf<KindName>[]> {
  const data = block.map(({ series }) =>
    dataOf(series, kindNamed(question.kind).procedure.usesTimes),
  );
  const load = {
    ms: totalOf(block, ({ cost }) => cost.totalMs),
    bytes: totalOf(block, ({ cost }) => cost.bytes),
  };
  const answers = await context.runner.run(load, "answerAll", question, data);
  context.advance(1);
  return answers;
}

/** A round is cut short at this many values, records or items, which bounds its memory. */
const ROUND = { values: 2e6, records: 10_000, items: 1024 };

/** Seed groups fill unevenly, so a round aims at blocks that are this full. */
const BLOCK_FILL = 0.8;

function shareOfRound(item: Checked): number {
  if (!isReady(item)) return 1 / ROUND.items;
  const { perBlock } = item.cost;
  // A series that fills a block by itself has nothing to wait for.
  const ofBlocks = perBlock === 1 ? 1 : 1 / (SEED_GROUPS * BLOCK_FILL * perBlock);
  return Math.max(
    ofBlocks,
    item.series.values.length / ROUND.values,
    item.cost.records / ROUND.records,
    1 / ROUND.items,
  );
}

/** Consecutive items, enough for a block from each seed group. */
async function* roundsOf(
  items: AsyncIterable<Item>,
  question: Question,
): AsyncGenerator<Checked[]> {
  let round: Checked[] = [];
  let filled = 0;
  for await (const unchecked of items) {
    const item = checked(unchecked, question);
    filled += shareOfRound(item);
    round.push(item);
    if (filled < 1) continue;
    yield round;
    round = [];
    filled = 0;
  }
  if (round.length > 0) yield round;
}

function blocksOf(ready: readonly Ready[], { kind }: Question): Ready[][] {
  const { groupKey } = kindNamed(kind).procedure;
  const groups = groupBy(ready, ({ series }) => `${series.values.length} ${groupKey?.(series)}`);
  return [...groups.values()].flatMap((alike) =>
    chunks(alike, evenSize(alike.length, alike[0].cost.perBlock)),
  );
}

/** A crashed task fails its own series only. */
async function answerRound<K extends KindName>(
  round: readonly Checked[],
  question: Question<K>,
  context: JobContext,
): Promise<(Result<K> | Failure)[]> {
  const ready = round.filter(isReady);
  // Series that share a block take a fraction of their time alone.
  const sharing = Math.min(6, Math.max(1, ready.length / SEED_GROUPS));
  context.runner.expect(
    totalOf(
      ready,
      ({ cost }) => cost.totalMs / (cost.replicates > 0 ? Math.min(sharing, cost.perBlock) : 1),
    ),
  );
  context.advance(totalOf(round, (item) => (isReady(item) ? 0 : item.share)));
  // The largest go first, so that the workers end together.
  const blocks = blocksOf(ready, question).sort((a, b) => b.length - a.length);
  const hasIdleWorkers = blocks.length <= context.runner.jobs;
  const results = new Map<Series, Result<K> | Failure>();

  const run = async (block: readonly Ready[]): Promise<void> => {
    const part = partOf(
      context,
      totalOf(block, ({ share }) => share),
    );
    const [{ cost }] = block;
    const isLong = block.length === 1 && cost.replicates > 0 && cost.totalMs > SMALL_JOB_MS;
    try {
      const answers =
        isLong && hasIdleWorkers
          ? [await answerInSpans(block[0], question, part)]
          : await answerBlock(block, question, part);
      block.forEach(({ series }, i) => results.set(series, resultOf(question, series, answers[i])));
    } catch (error) {
      if (error instanceof QccError && error.kind === "usage") throw error;
      for (const { series } of block) results.set(series, failure(series, error));
    }
  };
  await Promise.all(blocks.map(run));
  return round.map((item) =>
    isReady(item) ? (results.get(item.series) as Result<K>) : item.series,
  );
}

/** The results of each round, in the order of the items. */
export function answerItems<K extends KindName>(
  items: AsyncIterable<Item>,
  question: Question<K>,
  context: JobContext,
): AsyncGenerator<(Result<K> | Failure)[]> {
  const ahead = 1 + Math.ceil(context.runner.jobs / SEED_GROUPS);
  return mapInOrder(roundsOf(items, question), ahead, (round) =>
    answerRound(round, question, context),
  );
}
