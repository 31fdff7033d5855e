// Series → what --holdout, --market, --remove and --residuals make of each, in order.
import { sum } from "../arrays.js";
import { failure } from "../input/fault.js";
import { isFailure, type Failure, type Series } from "../prepare/series.js";
import type { Item } from "./reading.js";
import { mapInOrder, type Runner } from "./runner.js";
import type { Preparation } from "./tasks.js";

const MS_PER_VALUE = { fit: 5e-3, line: 2e-4 };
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
          ms:
            size *
            ((preparation.remove ?? preparation.residuals) ? MS_PER_VALUE.fit : MS_PER_VALUE.line),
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
  { holdout, market, remove, residuals }: Preparation,
  runner: Runner,
): AsyncIterable<Item> {
  return (holdout ?? market ?? remove ?? residuals)
    ? preparedInRuns(items, { holdout, market, remove, residuals }, runner)
    : items;
}
