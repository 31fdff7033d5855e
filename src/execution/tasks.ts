// The units of work. Each is a pure function, so it gives the same result on any thread.
import { analyseTogether, conclude, replicatesOf } from "../inference/analysis.js";
import { shuffledCorrelations } from "../inference/correlation.js";
import { countJointRejections, sampleStatistics } from "../inference/power.js";
import type { Source } from "../input/formats/sources.js";
import type { ReadOptions } from "../input/options.js";
import { readSeries } from "../input/series/read.js";
import type { Failure, Series } from "../prepare/series.js";

async function readEach(
  sources: readonly Source[],
  options: ReadOptions,
): Promise<(Series | Failure)[][]> {
  const files = [];
  for (const source of sources) files.push(await readSeries(source, options));
  return files;
}

/** A copy that every thread can read without another being made. */
export function shared(values: Float64Array): Float64Array {
  const copy = new Float64Array(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

export const TASKS = {
  readEach,
  sort: (values: Float64Array): Float64Array => shared(values).sort(),
  analyseTogether,
  replicatesOf,
  conclude,
  shuffledCorrelations,
  sampleStatistics,
  countJointRejections,
};

export type TaskName = keyof typeof TASKS;
export type TaskResult<N extends TaskName> = Awaited<ReturnType<(typeof TASKS)[N]>>;

export interface Request {
  readonly name: TaskName;
  readonly args: readonly unknown[];
}

export function perform({ name, args }: Request): unknown {
  return (TASKS[name] as (...args: readonly unknown[]) => unknown)(...args);
}
