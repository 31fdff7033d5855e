import { chooseBounds, type BoundsOptions } from "../../inference/corr/estimate.js";
import { isDirectory } from "../../input/formats/sources.js";
import { shellCommand } from "../../shell.js";
import * as flags from "../flags/flags.js";
import type { SeriesFlags } from "../flags/flags.js";
import { decimal, numberList } from "../flags/parsers.js";
import { runSeriesCommand } from "../run/series-command.js";
import { pathsArgument, type CommandDefinition } from "./command.js";

interface Flags extends SeriesFlags, BoundsOptions, flags.IntervalFlags, flags.NullFlags {
  readonly x?: string;
  readonly y?: string;
}

function run(paths: readonly string[], given: Flags): Promise<number> {
  const { block } = given;
  const mayMeanFiles =
    paths.length === 2 && !paths.some(isDirectory) && (given.x ?? given.y) === undefined;
  const advice = `corr correlates two columns inside each file; for one file against the other, see lag 0 of ${shellCommand(["qcc", "cross", ...paths])}`;
  const warnings = mayMeanFiles ? [...given.warnings, advice] : given.warnings;
  const inBlocks = (given.interval ?? block) ? true : given.null ? false : undefined;
  return runSeriesCommand(
    paths,
    { ...given, warnings, pair: { x: given.x, y: given.y } },
    {
      kind: "corr",
      settings: { ...flags.samplingOf(given), choice: chooseBounds(given), block, inBlocks },
      showsEach: paths.length <= 1 && !paths.some(isDirectory) && !given.adjust,
    },
  );
}

export const corr: CommandDefinition<Flags> = {
  name: "corr",
  alias: "qcc",
  summary: "correlate two columns inside a split",
  description:
    "Compute the correlation of two columns over the rows where each lies inside its split, with an interval and a p-value. If both columns are serially dependent, those come from a block bootstrap.",
  argument: pathsArgument(),
  options: () => [
    flags.flag("--x <column>", "the first column (not needed if there are just two)"),
    flags.flag("--y <column>", "the second column"),
    ...flags.levelFlags(),
    flags.flag("--p2 <level>", "lower quantile for y (default: --p)", decimal),
    flags.flag("--q2 <level>", "upper quantile for y (default: --q)", decimal),
    flags
      .flag("--bounds <x0,x1,y0,y1>", "bounds as values, in place of quantiles", numberList)
      .conflicts(["p", "q", "p2", "q2"]),
    ...flags.intervalFlags(),
    flags
      .flag("--null <method>", "shuffle the rows even if both columns are serially dependent")
      .choices(["permutation"])
      .conflicts(["interval", "block"])
      .helpGroup("Resampling:"),
    ...flags.samplingFlags(),
    ...flags.inputFlags(),
    ...flags.batchFlags([]),
    ...flags.outputFlags(),
  ],
  examples: [
    "qcc simulate normal2:rho=0.4 | qcc corr --p 0.05 --q 0.75",
    "qcc simulate stable2:alpha=1.5 | qcc corr --x x --y y --bounds -2,1,-2,1",
  ],
  run,
};
