import * as flags from "../flags/flags.js";
import { range, spans } from "../../arrays.js";
import { usageError } from "../../errors.js";
import { wholeFile } from "../../input/series/read.js";
import type { Result } from "../../results/list.js";
import type { Reporter } from "../run/reporter.js";
import { runSeriesCommand } from "../run/series-command.js";
import { checkSingleFile, type CommandDefinition, fileArgument } from "./command.js";
import { testAnalysis, type TestFlags } from "./test.js";

/** Fields that tell series or statistics apart appear only if there are several. */
async function emitDraws(
  { series, answer: { outcomes, replicates = [] } }: Result<"bootstrap">,
  reporter: Reporter,
): Promise<void> {
  const fields = [
    ...(series.title === wholeFile(series.file).title ? [] : ["series"]),
    ...(outcomes.length > 1 ? ["statistic", "p", "q"] : []),
    ...["replicate", "value"],
  ];
  for (const [i, { statistic, p, q }] of outcomes.entries()) {
    for (const { first, count } of spans(replicates[i].length, 5000)) {
      const draws = range(first + 1, first + count).map((replicate) => {
        return {
          series: series.name,
          statistic,
          p,
          q,
          replicate,
          value: replicates[i][replicate - 1],
        };
      });
      await reporter.emit(fields, draws);
    }
  }
}

export const bootstrap: CommandDefinition<TestFlags & { readonly draws?: boolean }> = {
  name: "bootstrap",
  summary: "show the null distribution and its rejection region",
  description:
    "Show how the statistic would be distributed if the series were i.i.d., and which values reject.",
  argument: fileArgument(),
  options: () => [
    ...flags.splitFlags(),
    flags.lagFlag(),
    flags.flag("--draws", "print every replicate (as CSV, unless --format says otherwise)"),
    ...flags.nullFlags(),
    ...flags.seriesFlags(),
  ],
  examples: [
    "qcc bootstrap fixtures/returns.csv",
    "qcc bootstrap fixtures/returns.csv --null permutation --draws | head -5",
  ],
  run: (paths, given) => {
    checkSingleFile(paths);
    const analysis = testAnalysis(given);
    if (analysis.null.method === "asymptotic")
      throw usageError("the asymptotic null has no replicates to show; use qcc test");
    return runSeriesCommand(paths, given, {
      kind: "bootstrap",
      settings: { ...analysis, keepsReplicates: true },
      ...(given.draws && { emit: emitDraws, defaultFormat: "csv" }),
    });
  },
};
