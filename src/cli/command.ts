import { Argument, type Option } from "commander";
import { join } from "node:path";
import { usageError } from "../errors.js";
import { Runner } from "../execution/runner.js";
import type { JobContext } from "../execution/spread.js";
import { findSources, isDirectory, STDIN, type Source } from "../input/formats/sources.js";
import { CATALOGUE } from "../models/catalogue.js";
import { decimalOf } from "../models/spec.js";
import { quoted } from "../words.js";
import { awaitAtEnd } from "./exit.js";
import { jobsOf, type SamplingFlags } from "./flags/flags.js";
import type { Reporter } from "./run/reporter.js";

/** A command. Its help, the shell completions and the man page are all made from this. */
export interface CommandDefinition<Flags = never> {
  readonly name: string;
  readonly alias?: string;
  readonly summary: string;
  readonly description: string;
  readonly argument?: Argument;
  /** A function, so that a run builds only its own command's options. */
  readonly options: () => readonly Option[];
  /** Each runs as written from the project's root; a test sees to that. */
  readonly examples: readonly string[];
  /** Returns the exit code. */
  readonly run: (operands: readonly string[], flags: Flags) => Promise<number>;
}

export const shownOptions = ({ options }: Pick<CommandDefinition, "options">): Option[] =>
  options().filter(({ hidden }) => !hidden);

/** With no path, stdin is read, unless that would wait for someone to type. */
export function sourcesOf(paths: readonly string[], recursive = false): Source[] {
  if (paths.length === 0 && process.stdin.isTTY)
    throw usageError("no input: name a file, or pipe one in");
  if (paths.filter((path) => path === STDIN).length > 1)
    throw usageError('stdin ("-") can be read only once');
  return findSources(paths.length > 0 ? paths : [STDIN], recursive);
}

const MEMORY_MB = 800;

/** What the workers may take between them. */
function memoryBudget(): number {
  // Without a container's limit, Node gives 0, nothing or a vast number.
  const allowedMb = (process.constrainedMemory() || Infinity) / 1e6;
  const text = process.env.QCC_MEMORY_MB || String(Math.min(MEMORY_MB, allowedMb / 2));
  if (decimalOf(text) > 0) return decimalOf(text) * 1e6;
  throw usageError(`QCC_MEMORY_MB must be a number of megabytes, not ${quoted(text)}`);
}

/** Does `work` with workers to hand and a progress bar. */
export async function withJobContext<T>(
  flags: SamplingFlags,
  { progress }: Reporter,
  work: (context: JobContext) => Promise<T>,
): Promise<T> {
  const runner = new Runner(
    jobsOf(flags),
    join(import.meta.dirname, "worker.cjs"),
    memoryBudget(),
    (ms) => progress.foresee(ms),
  );
  const result = await work({ runner, advance: (share) => progress.advance(share) });
  // The workers end while the result is written.
  awaitAtEnd(runner.close());
  return result;
}

export function checkSingleFile([path]: readonly string[]): void {
  if (path !== undefined && isDirectory(path))
    throw usageError(`${path} is a directory, and this command takes one file`);
}

export const modelArgument = (): Argument =>
  new Argument("<model>", "name:key=value,... such as garch:w1=0.6,w2=0.2");

export const MODELS_HELP = `Models and their keys: ${Object.entries(CATALOGUE)
  .map(([name, { parameters }]) => [name, Object.keys(parameters).join()].filter(Boolean).join(":"))
  .join("; ")}.`;

export const pathsArgument = (): Argument =>
  new Argument("[path...]", 'files, directories, or "-" for stdin (the default)');

export const fileArgument = (): Argument =>
  new Argument("[file]", 'a file, or "-" for stdin (the default)');
