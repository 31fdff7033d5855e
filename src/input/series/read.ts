// A file → its series. This is the input layer's entry.
import { LIMITS } from "../../limits.js";
import { isFailure, type Failure, type Identity, type Series } from "../../prepare/series.js";
import { grouped, listed, quoted } from "../../words.js";
import type { Column } from "../detect/columns.js";
import { copyOf, failure, Fault } from "../fault.js";
import { filesOf, type OpenFile } from "../formats/archive.js";
import { displayName, openSource, seriesName, type Source } from "../formats/sources.js";
import type { ReadOptions } from "../options.js";
import { readTable, type Table } from "../table/table.js";
import { extract, type Levels } from "./extract.js";
import { groupsOf } from "./groups.js";
import { orderRows } from "./rows.js";
import { valuesToTest } from "./values-to-test.js";

export function wholeFile(path: string): Identity {
  return { file: path, name: seriesName(path), title: displayName(path) };
}

/** `own` are the columns of this series, and `all` those of any series of the file. */
export function identify(
  path: string,
  all: readonly Column[],
  label: string | undefined,
  own: readonly Column[],
): Identity {
  const [column] = own;
  const isAlone = own.length === all.length;
  const siblings = all.filter(({ group }) => group === column.group);
  const ticker = own.length === 1 ? column.group : undefined;
  const parts = [label, ticker, isAlone || siblings.length === 1 ? undefined : column.label];
  const name = parts.filter((part) => part !== undefined).join("/");
  return name === ""
    ? wholeFile(path)
    : { file: path, name, title: `${displayName(path)} (${name})` };
}

function levelsOfGroup(
  path: string,
  table: Table,
  rows: Int32Array,
  label: string | undefined,
  options: ReadOptions,
): (Levels | Failure)[] {
  const shared = copyOf(table.remarks);
  let ordered: Int32Array | undefined;
  const choices = options.pair ? [table.values] : table.values.map((source) => [source]);
  const columns = table.values.map(({ column }) => column);
  return choices.map((sources) => {
    const identity = identify(
      path,
      columns,
      label,
      sources.map(({ column }) => column),
    );
    try {
      ordered ??= orderRows(table, rows, options, shared);
      return extract(table, ordered, sources, options, { ...identity, ...copyOf(shared) });
    } catch (error) {
      return failure(identity, error);
    }
  });
}

export const identityOf = (item: Levels | Failure): Identity =>
  isFailure(item) ? item : item.series;

function named(all: (Levels | Failure)[], names: readonly string[]): (Levels | Failure)[] {
  const known = all.map((item) => identityOf(item).name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return all.filter((_, i) => names.includes(known[i]));
  throw new Fault(`--series ${quoted(unknown)} is not in the file, which has ${listed(known)}`);
}

async function levelsOfFile(
  { path, diskPath, open }: OpenFile,
  options: ReadOptions,
): Promise<(Levels | Failure)[]> {
  try {
    const groups: (Levels | Failure)[][] = [];
    for await (const table of readTable(open(), options, Infinity, diskPath))
      for (const { label, rows } of groupsOf(table))
        groups.push(levelsOfGroup(path, table, rows, label, options));
    return groups.flat();
  } catch (error) {
    return [failure(wholeFile(path), error)];
  }
}

/** Never throws: a file or series that cannot be read becomes a Failure in its place. */
export async function readLevels(
  source: Source,
  options: ReadOptions,
  chunks: AsyncIterable<Uint8Array> = openSource(source),
): Promise<(Levels | Failure)[]> {
  try {
    const parts: (Levels | Failure)[][] = [];
    let valueCount = 0;
    for (const file of await filesOf(source, chunks, options.recursive)) {
      const own = await levelsOfFile(file, options);
      for (const levels of own) valueCount += isFailure(levels) ? 0 : levels.series.values.length;
      parts.push(own);
      if (parts.length > 1 && valueCount > LIMITS.valuesPerFile)
        throw new Fault(
          `more than the limit of ${grouped(LIMITS.valuesPerFile)} values in one zip; unzip it`,
        );
    }
    const all = parts.flat();
    const hasFailedWhole = all.length === 1 && isFailure(all[0]);
    return options.series && !hasFailedWhole ? named(all, options.series) : all;
  } catch (error) {
    return [failure(wholeFile(source.path), error)];
  }
}

export function seriesOf(levels: Levels | Failure, options: ReadOptions): Series | Failure {
  if (isFailure(levels)) return levels;
  try {
    return valuesToTest(levels, options);
  } catch (error) {
    return failure(levels.series, error);
  }
}

/** The series of a file, ready to test. Never throws. */
export async function readSeries(
  source: Source,
  options: ReadOptions,
  chunks?: AsyncIterable<Uint8Array>,
): Promise<(Series | Failure)[]> {
  return (await readLevels(source, options, chunks)).map((levels) => seriesOf(levels, options));
}
