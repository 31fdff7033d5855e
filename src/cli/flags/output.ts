// Flags for what is printed, and where.
import type { Option } from "commander";
import { OUTPUT_FORMATS, type OutputFormat } from "../../output/formats.js";
import { flag, group } from "./define.js";

export interface OutputFlags {
  /** About the command line itself. */
  readonly warnings: readonly string[];
  /** The names of the flags that were typed. */
  readonly typed: ReadonlySet<string>;
  readonly format?: OutputFormat;
  readonly json?: boolean;
  readonly output?: string;
  readonly plot?: string;
  readonly quiet?: boolean;
  readonly color: boolean;
  readonly seed?: string;
}

export const outputFlags = (): Option[] =>
  group("Output", [
    flag("--format <format>", "how to print the result").choices(OUTPUT_FORMATS),
    flag("--json", "short for --format json").conflicts("format"),
    flag("-o, --output <file>", "write to a file, in the format of its ending"),
    flag("--plot <file>", "draw a chart, as .svg or .png"),
    flag("--quiet", "no warnings or progress bar"),
    flag("--no-color", "no colour (NO_COLOR does the same)"),
  ]);
