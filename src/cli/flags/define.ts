import { Option } from "commander";
import * as parse from "./parsers.js";

export function flag<T>(
  flags: string,
  description: string,
  parser?: (text: string, earlier: T) => T,
): Option {
  const option = new Option(flags, description);
  return parser ? option.argParser(parser) : option;
}

export function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(`${heading}:`));
}

export const texts = parse.repeatable(String);
