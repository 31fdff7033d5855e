// Two files are read under one set of flags, and a flag that names a column may suit only one of them.
import { isFailure, type Failure } from "../../prepare/series.js";
import { openSource, type Source } from "../formats/sources.js";
import type { ReadOptions } from "../options.js";
import type { Levels } from "../series/extract.js";
import { readLevels } from "../series/read.js";

export type Read = (options: ReadOptions) => Promise<(Levels | Failure)[]>;

/** A way to read a source more than once. What a pipe gives is held. */
export function rereader(source: Source): Read {
  let held: Uint8Array[] | undefined;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (!held) {
      held = [];
      for await (const chunk of openSource(source)) held.push(chunk);
    }
    yield* held;
  }
  return (options) =>
    readLevels(source, options, source.bytes === undefined ? chunks() : undefined);
}

interface Reading {
  readonly all: (Levels | Failure)[];
  /** Why an option was left out, if one was. */
  readonly lack?: Failure;
}

/** Leaves out each of the `optional` options that names a column which the file lacks. Any other failure stands. */
export async function readWithoutLacked(
  read: Read,
  options: ReadOptions,
  optional: readonly ("column" | "time" | "by")[],
): Promise<Reading> {
  const all = await read(options);
  if (!all.every(isFailure)) return { all };
  const lacked = optional.find((name) => all.at(0)?.lackedFlag === `--${name}`);
  if (lacked === undefined) return { all };
  const rest = await readWithoutLacked(read, { ...options, [lacked]: undefined }, optional);
  return { all: rest.all, lack: all[0] };
}
