// Sources → series, in order, a few files at a time.
import { sum } from "../arrays.js";
import { inputError } from "../errors.js";
import { failure } from "../input/fault.js";
import { displayName, findSources, type Source } from "../input/formats/sources.js";
import type { Market, ReadOptions } from "../input/options.js";
import { marketFrom, readWithMarket } from "../input/pairs/market.js";
import { readMembers, type Member } from "../input/pairs/members.js";
import { wholeFile } from "../input/series/read.js";
import { isFailure, type Failure, type Series } from "../prepare/series.js";
import { windowCount, windowOf, type Windows } from "../prepare/windows.js";
import { counted } from "../words.js";
import { mapInOrder, SMALL_JOB_MS, type Runner } from "./runner.js";

/** A series, or why there is none, with its share of the whole job. */
export interface Item {
  readonly series: Series | Failure;
  readonly share: number;
}

const BYTES_PER_MS = 15_000;
const BUNDLE_BYTES = 500_000;
const BUNDLE_FILES = 64;

const readingMs = (sources: readonly Source[]): number =>
  sources.reduce((ms, { bytes = 0 }) => ms + 1 + bytes / BYTES_PER_MS, 0);

/** Small files travel together. Stdin and pipes, which have no size, go alone. */
function* bundles(sources: readonly Source[]): Generator<Source[]> {
  let bundle: Source[] = [];
  let size: number = 0;
  for (const source of sources) {
    size += source.bytes ?? Infinity;
    if (bundle.length > 0 && (size > BUNDLE_BYTES || bundle.length === BUNDLE_FILES)) {
      yield bundle;
      bundle = [];
      size = source.bytes ?? Infinity;
    }
    bundle.push(source);
  }
  if (bundle.length > 0) yield bundle;
}

function* windowsOf(series: Series, windows: Windows, share: number): Generator<Item> {
  const count = windowCount(series, windows);
  if (count === 0) {
    const cause = `${counted(series.values.length, "value")} do not fill one --window of ${windows.length}`;
    yield { series: failure(series, cause), share };
  }
  for (let i = 0; i < count; i++)
    yield { series: windowOf(series, windows, i), share: share / count };
}

/** A member that cannot be read is an error, since the mean would otherwise be of unknown series. */
async function readMarket(path: string, options: ReadOptions): Promise<Market> {
  const members: Member[] = [];
  for (const source of findSources([path], options.recursive ?? false)) {
    for (const member of await readMembers(source, options)) {
      if (isFailure(member)) throw inputError(`--market: ${member.error}`);
      members.push(member);
    }
  }
  return marketFrom(
    members.length > 1 ? `the mean of ${displayName(path)}` : members[0].name,
    members,
  );
}

/** Whether one file takes so long to read that the workers could start meanwhile. */
export const isOneLargeFile = (sources: readonly Source[]): boolean =>
  sources.length === 1 && readingMs(sources) > SMALL_JOB_MS;

/** The series of each file, in order. */
export type Files = AsyncIterable<readonly (Series | Failure)[]>;

export async function* readFiles(
  sources: readonly Source[],
  given: ReadOptions,
  runner: Runner,
): Files {
  const options =
    given.market === undefined
      ? given
      : { ...given, marketSums: await readMarket(given.market, given) };
  if (sources.length > 1) runner.expect(readingMs(sources));
  const read = async (bundle: Source[]): Promise<(Series | Failure)[][]> => {
    if (sources.length === 1 || bundle[0].bytes === undefined)
      return [await readWithMarket(bundle[0], options)];
    try {
      return await runner.run(
        { ms: readingMs(bundle), bytes: 3 * sum(bundle.map(({ bytes = 0 }) => bytes)) },
        "readEach",
        bundle,
        options,
      );
    } catch (error) {
      return bundle.map(({ path }) => [failure(wholeFile(path), error)]);
    }
  };
  for await (const files of mapInOrder(bundles(sources), 2 * runner.jobs, read)) yield* files;
}

/** Files that can be gone through twice. What is read from a pipe has to be held for that. */
export function replayable(read: () => Files, mustHold: boolean): () => Files {
  let held: (readonly (Series | Failure)[])[] | undefined;
  return async function* () {
    if (!mustHold || held) {
      yield* held ?? read();
      return;
    }
    held = [];
    for await (const file of read()) {
      held.push(file);
      yield file;
    }
  };
}

export async function* itemsOf(
  files: Files,
  fileCount: number,
  windows: Windows | undefined,
): AsyncGenerator<Item> {
  for await (const file of files) {
    const share = 1 / fileCount / file.length;
    for (const series of file) {
      if (windows && !isFailure(series)) yield* windowsOf(series, windows, share);
      else yield { series, share };
    }
  }
}
