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
import { BINARY_ENDING, TEXT_ENDING } from "../vocabulary.js";

export const STDIN = "-";

export interface Source {
  readonly path: string;
  /** Left out for stdin and pipes, which only the main thread reads. */
  readonly bytes?: number;
  /** If the path leads into a zip, the part of it that lies inside. */
  readonly member?: string;
  /** Why the path cannot be read. */
  readonly problem?: string;
}

const SMALL_FILE_BYTES = 1 << 20;

function fileSource(path: string): Source {
  try {
    const found = statSync(path);
    return found.isFile() || found.isDirectory() ? { path, bytes: found.size } : { path };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOTDIR" || path.endsWith("/"))
      return { path, bytes: 0, problem: causeOf(error) };
    const outer = fileSource(path.slice(0, path.lastIndexOf("/")));
    return { ...outer, path, member: [outer.member ?? [], basename(path)].flat().join("/") };
  }
}

/** The file that holds a source. */
export function diskPathOf({ path, member }: Source): string {
  return member === undefined ? path : path.slice(0, -member.length - 1);
}

/** Also what macOS adds to a zip, and Excel's lock files. */
export const isHidden = (name: string): boolean =>
  /^(\.(?!\.?$)|__MACOSX$|~\$.*\.xlsx$)/.test(name);

/** The text files; or, if there are none, the workbooks, Parquet files and zips. */
export function dataFilesAmong<T>(files: readonly T[], nameOf: (file: T) => string): T[] {
  const text = files.filter((file) => TEXT_ENDING.test(nameOf(file)));
  return text.length > 0 ? text : files.filter((file) => BINARY_ENDING.test(nameOf(file)));
}

/** Names compare by code unit, so the order is the same in every locale. */
function filesIn(directory: string, recursive: boolean): Source[] {
  try {
    return readdirSync(directory, { withFileTypes: true })
      .filter(({ name }) => !isHidden(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(directory, entry.name);
        if (entry.isDirectory()) return recursive ? filesIn(path, true) : [];
        return TEXT_ENDING.test(entry.name) || BINARY_ENDING.test(entry.name)
          ? [fileSource(path)]
          : [];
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
    const all = filesIn(path, recursive);
    const data = new Set(dataFilesAmong(all, (file) => file.path));
    // A subdirectory that cannot be read is reported whatever its name.
    const files = all.filter((file) => data.has(file) || isDirectory(file.path));
    const hint = recursive ? "" : "; --recursive looks in subdirectories";
    const problem = `the directory has no .csv, .tsv, .txt, .xlsx, .parquet or .zip files${hint}`;
    return files.length > 0 ? files : [{ path, bytes: 0, problem }];
  });
}

/** As a socket, since a read that blocked on an idle pipe would keep the process from ending. */
async function* openPipe(path: string): AsyncGenerator<Uint8Array> {
  const { Socket } = await import("node:net");
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  yield* new Socket({ fd, readable: true, writable: false });
}

export async function* openSource(source: Source): AsyncGenerator<Uint8Array> {
  const { bytes, problem } = source;
  const path = diskPathOf(source);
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
