// A file → its series. This is the input layer's entry.
import { identity } from "../../arrays.js";
import type { TimeScale } from "../detect/time-column.js";
import { describeError, type Remarks } from "../fault.js";
import { displayName, openSource, seriesName, type Source } from "../formats/sources.js";
import type { ReadOptions, Transform } from "../options.js";
import { extract, orderRows } from "./extract.js";
import { rowsByLabel } from "./panel.js";
import { readTable, type Table } from "./table.js";
import type { Values } from "./value-column.js";

export interface Track {
  readonly column: string;
  readonly transform: Transform;
  readonly values: Float64Array;
}

interface Identity {
  readonly file: string;
  readonly name: string;
  /** How messages name it: the file, and the series if the file has several. */
  readonly title: string;
}

export interface Series extends Identity, Track {
  /** The second column, when a pair was asked for. */
  readonly partner?: Track;
  readonly times?: { readonly scale: TimeScale; readonly values: Float64Array };
  /** What was guessed about the file. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export interface Failure extends Identity {
  readonly error: string;
}

export function isFailure<T extends object>(item: T | Failure): item is Failure {
  return "error" in item;
}

/** The failure of a series, with a message that starts with its title. */
export function failure({ file, name, title }: Identity, error: unknown): Failure {
  return { file, name, title, error: describeError(title, error) };
}

export function wholeFile(path: string): Identity {
  return { file: path, name: seriesName(path), title: displayName(path) };
}

function identify(
  path: string,
  table: Table,
  label: string | undefined,
  sources: readonly Values[],
): Identity {
  const { column } = sources[0];
  const isAlone = sources.length === table.values.length;
  const siblings = table.values.filter((other) => other.column.group === column.group);
  const ticker = sources.length === 1 ? column.group : undefined;
  const parts = [label, ticker, isAlone || siblings.length === 1 ? undefined : column.label];
  const name = parts.filter((part) => part !== undefined).join("/");
  return name === ""
    ? wholeFile(path)
    : { file: path, name, title: `${displayName(path)} (${name})` };
}

function seriesOfGroup(
  path: string,
  table: Table,
  rows: Int32Array,
  label: string | undefined,
  options: ReadOptions,
): (Series | Failure)[] {
  const shared: Remarks = {
    notes: [...table.remarks.notes],
    warnings: [...table.remarks.warnings],
  };
  let ordered: Int32Array | undefined;
  return (options.pair ? [table.values] : table.values.map((source) => [source])).map((sources) => {
    const identity = identify(path, table, label, sources);
    try {
      ordered ??= orderRows(table, rows, options, shared);
      const remarks = { notes: [...new Set(shared.notes)], warnings: [...shared.warnings] };
      const { tracks, times } = extract(table, ordered, sources, options, remarks);
      const [track, partner] = tracks.map((own, i) => {
        const { label, group } = sources[i].column;
        return { ...own, column: options.pair && group ? `${group}/${label}` : label };
      });
      const timed = times && table.times && { scale: table.times.scale, values: times };
      return { ...identity, ...track, partner, times: timed, ...remarks };
    } catch (error) {
      return failure(identity, error);
    }
  });
}

/** Never throws: a file or series that cannot be read becomes a Failure in its place. */
export async function readSeries(
  source: Source,
  options: ReadOptions,
  chunks: AsyncIterable<Uint8Array> = openSource(source),
): Promise<(Series | Failure)[]> {
  try {
    const table = await readTable(chunks, options);
    const { panel } = table;
    const groups = panel ? rowsByLabel(panel) : [identity(table.rowCount)];
    return groups.flatMap((rows, i) =>
      seriesOfGroup(source.path, table, rows, panel?.names[i], options),
    );
  } catch (error) {
    return [failure(wholeFile(source.path), error)];
  }
}
