// The man page, made from the command definitions.
import type { Option } from "commander";
import { description, version } from "../../package.json";
import { shownOptions, type CommandDefinition } from "./commands/command.js";
import { EXIT } from "./run/exit.js";

const EXIT_MEANINGS: Readonly<Record<keyof typeof EXIT, string>> = {
  ran: "It ran, whatever the verdict.",
  badInput: "Bad input, or some series of a batch failed.",
  usage: "Wrong usage.",
  rejected: "Something was rejected, with --fail-on-reject.",
  hungUp: "The terminal hung up.",
  interrupted: "Interrupted.",
  terminated: "Terminated.",
};

function roff(text: string): string {
  return text
    .replaceAll("\\", "\\e")
    .replaceAll("-", "\\-")
    .replace(/^[.']/gm, "\\&$&")
    .replaceAll("\n\n", "\n.PP\n");
}

const item = (term: string, text: string): string => `.TP\n\\fB${roff(term)}\\fR\n${roff(text)}`;

function optionItem(option: Option): string {
  const choices = option.argChoices ? `; one of ${option.argChoices.join(", ")}` : "";
  const byDefault =
    option.defaultValue === undefined ? "" : ` (default: ${String(option.defaultValue)})`;
  return item(option.flags, option.description + choices + byDefault);
}

function section({
  name,
  alias,
  argument,
  description: text,
  options,
  examples,
}: CommandDefinition): string[] {
  const operand = argument
    ? ` ${argument.name().toUpperCase()}${argument.variadic ? "..." : ""}`
    : "";
  return [
    `.SS "qcc ${name}${operand}"`,
    roff(text + (alias ? `\n\nAlso called ${alias}.` : "")),
    ...shownOptions({ options }).map(optionItem),
    ".PP\nExamples:\n.PP\n.nf",
    ...examples.map(roff),
    ".fi",
  ];
}

export function manPage(commands: readonly CommandDefinition[]): string {
  return [
    `.TH QCC 1 "" "qcc ${version}" "User Commands"\n.nh\n.ad l`,
    `.SH NAME\nqcc \\- ${roff(description)}`,
    ".SH SYNOPSIS\n\\fBqcc\\fR \\fIcommand\\fR [\\fIoptions\\fR] [\\fIpath\\fR...]",
    ".SH COMMANDS",
    ...commands.map(({ name, summary }) => item(name, summary)),
    ".SH DESCRIPTION",
    ...commands.flatMap(section),
    ".SH EXIT STATUS",
    ...Object.entries(EXIT).map(([key, code]) =>
      item(String(code), EXIT_MEANINGS[key as keyof typeof EXIT]),
    ),
    `.SH ENVIRONMENT\n${item("NO_COLOR", "Turns colour off when it is set and not empty.")}\n`,
  ].join("\n");
}
