// The pairs that `cross` compares: two columns, two groups of a panel, or one file against others.
import { resolve } from "node:path";
import { inputError } from "../../errors.js";
import { isFailure, type Failure, type Series } from "../../prepare/series.js";
import { listed } from "../../words.js";
import { displayName, type Source } from "../formats/sources.js";
import type { ReadOptions, SideFlag } from "../options.js";
import type { Levels } from "../series/extract.js";
import { identityOf, seriesOf } from "../series/read.js";
import { joinLevels } from "./join.js";
import { readWithoutLacked, rereader, type Read } from "./reread.js";

const failedWhole = (all: readonly (Levels | Failure)[]): boolean =>
  all.length === 1 && isFailure(all[0]);

/** The series of a file, or those that a name picks: as a column, or else as a panel's group. */
async function picked(
  read: Read,
  options: ReadOptions,
  name: string | undefined,
  sideFlag: SideFlag,
): Promise<(Levels | Failure)[]> {
  if (name === undefined) return read(options.column ? options : { ...options, sideFlag });
  const asColumn = await read({ ...options, column: [name], sideFlag });
  if (!failedWhole(asColumn)) return asColumn;
  const all = await read(options);
  return all.length > 1 ? read({ ...options, series: [name] }) : asColumn;
}

interface Side {
  readonly all: (Levels | Failure)[];
  /** Given if the file was read without --by, since it lacks that column. */
  readonly lackOfBy?: Failure;
}

async function sideOf(
  source: Source,
  options: ReadOptions,
  name: string | undefined,
  sideFlag: SideFlag,
): Promise<Side> {
  const read = rereader(source);
  let lackOfBy: Failure | undefined;
  async function readAsItFits(own: ReadOptions): Promise<(Levels | Failure)[]> {
    const { all, lack } = await readWithoutLacked(read, own, ["by"]);
    lackOfBy ??= lack;
    return all;
  }
  const all = await picked(readAsItFits, options, name, sideFlag);
  return { all, lackOfBy };
}

function onlyOne(all: readonly (Levels | Failure)[]): Levels {
  const [first] = all;
  if (all.length > 1) {
    const names = listed(all.map((item) => identityOf(item).name));
    throw inputError(
      `${displayName(identityOf(first).file)} holds several series (${names}); choose one with --x`,
    );
  }
  if (isFailure(first)) throw inputError(first.error);
  return first;
}

async function pairsWithin(
  read: Read,
  { pair = {}, ...options }: ReadOptions,
): Promise<(Levels | Failure)[]> {
  const columns = await read({ ...options, pair });
  if (!failedWhole(columns) && !options.column) return columns;
  const groups = await read(options);
  if (groups.length < 2) return columns;
  const isOpen = pair.x === undefined && groups.length === 2;
  const byName = (name: string | undefined): Promise<(Levels | Failure)[]> =>
    read({ ...options, series: name ? [name] : undefined });
  const x = onlyOne(
    isOpen
      ? groups.filter((group) => identityOf(group).name !== pair.y).slice(0, 1)
      : await byName(pair.x),
  );
  const others =
    pair.y === undefined
      ? groups.filter((group) => identityOf(group).name !== x.series.name)
      : await byName(pair.y);
  return others.map((y) => joinLevels(x, y, options));
}

function isSameSeries({ series: x }: Levels, y: Levels | Failure): boolean {
  if (isFailure(y)) return false;
  const { file, name, column } = y.series;
  return resolve(file) === resolve(x.file) && name === x.name && column === x.column;
}

/** Yields the pairs of each file after the first; or, if there is one file, those within it. */
export async function* readPairs(
  [first, ...others]: readonly Source[],
  given: ReadOptions,
): AsyncGenerator<(Series | Failure)[], void, void> {
  const { pair, ...options } = given;
  const finished = (all: readonly (Levels | Failure)[]): (Series | Failure)[] =>
    all.map((levels) => seriesOf(levels, options));
  if (others.length === 0) return yield finished(await pairsWithin(rereader(first), given));
  const leader = await sideOf(first, options, pair?.x, "--x");
  const x = onlyOne(leader.all);
  let hasPair = false;
  for (const source of others) {
    const follower = await sideOf(source, options, pair?.y, "--y");
    // One side of each pair needs the column that --by names.
    const all = leader.lackOfBy && follower.lackOfBy ? [follower.lackOfBy] : follower.all;
    const ys = all.filter((y) => !isSameSeries(x, y));
    hasPair ||= ys.length > 0;
    yield finished(ys.map((y) => joinLevels(x, y, options)));
  }
  if (!hasPair)
    throw inputError(
      `${x.series.title} is the only series, and cannot lead itself; name another, or a column with --y`,
    );
}
