// The command line's entry.
import { Argument, Command, type Option } from "commander";
import { existsSync } from "node:fs";
import { description, version } from "../../package.json";
import { settingWarnings } from "../inference/warnings.js";
import { STDIN } from "../input/formats/sources.js";
import { bootstrap } from "./commands/bootstrap.js";
import { cacf } from "./commands/cacf.js";
import type { CommandDefinition } from "./commands/command.js";
import { corr } from "./commands/corr.js";
import { cross } from "./commands/cross.js";
import { cycles } from "./commands/cycles.js";
import { diagnose } from "./commands/diagnose.js";
import { map } from "./commands/map.js";
import { memory } from "./commands/memory.js";
import { power } from "./commands/power.js";
import { read } from "./commands/read.js";
import { report } from "./commands/report.js";
import { scan } from "./commands/scan.js";
import { simulate } from "./commands/simulate.js";
import { summary } from "./commands/summary.js";
import { test } from "./commands/test.js";
import { COMPLETIONS } from "./completion.js";
import { isRepeatable } from "./flags/parsers.js";
import { isTopic, pointToTopics, topicHelp } from "./help-topics.js";
import { manPage } from "./man-page.js";
import { withAdvice } from "./near-misses.js";
import { STDOUT } from "./run/destination.js";
import { end, EXIT, fail, handleSignals, printError } from "./run/exit.js";

const print = (text: string): Promise<number> => STDOUT.write([text]).then(() => EXIT.ran);

const completion: CommandDefinition = {
  name: "completion",
  summary: "print a shell completion script",
  description:
    "Print a script that completes commands, flags and values. Source it from your shell's start-up file.",
  argument: new Argument("<shell>", "the shell").choices(Object.keys(COMPLETIONS)),
  options: () => [],
  examples: ["source <(qcc completion bash)", "qcc completion fish > qcc.fish"],
  run: ([shell]) => print(COMPLETIONS[shell](COMMANDS)),
};

const man: CommandDefinition = {
  name: "man",
  summary: "print the man page",
  description: "Print the man page, in roff. A global install puts it where man finds it.",
  options: () => [],
  examples: ["qcc man > qcc.1"],
  run: () => print(manPage(COMMANDS)),
};

/** The commands, by the question that they answer. */
const QUESTIONS: Readonly<Record<string, readonly CommandDefinition[]>> = {
  "Start here:": [report, memory, test, diagnose, cycles, cross],
  "For a closer look at dependence:": [scan, cacf, map, corr],
  "How far can I trust a test?": [bootstrap, power, simulate],
  "What went in, and what came out?": [read, summary],
  "For your shell:": [completion, man],
};
const COMMANDS = Object.values(QUESTIONS).flat();

/** A path in the place of a command asks for a report. */
function withCommand(words: readonly string[]): string[] {
  const [first = ""] = words;
  const isCommand =
    first === "help" || COMMANDS.some(({ name, alias }) => first === name || first === alias);
  const isPath =
    first === STDIN || (!first.startsWith("-") && (/[./\\]/.test(first) || existsSync(first)));
  return isPath && !isCommand ? [report.name, ...words] : [...words];
}

const WORDS = withCommand(process.argv.slice(2));

const ASKS_FOR_HELP = WORDS[0] === "help" || WORDS.includes("--help") || WORDS.includes("-h");

const examplesHelp = (examples: readonly string[]): string =>
  `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`;

/** Commander keeps the last of a repeated flag, unless the flag collects its values. */
function repeatWarnings(typed: ReadonlyMap<Option, readonly string[]>): string[] {
  return [...typed]
    .filter(([option, texts]) => new Set(texts).size > 1 && !isRepeatable(option.parseArg))
    .map(
      ([{ long }, texts]) =>
        `${long} is given more than once, and only the last (${texts.at(-1)}) counts`,
    );
}

function register(program: Command, definition: CommandDefinition): void {
  const typed = new Map<Option, string[]>();
  const command = program
    .command(definition.name)
    .summary(definition.summary)
    .description(definition.description)

    .action(async () => {
      const given = command.opts<{ alpha: number }>();
      const flags = {
        ...given,
        typed: new Set([...typed.keys()].map((option) => option.attributeName())),
        warnings: [...repeatWarnings(typed), ...settingWarnings({ alpha: given.alpha })],
      };
      await end(await definition.run(command.args, flags as never));
    });
  command.optionsGroup("Help:").helpOption("-h, --help", "show this help");
  if (definition.alias) command.alias(definition.alias);
  if (definition.argument) command.addArgument(definition.argument);
  const isNamed = WORDS.slice(0, 2).some(
    (word) => word === definition.name || word === definition.alias,
  );
  for (const option of isNamed ? definition.options() : []) {
    command.addOption(option.helpGroup(option.helpGroupHeading ?? "What to compute:"));
    command.on(`option:${option.name()}`, (text: string) =>
      typed.set(option, [...(typed.get(option) ?? []), text]),
    );
  }
  if (isNamed && ASKS_FOR_HELP) pointToTopics(command);
  command.addHelpText("after", examplesHelp(definition.examples));
}

handleSignals();
const program = new Command("qcc")
  .description(`${description}.`)
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .configureOutput({
    outputError(text) {
      const message = text
        .trim()
        .replace(/^error: /, "")
        .replace("\n(", " (");
      printError(withAdvice(message, WORDS, COMMANDS));
    },
  })
  .addHelpText("after", examplesHelp([report.examples[0], test.examples[0], "qcc test --help"]));
for (const [question, definitions] of Object.entries(QUESTIONS)) {
  program.commandsGroup(question);
  for (const definition of definitions) register(program, definition);
}
program.helpCommand("help [command]", "show a command's flags; or those for input, or output");
if (WORDS[0] === "help" && isTopic(WORDS[1])) print(topicHelp(WORDS[1])).then(end, fail);
else program.parseAsync(WORDS, { from: "user" }).catch(fail);
