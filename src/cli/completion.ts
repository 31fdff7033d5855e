// Shell completion scripts, made from the command definitions.
import type { Option } from "commander";
import { CLASSICAL_NAMES } from "../inference/iid/classical.js";
import { NAMED_NULLS } from "../inference/nulls/settings.js";
import { CATALOGUE } from "../models/catalogue.js";
import { modelsOfKind } from "../models/spec.js";
import { RESIDUAL_KEYS } from "../prepare/fits/model.js";
import { shellCommand } from "../shell.js";
import { shownOptions, type CommandDefinition } from "./commands/command.js";

const quote = (text: string): string => shellCommand([text]);
const namesOf = ({ name, alias }: CommandDefinition): string[] => (alias ? [name, alias] : [name]);
const spellings = ({ short, long }: Option): string[] =>
  [short, long].filter((name) => name !== undefined);

/** The words that can stand for a value, or "files". */
type Values = readonly string[] | "files";

function valuesOf({ argChoices, flags }: Option): Values {
  if (argChoices) return argChoices;
  if (flags.includes("<file")) return "files";
  if (flags.startsWith("--with")) return [...CLASSICAL_NAMES, "all"];
  if (flags.startsWith("--residuals")) return Object.keys(RESIDUAL_KEYS);
  if (flags.startsWith("--null")) return [...NAMED_NULLS, ...modelsOfKind("process", "iid")];
  return flags.startsWith("--noise") ? modelsOfKind("iid") : [];
}

function operandsOf({ argument }: CommandDefinition): Values {
  if (!argument) return [];
  return argument.argChoices ?? (argument.name() === "model" ? Object.keys(CATALOGUE) : "files");
}

function bash(commands: readonly CommandDefinition[]): string {
  const offer = (values: Values): string =>
    values === "files" ? "files=1" : `words=${quote(values.join(" "))}`;
  const cases = commands.map((command) => {
    const valued = shownOptions(command).filter(({ required }) => required);
    const flags = [...shownOptions(command).flatMap(spellings), "--help"];
    return `      ${namesOf(command).join("|")})
        case $previous in
${valued.map((option) => `          ${spellings(option).join("|")}) ${offer(valuesOf(option))} ;;\n`).join("")}          *) if [[ $current == -* ]]; then ${offer(flags)}; else ${offer(operandsOf(command))}; fi ;;
        esac ;;`;
  });
  return `_qcc() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words= files=
  if ((COMP_CWORD == 1)); then
    ${offer([...commands.flatMap(namesOf), "--help", "--version"])}
  else
    case \${COMP_WORDS[1]} in
${cases.join("\n")}
    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  if [[ $files ]]; then compopt -o default 2>/dev/null; fi
}
complete -F _qcc qcc
`;
}

function zsh(commands: readonly CommandDefinition[]): string {
  const action = (values: Values): string =>
    values === "files" ? "_files" : values.length > 0 ? `(${values.join(" ")})` : " ";
  const cases = commands.map((command) => {
    const specs = shownOptions(command).flatMap((option) => {
      const description = option.description.replace(/[[\]:\\]/g, "\\$&");
      const value = option.required ? `:value:${action(valuesOf(option))}` : "";
      return spellings(option).map((name) => `*${name}[${description}]${value}`);
    });
    const all = [...specs, `*:operand:${action(operandsOf(command))}`];
    return `    ${namesOf(command).join("|")}) _arguments \\\n      ${all.map(quote).join(" \\\n      ")} ;;`;
  });
  const entries = commands.flatMap((command) =>
    namesOf(command).map((name) => quote(`${name}:${command.summary}`)),
  );
  return `#compdef qcc
_qcc() {
  if ((CURRENT == 2)); then
    local -a names=(${entries.join(" ")})
    _describe command names
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${cases.join("\n")}
  esac
}
if [[ $funcstack[1] == _qcc ]]; then _qcc "$@"; else compdef _qcc qcc; fi
`;
}

function fish(commands: readonly CommandDefinition[]): string {
  const offer = (values: Values): string =>
    values === "files" ? "-F" : `-f -a ${quote(values.join(" "))}`;
  const lines = commands.flatMap((command) => {
    const names = namesOf(command).join(" ");
    const when = `complete -c qcc -n ${quote(`contains -- (commandline -opc)[2] ${names}`)}`;
    return [
      `complete -c qcc -n __fish_use_subcommand -f -a ${quote(names)} -d ${quote(command.summary)}`,
      `${when} ${offer(operandsOf(command))}`,
      ...shownOptions(command).map((option) => {
        const short = option.short ? ` -s ${option.short.slice(1)}` : "";
        const value = option.required ? ` -r ${offer(valuesOf(option))}` : "";
        return `${when}${short} -l ${option.long?.slice(2)}${value} -d ${quote(option.description)}`;
      }),
    ];
  });
  return `${lines.join("\n")}\n`;
}

export const COMPLETIONS: Readonly<
  Record<string, (commands: readonly CommandDefinition[]) => string>
> = {
  bash,
  zsh,
  fish,
};
