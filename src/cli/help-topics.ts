// Flags that most commands share stand once, under `qcc help input` and `qcc help output`.
import { Command, type Option } from "commander";
import { test } from "./commands/test.js";

const TOPICS = {
  input: {
    about: "columns, dates, transforms, and misread files",
    groups: ["Choosing the data:", "Preparing the series:", "If the file is misread:"],
  },
  output: {
    about: "many series, rolling windows, formats and charts",
    groups: ["Batches:", "Output:"],
  },
};

type Topic = keyof typeof TOPICS;

export const isTopic = (word: string): word is Topic => Object.hasOwn(TOPICS, word);

function flagsOf(topic: Topic): Option[] {
  const { groups } = TOPICS[topic];
  return test.options().filter(({ helpGroupHeading = "" }) => groups.includes(helpGroupHeading));
}

export function topicHelp(topic: Topic): string {
  const page = new Command("qcc").usage("COMMAND [options] [path...]").helpOption(false);
  page.description(`Flags that most commands share: ${TOPICS[topic].about}.`);
  for (const option of flagsOf(topic)) page.addOption(option);
  return page.helpInformation();
}

/** Leaves a topic's flags out of a command's help, if it has most of them, and names the topic there. */
export function pointToTopics(command: Command): void {
  const lines = Object.entries(TOPICS).flatMap(([topic, { about }]) => {
    const shared = flagsOf(topic as Topic).map(({ flags }) => flags);
    const own = command.options.filter(({ flags }) => shared.includes(flags));
    if (own.length <= shared.length / 2) return [];
    for (const option of own) option.hideHelp();
    return [`  qcc help ${topic.padEnd(6)}  ${about}`];
  });

  if (lines.length > 0) command.addHelpText("after", `\nMore flags:\n${lines.join("\n")}`);
}
