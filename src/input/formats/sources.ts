// Paths → the files to read.
import {
  constants,
  createReadStream,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
} from "node:fs";
import { basename, join } from "node:path";
import { causeOf } from "../../errors.js";
import { DATA_FILE_ENDING } from "../vocabulary.js";

export const STDIN = "-";

export interface Source {
  readonly path: string;
  /** Left out for stdin and pipes, which only the main thread reads. */
  readonly bytes?: number;
  /** Why the path cannot be read. */
  readonly problem?: string;
}

const SMALL_FILE_BYTES = 1 << 20;

function fileSource(path: string): Source {
  try {
    const found = statSync(path);
    return found.isFile() || found.isDirectory() ? { path, bytes: found.size } : { path };
  } catch (error) {
    return { path, bytes: 0, problem: causeOf(error) };
  }
}

/** Names compare by code unit, so the order is the same in every locale. */
function filesIn(directory: string, recursive: boolean): Source[] {
  try {
    return readdirSync(directory, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith("."))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(directory, entry.name);
        if (entry.isDirectory()) return recursive ? filesIn(path, true) : [];
        return DATA_FILE_ENDING.test(entry.name) ? [fileSource(path)] : [];
      });
  } catch (error) {
    return [{ path: directory, bytes: 0, problem: causeOf(error) }];
  }
}

export function isDirectory(path: string): boolean {
  try {
    return path !== STDIN && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function findSources(paths: readonly string[], recursive: boolean): Source[] {
  return paths.flatMap((path) => {
    if (path === STDIN) return [{ path }];
    if (!isDirectory(path)) return [fileSource(path)];
    const files = filesIn(path, recursive);
    const hint = recursive ? "" : "; --recursive looks in subdirectories";
    const problem = `the directory has no .csv, .tsv or .txt files${hint}`;
    return files.length > 0 ? files : [{ path, bytes: 0, problem }];
  });
}

/** As a socket, since a read that blocked on an idle pipe would keep the process from ending. */
async function* openPipe(path: string): AsyncGenerator<Uint8Array> {
  const { Socket } = await import("node:net");
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  yield* new Socket({ fd, readable: true, writable: false });
}

export async function* openSource({ path, bytes, problem }: Source): AsyncGenerator<Uint8Array> {
  if (problem !== undefined) throw new Error(problem);
  if (path === STDIN) yield* process.stdin;
  else if (bytes !== undefined && bytes <= SMALL_FILE_BYTES) yield readFileSync(path);
  else if (bytes === undefined && statSync(path).isFIFO()) yield* openPipe(path);
  else yield* createReadStream(path);
}

export function displayName(path: string): string {
  return path === STDIN ? "stdin" : path;
}

/** The file's name without its ending. */
export function seriesName(path: string): string {
  return basename(displayName(path))
    .replace(/\.gz$/i, "")
    .replace(/(?<=.)\.[a-z][a-z0-9]*$/i, "");
}
