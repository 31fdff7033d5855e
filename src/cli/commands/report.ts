import { REPORT_QUESTIONS } from "../../inference/report/report.js";
import { pathsArgument, type CommandDefinition } from "../command.js";
import * as flags from "../flags/flags.js";
import { runSeriesCommand } from "../run/series-command.js";

interface Flags extends flags.SeriesFlags, flags.CycleFlags {
  readonly only?: string;
  readonly null?: "permutation";
}

export const report: CommandDefinition<Flags> = {
  name: "report",
  summary: "the whole answer in words; qcc PATH is short for it",
  description:
    "Say what a series does: whether its level has a trend, a step or wanders, whether it has cycles, and whether " +
    "what those leave depends on its past. Each question is asked of what the earlier ones leave.",
  argument: pathsArgument(),
  options: () => [
    flags.onlyFlag(REPORT_QUESTIONS),
    flags.holdoutFlag(),
    ...flags.cycleFlags(),
    flags.permutationFlag(),
    ...flags.seriesFlags(flags.batchFlags()),
  ],
  examples: [
    "qcc fixtures/sales.csv --plot report.svg",
    "qcc report fixtures/tickers --adjust bh",
    "qcc report fixtures/returns.csv --holdout 0.3",
  ],
  run: (paths, given) =>
    runSeriesCommand(
      paths,
      { ...given, takesLevels: true },
      {
        kind: "report",
        settings: {
          ...flags.samplingOf(given),
          ...flags.cyclesOf(given),
          only: given.only,
          isExact: given.null !== undefined,
        },
      },
    ),
};
