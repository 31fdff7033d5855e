// Series → what --holdout, --remove and --residuals make of each, in order.
import { sum } from "../arrays.js";
import { failure } from "../input/fault.js";
import { isFailure, type Failure, type Series } from "../prepare/series.js";
import type { Item } from "./reading.js";
import { mapInOrder, type Runner } from "./runner.js";
import type { Preparation } from "./tasks.js";

const FIT_MS_PER_VALUE = 5e-3;
const VALUES_PER_TASK = 20_000;

const lengthOf = ({ series }: Item): number => (isFailure(series) ? 1 : series.values.length);

async function* inRuns(items: AsyncIterable<Item>): AsyncGenerator<Item[]> {
  let run: Item[] = [];
  let size: number = 0;
  for await (const item of items) {
    run.push(item);
    size += lengthOf(item);
    if (size < VALUES_PER_TASK) continue;
    yield run;
    run = [];
    size = 0;
  }
  if (run.length > 0) yield run;
}

async function* preparedInRuns(
  items: AsyncIterable<Item>,
  preparation: Preparation,
  runner: Runner,
): AsyncGenerator<Item> {
  const fit = async (run: readonly Item[]): Promise<Item[]> => {
    const readable = run.flatMap(({ series }) => (isFailure(series) ? [] : [series]));
    const size = sum(run.map(lengthOf));
    const fitted = await runner
      .run(
        {
          ms: size * FIT_MS_PER_VALUE,
          bytes: 8 * size * (40 + (preparation.residuals?.order ?? 0)),
        },
        "prepareEach",
        readable,
        preparation,
      )
      .catch((error: unknown) => readable.map((series) => failure(series, error)));
    return run.map((item) =>
      isFailure(item.series) ? item : { ...item, series: fitted.shift() as Series | Failure },
    );
  };
  for await (const run of mapInOrder(inRuns(items), 2 * runner.jobs, fit)) yield* run;
}

export function preparedItems(
  items: AsyncIterable<Item>,
  { holdout, remove, residuals }: Preparation,
  runner: Runner,
): AsyncIterable<Item> {
  return (holdout ?? remove ?? residuals)
    ? preparedInRuns(items, { holdout, remove, residuals }, runner)
    : items;
}
