import { SCAN_LAGS } from "../../inference/analysis.js";
import { scanAnalysis } from "../../inference/scan.js";
import { STDIN } from "../../input/formats/sources.js";
import { scanChart, seriesChart } from "../../output/charts/single.js";
import { scanView } from "../../output/views/single.js";
import type { Series } from "../../prepare/series.js";
import { JOINT_FIELDS, SCAN_FIELDS, scanRecord, statisticRecords } from "../../results/records.js";
import type { CommandDefinition } from "../command.js";
import * as flags from "../flags.js";
import { pathsArgument, runSeriesCommand, type SeriesFlags } from "../series-command.js";

interface Flags extends SeriesFlags {
  readonly maxLag?: number;
  readonly details?: boolean;
}

/** The words that make another command read the same series. */
function readAgain({ file }: Series, given: Flags): string[] {
  const words = [flags.columnFlag(), ...flags.inputFlags()].flatMap((option) => {
    const value = given[option.attributeName() as keyof Flags];
    if (option.negate) return value === false ? [String(option.long)] : [];
    return [value ?? []]
      .flat()
      .flatMap((each) => [String(option.long), each === "\t" ? "tab" : String(each)]);
  });
  return [file !== STDIN && file.startsWith("-") ? `./${file}` : file, ...words];
}

export const scan: CommandDefinition<Flags> = {
  name: "scan",
  summary: "test whether a series is i.i.d., with no split to choose",
  description:
    "Test whether a series is i.i.d. with one exact p-value over a fixed family of statistics and lags, and say what kind of dependence shows most.",
  argument: pathsArgument(),
  options: [
    flags.maxLagFlag(String(SCAN_LAGS)),
    flags.flag("--details", "list every statistic with its adjusted p-value").conflicts("adjust"),
    flags.permutationFlag(),
    ...flags.seriesFlags(flags.batchFlags()),
  ],
  examples: [
    "qcc scan fixtures/returns.csv",
    "qcc scan fixtures/tickers --adjust holm -o report.html",
  ],
  run: (paths, given) => {
    const analysis = scanAnalysis(given, given.maxLag);
    const { details = false } = given;
    return runSeriesCommand(paths, given, {
      analysis,
      records: details
        ? {
            fields: [...JOINT_FIELDS, "weight"],
            of: (tested) => statisticRecords(tested, analysis),
          }
        : { fields: SCAN_FIELDS, of: (tested) => [scanRecord(tested, analysis)] },
      showEach: details && given.window === undefined ? true : undefined,
      view: (_, tested) =>
        scanView(
          scanRecord(tested, analysis),
          statisticRecords(tested, analysis),
          details,
          readAgain(tested.series, given),
        ),
      charts: (_, tested) => [
        seriesChart(tested.series),
        scanChart(statisticRecords(tested, analysis)),
      ],
    });
  },
};
