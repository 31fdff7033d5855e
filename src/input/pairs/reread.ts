// Two files are read under one set of flags, and a flag that names a column may suit only one of them.
import { LIMITS } from "../../limits.js";
import { isFailure, type Failure } from "../../prepare/series.js";
import { mebibytes } from "../../words.js";
import { Fault } from "../fault.js";
import { openSource, type Source } from "../formats/sources.js";
import type { ReadOptions } from "../options.js";
import type { Levels } from "../series/extract.js";
import { readLevels } from "../series/read.js";

export type Read = (options: ReadOptions) => Promise<(Levels | Failure)[]>;

/** Each pass gives what earlier ones took from the pipe, and then goes on. So the reader's limits end an endless one. */
export function replayed(pipe: AsyncIterator<Uint8Array>): () => AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] | undefined = [];
  let size = 0;
  return async function* () {
    if (!held)
      throw new Fault(
        `the pipe must be read twice, and is past the limit of ${mebibytes(LIMITS.heldBytes)}; save it to a file`,
      );
    yield* held;
    for (let next = await pipe.next(); !next.done; next = await pipe.next()) {
      size += next.value.length;
      if (size > LIMITS.heldBytes) held = undefined;
      held?.push(next.value);
      yield next.value;
    }
  };
}

/** A way to read a source more than once. */
export function rereader(source: Source): Read {
  const pass = source.bytes === undefined ? replayed(openSource(source)) : undefined;
  return (options) => readLevels(source, options, pass?.());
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
