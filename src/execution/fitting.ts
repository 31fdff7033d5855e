// Series → the residuals of each one's own fit, in order.
import { sum } from "../arrays.js";
import { failure } from "../input/fault.js";
import type { ResidualModel } from "../prepare/fits/model.js";
import { isFailure, type Failure, type Series } from "../prepare/series.js";
import type { Item } from "./reading.js";
import { mapInOrder, type Runner } from "./runner.js";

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

export async function* fittedItems(
  items: AsyncIterable<Item>,
  model: ResidualModel,
  runner: Runner,
): AsyncGenerator<Item> {
  const fit = async (run: readonly Item[]): Promise<Item[]> => {
    const readable = run.flatMap(({ series }) => (isFailure(series) ? [] : [series]));
    const size = sum(run.map(lengthOf));
    const fitted = await runner
      .run(
        { ms: size * FIT_MS_PER_VALUE, bytes: 8 * size * (12 + model.order) },
        "fitEach",
        readable,
        model,
      )
      .catch((error: unknown) => readable.map((series) => failure(series, error)));
    return run.map((item) =>
      isFailure(item.series) ? item : { ...item, series: fitted.shift() as Series | Failure },
    );
  };
  for await (const run of mapInOrder(inRuns(items), 2 * runner.jobs, fit)) yield* run;
}
