import { parseClassical } from "../../inference/iid/classical.js";
import type { Analysis } from "../../inference/iid/types.js";
import { parseNull } from "../../inference/nulls/settings.js";
import * as flags from "../flags/flags.js";
import type { SeriesFlags } from "../flags/flags.js";
import { wholeNumber } from "../flags/parsers.js";
import { runSeriesCommand } from "../run/series-command.js";
import { pathsArgument, type CommandDefinition } from "./command.js";

export type TestFlags = SeriesFlags & flags.SplitFlags & flags.NullFlags & { readonly lag: number };

export function testAnalysis(given: TestFlags): Analysis {
  return {
    ...flags.samplingOf(given),
    measures: flags.measuresOf(given),
    lags: { first: given.lag, last: given.lag },
    null: parseNull(given.null, given.noise),
    joint: false,
  };
}

export const test: CommandDefinition<
  TestFlags & flags.IntervalFlags & { readonly with?: readonly string[]; readonly fitted?: number }
> = {
  name: "test",
  summary: "test whether a series is i.i.d.",
  description:
    "Test whether a series is independent and identically distributed (i.i.d.), by the " +
    "correlation of values one lag apart that both lie between the quantiles p and q.",
  argument: pathsArgument(),
  options: () => [
    ...flags.splitFlags(),
    flags.hitsFlag(),
    flags.lagFlag(),
    flags.withFlag(),
    flags
      .flag(
        "--fitted <count>",
        "the values are residuals of a fit with so many ARMA coefficients",
        wholeNumber(0, 1000),
      )
      .conflicts("residuals"),
    flags.alternativeFlag(),
    ...flags.intervalFlags(),
    ...flags.nullFlags(),
    ...flags.seriesFlags(flags.batchFlags()),
  ],
  examples: [
    "qcc test fixtures/returns.csv --p 0.01 --q 0.65 --compare",
    "qcc test fixtures/returns.csv --residuals garch:robust=1 --with all",
    "qcc test fixtures/tickers --adjust bh --format csv",
    "qcc test fixtures/returns.csv --window 250 --step 50 --plot rolling.svg",
  ],
  run: (paths, given) =>
    runSeriesCommand(paths, given, {
      kind: "test",
      takesHoles: true,
      settings: {
        ...testAnalysis(given),
        ...flags.intervalOf(given),
        classical: parseClassical(given.with ?? []),
        fitted: given.fitted,
        keepsHoles: given.missing === "keep",
      },
    }),
};
