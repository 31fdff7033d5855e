// A file → its series. This is the input layer's entry.
import { identity } from "../../arrays.js";
import type { Failure, Identity, Series } from "../../prepare/series.js";
import { failure, type Remarks } from "../fault.js";
import { displayName, openSource, seriesName, type Source } from "../formats/sources.js";
import type { ReadOptions } from "../options.js";
import { extract, orderRows } from "./extract.js";
import { rowsByLabel } from "./panel.js";
import { readTable, type Table } from "./table.js";
import type { Values } from "./value-column.js";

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
      return extract(table, ordered, sources, options, { ...identity, ...remarks });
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
