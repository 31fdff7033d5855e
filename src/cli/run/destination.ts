// Where output goes: stdout, or a file that appears only once it is whole.
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { breathe } from "../../breathe.js";
import { causeOf, inputError, usageError } from "../../errors.js";
import { diskPathOf, STDIN, type Source } from "../../input/formats/sources.js";
import { hasStopped, onStop } from "./exit.js";

export interface Destination {
  /** An interrupted run stops between pieces. */
  write(pieces: Iterable<string>): Promise<void>;
  writeBytes(bytes: Uint8Array): Promise<void>;
  /** Puts the finished file in place. */
  commit(): void;
}

const pause = (): Promise<void> => new Promise((done) => setTimeout(done, 5));

/** A pipe takes this many bytes whole or not at all, so a reader never gets half a record. */
const ATOMIC_BYTES = 4096;

async function writeInRuns(
  pieces: Iterable<string>,
  write: (text: string) => Promise<unknown>,
): Promise<void> {
  let run = "";
  let bytes = 0;
  const flush = async (): Promise<void> => {
    if (run !== "" && !hasStopped()) await write(run);
    await breathe();
    run = "";
    bytes = 0;
  };
  for (const piece of pieces) {
    const size = Buffer.byteLength(piece);
    if (bytes + size > ATOMIC_BYTES && run !== "") await flush();
    if (hasStopped()) return;
    run += piece;
    bytes += size;
  }
  await flush();
}

export const STDOUT: Destination = {
  write: (pieces) =>
    writeInRuns(pieces, (text) => new Promise((done) => process.stdout.write(text, done))),
  writeBytes: (bytes) => new Promise((done) => process.stdout.write(bytes, () => done())),
  commit: () => undefined,
};

function statOf(path: string): fs.Stats | undefined {
  try {
    return path === STDIN ? fs.fstatSync(0) : fs.statSync(path);
  } catch {
    return undefined;
  }
}

const MOST_LINKS = 40;
const DESCRIPTOR = /^\/(?:dev|proc\/\d+)\/fd\/(\d+)$/;

/** Where a path leads, also if nothing is there yet. An open descriptor is as far as it goes. */
function followLinks(path: string): string {
  let target = resolve(path);
  for (let links = 0; links < MOST_LINKS; links++) {
    try {
      target = join(fs.realpathSync(dirname(target)), basename(target));
      if (DESCRIPTOR.test(target)) break;
      target = resolve(dirname(target), fs.readlinkSync(target));
    } catch {
      break;
    }
  }
  return target;
}

function isSameFile(a: fs.Stats | undefined, b: fs.Stats | undefined): boolean {
  return a !== undefined && a.isFile() && a.dev === b?.dev && a.ino === b.ino;
}

/** Refuses, by any name or link, to write over an input or to write two outputs to one file. */
export function checkTargets(targets: readonly string[], inputs: readonly Source[]): void {
  for (const target of targets) {
    const stats = statOf(target);
    if (stats && inputs.some((input) => isSameFile(stats, statOf(diskPathOf(input))))) {
      throw usageError(`${target} is an input, and would be overwritten; choose another name`);
    }
  }
  if (targets.length < 2) return;
  const [first, second] = targets.map(followLinks);
  if (first === second || isSameFile(statOf(first), statOf(second))) {
    throw usageError("--output and --plot name the same file");
  }
}

const cannotWrite = (path: string, error: unknown): string =>
  `cannot write ${path}: ${causeOf(error)}`;

function attempt<T>(path: string, action: () => T, toError = inputError): T {
  try {
    return action();
  } catch (error) {
    throw toError(cannotWrite(path, error));
  }
}

/** Retries while a pipe has no reader or no room. A call that blocked would keep Ctrl-C out. */
async function whenReady<T>(path: string, action: () => T): Promise<T> {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (!["EAGAIN", "ENXIO"].includes((error as NodeJS.ErrnoException).code ?? ""))
        throw inputError(cannotWrite(path, error));
      await pause();
    }
  }
}

function writerTo(path: string, descriptor: () => Promise<number>): Omit<Destination, "commit"> {
  const writeBytes = async (bytes: Uint8Array): Promise<void> => {
    const open = await descriptor();
    for (let done = 0; done < bytes.length;)
      done += await whenReady(path, () => fs.writeSync(open, bytes, done));
  };
  return {
    writeBytes,
    write: (pieces) => writeInRuns(pieces, (text) => writeBytes(Buffer.from(text))),
  };
}

/** Devices, pipes and open descriptors cannot be replaced, so they are written to as they are. */
function openInPlace(path: string, isPipe: boolean): Destination {
  const { O_WRONLY, O_APPEND, O_NONBLOCK } = fs.constants;
  const open = (): number => fs.openSync(path, O_WRONLY | O_APPEND | O_NONBLOCK);
  let descriptor = isPipe ? undefined : attempt(path, open, usageError);
  return {
    ...writerTo(path, async () => (descriptor ??= await whenReady(path, open))),
    commit: () => descriptor !== undefined && fs.closeSync(descriptor),
  };
}

let drafts = 0;

/** Opens the file at once, so that a bad path is found before the slow work. A live one grows in view. */
export function openFile(path: string, isLive = false): Destination {
  const target = followLinks(path);
  const existing = statOf(target);
  const number = DESCRIPTOR.exec(target)?.[1];
  if (number === "1") return STDOUT;
  if (number ?? (existing && !existing.isFile()))
    return openInPlace(path, existing?.isFIFO() ?? false);

  if (isLive) {
    let live: number | undefined;
    attempt(
      path,
      () => fs.accessSync(existing ? target : dirname(target), fs.constants.W_OK),
      usageError,
    );
    return {
      ...writerTo(path, async () => (live ??= attempt(path, () => fs.openSync(target, "w")))),
      commit: () => live !== undefined && fs.closeSync(live),
    };
  }

  const draft = join(dirname(target), `.qcc-${process.pid}-${Date.now()}-${drafts++}.part`);
  const open = (): number => {
    // This also finds a name that is too long, and links that form a loop.
    if (fs.statSync(target, { throwIfNoEntry: false })) fs.accessSync(target, fs.constants.W_OK);
    return fs.openSync(draft, "wx", existing?.mode);
  };
  const descriptor = attempt(path, open, usageError);
  const withdraw = onStop(() => fs.rmSync(draft, { force: true }));
  return {
    ...writerTo(path, async () => descriptor),
    commit() {
      if (hasStopped()) return;
      attempt(path, () => {
        // The umask has narrowed the mode that the draft was opened with.
        if (existing) fs.fchmodSync(descriptor, existing.mode & 0o7777);
        fs.closeSync(descriptor);
        fs.renameSync(draft, target);
      });
      withdraw();
    },
  };
}
