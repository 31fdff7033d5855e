import * as flags from "../flags/flags.js";
import { runSeriesCommand } from "../run/series-command.js";
import { pathsArgument, type CommandDefinition } from "./command.js";

/** There is no verdict, so there is nothing to adjust or to fail on. */
const OF_VERDICTS = ["--adjust", "--fail-on-reject"];

export const memory: CommandDefinition<flags.SeriesFlags> = {
  name: "memory",
  summary: "how long the memory lasts, and the mean's true error bar",
  description:
    "Give the mean and the median with intervals that allow for memory, the effective sample size, and the half-life " +
    "of the values and of their size. Returns with dates also get a yearly Sharpe ratio.",
  argument: pathsArgument(),
  options: () =>
    flags.undrawnSeriesFlags().filter(({ long }) => !OF_VERDICTS.includes(String(long))),
  examples: [
    "qcc memory fixtures/timings.csv --from 100 --plot memory.svg",
    "qcc memory fixtures/tickers",
  ],
  run: (paths, given) =>
    runSeriesCommand(
      paths,
      { ...given, takesLevels: true },
      { kind: "memory", settings: { alpha: given.alpha } },
    ),
};
