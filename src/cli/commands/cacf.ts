import { usageError } from "../../errors.js";
import { parseNull } from "../../inference/settings.js";
import type { CommandDefinition } from "../command.js";
import * as flags from "../flags.js";
import { pathsArgument, runSeriesCommand, type SeriesFlags } from "../series-command.js";

interface Flags extends SeriesFlags, flags.SplitFlags, flags.NullFlags, flags.IntervalFlags {
  readonly maxLag?: number;
  readonly simultaneous?: boolean;
}

export const cacf: CommandDefinition<Flags> = {
  name: "cacf",
  summary: "find the lags at which a series depends",
  description:
    "Compute the conditional autocorrelation at each lag, with the band that i.i.d. data stays in.",
  argument: pathsArgument(),
  options: () => [
    ...flags.splitFlags(),
    flags.maxLagFlag("10 log10 N, at most N/4"),
    flags.flag("--simultaneous", "bands for all lags at once, and one p-value").conflicts("adjust"),
    flags.alternativeFlag(),
    ...flags.intervalFlags(),
    ...flags.nullFlags(),
    ...flags.seriesFlags(flags.batchFlags()),
  ],
  examples: [
    "qcc cacf fixtures/returns.csv --max-lag 10 --simultaneous",
    "qcc cacf fixtures/returns.csv --compare --plot correlogram.svg",
  ],
  run: (paths, given) => {
    const { maxLag, simultaneous: joint = false } = given;
    const model = parseNull(given.null ?? (joint ? "permutation" : "bootstrap"), given.noise);
    if (joint && model.method !== "permutation" && model.method !== "asymptotic")
      throw usageError("--simultaneous works by permutation, or with --null asymptotic");
    const lags = maxLag === undefined ? "correlogram" : { first: 1, last: maxLag };
    return runSeriesCommand(paths, given, {
      kind: joint ? "simultaneous" : "correlogram",
      settings: {
        ...flags.samplingOf(given),
        ...flags.intervalOf(given),
        measures: flags.measuresOf(given),
        lags,
        null: model,
        joint,
        keepsHoles: given.missing === "keep",
      },
    });
  },
};
