import { SCAN_LAGS } from "../../inference/scan/family.js";
import * as flags from "../flags/flags.js";
import type { SeriesFlags } from "../flags/flags.js";
import { runSeriesCommand } from "../run/series-command.js";
import { pathsArgument, type CommandDefinition } from "./command.js";

interface Flags extends SeriesFlags {
  readonly maxLag?: number;
  readonly details?: boolean;
  readonly null?: "permutation";
}

export const scan: CommandDefinition<Flags> = {
  name: "scan",
  summary: "test whether a series is i.i.d., with no split to choose",
  description:
    "Test whether a series is i.i.d. with one p-value over a fixed family of statistics and lags, and say what kind of dependence shows most.",
  argument: pathsArgument(),
  options: () => [
    flags.maxLagFlag(`${SCAN_LAGS}, at most N/4`),
    flags.flag("--details", "list every statistic with its adjusted p-value").conflicts("adjust"),
    flags.permutationFlag(),
    ...flags.seriesFlags(flags.batchFlags()),
  ],
  examples: [
    "qcc scan fixtures/returns.csv",
    "qcc scan fixtures/tickers --adjust holm -o report.html",
  ],
  run: (paths, given) =>
    runSeriesCommand(paths, given, {
      kind: given.details ? "scan-details" : "scan",
      settings: {
        ...flags.samplingOf(given),
        maxLag: given.maxLag,
        details: given.details,
        isExact: given.null !== undefined,
      },
      showsEach: given.details,
    }),
};
