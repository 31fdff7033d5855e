// Where output goes: stdout, or a file that appears only once it is whole.
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { causeOf, inputError, usageError } from "../errors.js";
import { STDIN, type Source } from "../input/formats/sources.js";
import { hasStopped, onStop } from "./exit.js";

export interface Destination {
  write(text: string): Promise<void>;
  /** Puts the finished file in place. */
  commit(): void;
}

/** Lets signals and worker replies through, however fast the writing is. */
const breathe = (): Promise<void> => new Promise((done) => setImmediate(done));

export const STDOUT: Destination = {
  async write(text) {
    if (text !== "" && !hasStopped()) await new Promise((done) => process.stdout.write(text, done));
    await breathe();
  },
  commit: () => undefined,
};

function statOf(path: string): fs.Stats | undefined {
  try {
    return path === STDIN ? fs.fstatSync(0) : fs.statSync(path);
  } catch {
    return undefined;
  }
}

function isSameFile(a: fs.Stats | undefined, b: fs.Stats | undefined): boolean {
  return a !== undefined && a.isFile() && a.dev === b?.dev && a.ino === b.ino;
}

/** Refuses, by any name or link, to write over an input or to write two outputs to one file. */
export function checkTargets(targets: readonly string[], inputs: readonly Source[]): void {
  for (const target of targets) {
    const stats = statOf(target);
    if (stats && inputs.some(({ path }) => isSameFile(stats, statOf(path)))) {
      throw usageError(`${target} is an input, and would be overwritten; choose another name`);
    }
  }
  const [first, second] = targets;
  if (
    second !== undefined &&
    (resolve(first) === resolve(second) || isSameFile(statOf(first), statOf(second)))
  ) {
    throw usageError("--output and --plot name the same file");
  }
}

function attempt<T>(path: string, action: () => T, toError = inputError): T {
  try {
    return action();
  } catch (error) {
    throw toError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** Opens the file at once, so that a bad path is found before the slow work. */
export function openFile(path: string): Destination {
  const existing = statOf(path);
  // Devices and pipes cannot be replaced, so they are written directly.
  const isDirect = existing !== undefined && !existing.isFile();
  const target = existing && !isDirect ? fs.realpathSync(path) : path;
  const draft = isDirect
    ? path
    : join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.part`);
  const open = (): number => {
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    return fs.openSync(draft, isDirect ? "w" : "wx", existing?.mode);
  };
  const descriptor = attempt(path, open, usageError);
  const withdraw = onStop(() => !isDirect && fs.rmSync(draft, { force: true }));
  return {
    async write(text) {
      attempt(path, () => fs.writeFileSync(descriptor, text));
      await breathe();
    },
    commit() {
      if (hasStopped()) return;
      attempt(path, () => {
        fs.closeSync(descriptor);
        if (!isDirect) fs.renameSync(draft, target);
      });
      withdraw();
    },
  };
}
