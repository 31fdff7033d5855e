import { correlogramNull } from "../../inference/nulls/settings.js";
import * as flags from "../flags/flags.js";
import type { SeriesFlags } from "../flags/flags.js";
import { positive, wholeNumber } from "../flags/parsers.js";
import { runSeriesCommand } from "../run/series-command.js";
import { pathsArgument, type CommandDefinition } from "./command.js";

interface Flags extends SeriesFlags, flags.SplitFlags, flags.NullFlags, flags.IntervalFlags {
  readonly minLag?: number;
  readonly maxLag?: number;
  readonly rate?: number;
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
    flags.hitsFlag(),
    flags.flag(
      "--partial",
      "partial correlations, which show an autoregression's order (default split: 0.05,0.95)",
    ),
    flags.maxLagFlag("10 log10 N, at most N/4"),
    flags.flag("--min-lag <steps>", "the first lag (default: 1)", wholeNumber(1, 100_000)),
    flags.flag("--rate <hertz>", "values per second, to show lags in seconds", positive),
    flags.flag("--simultaneous", "bands for all lags at once, and one p-value").conflicts("adjust"),
    flags.alternativeFlag(),
    ...flags.intervalFlags(),
    ...flags.nullFlags(),
    ...flags.seriesFlags(flags.batchFlags()),
  ],
  examples: [
    "qcc cacf fixtures/returns.csv --max-lag 10 --simultaneous",
    "qcc cacf fixtures/returns.csv --compare --plot correlogram.svg",
    "qcc cacf fixtures/flow.csv --partial --compare --max-lag 8",
    "qcc cacf fixtures/bearings/worn.csv --max-lag 600 --rate 20000",
  ],
  run: (paths, given) => {
    const { maxLag, simultaneous: joint = false } = given;
    const model = correlogramNull(joint, given);
    const lags = { first: given.minLag ?? 1, last: maxLag };
    return runSeriesCommand(paths, given, {
      kind: joint ? "simultaneous" : "cacf",
      takesHoles: true,
      settings: {
        ...flags.samplingOf(given),
        ...flags.intervalOf(given),
        measures: flags.measuresOf(given),
        lags,
        null: model,
        joint,
        rate: given.rate,
        keepsHoles: given.missing === "keep",
      },
    });
  },
};
