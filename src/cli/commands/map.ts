import { DEFAULT_LEVELS, mapAnalysis } from "../../inference/iid/map.js";
import * as flags from "../flags/flags.js";
import type { SeriesFlags } from "../flags/flags.js";
import { numberList } from "../flags/parsers.js";
import { runSeriesCommand } from "../run/series-command.js";
import { checkSingleFile, fileArgument, type CommandDefinition } from "./command.js";

export const map: CommandDefinition<
  SeriesFlags & { readonly lag: number; readonly levels: number[] }
> = {
  name: "map",
  summary: "show which splits carry the dependence",
  description:
    "Compute the conditional autocorrelation for every split on a grid of quantiles, with p-values adjusted for the whole grid.",
  argument: fileArgument(),
  options: () => [
    flags.lagFlag(),
    flags
      .flag("--levels <list>", "the grid's quantiles, as a list or FROM:TO:STEP", numberList)
      .default(DEFAULT_LEVELS, DEFAULT_LEVELS.join()),
    flags.permutationFlag(),
    ...flags.seriesFlags(),
  ],
  examples: [
    "qcc map fixtures/returns.csv",
    "qcc map fixtures/returns.csv --levels 0.01,0.35,0.65,0.99 --plot map.svg",
  ],
  run: (paths, given) => {
    checkSingleFile(paths);
    return runSeriesCommand(paths, given, {
      kind: "map",
      settings: mapAnalysis(flags.samplingOf(given), given.levels, given.lag),
    });
  },
};
