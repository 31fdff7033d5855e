import * as flags from "../flags/flags.js";
import { DIAGNOSIS_LAGS } from "../../inference/diagnose/diagnose.js";
import { MEMORY_QUESTIONS } from "../../inference/questions.js";
import type { SeriesFlags } from "../flags/flags.js";
import { runSeriesCommand } from "../run/series-command.js";
import { pathsArgument, type CommandDefinition } from "./command.js";

export const diagnose: CommandDefinition<
  SeriesFlags & { readonly maxLag?: number; readonly only?: string }
> = {
  name: "diagnose",
  summary: "say what kind of dependence a series has",
  description:
    "Answer three questions, each valid when the others' answer is yes: does the past shift the next value " +
    "(direction), do large moves cluster (volatility), and do falls and rises change later volatility differently (asymmetry)?",
  argument: pathsArgument(),
  options: () => [
    flags.maxLagFlag(`${DIAGNOSIS_LAGS}; for the direction`),
    flags.onlyFlag(MEMORY_QUESTIONS),
    flags.holdoutFlag(),
    ...flags.seriesFlags(flags.batchFlags()),
  ],
  examples: [
    "qcc diagnose fixtures/returns.csv --plot diagnosis.svg",
    "qcc diagnose fixtures/tickers --adjust bh",
  ],
  run: (paths, given) =>
    runSeriesCommand(paths, given, {
      kind: "diagnose",
      settings: {
        ...flags.samplingOf(given),
        maxLag: given.maxLag ?? DIAGNOSIS_LAGS,
        only: given.only,
      },
    }),
};
