import { Argument, type Option } from "commander";
import { usageError } from "../../errors.js";
import { isDirectory } from "../../input/formats/sources.js";
import { CATALOGUE } from "../../models/catalogue.js";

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
