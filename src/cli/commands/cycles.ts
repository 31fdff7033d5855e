import * as flags from "../flags/flags.js";
import { parseBetween, type GivenPeriod } from "../../inference/cycles/periods.js";
import { CYCLE_QUESTIONS } from "../../inference/questions.js";
import { runSeriesCommand } from "../run/series-command.js";
import { pathsArgument, type CommandDefinition } from "./command.js";

interface Flags extends flags.SeriesFlags, flags.CycleFlags {
  readonly between?: readonly [GivenPeriod, GivenPeriod];
  readonly only?: string;
  readonly search: boolean;
}

export const cycles: CommandDefinition<Flags> = {
  name: "cycles",
  summary: "find the periods at which a series repeats",
  description:
    "Find seasons and other cycles, in the level and in the size of the moves, each with a p-value that allows for " +
    "the search. Memory, a trend and volatility clustering are not cycles, and outliers do not hide one.",
  argument: pathsArgument(),
  options: () => [
    ...flags.cycleFlags(),
    flags.flag("--between <a,b>", "search only these periods, as in 20,300 or 40Hz,500Hz", (text) =>
      parseBetween(text.split(",")),
    ),
    flags.onlyFlag(CYCLE_QUESTIONS),
    flags.flag("--no-search", "test the given periods alone").conflicts("between"),
    ...flags.undrawnSeriesFlags(),
  ],
  examples: [
    "qcc cycles fixtures/bearings/worn.csv --rate 20000 --plot cycles.svg",
    "qcc cycles fixtures/bearings --rate 20000 --period outer=84Hz --no-search",
  ],
  run: (paths, given) =>
    runSeriesCommand(
      paths,
      { ...given, takesLevels: true },
      {
        kind: "cycles",
        settings: {
          alpha: given.alpha,
          ...flags.cyclesOf(given),
          between: given.between,
          only: given.only,
          search: given.search,
        },
      },
    ),
};
