// Paths → the files to read.
import {
  constants,
  createReadStream,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, sep } from "node:path";
import type * as Glob from "tinyglobby";
import { sum } from "../../arrays.js";
import { causeOf } from "../../errors.js";
import { BINARY_ENDING, TEXT_ENDING } from "../vocabulary.js";
import { partsIn } from "./dataset.js";

export const STDIN = "-";

export interface Source {
  readonly path: string;
  /** Left out for stdin and pipes, which only the main thread reads. */
  readonly bytes?: number;
  /** If the path leads into a zip, the part of it that lies inside. */
  readonly member?: string;
  /** If the path is a folder that holds a Parquet dataset, its first part. */
  readonly firstPart?: string;
  /** Why the path cannot be read. */
  readonly problem?: string;
}

const SMALL_FILE_BYTES = 1 << 20;

function fileSource(path: string): Source {
  try {
    const found = statSync(path);
    return found.isFile() || found.isDirectory() ? { path, bytes: found.size } : { path };
  } catch (error) {
    return memberSource(path) ?? { path, bytes: 0, problem: causeOf(error) };
  }
}

/** A path that leads into a file, as data.zip/AAPL.csv does. Systems differ in the error that they give for it. */
function memberSource(path: string): Source | undefined {
  if (path.endsWith("/")) return undefined;
  for (let outer = dirname(path); outer !== dirname(outer); outer = dirname(outer)) {
    if (!existsSync(outer)) continue;
    if (isDirectory(outer)) return undefined;
    const member = path.slice(outer.length + 1).replaceAll(sep, "/");
    return { ...fileSource(outer), path, member };
  }
  return undefined;
}

/** The file that holds a source. */
export function diskPathOf({ path, member }: Source): string {
  return member === undefined ? path : path.slice(0, -member.length - 1);
}

/** Also what macOS adds to a zip, and Excel's lock files. */
export const isHidden = (name: string): boolean =>
  /^(\.(?!\.?$)|__MACOSX$|~\$.*\.xlsx$)/.test(name);

const isAboutData = (name: string): boolean =>
  /(^|[\\/])(read_?me|licen[cs]e)[^\\/]*\.txt$/i.test(name);

/** The text files; or, if there are none, the workbooks, Parquet files and zips. */
export function dataFilesAmong<T>(files: readonly T[], nameOf: (file: T) => string): T[] {
  const text = files.filter((file) => TEXT_ENDING.test(nameOf(file)) && !isAboutData(nameOf(file)));
  return text.length > 0 ? text : files.filter((file) => BINARY_ENDING.test(nameOf(file)));
}

/** Names compare by code unit, so the order is the same in every locale. */
function filesIn(directory: string, recursive: boolean): Source[] {
  try {
    const parts = partsIn(directory).map(({ path }) => path);
    const others = readdirSync(directory, { withFileTypes: true })
      .filter(({ name }) => !isHidden(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(directory, entry.name);
        const isData = TEXT_ENDING.test(entry.name) || BINARY_ENDING.test(entry.name);
        if (parts.some((part) => part === path || part.startsWith(path + sep))) return [];
        if (!entry.isDirectory()) return isData ? [fileSource(path)] : [];
        return recursive || entry.name.endsWith(".parquet") ? filesIn(path, recursive) : [];
      });
    if (parts.length === 0) return others;
    const bytes = sum(parts.map((part) => statSync(part).size));
    return [{ path: directory, bytes, firstPart: parts[0] }, ...others];
  } catch (error) {
    return [{ path: directory, bytes: 0, problem: causeOf(error) }];
  }
}

/** The files that a pattern such as *.csv matches, for shells that do not expand it. */
function expanded(path: string): string[] {
  if (!/[*?]/.test(path) || existsSync(path)) return [path];
  const load = createRequire(import.meta.dirname + sep);
  const { globSync } = load("tinyglobby") as typeof Glob;
  // The folders in front are taken as they are, and round brackets stay text, as they do in a quoted name.
  let cwd = dirname(path);
  while (!isDirectory(cwd) && cwd !== dirname(cwd)) cwd = dirname(cwd);
  const pattern = relative(cwd, path).replaceAll(sep, "/").replace(/[()]/g, "\\$&");
  const matches = globSync(pattern, { cwd, expandDirectories: false });
  return matches.length > 0 ? matches.sort().map((match) => join(cwd, match)) : [path];
}

export function isDirectory(path: string): boolean {
  try {
    return path !== STDIN && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function findSources(paths: readonly string[], recursive: boolean): Source[] {
  return paths.flatMap(expanded).flatMap((path) => {
    if (path === STDIN) return [{ path }];
    if (!isDirectory(path)) return [fileSource(path)];
    const all = filesIn(path, recursive);
    const data = new Set(dataFilesAmong(all, (file) => file.firstPart ?? file.path));
    // A subdirectory that cannot be read is reported whatever its name.
    const files = all.filter((file) => data.has(file) || (file.problem && isDirectory(file.path)));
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

/** A terminal or a serial line can be idle too. */
async function* openDevice(path: string): AsyncGenerator<Uint8Array> {
  const { isatty, ReadStream } = await import("node:tty");
  const fd = openSync(path, constants.O_RDONLY | constants.O_NOCTTY);
  yield* isatty(fd) ? new ReadStream(fd) : createReadStream(path, { fd });
}

export async function* openSource(source: Source): AsyncGenerator<Uint8Array> {
  const { bytes, problem } = source;
  const path = source.firstPart ?? diskPathOf(source);
  if (problem !== undefined) throw new Error(problem);
  if (path === STDIN) yield* process.stdin;
  else if (bytes !== undefined && bytes <= SMALL_FILE_BYTES) yield readFileSync(path);
  else if (bytes === undefined && statSync(path).isFIFO()) yield* openPipe(path);
  else if (bytes === undefined) yield* openDevice(path);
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
