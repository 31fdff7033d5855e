// What a user who typed an unknown command or flag probably meant.
import { shellCommand } from "../shell.js";
import { listed } from "../words.js";
import type { CommandDefinition } from "./commands/command.js";

const flagsOf = ({ options }: CommandDefinition): (string | undefined)[] =>
  options().map(({ long }) => long);

/** Flags that are easily taken for each other, and names that other programs use. */
const RELATIVES = new Map(
  Object.entries({
    "--lag": "--max-lag",
    "--lags": "--max-lag",
    "--max-lag": "--lag",
    "--x": "--column",
    "--sep": "--delimiter",
    "--out": "--output",
  }),
);

function flagAdvice(
  typed: string,
  command: CommandDefinition,
  all: readonly CommandDefinition[],
): string | undefined {
  const long = `--${typed.replace(/^-+|=.*/g, "")}`;
  const own = flagsOf(command);
  if (own.includes(long)) return `write ${long}, with two dashes`;
  const relative = RELATIVES.get(long);
  const owners = all.filter((other) => flagsOf(other).includes(long)).map(({ name }) => name);
  const parts = [
    relative !== undefined && own.includes(relative) && `${command.name} takes ${relative}`,
    owners.length > 0 && `${long} belongs to ${listed(owners, 6)}`,
  ];
  return parts.filter(Boolean).join(", and ") || undefined;
}

/** The user's own words behind a command that takes the flag: the one that was typed, or else the first. */
function withCommandFirst(
  typed: string,
  words: readonly string[],
  all: readonly CommandDefinition[],
): string | undefined {
  const flag = typed.replace(/=.*/s, "");
  const owners = all.filter(({ options }) =>
    options().some(({ long, short }) => flag === long || flag === short),
  );
  const owner = all.find(({ name }) => words.includes(name)) ?? owners.at(0);
  if (!owner || !owners.includes(owner)) return undefined;
  const at = words.indexOf(owner.name);
  return shellCommand(["qcc", owner.name, ...words.filter((_, i) => i !== at)]);
}

/** One of commander's error messages, with better advice than its own guess from spelling where there is one. */
export function withAdvice(
  message: string,
  words: readonly string[],
  commands: readonly CommandDefinition[],
): string {
  const [start, kind, typed] = /^unknown (command|option) '(.*?)'(?= \(|$)/s.exec(message) ?? [];
  const command = commands.find(({ name, alias }) => words[0] === name || words[0] === alias);
  if (kind === "option" && command) {
    const advice = flagAdvice(typed, command, commands);
    return advice ? `${start}; ${advice}` : message;
  }
  const reordered = kind === "option" && withCommandFirst(typed, words, commands);
  return reordered ? `${start}; flags go after the command, as in: ${reordered}` : message;
}
